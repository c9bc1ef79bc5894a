/* The context, and what every handler needs: errors, changing state, and getting ready to draw.
 * dispatch/README.md describes how handlers are named and called. */
#pragma once

#include "api/binding.h"
#include "api/core_state.h"
#include "api/debug_output.h"
#include "api/framebuffer/framebuffer_state.h"
#include "api/list/list_state.h"
#include "api/name_table.h"
#include "api/pixel/pixel_state.h"
#include "api/state_table.h"
#include "api/target.h"
#include "api/texture/texture_state.h"
#include "api/vertex/vertex_state.h"
#include "base/log.h"
#include "base/thread.h"
#include "geometry/geometry.h"
#include "gl_handlers.h"

/* The objects that contexts share. Hold the lock around each use of a table. */
struct ShareGroup {
    Lock lock;
    atomic_int contexts;
    NameTable lists, textures, buffers, renderbuffers, framebuffers;
};

typedef struct {
    const DispatchTable *entry, *mode, *execute;
    GLenum list_mode; /* GL_COMPILE, GL_COMPILE_AND_EXECUTE or GL_NONE */
    bool traced, log_calls;
    const char *command; /* the one that is running, if traced */
} Dispatch;

/* What must be derived again before the next draw. */
enum {
    DIRTY_MODELVIEW = GEOMETRY_MODELVIEW,
    DIRTY_PROJECTION = GEOMETRY_PROJECTION,
    DIRTY_VIEWPORT = GEOMETRY_VIEWPORT,
    DIRTY_LIGHTING = GEOMETRY_LIGHTING,
    DIRTY_TEXCOORDS = GEOMETRY_TEXTURING,
    DIRTY_PRIMITIVES = GEOMETRY_PRIMITIVES,
    DIRTY_FRAGMENT = 1 << 8,
    DIRTY_TEXTURES = 1 << 9,     /* fragment.samplers; implies DIRTY_FRAGMENT */
    DIRTY_FRAMEBUFFER = 1 << 10, /* draw_target */
    DIRTY_EVERYTHING = GEOMETRY_EVERYTHING | DIRTY_FRAGMENT | DIRTY_TEXTURES | DIRTY_FRAMEBUFFER,
};

struct Context {
    Dispatch dispatch;
    unsigned dirty;
    bool vertices_pending; /* immediate mode holds primitives that are not drawn yet */
    GLenum error;
    GLenum render_mode;
    unsigned active_texture, client_active_texture; /* from 0 */

    Value current[ATTRIB_COUNT]; /* the materials too */
    bool materials_lag;          /* those that track the colour may not have its latest value */
    Immediate immediate;
    ClientArrays arrays;
    BufferBinding buffers[BUFFER_TARGETS];
    CurrentRaster current_raster;
    Evaluators evaluators;
    Feedback feedback;
    Selection selection;
    ListState lists;

    GeometryState geometry;
    FragmentState fragment;
    MatrixStacks matrices;
    ClearState clear;
    Hints hints;
    GLenum stencil_face; /* the active one */
    Queries queries;
    DebugOutput debug;
    AttributeStack attribute_stack, client_attribute_stack;

    TextureState texture;
    PixelState pixel;
    FramebufferState framebuffers;

    SurfaceFormat format;
    Surface *draw_surface, *read_surface; /* may be NULL */
    WindowState window;
    Framebuffer *draw_framebuffer, *read_framebuffer; /* an object, or &window.framebuffer */
    RenderTarget draw_target;                         /* as of the last context_validate */

    ShareGroup *shared;
    Raster *raster;
    Geometry *geometry_stage;
};

/* Raises `error`, unless one is already waiting. The message tells the log why. */
__attribute__((cold))
PRINTF_LIKE(3, 4) void gl_error(Context *ctx, GLenum error, const char *format, ...);
/* GL_INVALID_ENUM, with "0x1234 is not `what`". */
__attribute__((cold)) void error_bad_enum(Context *ctx, GLenum value, const char *what);
__attribute__((cold)) void error_inside_begin_end(Context *ctx, const char *command);
__attribute__((cold)) void error_unimplemented(Context *ctx, const char *command);

static inline void dispatch_update(Dispatch *dispatch)
{
    dispatch->mode = dispatch->list_mode ? &compile_table : dispatch->execute;
    dispatch->entry = dispatch->traced ? &trace_table : dispatch->mode;
}

static inline void dispatch_set_inside(Context *ctx, bool inside_begin_end)
{
    ctx->dispatch.execute = inside_begin_end ? &inside_table : &outside_table;
    dispatch_update(&ctx->dispatch);
}

static inline bool dispatch_is_inside(const Context *ctx)
{
    return ctx->dispatch.execute == &inside_table;
}

static inline void dispatch_set_list_mode(Context *ctx, GLenum mode)
{
    ctx->dispatch.list_mode = mode;
    dispatch_update(&ctx->dispatch);
}

/* Defined in api/vertex/. Draws the pending primitives, under a floating-point guard of its own,
 * and clears `vertices_pending`. A window system may cause this between Begin and End. */
void immediate_flush(Context *ctx);

/* Defined in api/list/. Adds a command to the open list, and returns room for its arguments,
 * aligned for a double. NULL, with the error raised, for want of memory. */
typedef void ListReplay(Context *ctx, const void *arguments);
void *list_append(Context *ctx, ListReplay *replay, size_t size);

/* Defined in api/texture/. Brings fragment.samplers up to date. */
void texture_update_samplers(Context *ctx);

/* Defined in api/pixel/. Sets the accumulation buffer, if there is one, to clear.accum under the
 * scissor. The context has been validated. */
void accum_clear(Context *ctx);

ALWAYS_INLINE void flush_vertices(Context *ctx)
{
    if (ctx->vertices_pending)
        immediate_flush(ctx);
}

/* Call before changing anything that a draw depends on. It needs no floating-point guard. */
ALWAYS_INLINE void state_will_change(Context *ctx, unsigned dirty)
{
    flush_vertices(ctx);
    ctx->dirty |= dirty;
}

/* Compares bits, so that it is safe outside the guard. True if the state has changed. */
ALWAYS_INLINE bool state_store(Context *ctx, unsigned dirty, void *state, const void *value,
                               size_t size)
{
    if (memcmp(state, value, size) == 0)
        return false;

    state_will_change(ctx, dirty);
    memcpy(state, value, size);
    return true;
}

/* Each drops a change that changes nothing. */
#define SET_STATE(ctx, dirty, field, value)                                                        \
    state_store(ctx, dirty, &(field), &(__typeof__(field)){value}, sizeof(field))
#define SET_STATE_ARRAY(ctx, dirty, array, values)                                                 \
    state_store(ctx, dirty, array, values, sizeof(array))

/* Stores a colour, clamped to [0, 1]. */
void state_store_clamped(Context *ctx, unsigned dirty, float state[4], const float color[4]);

bool context_revalidate(Context *ctx);

/* Hands the changed state to the pipeline, guarding itself. Call it before each draw or clear; it
 * does not flush pending vertices. False, with the error raised, if the framebuffer is incomplete.
 */
ALWAYS_INLINE bool context_validate(Context *ctx)
{
    const Surface *surface = ctx->draw_surface;

    if (surface && surface->generation != ctx->window.generation)
        ctx->dirty |= DIRTY_FRAMEBUFFER;
    return !ctx->dirty || context_revalidate(ctx);
}
