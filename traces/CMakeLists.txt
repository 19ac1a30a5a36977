# The program behind atrium.trace. Only traces/atrium/capture runs it.
find_package(glm REQUIRED)
find_package(OpenGL REQUIRED COMPONENTS OpenGL GLX)
find_package(X11 REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS atrium/*.cpp)
add_executable(atrium ${sources})
target_compile_options(atrium PRIVATE ${TEXSIM_COMPILE_OPTIONS})
target_link_libraries(atrium PRIVATE glm::glm OpenGL::GL X11::X11)
set_target_properties(atrium PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/scenes)
