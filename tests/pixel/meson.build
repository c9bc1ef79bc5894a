gl_test_sources += files('accumulation.c', 'formats.c', 'rectangles.c', 'transfer.c')
unit_test_sources += files('direct_paths.c')
