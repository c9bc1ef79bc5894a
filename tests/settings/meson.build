gl_test_sources += files('effects.c')
unit_test_sources += files('fuzz_settings.c', 'settings_file.c')
