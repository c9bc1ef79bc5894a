library_sources += files('state_table.c')

subdir('vertex')
subdir('list')
subdir('texture')
subdir('pixel')
subdir('framebuffer')
