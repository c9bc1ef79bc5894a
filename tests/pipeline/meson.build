gl_test_sources += files('fragments.c', 'lighting.c', 'queue.c', 'rasterization.c')

# Prints a hash of each scene; tests/tools compares them between builds and settings.
random_scenes = executable(
  'random_scenes',
  gl_fixture,
  'random_scenes.c',
  include_directories: ['..', '../../include'],
  dependencies: runner_dependency,
)
