texsim_library(packet USES datapath config)
