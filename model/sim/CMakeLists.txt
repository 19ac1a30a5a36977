texsim_library(sim USES board driver stream io)
