find_package(PNG REQUIRED)
find_path(TEXSIM_UTFCPP utf8cpp/utf8.h REQUIRED)
texsim_library(io PUBLIC Threads::Threads PRIVATE PNG::PNG fmt::fmt)
