#include "state_rows.h"

static const GLfloat tint[] = {0.25f, 0.5f, 0.75f, 0.125f};
static const GLfloat counting[] = {1, 2, 3, 4, 5, 6, 7, 8};

static void change_current_values(void)
{
    glColor4fv(tint);
    glSecondaryColor3fv(tint);
    glIndexi(7);
    glTexCoord4i(2, 3, 4, 5);
    glNormal3fv(tint);
    glFogCoordd(6);
    glEdgeFlag(GL_FALSE);

    glFogi(GL_FOG_COORD_SRC, GL_FOG_COORD);
    glWindowPos3i(5, 6, 1);
    glRasterPos2i(9, 9);
}

static void change_arrays(void)
{
    glBindBuffer(GL_ARRAY_BUFFER, 3);
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, 4);
    glVertexPointer(2, GL_SHORT, 32, (void *)64);
    glNormalPointer(GL_BYTE, 36, (void *)72);
    glFogCoordPointer(GL_DOUBLE, 40, (void *)80);
    glColorPointer(3, GL_UNSIGNED_BYTE, 44, (void *)88);
    glSecondaryColorPointer(3, GL_UNSIGNED_SHORT, 48, (void *)96);
    glIndexPointer(GL_INT, 52, (void *)104);
    glTexCoordPointer(1, GL_INT, 56, (void *)112);
    glEdgeFlagPointer(60, (void *)120);

    glBufferData(GL_ARRAY_BUFFER, 24, NULL, GL_STREAM_READ);
    glMapBuffer(GL_ARRAY_BUFFER, GL_READ_ONLY);
}

static void change_transformation(void)
{
    glViewport(-1, 2, 3, 4);
    glDepthRange(0.75, 0.25);
    glClipPlane(GL_CLIP_PLANE5, (GLdouble[]){1, 2, 3, 4});

    for (GLenum mode = GL_MODELVIEW; mode <= GL_TEXTURE; mode++) {
        glMatrixMode(mode);
        glPushMatrix();
        glTranslatef(2, 3, 4);
    }
}

static void change_textures(void)
{
    glBindTexture(GL_TEXTURE_1D, 1);
    glBindTexture(GL_TEXTURE_3D, 3);
    glBindTexture(GL_TEXTURE_CUBE_MAP, 4);
    glBindTexture(GL_TEXTURE_RECTANGLE_ARB, 5);

    /* A pop brings back the first of these objects, and must restore its parameters too. */
    for (GLuint name = 0; name <= 2; name += 2) {
        glBindTexture(GL_TEXTURE_2D, name);
        glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 6, 4, 1, GL_RGBA, GL_UNSIGNED_BYTE, NULL);

        for (const SpecifiedRow *row = specified_rows; row < specified_rows + specified_row_count;
             row++) {
            if (row->getter == BY_GET_TEX_PARAMETER && row->name != GL_TEXTURE_RESIDENT)
                glTexParameterfv(row->target, row->name,
                                 row->count == 4 ? tint : (GLfloat[]){(GLfloat)row->changed[0]});
        }
    }
}

static void change_rasterization(void)
{
    static const GLubyte empty_stipple[128];

    glShadeModel(GL_FLAT);
    glColorMaterial(GL_BACK, GL_EMISSION);
    glPointSize(2);
    glLineWidth(6);
    glLineStipple(7, 0x1234);
    glCullFace(GL_FRONT);
    glFrontFace(GL_CW);
    glPolygonMode(GL_FRONT, GL_POINT);
    glPolygonMode(GL_BACK, GL_LINE);
    glPolygonOffset(8, 9);
    glPolygonStipple(empty_stipple);
    glSampleCoverage(0.25f, GL_TRUE);
}

static void change_fragment_operations(void)
{
    glScissor(5, -6, 7, 8);
    glAlphaFunc(GL_LESS, 0.25f);
    glStencilFunc(GL_EQUAL, 2, 3);
    glStencilOp(GL_INCR, GL_DECR_WRAP, GL_INVERT);
    glDepthFunc(GL_GREATER);
    glBlendFuncSeparate(GL_SRC_ALPHA_SATURATE, GL_DST_COLOR, GL_CONSTANT_ALPHA, GL_SRC_ALPHA);
    glBlendEquationSeparateEXT(GL_MIN, GL_FUNC_SUBTRACT);
    glBlendColor(tint[0], tint[1], tint[2], tint[3]);
    glLogicOp(GL_XOR);

    glDrawBuffer(GL_NONE);
    glReadBuffer(GL_FRONT_LEFT);
    glIndexMask(5);
    glColorMask(GL_FALSE, GL_TRUE, GL_FALSE, GL_TRUE);
    glDepthMask(GL_FALSE);
    glStencilMask(6);
    glClearColor(tint[0], tint[1], tint[2], tint[3]);
    glClearIndex(7);
    glClearDepth(0.25);
    glClearStencil(8);
    glClearAccum(-2, -0.5f, 0.5f, 2);
}

