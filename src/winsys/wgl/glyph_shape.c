#include "winsys/wgl/glyph_shape.h"

#include "base/maths.h"
#include "gl_entry_points.h"

/* Walls that meet at less than about 25 degrees are shaded as one curve. */
static const double smooth_cosine = 0.9;

static void vertex(Point point, double z)
{
    glVertex3d(point.x, point.y, z);
}

static void draw_contours(const Outline *outline, double z)
{
    for (int i = 0; i < outline->edge_count; i++) {
        const Edge *edge = &outline->edges[i];

        if (edge->previous >= i)
            glBegin(GL_LINE_LOOP);
        vertex(edge->from, z);
        if (edge->next <= i)
            glEnd();
    }
}

void glyph_draw_lines(const Outline *outline, double depth)
{
    draw_contours(outline, 0);
    if (depth == 0)
        return;

    draw_contours(outline, -depth);
    glBegin(GL_LINES);
    for (int i = 0; i < outline->edge_count; i++) {
        vertex(outline->edges[i].from, 0);
        vertex(outline->edges[i].from, -depth);
    }
    glEnd();
}

static void emit_front(void *depth, const Point corners[3])
{
    (void)depth;
    for (int i = 0; i < 3; i++)
        vertex(corners[i], 0);
}

static void emit_back(void *depth, const Point corners[3])
{
    for (int i = 2; i >= 0; i--)
        vertex(corners[i], -*(const double *)depth);
}

static double dot(Point a, Point b)
{
    return a.x * b.x + a.y * b.y;
}

static Point with_length(Point vector, double length)
{
    double scale = length / maths_sqrt(dot(vector, vector));
    return (Point){vector.x * scale, vector.y * scale};
}

/* One edge, extruded. */
typedef struct {
    const Edge *edge;
    Point from_normal, to_normal;
    double depth;
    bool outside_is_right; /* as one goes along the edge */
} Wall;

static Point right_normal(const Edge *edge)
{
    return with_length((Point){edge->to.y - edge->from.y, edge->from.x - edge->to.x}, 1);
}

static Point normal_at_joint(const Edge *edge, const Edge *neighbour)
{
    Point own = right_normal(edge);
    Point other = right_normal(neighbour);

    return dot(own, other) > smooth_cosine ? with_length(point_mix(own, other, 0.5), 1) : own;
}

/* `t` runs from 0 to 1 along the edge. */
static void emit_rib(const Wall *wall, Point point, double t)
{
    bool right = wall->outside_is_right;
    Point normal = with_length(point_mix(wall->from_normal, wall->to_normal, t), right ? 1 : -1);

    glNormal3d(normal.x, normal.y, 0);
    vertex(point, right ? 0 : -wall->depth);
    vertex(point, right ? -wall->depth : 0);
}

/* It has a rib at each level, where the faces have corners too. */
static void draw_wall(const Outline *outline, const Wall *wall)
{
    const Edge *edge = wall->edge;
    bool rises = edge->to.y > edge->from.y;

    glBegin(GL_QUAD_STRIP);
    emit_rib(wall, edge->from, 0);
    for (int i = 0; i < outline->level_count; i++) {
        double y = outline->levels[rises ? i : outline->level_count - 1 - i];

        if (y > MIN(edge->from.y, edge->to.y) && y < MAX(edge->from.y, edge->to.y))
            emit_rib(wall, edge_at_level(edge, y),
                     (y - edge->from.y) / (edge->to.y - edge->from.y));
    }
    emit_rib(wall, edge->to, 1);
    glEnd();
}

static void draw_walls(const Outline *outline, double depth)
{
    bool is_anticlockwise = outline_signed_area(outline) > 0;

    for (int i = 0; i < outline->edge_count; i++) {
        const Edge *edge = &outline->edges[i];
        Wall wall = {
            .edge = edge,
            .from_normal = normal_at_joint(edge, &outline->edges[edge->previous]),
            .to_normal = normal_at_joint(edge, &outline->edges[edge->next]),
            .depth = depth,
            .outside_is_right = is_anticlockwise,
        };
        draw_wall(outline, &wall);
    }
}

void glyph_draw_polygons(Outline *outline, double depth)
{
    outline_slice(outline);

    glBegin(GL_TRIANGLES);
    glNormal3f(0, 0, 1);
    outline_fill(outline, emit_front, &depth);
    if (depth != 0) {
        glNormal3f(0, 0, -1);
        outline_fill(outline, emit_back, &depth);
    }
    glEnd();

    if (depth != 0)
        draw_walls(outline, depth);
}
