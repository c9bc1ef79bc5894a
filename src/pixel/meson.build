library_sources += files(
  'client_image.c',
  'direct.c',
  'elements.c',
  'encoding.c',
  'pack.c',
  'transfer.c',
  'unpack.c',
)
