# texsim_library(NAME [USES folder...] [PUBLIC target...] [PRIVATE target...])
#
# Makes the current folder the library texsim_NAME, included as "texsim/NAME/file.hpp".
# Each library has an include root of its own, so a folder outside USES cannot be included.
function(texsim_library name)
  cmake_parse_arguments(arg "" "" "USES;PUBLIC;PRIVATE" ${ARGN})
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
  list(FILTER sources EXCLUDE REGEX "/main\\.cpp$")
  list(TRANSFORM arg_USES PREPEND texsim_)

  set(root ${PROJECT_BINARY_DIR}/include/${name})
  file(MAKE_DIRECTORY ${root}/texsim)
  file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR} ${root}/texsim/${name} SYMBOLIC)

  add_library(texsim_${name} STATIC ${sources})
  target_include_directories(texsim_${name} PUBLIC $<BUILD_INTERFACE:${root}>)
  target_compile_features(texsim_${name} PUBLIC cxx_std_20)
  target_compile_options(texsim_${name} PRIVATE ${TEXSIM_COMPILE_OPTIONS})
  target_link_libraries(texsim_${name} PUBLIC ${arg_USES} ${arg_PUBLIC} PRIVATE ${arg_PRIVATE})
endfunction()
