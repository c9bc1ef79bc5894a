subdir('app')
if not have_tools
  subdir_done()
endif

# Windows looks for a DLL beside the program.
if on_windows
  dll_beside_tools = custom_target(
    'opengl32 beside the tools',
    input: gl_library,
    output: 'opengl32.dll',
    command: ['cp', '@INPUT@', '@OUTPUT@'],
    build_by_default: true,
  )
endif

bench = executable(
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

demo = executable(
  'candela-demo',
  'demo/main.c',
  'demo/models.c',
  'demo/scene.c',
  'demo/textures.c',
  dependencies: app_dependency,
  build_rpath: '$ORIGIN/../lib',
)
