# The programs behind the traces. Only traces/capture runs them.
find_package(glm REQUIRED)
find_package(OpenGL REQUIRED COMPONENTS OpenGL GLX)
find_package(X11 REQUIRED)

add_library(scene_common STATIC common/image.cpp common/window.cpp)
target_include_directories(scene_common PUBLIC .)
target_compile_options(scene_common PUBLIC ${TEXSIM_COMPILE_OPTIONS})
target_link_libraries(scene_common PUBLIC glm::glm OpenGL::GL X11::X11)

foreach(scene atrium valley)
  file(GLOB sources CONFIGURE_DEPENDS ${scene}/*.cpp)
  add_executable(${scene} ${sources})
  target_link_libraries(${scene} PRIVATE scene_common)
  set_target_properties(${scene} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/scenes)
endforeach()
