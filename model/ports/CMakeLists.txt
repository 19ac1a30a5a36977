texsim_library(ports USES packet)
