find_package(ZLIB REQUIRED)
pkg_check_modules(TEXSIM_CODECS REQUIRED IMPORTED_TARGET GLOBAL snappy libbrotlidec libzstd)

texsim_library(stream USES gl io EXTRAS record
               PRIVATE fmt::fmt ZLIB::ZLIB PkgConfig::TEXSIM_CODECS Threads::Threads)
