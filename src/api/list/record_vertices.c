/* Compiles the commands that give vertices. A call in error is kept as it is, to fail when it runs.
 */
#include "api/list/recorder.h"
#include "api/vertex/array_draw.h"
#include "api/vertex/current.h"
#include "api/vertex/immediate.h"

static bool record_value(Context *ctx, Attrib attrib, float x, float y, float z, float w)
{
    Value value;

    value_store(value, x, y, z, w);
    recorder_send(ctx->lists.recorder, attrib, value);
    return true;
}

bool record_begin(Context *ctx, GLenum mode)
{
    if (is_primitive_mode(mode))
        recorder_begin(ctx->lists.recorder, mode);
    else
        append_begin(ctx, mode);
    return true;
}

bool record_end(Context *ctx)
{
    if (!recorder_end(ctx->lists.recorder))
        append_end(ctx);
    return true;
}

bool record_vertex(Context *ctx, GLfloat x, GLfloat y, GLfloat z, GLfloat w)
{
    return record_value(ctx, ATTRIB_POSITION, x, y, z, w);
}

bool record_normal(Context *ctx, GLfloat x, GLfloat y, GLfloat z)
{
    return record_value(ctx, ATTRIB_NORMAL, x, y, z, 1);
}

bool record_color(Context *ctx, GLfloat red, GLfloat green, GLfloat blue, GLfloat alpha)
{
    return record_value(ctx, ATTRIB_COLOR, red, green, blue, alpha);
}

bool record_secondary_color(Context *ctx, GLfloat red, GLfloat green, GLfloat blue)
{
    return record_value(ctx, ATTRIB_SECONDARY_COLOR, red, green, blue, 1);
}

bool record_index(Context *ctx, GLfloat index)
{
    return record_value(ctx, ATTRIB_INDEX, index, 0, 0, 1);
}

bool record_fog_coord(Context *ctx, GLfloat coordinate)
{
    return record_value(ctx, ATTRIB_FOG_COORDINATE, coordinate, 0, 0, 1);
}

bool record_edge_flag(Context *ctx, GLboolean flag)
{
    return record_value(ctx, ATTRIB_EDGE_FLAG, flag ? 1 : 0, 0, 0, 1);
}

bool record_tex_coord(Context *ctx, GLfloat s, GLfloat t, GLfloat r, GLfloat q)
{
    return record_value(ctx, ATTRIB_TEXCOORD, s, t, r, q);
}

bool record_multi_tex_coord(Context *ctx, GLenum target, GLfloat s, GLfloat t, GLfloat r, GLfloat q)
{
    const Attrib attrib = texcoord_attrib(target, GL_TEXTURE0);

    if (attrib != ATTRIB_COUNT)
        return record_value(ctx, attrib, s, t, r, q);
    append_multi_tex_coord(ctx, target, s, t, r, q);
    return true;
}

bool record_m_tex_coord(Context *ctx, GLenum target, GLfloat s, GLfloat t, GLfloat r, GLfloat q)
{
    const Attrib attrib = texcoord_attrib(target, GL_TEXTURE0_SGIS);

    if (attrib != ATTRIB_COUNT)
        return record_value(ctx, attrib, s, t, r, q);
    append_m_tex_coord(ctx, target, s, t, r, q);
    return true;
}

bool record_material(Context *ctx, GLenum face, GLenum pname, const Parameter *value)
{
    const uint32_t attribs = material_attribs(face, pname, value);

    if (!attribs)
        append_material(ctx, face, pname, value);
    FOR_EACH_ATTRIB (attrib, attribs)
        recorder_send(ctx->lists.recorder, attrib, value->f);
    return true;
}

bool record_rect(Context *ctx, GLfloat x1, GLfloat y1, GLfloat x2, GLfloat y2)
{
    const float corners[4][2] = {{x1, y1}, {x2, y1}, {x2, y2}, {x1, y2}};
    const VertexArray arrays[ATTRIB_COUNT] = {{corners, sizeof corners[0], GL_FLOAT, 2}};
    Draw draw = draw_of_arrays(ctx, ATTRIB_BIT(ATTRIB_POSITION), arrays);

    draw.runs = &(Run){.mode = GL_POLYGON, .count = COUNT_OF(corners)};
    draw.run_count = 1;
    recorder_draw(ctx->lists.recorder, &draw);
    return true;
}

typedef struct {
    GLenum error;
    int value;
    const char *format;
} ErrorRecord;

static void replay_error(Context *ctx, const void *arguments)
{
    const ErrorRecord *record = arguments;

    if (dispatch_is_inside(ctx))
        error_inside_begin_end(ctx, "a draw from arrays");
    else
        gl_error(ctx, record->error, record->format, record->value);
}

static void keep_error(Context *ctx, GLenum error, const char *format, int value)
{
    ErrorRecord *record = list_append(ctx, replay_error, sizeof *record);

    if (record)
        *record = (ErrorRecord){error, value, format};
}

static void keep_draw(Context *ctx, const Draw *draw)
{
    recorder_draw(ctx->lists.recorder, draw);
}

static void keep_value(Context *ctx, Attrib attrib, const Value value)
{
    recorder_send(ctx->lists.recorder, attrib, value);
}

static const ArrayRoute into_list = {keep_draw, keep_error, keep_value};

bool record_array_element(Context *ctx, GLint i)
{
    if (i >= 0)
        route_array_element(ctx, &into_list, i);
    else
        append_array_element(ctx, i);
    return true;
}

bool record_draw_arrays(Context *ctx, GLenum mode, GLint first, GLsizei count)
{
    return record_multi_draw_arrays(ctx, mode, &first, &count, 1);
}

bool record_multi_draw_arrays(Context *ctx, GLenum mode, const GLint *first, const GLsizei *count,
                              GLsizei drawcount)
{
    route_arrays(ctx, &into_list, mode, first, count, drawcount);
    return true;
}

bool record_draw_elements(Context *ctx, GLenum mode, GLsizei count, GLenum type,
                          const void *indices)
{
    return record_multi_draw_elements(ctx, mode, &count, type, &indices, 1);
}

bool record_draw_range_elements(Context *ctx, GLenum mode, GLuint start, GLuint end, GLsizei count,
                                GLenum type, const void *indices)
{
    route_range_elements(ctx, &into_list, mode, start, end, count, type, indices);
    return true;
}

bool record_multi_draw_elements(Context *ctx, GLenum mode, const GLsizei *count, GLenum type,
                                const void *const *indices, GLsizei drawcount)
{
    route_elements(ctx, &into_list, mode, count, type, indices, drawcount);
    return true;
}
