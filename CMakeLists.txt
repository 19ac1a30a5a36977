cmake_minimum_required(VERSION 3.25)
project(texsim VERSION 0.1.0 LANGUAGES C CXX
        DESCRIPTION "Cycle-approximate simulator of a 1990s texture-mapping board")

option(TEXSIM_TESTS "Build the testbench" ${PROJECT_IS_TOP_LEVEL})
option(TEXSIM_BATCHES "Compile sources in batches: a faster first build, and slower rebuilds" OFF)

include(model/cmake/toolchain.cmake)
include(model/cmake/library.cmake)

add_subdirectory(model)
include(model/cmake/install.cmake)
if(TEXSIM_TESTS)
  enable_testing()
  add_subdirectory(testbench)
  add_subdirectory(traces)
  add_subdirectory(docs/examples)
endif()
