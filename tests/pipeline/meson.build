gl_test_sources += files('fragments.c', 'lighting.c', 'queue.c', 'rasterization.c')
