library_sources += files(
  'call.c',
  'list.c',
  'mesh.c',
  'names.c',
  'record_settings.c',
  'record_vertices.c',
  'recorder.c',
)
