# Windows looks for a DLL beside the program.
if on_windows
  custom_target(
    'opengl32 beside the tools',
    input: gl_library,
    output: 'opengl32.dll',
    command: ['cp', '@INPUT@', '@OUTPUT@'],
    build_by_default: true,
  )
endif

if get_option('tools').disabled() or (meson.is_subproject() and get_option('tools').auto())
  subdir_done()
endif

prefix_from_program = ''
foreach folder : get_option('bindir').split('/')
  prefix_from_program += '../'
endforeach
library_from_program = prefix_from_program / library_install_folder

if on_windows
  command_sources = files(
    'candela/install_windows.c',
    'candela/main_windows.c',
    'candela/paths_windows.c',
    'candela/preload_windows.c',
    'candela/run_windows.c',
  )
else
  command_sources = files('candela/main_posix.c')
  install_man('candela/candela.1')
endif

if cc.has_header('GL/gl.h', required: get_option('tools'))
  executable(
    'candela',
    'candela/executable.c',
    'candela/info.c',
    command_sources,
    c_args: '-DLIBRARY_FROM_PROGRAM="@0@"'.format(library_from_program),
    include_directories: '../include',
    dependencies: on_windows ? cc.find_library('ntdll') : dependency('dl'),
    link_args: on_windows ? '-municode' : [],
    install: true,
    install_dir: on_windows ? library_install_folder : get_option('bindir'),
  )
endif

subdir('app')
if not have_app
  subdir_done()
endif

executable(
  'candela-bench',
  'bench/fill.c',
  'bench/main.c',
  'bench/meshes.c',
  'bench/pixels.c',
  'bench/random_states.c',
  'bench/scene.c',
  'bench/small_things.c',
  dependencies: app_dependency,
  build_rpath: '$ORIGIN/../lib',
)

executable(
  'candela-demo',
  'demo/main.c',
  'demo/models.c',
  'demo/scene.c',
  'demo/textures.c',
  dependencies: app_dependency,
  build_rpath: '$ORIGIN/../lib',
  install: true,
  install_dir: on_windows ? library_install_folder : get_option('bindir'),
  install_rpath: '$ORIGIN' / library_from_program,
)
