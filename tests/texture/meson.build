gl_test_sources += files(
  'images.c',
  'mipmaps.c',
  'objects.c',
  'palettes.c',
  's3tc.c',
  'sampling.c',
  'texturing.c',
)
if not on_windows
  gl_test_sources += files('threads.c')
endif
