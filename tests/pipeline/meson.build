gl_test_sources += files('fragments.c', 'lighting.c', 'multisample.c', 'overdraw.c', 'queue.c', 'rasterization.c')
if not on_windows
  gl_test_sources += files('workers_posix.c')
endif
