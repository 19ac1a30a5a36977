texsim_tests(guide_tests texsim_packet)
set(guide ${PROJECT_SOURCE_DIR}/docs/programming.md)
add_custom_command(
  OUTPUT guide.inc
  COMMAND ${Python3_EXECUTABLE} ${CMAKE_CURRENT_SOURCE_DIR}/read_guide.py ${guide} guide.inc
  DEPENDS read_guide.py ${guide})
target_sources(guide_tests PRIVATE guide.inc)
target_include_directories(guide_tests PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
