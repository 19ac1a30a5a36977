pkg_check_modules(SystemC REQUIRED IMPORTED_TARGET GLOBAL systemc)
find_package(hwy REQUIRED)

# GCC takes the optimisation level of Highway's code from the precompiled headers, so they need it too.
# Its gathers do not compile unoptimised, so a debug build, or one of no type, gets -O1.
set(optimise $<$<CONFIG:Release>:-O3> $<$<OR:$<CONFIG:Debug>,$<CONFIG:>>:-O1>)
texsim_header_set(texsim_board_headers HEADERS ${TEXSIM_COMMON_HEADERS} OPTIONS ${optimise} LINK fmt::fmt)
texsim_library(board USES datapath config packet io PUBLIC PkgConfig::SystemC Threads::Threads
               PRIVATE hwy::hwy fmt::fmt HEADERS texsim_board_headers OPTIONS ${optimise})
# Debian builds SystemC as C++17, and code that says otherwise does not link.
target_compile_definitions(texsim_board PUBLIC SC_CPLUSPLUS=201703L)
