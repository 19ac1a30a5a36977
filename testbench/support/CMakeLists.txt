# What trace_containers.hpp needs.
find_package(ZLIB REQUIRED)
pkg_check_modules(TEXSIM_ENCODERS REQUIRED IMPORTED_TARGET GLOBAL snappy libbrotlienc libzstd)
add_library(texsim_trace_encoders INTERFACE)
target_link_libraries(texsim_trace_encoders INTERFACE ZLIB::ZLIB PkgConfig::TEXSIM_ENCODERS)
