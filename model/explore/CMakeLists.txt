find_package(nlohmann_json REQUIRED)
texsim_library(explore USES sim board driver stream_core config io EXTRAS search sweep
               PRIVATE texsim_rtl_types fmt::fmt nlohmann_json::nlohmann_json)
