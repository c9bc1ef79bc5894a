library_sources += files()

subdir('vertex')
subdir('list')
subdir('texture')
subdir('pixel')
subdir('framebuffer')
