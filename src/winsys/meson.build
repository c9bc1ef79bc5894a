library_sources += files(
  'chooser.c',
  'config.c',
  'describe.c',
  'drawable.c',
  'frame_watch.c',
  'gl_version.c',
  'lookup.c',
  'pacing.c',
  'pixel_layout.c',
  'render_context.c',
)

subdir('osmesa')
if on_windows
  subdir('wgl')
  subdir('icd')
else
  library_sources += files('library_names.c')
  library_dependencies += dependency('dl')
  library_aliases += ['libGL.so', 'libOpenGL.so', 'libOpenGL.so.0']
  library_aliases += ['libOSMesa.so', 'libOSMesa.so.6', 'libOSMesa.so.8']
  subdir('x11')
  subdir('glx')
  subdir('egl')
endif
