find_package(glm REQUIRED)
find_file(TEXSIM_GL_XML gl.xml PATHS /usr/share/khronos-api REQUIRED)

texsim_library(gl USES driver PRIVATE fmt::fmt glm::glm)

# The generator rewrites only the files that change, so a stamp stands for each run.
set(out ${PROJECT_BINARY_DIR}/generated/gl)
set(generate ${Python3_EXECUTABLE} -B ${CMAKE_CURRENT_SOURCE_DIR}/generator/generate.py)
set(inputs generator/generate.py generator/registry.py generator/sgis_multitexture.py
           ${TEXSIM_GL_XML})
file(GLOB_RECURSE api_headers CONFIGURE_DEPENDS *api.hpp)
add_custom_command(
  OUTPUT ${out}/tables.stamp
  BYPRODUCTS ${out}/texsim/gl/constants.hpp ${out}/texsim/gl/enums.inc
             ${out}/texsim/gl/functions.inc ${out}/texsim/gl/owners.inc
  COMMAND ${generate} tables ${TEXSIM_GL_XML} ${out}
  COMMAND ${CMAKE_COMMAND} -E touch ${out}/tables.stamp
  DEPENDS ${inputs})
add_custom_command(
  OUTPUT ${out}/bindings.stamp
  BYPRODUCTS ${out}/bindings.cpp
  COMMAND ${generate} bindings ${TEXSIM_GL_XML} ${out} ${CMAKE_CURRENT_SOURCE_DIR} ${api_headers}
  COMMAND ${CMAKE_COMMAND} -E touch ${out}/bindings.stamp
  DEPENDS ${inputs} ${api_headers})
target_sources(texsim_gl PRIVATE ${out}/tables.stamp ${out}/bindings.stamp ${out}/bindings.cpp)
target_include_directories(texsim_gl PUBLIC $<BUILD_INTERFACE:${out}>)
# Otherwise the generator would wait for the libraries below to be built.
set_target_properties(texsim_gl PROPERTIES OPTIMIZE_DEPENDENCIES ON)
