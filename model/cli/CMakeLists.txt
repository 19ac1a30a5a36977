find_package(CLI11 REQUIRED)

# Commands register themselves, so their objects go straight into the program.
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(texsim ${sources})
target_compile_options(texsim PRIVATE ${TEXSIM_COMPILE_OPTIONS})
target_compile_definitions(texsim PRIVATE TEXSIM_VERSION="${PROJECT_VERSION}")
texsim_use_headers(texsim texsim_headers)
set_source_files_properties(main.cpp PROPERTIES COMPILE_OPTIONS -O0 SKIP_PRECOMPILE_HEADERS ON)
texsim_batch(texsim)
target_link_libraries(texsim PRIVATE
  CLI11::CLI11
  fmt::fmt
  texsim_config
  texsim_cosim
  texsim_io
  texsim_report
  texsim_stream
  texsim_verify
)
