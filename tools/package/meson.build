# What `meson install` adds to the library, and what a parent project gets.

foreach alias : library_aliases
  # Meson makes this one itself.
  if alias != 'libGL.so'
    install_symlink(
      import('fs').name(alias),
      pointing_to: alias.contains('/') ? '../libGL.so.1' : 'libGL.so.1',
      install_dir: library_install_folder / import('fs').parent(alias),
    )
  endif
endforeach

install_subdir('../../include/GL', install_dir: get_option('includedir') / 'candela')

documents = get_option('datadir') / 'doc/candela'
install_data('../../LICENSE', 'candela.ini', install_dir: documents)
install_subdir('../../docs', install_dir: documents, strip_directory: true)

import('pkgconfig').generate(
  name: 'Candela',
  filebase: 'candela',
  description: 'Software OpenGL 1.5, with GLX, EGL and OSMesa',
  subdirs: 'candela',
  libraries: ['-L${libdir}/candela'] + (on_windows ? ['-lopengl32'] : ['-Wl,-rpath,${libdir}/candela', '-lGL']),
)

candela_dep = declare_dependency(link_with: gl_library, include_directories: '../../include')
meson.override_dependency('candela', candela_dep)
