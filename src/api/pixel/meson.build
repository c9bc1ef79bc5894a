library_sources += files(
  'accum.c',
  'client_pixels.c',
  'draw_pixels.c',
  'maps.c',
  'modes.c',
  'read_pixels.c',
  'read_source.c',
  'rectangle.c',
  'stipple.c',
)
