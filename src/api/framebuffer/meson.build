library_sources += files(
  'attachment.c',
  'blit.c',
  'completeness.c',
  'framebuffer.c',
  'renderbuffer.c',
)
