function_table = custom_target(
  'functions',
  input: 'function_table.py',
  output: 'functions.c',
  command: [python, '-B', '@INPUT@', '@OUTPUT@'],
  env: {'PYTHONPATH': meson.project_source_root() / 'dispatch'},
  depend_files: generator_inputs,
)

gl_test_sources += [function_table, files('every_function.c')]
