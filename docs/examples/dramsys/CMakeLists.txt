# Built only if DRAMSYS_ROOT names DRAMSys 5.1's sources, with its library built somewhere below.
set(DRAMSYS_ROOT "" CACHE PATH "The folder that holds DRAMSys's src and configs")
find_path(DRAMSYS_INCLUDE DRAMSys/simulation/DRAMSys.h HINTS ${DRAMSYS_ROOT}/src/libdramsys)
find_library(DRAMSYS_LIBRARY NAMES dramsys DRAMSys_libdramsys HINTS ${DRAMSYS_ROOT}
             PATH_SUFFIXES lib build/lib)
if(NOT DRAMSYS_INCLUDE OR NOT DRAMSYS_LIBRARY)
  if(DRAMSYS_ROOT)
    message(FATAL_ERROR "DRAMSYS_ROOT is ${DRAMSYS_ROOT}, which lacks DRAMSys's headers or library")
  endif()
  return()
endif()
cmake_path(SET sources NORMALIZE ${DRAMSYS_INCLUDE}/../..)

add_executable(dramsys dramsys.cpp)
set_target_properties(dramsys PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
target_include_directories(dramsys SYSTEM PRIVATE ${DRAMSYS_INCLUDE} ${sources}/src/configuration)
target_compile_definitions(dramsys PRIVATE DRAMSYS_RESOURCE_DIR="${sources}/configs")
target_link_libraries(dramsys PRIVATE ${DRAMSYS_LIBRARY} texsim::texsim sqlite3)
add_test(NAME example.dramsys COMMAND dramsys ../quad.gls 0 1 wide-io.json wide-io.toml
         WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
