# The tools link with the system's GL, as any program does, and so run on Candela and on others.
# In the build folder they find Candela first.
app_c_args = host_machine.cpu_family() == 'x86' ? ['-msse2', '-mfpmath=sse'] : []

if on_windows
  app_system = [cc.find_library('opengl32'), cc.find_library('gdi32')]
else
  app_system = [
    cc.find_library('GL', has_headers: 'GL/glx.h', required: get_option('tools')),
    dependency('x11', required: get_option('tools')),
    dependency('dl'),
  ]
endif

have_app = true
foreach part : app_system
  have_app = have_app and part.found()
endforeach
if not have_app
  subdir_done()
endif

app_includes = include_directories('.', '../../src')
app_dependency = declare_dependency(
  link_with: static_library(
    'app',
    'app.c',
    on_windows ? 'app_wgl.c' : 'app_glx.c',
    'mesh.c',
    'paint.c',
    '../../src/base/png.c',
    c_args: app_c_args,
    include_directories: app_includes,
    dependencies: app_system,
  ),
  compile_args: app_c_args,
  include_directories: app_includes,
  dependencies: app_system,
)
