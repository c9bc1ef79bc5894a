library_sources += files(
  'clock.c',
  'log.c',
  'png.c',
  'maths.c', 'settings.c',
  'settings/choices.c',
  'settings/encoding.c',
  'settings/ini.c',
  'settings/lists.c',
  'settings/table.c',
  'text.c',
)

if on_windows
  library_sources += files('file_windows.c', 'host_windows.c', 'memory_windows.c', 'thread_slot_windows.c', 'thread_windows.c')
else
  library_sources += files('cpu_quota.c', 'file_posix.c', 'host_posix.c', 'memory_posix.c', 'thread_slot_posix.c', 'thread_posix.c')
  library_dependencies += dependency('threads')
endif

# A test that links with these, and defines the __wrap_ functions, sees every allocation and can
# make it fail. The library itself has no hook.
allocation_wrap_link_args = []
foreach name : ['memory_alloc', 'memory_alloc_array', 'memory_resize', 'memory_alloc_pages']
  allocation_wrap_link_args += '-Wl,--wrap=' + name
endforeach
