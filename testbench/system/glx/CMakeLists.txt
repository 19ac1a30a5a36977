# An ordinary GLX program that knows nothing of texsim, so one X server and one run serve it all.
find_package(OpenGL REQUIRED COMPONENTS OpenGL GLX)
find_package(X11 REQUIRED)

add_executable(glx_tests glx_test.cpp)
target_compile_options(glx_tests PRIVATE ${TEXSIM_COMPILE_OPTIONS} -O0)
target_link_libraries(glx_tests PRIVATE GTest::gtest_main GTest::gmock OpenGL::GL X11::X11)
set_target_properties(glx_tests PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)

foreach(name ending recorded)
  add_executable(glx_${name} ${name}.cpp)
  target_compile_options(glx_${name} PRIVATE ${TEXSIM_COMPILE_OPTIONS} -O0)
  target_link_libraries(glx_${name} PRIVATE OpenGL::GL X11::X11 Threads::Threads ${CMAKE_DL_LIBS})
  set_target_properties(glx_${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)
endforeach()

foreach(depth 24 16)
  add_test(NAME glx.depth_${depth}
           COMMAND xvfb-run -a -s "-screen 0 320x240x${depth} -noreset"
                   $<TARGET_FILE:texsim> run -- $<TARGET_FILE:glx_tests>)
endforeach()
add_test(NAME glx.run_command
         COMMAND xvfb-run -a -s "-screen 0 320x240x24 -noreset"
                 ${CMAKE_CURRENT_SOURCE_DIR}/run_command_test.sh
                 $<TARGET_FILE:texsim> $<TARGET_FILE:glx_ending> $<TARGET_FILE:glx_recorded>)
# Two xvfb-run -a at once can pick the same display.
set_tests_properties(glx.depth_24 glx.depth_16 glx.run_command PROPERTIES
                     RESOURCE_LOCK xvfb TIMEOUT 300)
