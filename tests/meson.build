subdir('harness')

# Each folder appends to these lists, or declares a test() of its own.
gl_test_sources = [] # include "test.h", and use the public API
unit_test_sources = [] # include "runner.h", and are linked with the library's inner modules

subdir('base')
subdir('framebuffer')
subdir('linux')
subdir('list')
subdir('osmesa')
subdir('pipeline')
subdir('pixel')
subdir('registry')
subdir('robustness')
subdir('state')
subdir('fuzz')
subdir('settings')
subdir('texture')
subdir('vertex')
subdir('windows')

gl_tests = executable(
  'gl_tests',
  gl_fixture,
  gl_test_sources,
  include_directories: ['.', '../include'],
  dependencies: runner_dependency,
)
test('gl', gl_tests, depends: library_folder, timeout: 600)

unit_tests = executable(
  'unit_tests',
  no_fixture,
  unit_test_sources,
  dependencies: [runner_dependency, internals_dependency],
)
test('unit', unit_tests, timeout: 600)

# Prints a hash of each scene; tests/tools compares them between builds and settings.
executable(
  'random_scenes',
  gl_fixture,
  'pipeline/random_scenes.c',
  include_directories: ['.', '../include'],
  dependencies: runner_dependency,
)
