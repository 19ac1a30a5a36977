# Most of a typical file's compile time is these headers, so they are parsed once.
set(TEXSIM_COMMON_HEADERS
  <algorithm> <array> <bit> <cmath> <cstdint> <cstring> <deque> <filesystem> <functional> <map>
  <memory> <memory_resource> <mutex> <numeric> <optional> <set> <span> <string> <string_view>
  <unordered_map> <variant> <vector> <fmt/format.h>)

# texsim_header_set(NAME HEADERS header... [OPTIONS option...] [LINK target...])
#
# Precompiles headers for targets that call texsim_use_headers(TARGET NAME) and have the same options.
function(texsim_header_set name)
  cmake_parse_arguments(arg "" "" "HEADERS;OPTIONS;LINK" ${ARGN})
  set(source ${PROJECT_BINARY_DIR}/${name}.cpp)
  file(CONFIGURE OUTPUT ${source} CONTENT "")
  add_library(${name} OBJECT EXCLUDE_FROM_ALL ${source})
  target_compile_options(${name} PRIVATE ${TEXSIM_COMPILE_OPTIONS} ${arg_OPTIONS})
  target_link_libraries(${name} PRIVATE ${arg_LINK})
  target_precompile_headers(${name} PRIVATE ${arg_HEADERS})
endfunction()

function(texsim_use_headers target name)
  target_precompile_headers(${target} REUSE_FROM ${name})
  # A program would otherwise get -fPIE, which the precompiled headers were not made with.
  set_target_properties(${target} PROPERTIES POSITION_INDEPENDENT_CODE OFF)
  target_compile_options(${target} PRIVATE -fPIC)
endfunction()

# With TEXSIM_BATCHES, compiles a target's sources several at a time.
function(texsim_batch target)
  if(NOT TEXSIM_BATCHES)
    return()
  endif()
  get_target_property(sources ${target} SOURCES)
  set(script ${CMAKE_CURRENT_FUNCTION_LIST_DIR}/batches.py)
  # An edit can make two files of a batch clash.
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${script} ${sources})
  execute_process(COMMAND ${Python3_EXECUTABLE} -B ${script} ${sources}
                  OUTPUT_VARIABLE lines COMMAND_ERROR_IS_FATAL ANY)
  string(REGEX MATCHALL "[^\n]*\\|[^\n]*" batches "${lines}")
  foreach(batch IN LISTS batches)
    string(REPLACE "|" ";" members "${batch}")
    list(GET members 0 first)
    cmake_path(RELATIVE_PATH first OUTPUT_VARIABLE name)
    string(MAKE_C_IDENTIFIER ${name} name)
    set_source_files_properties(${members} PROPERTIES UNITY_GROUP ${name})
  endforeach()
  set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
endfunction()

texsim_header_set(texsim_headers HEADERS ${TEXSIM_COMMON_HEADERS} LINK fmt::fmt)

# texsim_library(NAME [USES folder...] [PUBLIC target...] [PRIVATE target...] [HEADERS set]
#                [OPTIONS option...] [EXTRAS subfolder...])
#
# Makes the current folder the library texsim_NAME, included as "texsim/NAME/file.hpp".
# Each library has an include root of its own, so a folder outside USES cannot be included.
# EXTRAS are the subfolders that a replay does not need. The others also make texsim_NAME_core.
function(texsim_library name)
  cmake_parse_arguments(arg "" "HEADERS" "USES;PUBLIC;PRIVATE;OPTIONS;EXTRAS" ${ARGN})
  if(NOT arg_HEADERS)
    set(arg_HEADERS texsim_headers)
  endif()
  list(TRANSFORM arg_USES PREPEND texsim_)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
  list(FILTER sources EXCLUDE REGEX "/main\\.cpp$")

  set(root ${PROJECT_BINARY_DIR}/include/${name})
  file(MAKE_DIRECTORY ${root}/texsim)
  file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR} ${root}/texsim/${name} SYMBOLIC)

  if(arg_EXTRAS)
    list(TRANSFORM arg_EXTRAS APPEND /*.cpp)
    file(GLOB_RECURSE extras ${arg_EXTRAS})
    list(REMOVE_ITEM sources ${extras})
    texsim_archive(texsim_${name}_core ${sources})
    set(arg_USES texsim_${name}_core)
    set(sources ${extras})
  endif()
  texsim_archive(texsim_${name} ${sources})
endfunction()

# A static library of these sources, with the arguments of the texsim_library() that calls it.
function(texsim_archive target)
  add_library(${target} STATIC ${ARGN})
  target_include_directories(${target} PUBLIC $<BUILD_INTERFACE:${root}>)
  target_compile_features(${target} PUBLIC cxx_std_20)
  target_compile_options(${target} PRIVATE ${TEXSIM_COMPILE_OPTIONS} ${arg_OPTIONS})
  target_link_libraries(${target} PUBLIC ${arg_USES} ${arg_PUBLIC} PRIVATE fmt::fmt ${arg_PRIVATE})
  texsim_use_headers(${target} ${arg_HEADERS})
  texsim_batch(${target})
endfunction()
