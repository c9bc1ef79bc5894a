library_sources += files(
  'bitmap.c',
  'context.c',
  'dib.c',
  'dll_main.c',
  'extensions.c',
  'font.c',
  'font_bitmaps.c',
  'font_outlines.c',
  'glyph_shape.c',
  'layer_planes.c',
  'loader.c',
  'outline.c',
  'pbuffer.c',
  'pixel_format.c',
  'pixel_format_attributes.c',
  'private_exports.c',
  'swap.c',
  'target.c',
  'window.c',
)

is_64_bit = host_machine.cpu_family() == 'x86_64'

version_resource = import('windows').compile_resources(
  configure_file(
    input: 'version.rc.in',
    output: 'version.rc',
    configuration: {
      'VERSION': meson.project_version(),
      'NUMBERS': meson.project_version().replace('.', ','),
      'BITS': is_64_bit ? 64 : 32,
    },
  ),
)

# gl.def has undecorated names, and libgcc must not become a second DLL.
library_link_args += ['-static', '-Wl,--enable-stdcall-fixup', '-Wl,--no-insert-timestamp']

# The DLL is the file that users copy, and debugging information would be most of it.
if get_option('buildtype') != 'debug'
  library_link_args += '-s'
endif
