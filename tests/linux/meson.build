if on_windows
  subdir_done()
endif

executable(
  'demo_pixels',
  'demo_pixels.c',
  '../../tools/app/mesh.c',
  '../../tools/app/paint.c',
  '../../tools/demo/models.c',
  '../../tools/demo/scene.c',
  '../../tools/demo/textures.c',
  c_args: host_machine.cpu_family() == 'x86' ? ['-msse2', '-mfpmath=sse'] : [],
  include_directories: ['../../include', '../../src', '../../tools/app', '../../tools/demo'],
  link_with: gl_library,
  build_by_default: false,
)

# The rest start X servers and run the system's programs, so they need this machine's own CPU.
if meson.is_cross_build()
  subdir_done()
endif

x11 = dependency('x11')

window_tests = executable(
  'window_tests',
  'egl.c',
  'fixture.c',
  'glx_configs.c',
  'glx_contexts.c',
  'glx_drawables.c',
  'glx_presenting.c',
  'shared_memory.c',
  link_with: gl_library,
  dependencies: [runner_dependency, x11],
)

servers = {
  '24 bits': ['-screen', '0', '640x480x24'],
  'no GLX or MIT-SHM': ['-screen', '0', '640x480x24', '-extension', 'GLX', '-extension', 'MIT-SHM'],
  '16 bits': ['-screen', '0', '640x480x16', '-extension', 'GLX'],
  '8 bits': ['-screen', '0', '640x480x8', '-extension', 'GLX'],
}
foreach name, options : servers
  test('GLX and EGL, ' + name, python, args: ['-B', files('x_server.py'), window_tests, options], timeout: 300)
endforeach

window_allocation_tests = executable(
  'window_allocation_tests',
  'failing_allocations.c',
  'fixture.c',
  '../fuzz/allocation_failure.c',
  include_directories: '..',
  link_whole: core, # or the weak placeholders would stand in for GLX
  dependencies: [runner_dependency, internals_dependency, x11],
  link_args: allocation_wrap_link_args,
)
foreach name : ['24 bits', 'no GLX or MIT-SHM']
  test('allocations in windows, ' + name, python, args: ['-B', files('x_server.py'), window_allocation_tests, servers[name]], timeout: 300)
endforeach

# A sanitizer's library cannot be loaded into programs that were built without it.
if get_option('b_sanitize') == 'none'
  # One program, built against the system's libraries in each way that programs are.
  ways = {
    'glx_libgl': [['-DUSE_GLX'], ['gl', 'x11']],
    'glx_libopengl': [['-DUSE_GLX'], ['glx', 'opengl', 'x11']],
    'egl_window': [['-DUSE_EGL_WINDOW'], ['egl', 'opengl', 'x11']],
    'egl_headless': [['-DUSE_EGL_HEADLESS'], ['egl', 'opengl']],
  }
  clients = [executable('client_dlopen', 'client_dlopen.c', include_directories: '../../include')]
  foreach name, way : ways
    libraries = []
    foreach library : way[1]
      libraries += dependency(library, method: 'pkg-config')
    endforeach
    clients += executable('client_' + name, 'client.c', c_args: way[0], link_args: '-Wl,-z,now', dependencies: libraries)
  endforeach

  test(
    'ways in',
    python,
    args: ['-B', files('ways_in.py'), library_folder.full_path(), meson.current_build_dir()],
    depends: [library_folder, clients],
    timeout: 300,
  )
endif
