include(../cmake/embed.cmake)
find_package(nlohmann_json REQUIRED)
texsim_library(report USES explore PRIVATE fmt::fmt nlohmann_json::nlohmann_json)
texsim_embed(texsim_report style.inc ${CMAKE_CURRENT_SOURCE_DIR}/html/style.css)
