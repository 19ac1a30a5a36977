texsim_tests(gl_tests texsim_gl)
