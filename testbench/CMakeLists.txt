find_package(GTest REQUIRED)
include(GoogleTest)

texsim_header_set(texsim_test_headers HEADERS ${TEXSIM_COMMON_HEADERS} <random> <gmock/gmock.h>
                  OPTIONS -O0 LINK fmt::fmt GTest::gmock)

# texsim_tests(NAME target...): the current folder's sources as the GoogleTest program NAME.
# Tests run from the top of the source tree.
function(texsim_tests name)
  file(GLOB sources CONFIGURE_DEPENDS *.cpp)
  add_executable(${name} ${sources})
  # Tests spend their time in the model, so optimising them would only slow the build.
  target_compile_options(${name} PRIVATE ${TEXSIM_COMPILE_OPTIONS} -O0)
  target_include_directories(${name} PRIVATE ${PROJECT_SOURCE_DIR}/testbench)
  # gtest_main must come before SystemC, which has a main of its own.
  target_link_libraries(${name} PRIVATE GTest::gtest_main GTest::gmock fmt::fmt ${ARGN})
  texsim_use_headers(${name} texsim_test_headers)
  set_target_properties(${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)
  gtest_discover_tests(${name} DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60 NO_PRETTY_VALUES
                       WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
endfunction()

file(GLOB lists CONFIGURE_DEPENDS */CMakeLists.txt unit/*/CMakeLists.txt system/*/CMakeLists.txt)
foreach(list IN LISTS lists)
  cmake_path(GET list PARENT_PATH folder)
  add_subdirectory(${folder})
endforeach()
