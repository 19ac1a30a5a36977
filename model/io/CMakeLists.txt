find_package(PNG REQUIRED)
texsim_library(io PRIVATE PNG::PNG fmt::fmt)
