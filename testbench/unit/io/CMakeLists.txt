texsim_tests(io_tests texsim_io)
