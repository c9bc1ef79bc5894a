gl_test_sources += files('objects.c')
