unit_test_sources += files('fpu.c', 'memory.c', 'thread.c')
if not on_windows
  unit_test_sources += files('thread_posix.c')
endif
