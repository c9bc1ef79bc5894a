gl_test_sources += files('buffers.c')
unit_test_sources += files('pixel_layouts.c')
