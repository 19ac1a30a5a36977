find_library(TEXSIM_SQUISH squish REQUIRED)
texsim_library(datapath PRIVATE ${TEXSIM_SQUISH})
