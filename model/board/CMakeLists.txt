pkg_check_modules(SystemC REQUIRED IMPORTED_TARGET GLOBAL systemc)
find_package(hwy REQUIRED)

texsim_library(board USES datapath config packet io PUBLIC PkgConfig::SystemC Threads::Threads
               PRIVATE hwy::hwy fmt::fmt)
# Debian builds SystemC as C++17, and code that says otherwise does not link.
target_compile_definitions(texsim_board PUBLIC SC_CPLUSPLUS=201703L)
target_compile_options(texsim_board PRIVATE $<$<CONFIG:Release>:-O3>)
