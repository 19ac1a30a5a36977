texsim_tests(board_tests texsim_sim)
