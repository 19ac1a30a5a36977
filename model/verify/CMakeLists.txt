find_package(nlohmann_json REQUIRED)
texsim_library(verify USES cosim report PRIVATE fmt::fmt nlohmann_json::nlohmann_json)
