function_table = custom_target(
  'functions',
  input: 'generate.py',
  output: 'functions.c',
  command: [python, '-B', '@INPUT@', meson.project_source_root() / 'dispatch', '@OUTPUT@'],
  depend_files: generator_inputs,
)

gl_test_sources += [function_table, files('every_function.c')]
