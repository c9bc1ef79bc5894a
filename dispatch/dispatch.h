/* What a window system needs of the GL entry points. Its own entry points guard their calls into
 * api/binding.h with base/fpu.h; the functions here need no guard. The prototypes of the gl*
 * functions are in the generated "gl_entry_points.h", where only the core names link on Windows. */
#pragma once

#include <stdbool.h>

typedef struct Context Context;
typedef void (*EntryPoint)(void);

/* Sends this thread's GL calls to `ctx`, or nowhere if it is NULL. It does not flush the context
 * that was current. False if the OS has no thread-local slot to spare. */
bool dispatch_make_current(Context *ctx);
Context *dispatch_current(void);

/* The gl* function of this name, core or extension. NULL for those that we do not implement. */
EntryPoint dispatch_lookup(const char *name);
