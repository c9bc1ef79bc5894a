project(
  'candela',
  'c',
  version: '1.0.0',
  license: 'MIT',
  meson_version: '>= 1.0',
  default_options: ['c_std=c11', 'buildtype=debugoptimized', 'warning_level=2'],
)

cc = meson.get_compiler('c')
on_windows = host_machine.system() == 'windows'
# Debian's python3-glad is visible to this interpreter, and maybe not to another on the path.
python = find_program('/usr/bin/python3', 'python3', native: true)

# A fused multiply-add in one build and not in another would change pixels.
add_project_arguments('-ffp-contract=off', '-fno-math-errno', language: 'c')
# GCC 12 may address an array from a base of 0, take that for a null pointer, and drop the function.
add_project_arguments('-fno-delete-null-pointer-checks', language: 'c')
# GCC moves scalar minima to vector registers, through stores that the next load must wait for.
add_project_arguments(cc.get_supported_arguments('-mno-stv'), language: 'c')
add_project_arguments('-DCANDELA_VERSION="@0@"'.format(meson.project_version()), language: 'c')
if not on_windows
  add_project_arguments('-D_GNU_SOURCE', language: 'c')
endif

# A parent project's debug build would leave the kernels many times slower.
if meson.is_subproject() and get_option('optimization') == '0'
  add_project_arguments('-O2', language: 'c')
endif

# Off the loader's path, so that installing never replaces the system's GL.
library_install_folder = get_option('libdir') / 'candela'

# Each folder appends to these lists, and src/meson.build makes the library of them.
library_includes = [include_directories('src', 'dispatch', 'include')]
library_sources = []
library_c_args = []
generated_headers = []
kernel_sources = [] # compiled once for each instruction set
library_parts = [] # static libraries, linked whole
library_dependencies = []
library_link_args = []
library_link_depends = []
library_aliases = [] # other names of the library in <build>/lib
library_companions = [] # other targets to put in <build>/lib

subdir('include')
subdir('dispatch')
subdir('src')

# <build>/lib holds the library and nothing else, so that it can go on LD_LIBRARY_PATH.
library_folder = custom_target(
  'lib',
  input: [gl_library] + library_companions,
  output: 'lib',
  command: [python, files('tools/package/gather_library.py'), '@OUTPUT@', '@INPUT@', '--aliases', library_aliases],
  build_by_default: true,
)
library_path = library_folder.full_path() / (on_windows ? 'opengl32.dll' : 'libGL.so.1')

subdir('tools/package')
subdir('tools')
if get_option('tests') and not meson.is_subproject()
  subdir('tests')
endif
