texsim_library(driver USES packet config datapath PRIVATE fmt::fmt)
