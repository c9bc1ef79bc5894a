random_calls = files('gl_calls.c', 'input.c', 'recipes.c', 'roles.c')
gl_test_sources += random_calls + files('seeded_calls.c')

if on_windows
  subdir_done()
endif

linked_sources = [files('allocation_failure.c', 'linked_context.c', '../harness/glad/loader.c'), glad_header]

allocation_tests = executable(
  'allocation_tests',
  'failing_allocations.c',
  linked_sources,
  no_fixture,
  dependencies: [runner_dependency, internals_dependency],
  link_args: allocation_wrap_link_args,
)
test('allocations', allocation_tests, timeout: 300)

# Every build compiles this, so that it cannot rot. Only Clang can link it.
fuzz_target = static_library(
  'fuzz_target',
  'fuzz_target.c',
  glad_header,
  include_directories: ['..', '../harness'],
  dependencies: internals_dependency,
)

if get_option('fuzzer')
  executable(
    'fuzz-gl',
    random_calls,
    linked_sources,
    function_table,
    link_whole: fuzz_target,
    include_directories: ['..', '../harness'],
    dependencies: internals_dependency,
    link_args: allocation_wrap_link_args + ['-fsanitize=fuzzer'],
  )
endif
