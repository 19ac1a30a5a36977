find_package(rapidcheck REQUIRED)
texsim_tests(datapath_upload_tests texsim_datapath rapidcheck ${TEXSIM_SQUISH})
