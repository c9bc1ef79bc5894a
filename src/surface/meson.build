library_sources += files('surface.c')
