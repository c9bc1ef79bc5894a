library_sources += files(
  'client_image.c',
  'elements.c',
  'encoding.c',
  'pack.c',
  'rows.c',
  'transfer.c',
  'unpack.c',
)
kernel_sources += files('kernels/rows.c')
