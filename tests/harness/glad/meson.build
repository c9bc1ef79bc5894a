# The loader through which the tests reach the library, as programs do.
glad_header = custom_target(
  'glad',
  input: meson.project_source_root() / 'dispatch/extensions.txt',
  output: 'gl.h',
  command: [python, files('generate.py'), '@INPUT@', '@OUTPUT@'],
)
