if not on_windows
  subdir_done()
endif

dlls_beside = []
foreach name : ['opengl32.dll', 'candela.dll']
  dlls_beside += custom_target(input: gl_library, output: name, command: ['cp', '@INPUT@', '@OUTPUT@'], build_by_default: true)
endforeach

windows_tests = {
  'wgl': executable(
    'wgl_tests',
    'bitmaps.c',
    'callers.c',
    'contexts.c',
    'extensions.c',
    'failing_allocations.c',
    'fonts.c',
    'pixel_formats.c',
    'wgl_test.c',
    'window.c',
    'windows.c',
    link_with: import_library,
    dependencies: runner_dependency,
  ),
  'loading': executable('loading_tests', 'loading.c', 'window.c', dependencies: runner_dependency),
  'icd': executable(
    'icd_tests',
    'icd.c',
    'system_loader.c',
    'window.c',
    link_args: [meson.current_source_dir() / 'system_loader.def', '-Wl,--enable-stdcall-fixup'],
    link_depends: 'system_loader.def',
    dependencies: runner_dependency,
  ),
}

# They share the screen.
foreach name, program : windows_tests
  test(name, program, depends: dlls_beside, is_parallel: false, timeout: 300)
endforeach

test(
  'dll file',
  python,
  args: ['-B', files('check_dll.py'), gl_library, meson.project_version(), find_program('objdump').full_path(), cc.cmd_array()[-1]],
)

# Wine itself needs SSE, so a Pentium III is the oldest CPU that it can run on. The loader must be
# the program itself, not a script, and must not start another. Wine takes minutes to reserve a
# full-sized address space under the emulator.
emulator = find_program('qemu-i386', required: false)
wine_loader = find_program('/usr/lib/wine/wine', required: false)
if not is_64_bit and emulator.found() and wine_loader.found()
  test(
    'without sse2',
    emulator,
    args: ['-cpu', 'pentium3', '-R', '0x82000000', wine_loader.full_path(), windows_tests['wgl'].full_path(), 'callers.c'],
    env: {'WINELOADERNOEXEC': '1'},
    depends: dlls_beside + windows_tests['wgl'],
    is_parallel: false,
    timeout: 300,
  )
endif
