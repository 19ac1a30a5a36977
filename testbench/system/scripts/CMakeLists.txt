# Each script below this folder is a test, named script/AREA/NAME.
file(GLOB_RECURSE scripts CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *.gls)
foreach(script IN LISTS scripts)
  cmake_path(REMOVE_EXTENSION script OUTPUT_VARIABLE name)
  add_test(NAME script/${name}
           COMMAND texsim replay ${CMAKE_CURRENT_SOURCE_DIR}/${script} --snapshots none
                   --out ${CMAKE_CURRENT_BINARY_DIR}/${name})
endforeach()
