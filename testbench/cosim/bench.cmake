# texsim_bench(NAME MODELS "CLASS TOP [ARGUMENT...]"... [USES target...])
#
# Makes NAME_bench.cpp the GoogleTest program NAME_bench. Each model is module TOP, from the RTL or
# from this folder, Verilated with the given arguments as CLASS. Two more programs are built only on
# request: NAME_toggles for scripts/coverage and NAME_mutants for scripts/mutate.
find_package(verilator REQUIRED)

set(TEXSIM_BENCH_RTL ${PROJECT_SOURCE_DIR}/rtl CACHE PATH "The RTL that the benches test")
set(mutant_rtl ${PROJECT_BINARY_DIR}/mutants/rtl)

add_library(bench_runtime STATIC EXCLUDE_FROM_ALL bench.cpp upload_stimulus.cpp
  ${VERILATOR_ROOT}/include/verilated.cpp
  ${VERILATOR_ROOT}/include/verilated_cov.cpp
  ${VERILATOR_ROOT}/include/verilated_threads.cpp)
target_include_directories(bench_runtime SYSTEM
  PUBLIC ${VERILATOR_ROOT}/include ${VERILATOR_ROOT}/include/vltstd)
target_compile_options(bench_runtime PRIVATE -O1)
target_link_libraries(bench_runtime PUBLIC texsim_ports GTest::gtest_main Threads::Threads)

add_custom_target(benches)

# Verilates at build time, so that configuring stays quick, into one file for the compiler.
function(verilate_model target rtl model)
  separate_arguments(arguments UNIX_COMMAND ${model})
  list(POP_FRONT arguments class top)
  set(folder ${CMAKE_CURRENT_BINARY_DIR}/${target}.models/${class})
  if(rtl STREQUAL mutant_rtl)
    set(sources ${mutant_rtl}/changed)  # scripts/mutate touches it
  else()
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${rtl}/*.sv*)
  endif()
  file(GLOB wrappers CONFIGURE_DEPENDS *.sv)
  add_custom_command(OUTPUT ${folder}/whole.cpp ${folder}/${class}.h
    COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/verilate ${rtl} ${folder} ${class} ${top} ${arguments} ${ARGN}
    DEPENDS verilate ${sources} ${wrappers}
    COMMENT "Verilating ${class}" VERBATIM)
  target_sources(${target} PRIVATE ${folder}/whole.cpp ${folder}/${class}.h)
  target_include_directories(${target} SYSTEM PRIVATE ${folder})
endfunction()

function(bench_program target rtl)
  add_executable(${target} EXCLUDE_FROM_ALL ${bench}_bench.cpp)
  foreach(model IN LISTS arg_MODELS)
    verilate_model(${target} ${rtl} ${model} ${ARGN})
  endforeach()
  # Compiling takes far longer than running.
  target_compile_options(${target} PRIVATE -O0)
  target_link_libraries(${target} PRIVATE bench_runtime ${arg_USES})
  set_target_properties(${target} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)
endfunction()

function(texsim_bench bench)
  cmake_parse_arguments(arg "" "" "MODELS;USES" ${ARGN})
  set_source_files_properties(${bench}_bench.cpp PROPERTIES COMPILE_OPTIONS "${TEXSIM_COMPILE_OPTIONS}")
  bench_program(${bench}_bench ${TEXSIM_BENCH_RTL} --coverage-line --coverage-user)
  set_target_properties(${bench}_bench PROPERTIES EXCLUDE_FROM_ALL FALSE)
  add_dependencies(benches ${bench}_bench)
  gtest_discover_tests(${bench}_bench DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60)

  # The other two must stay out of the compilation database: their headers may not exist.
  bench_program(${bench}_toggles ${TEXSIM_BENCH_RTL} --coverage-toggle)
  bench_program(${bench}_mutants ${mutant_rtl} -Wno-fatal -Wno-lint)
  set_target_properties(${bench}_toggles ${bench}_mutants PROPERTIES EXPORT_COMPILE_COMMANDS OFF)
endfunction()
