gl_test_sources += files(
  'images.c',
  'mipmaps.c',
  'objects.c',
  'palettes.c',
  's3tc.c',
  'sampling.c',
  'texturing.c',
)
