random_calls = custom_target(
  'random_calls',
  input: 'generate_calls.py',
  output: 'generated_calls.c',
  command: [python, '-B', '@INPUT@', '@OUTPUT@'],
  env: {'PYTHONPATH': meson.project_source_root() / 'dispatch'},
  depend_files: generator_inputs,
)

gl_test_sources += [random_calls, files('equals_direct_calls.c', 'lists.c', 'random_calls.c')]
if not on_windows
  gl_test_sources += files('threads.c')
endif
unit_test_sources += files('compactness.c')
