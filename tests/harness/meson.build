subdir('glad')

runner = static_library(
  'runner',
  'caps.c',
  'child.c',
  'runner.c',
  'values.c',
  c_args: get_option('b_sanitize') == 'none' ? [] : '-DSANITIZED',
)
runner_dependency = declare_dependency(
  link_whole: runner,
  include_directories: '.',
  dependencies: [
    cc.find_library('m', required: false),
    on_windows ? [] : [dependency('threads'), dependency('dl')],
  ],
)
gl_fixture = [files('context.c', 'gl_checks.c', 'glad/loader.c'), glad_header]
no_fixture = files('no_fixture.c')
