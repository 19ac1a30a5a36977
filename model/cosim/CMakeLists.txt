find_package(nlohmann_json REQUIRED)
texsim_library(cosim USES board config ports stream io
               PRIVATE fmt::fmt nlohmann_json::nlohmann_json ${CMAKE_DL_LIBS})

# The command finds what it Verilates in ../share/texsim, whether built or installed.
set(share ${PROJECT_BINARY_DIR}/share/texsim)
file(MAKE_DIRECTORY ${share})
file(CREATE_LINK ${PROJECT_SOURCE_DIR}/rtl ${share}/rtl SYMBOLIC)
file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR}/shim ${share}/shim SYMBOLIC)
install(DIRECTORY shim DESTINATION share/texsim)
