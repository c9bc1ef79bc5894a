library_sources += files(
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
  subdir('glx')
  subdir('egl')
endif
