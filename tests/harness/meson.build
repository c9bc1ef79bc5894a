subdir('glad')

runner_dependency = declare_dependency(
  link_whole: static_library('runner', 'runner.c', 'values.c', 'child.c'),
  include_directories: '.',
  dependencies: [
    cc.find_library('m', required: false),
    on_windows ? [] : [dependency('threads'), dependency('dl')],
  ],
)
gl_fixture = [files('context.c', 'gl_checks.c', 'glad/loader.c'), glad_header]
no_fixture = files('no_fixture.c')
