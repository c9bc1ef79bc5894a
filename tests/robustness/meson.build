gl_test_sources += files('bad_numbers.c', 'fresh_memory.c', 'limits.c')
if not on_windows
  gl_test_sources += files('exhaustion_posix.c')
endif
