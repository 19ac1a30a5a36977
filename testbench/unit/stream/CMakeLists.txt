find_package(ZLIB REQUIRED)
pkg_check_modules(TEXSIM_ENCODERS REQUIRED IMPORTED_TARGET snappy libbrotlienc libzstd)
texsim_tests(stream_tests texsim_stream ZLIB::ZLIB PkgConfig::TEXSIM_ENCODERS)
