# The widths that the RTL's packages state, as "texsim/rtl_types.hpp". It is rewritten only when
# one of them changes.
set(inputs ${CMAKE_CURRENT_SOURCE_DIR}/rtl_types.py ${PROJECT_SOURCE_DIR}/rtl/tmu/tmu_pkg.sv
           ${PROJECT_SOURCE_DIR}/rtl/upload/upload_pkg.sv)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${inputs})
execute_process(COMMAND ${Python3_EXECUTABLE} ${inputs} OUTPUT_VARIABLE header
                COMMAND_ERROR_IS_FATAL ANY)
set(out ${PROJECT_BINARY_DIR}/generated/rtl_types)
file(CONFIGURE OUTPUT ${out}/texsim/rtl_types.hpp CONTENT "${header}" @ONLY)
add_library(texsim_rtl_types INTERFACE)
target_include_directories(texsim_rtl_types INTERFACE ${out})

texsim_library(ports USES packet rtl_types)
