library_sources += files(
  'connection.c',
  'display.c',
  'library.c',
  'shared_image.c',
  'transfer.c',
  'visuals.c',
  'x11_drawable.c',
)
