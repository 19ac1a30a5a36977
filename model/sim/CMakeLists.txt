texsim_library(sim USES board driver stream_core io)
