library_sources += files(
  'internal_format.c',
  'level.c',
  'mipmap.c',
  'palette.c',
  's3tc_decode.c',
  's3tc_encode.c',
  'sampler.c',
  'texture.c',
)
