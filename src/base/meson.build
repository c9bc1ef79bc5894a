library_sources += files('clock.c', 'settings.c')

if on_windows
  library_sources += files('memory_windows.c', 'thread_windows.c')
else
  library_sources += files('cpu_quota.c', 'memory_posix.c', 'thread_posix.c')
  library_dependencies += dependency('threads')
endif

# A test that links with these, and defines the __wrap_ functions, sees every allocation and can
# make it fail. The library itself has no hook.
allocation_wrap_link_args = []
foreach name : ['memory_alloc', 'memory_alloc_array', 'memory_resize', 'memory_alloc_pages']
  allocation_wrap_link_args += '-Wl,--wrap=' + name
endforeach
