library_sources += files(
  'binning.c',
  'program.c',
  'program_output.c',
  'program_textures.c',
  'raster.c',
  'rectangles.c',
  'scene.c',
  'workers.c',
)

kernel_sources += files(
  'kernels/combine.c',
  'kernels/coverage.c',
  'kernels/depth_stencil.c',
  'kernels/interpolate.c',
  'kernels/output.c',
  'kernels/pixel_rectangles.c',
  'kernels/scan.c',
  'kernels/setup.c',
  'kernels/shade.c',
  'kernels/shapes.c',
  'kernels/texture.c',
  'kernels/texture_any.c',
  'kernels/texture_fetch.c',
  'kernels/texture_levels.c',
  'kernels/tile.c',
  'kernels/tile_memory.c',
)
