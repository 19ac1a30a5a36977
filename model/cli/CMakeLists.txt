find_package(CLI11 REQUIRED)

function(texsim_commands target)
  target_compile_options(${target} PRIVATE ${TEXSIM_COMPILE_OPTIONS} ${TEXSIM_QUICK_TO_COMPILE})
  target_link_libraries(${target} PRIVATE fmt::fmt)
  texsim_use_headers(${target} texsim_headers)
  texsim_batch(${target})
endfunction()

# Commands register themselves, so their objects go straight into the program.
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
file(GLOB replay main.cpp common_options.cpp progress_bar.cpp replay_*.cpp)
list(REMOVE_ITEM sources ${replay})

add_library(texsim_replay_command OBJECT ${replay})
set_source_files_properties(main.cpp PROPERTIES COMPILE_OPTIONS -O0 SKIP_PRECOMPILE_HEADERS ON)
target_compile_definitions(texsim_replay_command PRIVATE TEXSIM_VERSION="${PROJECT_VERSION}")
target_link_libraries(texsim_replay_command PUBLIC texsim_report_core PRIVATE CLI11::CLI11)
texsim_commands(texsim_replay_command)

add_executable(texsim ${sources})
target_link_libraries(texsim PRIVATE texsim_replay_command texsim_cosim texsim_report texsim_verify)
texsim_commands(texsim)

# With that one command, for scripts/demo.
add_executable(texsim-replay EXCLUDE_FROM_ALL)
target_link_libraries(texsim-replay PRIVATE texsim_replay_command)
