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
