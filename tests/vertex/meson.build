gl_test_sources += files(
  'arrays.c',
  'begin_end.c',
  'buffers.c',
  'capture.c',
  'evaluators.c',
  'feedback.c',
  'materials.c',
  'raster_position.c',
  'selection.c',
)
