library_sources += files('image.c', 'surface.c', 'tiles.c')
