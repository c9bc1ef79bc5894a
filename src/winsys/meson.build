library_sources += files('config.c', 'drawable.c', 'pacing.c', 'pixel_layout.c')

subdir('osmesa')
if on_windows
  subdir('wgl')
  subdir('icd')
else
  subdir('glx')
  subdir('egl')
endif
