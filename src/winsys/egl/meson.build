library_sources += files(
  'configs.c',
  'contexts.c',
  'displays.c',
  'queries.c',
  'surfaces.c',
  'thread_state.c',
  'vendor.c',
)

library_aliases += ['libEGL.so', 'libEGL.so.1', 'glvnd/libEGL_candela.so.0']
library_companions += files('candela_egl.json')
install_data('candela_egl.json', install_dir: library_install_folder)
