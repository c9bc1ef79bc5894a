/* GL 1.5, 4.1.7 and 6.1.12: occlusion queries. As in GL 3.0, names may be generated and deleted
 * while a query is active, since drivers allowed that and programs rely on it. */
#include "api/context.h"

#include "api/object_names.h"
#include "base/memory.h"

enum { COUNTER_BITS = 32 };

typedef struct Query {
    GLuint name;
    atomic_uint samples;
    bool counting; /* queued drawing may still add to `samples` */
} Query;

static void wait_for_count(Context *ctx, Query *query)
{
    if (query->counting)
        raster_finish(ctx->raster);
    query->counting = false;
}

static void set_active(Context *ctx, Query *query)
{
    state_will_change(ctx, DIRTY_FRAGMENT);
    ctx->queries.active = query;
    ctx->fragment.samples_passed = query ? &query->samples : NULL;
}

static bool check_target(Context *ctx, GLenum target)
{
    if (target != GL_SAMPLES_PASSED)
        error_bad_enum(ctx, target, "a kind of query");
    return target == GL_SAMPLES_PASSED;
}

void api_gen_queries(Context *ctx, GLsizei n, GLuint *ids)
{
    object_names_generate(ctx, &ctx->queries.names, n, ids);
}

static void delete_query(Context *ctx, void *query)
{
    if (query == ctx->queries.active)
        set_active(ctx, NULL);
    wait_for_count(ctx, query);
    memory_free(query);
}

void api_delete_queries(Context *ctx, GLsizei n, const GLuint *ids)
{
    object_names_delete(ctx, &ctx->queries.names, n, ids, delete_query);
}

GLboolean api_is_query(Context *ctx, GLuint id)
{
    return name_table_find(&ctx->queries.names, id) != NULL;
}

static Query *find_or_create(Context *ctx, GLuint name)
{
    Query *query = name_table_find(&ctx->queries.names, name);
    if (query)
        return query;

    query = memory_alloc(sizeof *query);
    if (query && name_table_set(&ctx->queries.names, name, query)) {
        query->name = name;
        return query;
    }

    memory_free(query);
    gl_error(ctx, GL_OUT_OF_MEMORY, "no memory for query %u", name);
    return NULL;
}

void api_begin_query(Context *ctx, GLenum target, GLuint id)
{
    if (!check_target(ctx, target))
        return;
    if (id == 0 || ctx->queries.active) {
        gl_error(ctx, GL_INVALID_OPERATION,
                 id ? "a query is already active" : "no query is named 0");
        return;
    }

    Query *query = find_or_create(ctx, id);
    if (!query)
        return;

    wait_for_count(ctx, query);
    atomic_store(&query->samples, 0);
    query->counting = true;
    set_active(ctx, query);
}

void api_end_query(Context *ctx, GLenum target)
{
    if (!check_target(ctx, target))
        return;

    if (ctx->queries.active)
        set_active(ctx, NULL);
    else
        gl_error(ctx, GL_INVALID_OPERATION, "no query is active");
}

void api_get_query(Context *ctx, GLenum target, GLenum pname, Result *result)
{
    if (!check_target(ctx, target))
        return;

    if (pname == GL_CURRENT_QUERY)
        result_put_int(result, ctx->queries.active ? ctx->queries.active->name : 0);
    else if (pname == GL_QUERY_COUNTER_BITS)
        result_put_int(result, COUNTER_BITS);
    else
        error_bad_enum(ctx, pname, "a query parameter");
}

void api_get_query_object(Context *ctx, GLuint id, GLenum pname, Result *result)
{
    Query *query = name_table_find(&ctx->queries.names, id);

    if (pname != GL_QUERY_RESULT && pname != GL_QUERY_RESULT_AVAILABLE) {
        error_bad_enum(ctx, pname, "a query object parameter");
        return;
    }
    if (!query || query == ctx->queries.active) {
        gl_error(ctx, GL_INVALID_OPERATION, "%u is not a query that has ended", id);
        return;
    }

    /* A program that polls would only take the CPU from the threads that it waits for. */
    wait_for_count(ctx, query);
    if (pname == GL_QUERY_RESULT_AVAILABLE)
        result_put_int(result, GL_TRUE);
    else
        result_put_float(result, atomic_load(&query->samples));
}

static void free_query(void *query, void *argument)
{
    (void)argument;
    memory_free(query);
}

static void destroy(Context *ctx)
{
    name_table_clear(&ctx->queries.names, free_query, NULL);
}

const StateModule query_module = {.destroy = destroy};
