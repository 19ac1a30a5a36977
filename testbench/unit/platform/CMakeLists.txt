texsim_tests(platform_tests texsim_sim)

# The protocol tests again, with Doulos's checker on every socket. .ci/checks/protocol puts its
# header in this folder of the build.
add_executable(checked_protocol_tests EXCLUDE_FROM_ALL protocol_test.cpp)
target_compile_options(checked_protocol_tests PRIVATE -O0)
target_compile_definitions(checked_protocol_tests PRIVATE TEXSIM_PROTOCOL_CHECKER)
target_include_directories(checked_protocol_tests SYSTEM PRIVATE ${PROJECT_BINARY_DIR}/doulos)
target_link_libraries(checked_protocol_tests PRIVATE GTest::gtest_main GTest::gmock texsim_sim)
set_target_properties(checked_protocol_tests PROPERTIES
  RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests EXPORT_COMPILE_COMMANDS OFF)