static void change_the_rest(void)
{
    static GLuint hits[10];
    static GLfloat feedback[11];

    glPixelZoom(-2, 3);
    glMapGrid1f(6, 2, 3);
    glMapGrid2d(7, 2, 3, 8, 4, 5);
    glListBase(9);
    glSelectBuffer(10, hits);
    glFeedbackBuffer(11, GL_3D, feedback);
    glRenderMode(GL_SELECT);
    glPushName(1);
    glBeginQuery(GL_SAMPLES_PASSED, 12);
    glBindRenderbufferEXT(GL_RENDERBUFFER_EXT, 13);
}

static bool is_between(GLenum name, GLenum first, GLenum last)
{
    return name >= first && name <= last;
}

static void set_by_query_name(const SpecifiedRow *row, const GLfloat *values)
{
    GLenum name = row->name;

    if (is_between(name, GL_FOG_INDEX, GL_FOG_COLOR))
        glFogfv(name, values);
    else if (is_between(name, GL_LIGHT_MODEL_LOCAL_VIEWER, GL_LIGHT_MODEL_AMBIENT) ||
             name == GL_LIGHT_MODEL_COLOR_CONTROL)
        glLightModelfv(name, values);
    else if (is_between(name, GL_POINT_SIZE_MIN, GL_POINT_DISTANCE_ATTENUATION))
        glPointParameterfv(name, values);
    else if (is_between(name, GL_MAP_COLOR, GL_DEPTH_BIAS) &&
             !is_between(name, GL_ZOOM_X, GL_ZOOM_Y))
        glPixelTransferf(name, values[0]);
    else if (is_between(name, GL_UNPACK_SWAP_BYTES, GL_PACK_ALIGNMENT) ||
             is_between(name, GL_PACK_SKIP_IMAGES, GL_UNPACK_IMAGE_HEIGHT))
        glPixelStoref(name, values[0]);
    else if (row->groups == GL_HINT_BIT)
        glHint(name, (GLenum)values[0]);
}

/* For the rows whose setter takes the same names as their query. */
static void set_by_name(const SpecifiedRow *row)
{
    GLfloat values[4];

    for (int i = 0; i < 4; i++)
        values[i] = (GLfloat)row->changed[i];

    switch (row->getter) {
    case BY_GET:
        set_by_query_name(row, values);
        break;
    case BY_IS_ENABLED:
        (row->client_groups ? glEnableClientState : values[0] ? glEnable : glDisable)(row->name);
        break;
    case BY_GET_LIGHT:
        glLightfv(row->target, row->name, values);
        break;
    case BY_GET_MATERIAL:
        glMaterialfv(row->target, row->name, values);
        break;
    case BY_GET_TEX_GEN:
        glTexGenfv(row->target, row->name, values);
        break;
    case BY_GET_TEX_ENV:
        glTexEnvfv(row->target, row->name, values);
        break;
    case BY_GET_PIXEL_MAP:
        glPixelMapfv(row->name, 2, counting);
        break;
    case BY_GET_MAP:
        if (row->target < GL_MAP2_COLOR_4)
            glMap1f(row->target, 2, 3, 4, 2, counting);
        else
            glMap2f(row->target, 2, 3, 8, 1, 4, 5, 4, 2, counting);
        break;
    default:
        break;
    }
}

void change_all_state(void)
{
    change_current_values();
    change_arrays();
    change_textures();
    change_rasterization();
    change_fragment_operations();
    for (size_t i = 0; i < specified_row_count; i++)
        set_by_name(&specified_rows[i]);
    change_transformation();
    change_the_rest();

    /* These come last, since they would redirect the calls above. */
    glBindBuffer(GL_PIXEL_UNPACK_BUFFER_ARB, 5);
    glBindBuffer(GL_PIXEL_PACK_BUFFER_ARB, 6);
    glActiveTexture(GL_TEXTURE1);
    glClientActiveTexture(GL_TEXTURE2);
    glActiveStencilFaceEXT(GL_BACK);
}
