texsim_library(datapath)
