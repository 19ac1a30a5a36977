# The library texsim::texsim, the install rules and the Debian package.
include(CMakePackageConfigHelpers)

# One shared library hides the folders, and every dependency but SystemC.
add_library(texsim_shared SHARED)
add_library(texsim::texsim ALIAS texsim_shared)
foreach(folder board config datapath driver gl io packet sim stream stream_core)
  target_sources(texsim_shared PRIVATE $<TARGET_OBJECTS:texsim_${folder}>)
  target_link_libraries(texsim_shared PRIVATE texsim_${folder})
  target_include_directories(texsim_shared INTERFACE
    "$<BUILD_INTERFACE:$<TARGET_PROPERTY:texsim_${folder},INTERFACE_INCLUDE_DIRECTORIES>>")
endforeach()
target_link_libraries(texsim_shared PUBLIC PkgConfig::SystemC)
target_compile_features(texsim_shared INTERFACE cxx_std_20)
target_compile_definitions(texsim_shared INTERFACE SC_CPLUSPLUS=201703L)
set_target_properties(texsim_shared PROPERTIES
  OUTPUT_NAME texsim EXPORT_NAME texsim LINKER_LANGUAGE CXX
  VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR}.${PROJECT_VERSION_MINOR})

if(NOT PROJECT_IS_TOP_LEVEL)
  return()
endif()

# Installs headers, given as FOLDER/FILE, with those that they include.
function(texsim_install_headers)
  set(waiting ${ARGN})
  set(installed gl/constants.hpp)
  install(FILES ${PROJECT_BINARY_DIR}/generated/gl/texsim/gl/constants.hpp
          DESTINATION include/texsim/gl)
  while(waiting)
    list(POP_FRONT waiting header)
    if(header IN_LIST installed)
      continue()
    endif()
    list(APPEND installed ${header})
    cmake_path(GET header PARENT_PATH folder)
    install(FILES model/${header} DESTINATION include/texsim/${folder})
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS model/${header})
    file(STRINGS model/${header} includes REGEX "^#include \"texsim/")
    list(TRANSFORM includes REPLACE "^#include \"texsim/([^\"]*)\".*" "\\1")
    list(APPEND waiting ${includes})
  endwhile()
endfunction()

# docs/library.md describes each.
texsim_install_headers(
  board/dram_target.hpp sim/capture_host.hpp stream/board.hpp
  board/board.hpp config/board_file.hpp gl/context.hpp gl/drawable.hpp io/error.hpp
  packet/board_facts.hpp packet/command_buffer.hpp packet/upload.hpp sim/simulator.hpp)

set(manual ${PROJECT_SOURCE_DIR}/model/cli/manual)
add_custom_command(
  OUTPUT texsim.1.gz
  COMMAND ${Python3_EXECUTABLE} ${manual}/man_page.py $<TARGET_FILE:texsim> ${manual}/texsim.1.in
          texsim.1.gz
  DEPENDS texsim ${manual}/man_page.py ${manual}/texsim.1.in)
add_custom_target(installable ALL DEPENDS texsim.1.gz)
add_dependencies(installable texsim texsim_shared)

# The command finds lib/texsim and share/texsim from its own place, so the layout is fixed.
install(TARGETS texsim DESTINATION bin)
install(TARGETS texsim_glx DESTINATION lib/texsim)
install(TARGETS texsim_shared EXPORT texsim LIBRARY DESTINATION lib INCLUDES DESTINATION include)
install(DIRECTORY model/config/presets rtl DESTINATION share/texsim)
install(FILES traces/atrium.trace traces/valley.trace traces/texel.gls DESTINATION share/texsim/traces)
install(FILES README.md DESTINATION share/doc/texsim)
install(DIRECTORY docs DESTINATION share/doc/texsim)
install(FILES ${PROJECT_BINARY_DIR}/texsim.1.gz DESTINATION share/man/man1)
install(FILES ${manual}/texsim.bash DESTINATION share/bash-completion/completions RENAME texsim)

write_basic_package_version_file(texsim-config-version.cmake COMPATIBILITY SameMajorVersion)
install(EXPORT texsim NAMESPACE texsim:: FILE texsim-targets.cmake DESTINATION lib/cmake/texsim)
install(FILES model/cmake/texsim-config.cmake ${PROJECT_BINARY_DIR}/texsim-config-version.cmake
        DESTINATION lib/cmake/texsim)

set(CPACK_GENERATOR DEB)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT "The texsim project")
set(CPACK_PACKAGE_DESCRIPTION
    "texsim replays OpenGL captures and runs GLX programs on a SystemC model of a
graphics board, sweeps the board's parameters, and co-simulates its RTL.")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION electronics)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS "g++, libgl1, libsystemc-dev, make, pkg-config, verilator, zlib1g-dev")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "apitrace, bash-completion, cmake, xvfb")
include(CPack)
