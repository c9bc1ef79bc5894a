library_sources += files()

subdir('osmesa')
if on_windows
  subdir('wgl')
  subdir('icd')
else
  subdir('glx')
  subdir('egl')
endif
