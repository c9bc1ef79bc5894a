library_sources += files(
  'configs.c',
  'contexts.c',
  'drawables.c',
  'errors.c',
  'fbconfig_choice.c',
  'font.c',
  'queries.c',
  'sgix.c',
  'swap.c',
  'vendor.c',
)

library_sources += custom_target(
  'glx_placeholders',
  input: 'generate_placeholders.py',
  output: 'glx_placeholders.c',
  command: [python, '-B', '@INPUT@', '@OUTPUT@'],
)

# glvnd's vendors have a folder of their own, where they do not hide glvnd itself.
library_aliases += ['libGLX.so', 'libGLX.so.0', 'glvnd/libGLX_candela.so.0']
