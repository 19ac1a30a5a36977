# Mesa is an oracle for this program alone.
pkg_check_modules(TEXSIM_OSMESA REQUIRED IMPORTED_TARGET osmesa)
texsim_tests(mesa_tests texsim_sim PkgConfig::TEXSIM_OSMESA)
