include(../cmake/embed.cmake)
find_package(nlohmann_json REQUIRED)
texsim_library(report USES explore_core EXTRAS compare sweep OPTIONS ${TEXSIM_QUICK_TO_COMPILE}
               PRIVATE fmt::fmt nlohmann_json::nlohmann_json)
target_link_libraries(texsim_report PUBLIC texsim_explore)
texsim_embed(texsim_report_core style.inc ${CMAKE_CURRENT_SOURCE_DIR}/html/style.css)
