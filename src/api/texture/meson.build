library_sources += files(
  'bindings.c',
  'change.c',
  'color_table.c',
  'compressed.c',
  'copy_image.c',
  'environment.c',
  'image_checks.c',
  'image_queries.c',
  'parameters.c',
  'tex_image.c',
)
