generator_inputs = files(
  'c_source.py',
  'commands.txt',
  'emit_entry_points.py',
  'emit_headers.py',
  'emit_tables.py',
  'extensions.txt',
  'handlers.py',
  'registry.py',
  'unregistered.txt',
)

generated = custom_target(
  'abi',
  input: 'generate.py',
  output: [
    'gl_registry.h',
    'gl_handlers.h',
    'gl_entry_points.h',
    'gl_entry_points.c',
    'gl_tables.c',
    'gl_unimplemented.c',
  ],
  command: [python, '-B', '@INPUT@', '@OUTDIR@'],
  depend_files: generator_inputs,
)

generated_headers += [generated[0], generated[1], generated[2]]
library_sources += [generated[3], generated[4]] + files('dispatch.c')

# Thousands of functions of two instructions, whose unwind tables would outweigh them.
if not on_windows
  library_parts += static_library(
    'unimplemented',
    generated[5],
    generated_headers,
    c_args: ['-g0', '-fno-asynchronous-unwind-tables'],
    include_directories: library_includes,
    pic: true,
  )
endif
