gl_test_sources += files()
