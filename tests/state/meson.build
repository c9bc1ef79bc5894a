gl_test_sources += files(
  'change_all_state.c',
  'colour_index.c',
  'conversions.c',
  'debug_output.c',
  'errors.c',
  'matrices.c',
  'occlusion_queries.c',
  'state_rows.c',
  'state_tables.c',
)
unit_test_sources += files('tables.c')
