gl_test_sources += files('effects.c')
unit_test_sources += files('fast_paths.c', 'fuzz_settings.c', 'settings_file.c')
