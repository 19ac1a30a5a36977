# The command, run as a user runs it.
foreach(suite commands memory replay analysis ranges long_runs slurm sweep verdicts compare)
  add_test(NAME cli/${suite} COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/test_${suite}.py
           WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
  set_tests_properties(cli/${suite} PROPERTIES ENVIRONMENT TEXSIM=$<TARGET_FILE:texsim>)
endforeach()
