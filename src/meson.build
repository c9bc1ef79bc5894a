subdir('base')
subdir('simd')
subdir('surface')
subdir('pixel')
subdir('texture')
subdir('raster')
subdir('geometry')
subdir('api')
subdir('winsys')
subdir('simd/kernels') # last, when every folder has named its kernels

# Edges alone steer libFuzzer. Tracing comparisons, or the kernels' loops, makes it many times slower.
fuzzer_args = get_option('fuzzer') ? ['-fsanitize-coverage=inline-8bit-counters,pc-table'] : []

core = static_library(
  'candela',
  library_sources,
  generated_headers,
  c_args: library_c_args + fuzzer_args,
  include_directories: library_includes,
  dependencies: library_dependencies,
  gnu_symbol_visibility: 'hidden',
  pic: true,
)

if on_windows
  module_definition = meson.project_source_root() / 'gl.def'
  library_naming = {'name_prefix': '', 'vs_module_defs': module_definition, 'sources': version_resource}
else
  library_naming = {'soversion': '1'}
  # Our calls to our own exports must not reach another GL, and workers outlive a dlclose.
  library_link_args += ['-Wl,-Bsymbolic', '-Wl,-z,nodelete']
endif

gl_library = shared_library(
  on_windows ? 'opengl32' : 'GL',
  link_whole: [core] + library_parts,
  dependencies: library_dependencies,
  link_args: library_link_args,
  link_depends: library_link_depends,
  kwargs: library_naming,
  install: true,
  install_dir: library_install_folder,
)

if on_windows
  import_library = custom_target(
    'import library',
    input: [module_definition, core],
    output: 'libopengl32.a',
    command: [
      python,
      files('../tools/package/import_library.py'),
      find_program('nm'),
      find_program('dlltool'),
      '@INPUT@',
      '@OUTPUT@',
    ],
    install: true,
    install_dir: library_install_folder,
  )
endif

# For the few tests that reach below the public API.
internals_dependency = declare_dependency(
  sources: generated_headers,
  compile_args: library_c_args,
  include_directories: library_includes,
  link_with: [core] + library_parts,
  dependencies: library_dependencies,
)
