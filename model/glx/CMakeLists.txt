# The GLVND vendor library, which `texsim run` finds at ../lib/texsim from the command.
pkg_check_modules(Xlib REQUIRED IMPORTED_TARGET x11 x11-xcb xcb)

set(generator ${PROJECT_SOURCE_DIR}/model/gl/generator)
set(entry_points ${CMAKE_CURRENT_BINARY_DIR}/entry_points.c)
add_custom_command(
  OUTPUT ${entry_points}
  COMMAND ${CMAKE_COMMAND} -E env PYTHONPATH=${generator} ${Python3_EXECUTABLE} -B
          ${CMAKE_CURRENT_SOURCE_DIR}/entry_points.py ${TEXSIM_GL_XML} ${entry_points}
  DEPENDS entry_points.py ${generator}/registry.py ${generator}/sgis_multitexture.py
          ${TEXSIM_GL_XML})
# Thousands of functions that only copy their arguments.
set_source_files_properties(${entry_points} PROPERTIES COMPILE_OPTIONS -O0 SKIP_PRECOMPILE_HEADERS ON)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_library(texsim_glx MODULE ${sources} ${entry_points})
target_include_directories(texsim_glx PRIVATE .)
target_compile_options(texsim_glx PRIVATE ${TEXSIM_COMPILE_OPTIONS})
texsim_use_headers(texsim_glx texsim_headers)
target_link_libraries(texsim_glx PRIVATE texsim_gl texsim_report_core texsim_stream fmt::fmt
                      PkgConfig::Xlib)
# It has threads and exit handlers, so it stays loaded when a program closes libGL.
target_link_options(texsim_glx PRIVATE
  LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/exports.map
  LINKER:--wrap=__cxa_atexit LINKER:-z,nodelete LINKER:-z,defs)
set_target_properties(texsim_glx PROPERTIES
  OUTPUT_NAME GLX_texsim SUFFIX .so.0 LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib/texsim)

add_dependencies(texsim texsim_glx)
target_include_directories(texsim PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/include)
file(MAKE_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR}/include/texsim)
file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR} ${CMAKE_CURRENT_BINARY_DIR}/include/texsim/glx SYMBOLIC)
