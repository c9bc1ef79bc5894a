gl_test_sources += files(
  'blending.c',
  'combiners.c',
  'fog.c',
  'fragment_tests.c',
  'lighting.c',
  'multisample.c',
  'overdraw.c',
  'queue.c',
  'rasterization.c',
)
if not on_windows
  gl_test_sources += files('workers_posix.c')
endif
