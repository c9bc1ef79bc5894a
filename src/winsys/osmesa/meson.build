library_sources += files('buffer.c', 'osmesa.c')
