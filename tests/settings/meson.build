unit_test_sources += files('settings_file.c')
