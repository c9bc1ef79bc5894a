library_sources += files(
  'assemble.c',
  'bounds.c',
  'clip.c',
  'derived.c',
  'emit.c',
  'geometry.c',
  'primitives.c',
  'sink.c',
)

kernel_sources += files(
  'kernels/cull.c',
  'kernels/fetch.c',
  'kernels/lighting.c',
  'kernels/project.c',
  'kernels/texcoords.c',
  'kernels/vertices.c',
)
