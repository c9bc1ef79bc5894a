/* Choosing configs and visuals, by GLX 1.4, 3.3.3 and 3.4.1. */
#include "fixture.h"

static int gl_integer(GLenum name)
{
    GLint value = -1;

    glGetIntegerv(name, &value);
    return value;
}

TEST(every_config_gives_a_context_with_the_buffers_that_it_reports)
{
    static const int names[][2] = {
        {GLX_RED_SIZE, GL_RED_BITS},         {GLX_GREEN_SIZE, GL_GREEN_BITS},
        {GLX_ALPHA_SIZE, GL_ALPHA_BITS},     {GLX_DEPTH_SIZE, GL_DEPTH_BITS},
        {GLX_STENCIL_SIZE, GL_STENCIL_BITS}, {GLX_ACCUM_RED_SIZE, GL_ACCUM_RED_BITS},
        {GLX_SAMPLES, GL_SAMPLES},           {GLX_DOUBLEBUFFER, GL_DOUBLEBUFFER},
    };
    int count;
    GLXFBConfig *configs = glXGetFBConfigs(display, 0, &count);

    for (int i = 0; i < count; i++) {
        GLXContext context = create_context(configs[i]);
        GLXPbuffer pbuffer = glXCreatePbuffer(display, configs[i], NULL);
        int id = config_value(configs[i], GLX_FBCONFIG_ID);

        test_case("config %d", id);
        REQUIRE(glXMakeCurrent(display, pbuffer, context));
        for (size_t name = 0; name < COUNT_OF(names); name++)
            EXPECT_EQ(gl_integer((GLenum)names[name][1]), config_value(configs[i], names[name][0]));

        EXPECT(choose_config(ATTRIBUTES(GLX_STEREO, True, GLX_FBCONFIG_ID, id)) == configs[i]);
        glXDestroyPbuffer(display, pbuffer);
        glXDestroyContext(display, context);
    }

    EXPECT(count > 0);
    XFree(configs);
}

TEST(chosen_configs_all_match_and_are_in_the_specified_order)
{
    static const int order[][2] = {{GLX_CONFIG_CAVEAT, 1}, {GLX_RED_SIZE, -1}, {GLX_BUFFER_SIZE, 1},
                                   {GLX_DOUBLEBUFFER, 1},  {GLX_SAMPLES, 1},   {GLX_DEPTH_SIZE, -1},
                                   {GLX_STENCIL_SIZE, 1}};
    int count;
    GLXFBConfig *configs =
        glXChooseFBConfig(display, 0, ATTRIBUTES(GLX_RED_SIZE, 1, GLX_DEPTH_SIZE, 12), &count);

    REQUIRE(count > 1);
    for (int i = 1; i < count; i++) {
        int step = 0;

        for (size_t key = 0; step == 0 && key < COUNT_OF(order); key++)
            step = order[key][1] * (config_value(configs[i], order[key][0]) -
                                    config_value(configs[i - 1], order[key][0]));

        EXPECT_THAT(step >= 0, "config %d is out of order", i);
        EXPECT(config_value(configs[i], GLX_DEPTH_SIZE) >= 12);
    }

    XFree(configs);
}

TEST(a_wish_that_cannot_be_met_gives_no_config)
{
    EXPECT(!choose_config(ATTRIBUTES(GLX_STEREO, True)));
    EXPECT(!choose_config(ATTRIBUTES(GLX_LEVEL, 1)));
    EXPECT(!choose_config(ATTRIBUTES(GLX_SAMPLES, 8)));
    EXPECT(!choose_config(ATTRIBUTES(GLX_TRANSPARENT_TYPE, GLX_TRANSPARENT_RGB)));
    EXPECT(!choose_config(ATTRIBUTES(0x7777, 1)));
    EXPECT(!glXChooseFBConfig(display, 99, NULL, &(int){0}));
    EXPECT_EQ(glXGetFBConfigAttrib(display, choose_config(NULL), 0x7777, &(int){0}),
              GLX_BAD_ATTRIBUTE);
}

/* On a server without GLX, all of these are one visual. */
TEST(each_chosen_visual_keeps_its_buffers_and_has_samples_only_if_asked)
{
    XVisualInfo *visuals[] = {
        glXChooseVisual(display, 0, ATTRIBUTES(GLX_RGBA)),
        glXChooseVisual(display, 0, ATTRIBUTES(GLX_RGBA, GLX_DOUBLEBUFFER, GLX_SAMPLES, 2)),
        glXChooseVisual(display, 0, ATTRIBUTES(GLX_RGBA, GLX_ACCUM_RED_SIZE, 1)),
    };

    for (int i = 0; i < 3; i++) {
        int samples = -1;

        test_case("visual %d", i);
        REQUIRE(visuals[i]);
        REQUIRE(glXMakeCurrent(display, create_window_of_visual(visuals[i]->visualid),
                               glXCreateContext(display, visuals[i], NULL, True)));

        EXPECT_EQ(glXGetConfig(display, visuals[i], GLX_SAMPLES, &samples), Success);
        EXPECT_EQ(samples, i == 1 ? 4 : 0);
        EXPECT_EQ(gl_integer(GL_SAMPLES), samples);
        EXPECT_EQ(gl_integer(GL_DOUBLEBUFFER), i == 1);
        EXPECT_EQ(gl_integer(GL_ACCUM_RED_BITS), i == 2 ? 16 : 0);
        XFree(visuals[i]);
    }
}

TEST(a_plain_window_gains_the_buffers_that_a_later_context_needs)
{
    Window window = start_drawing(single_buffered_config());
    GLXFBConfig richer = choose_config(ATTRIBUTES(GLX_DOUBLEBUFFER, True, GLX_STENCIL_SIZE, 1));

    REQUIRE(glXMakeCurrent(display, window, create_context(richer)));
    clear_to(GREEN);
    glXSwapBuffers(display, window);

    EXPECT_EQ(gl_integer(GL_STENCIL_BITS), 8);
    EXPECT_EQ(x_colour(window, richer, 1, 1), GREEN);
}

TEST(colour_index_has_a_visual_exactly_where_the_screen_has_a_palette)
{
    XVisualInfo *visual =
        glXChooseVisual(display, 0, ATTRIBUTES(GLX_BUFFER_SIZE, 1, GLX_DOUBLEBUFFER));

    EXPECT_EQ(visual != NULL, DefaultDepth(display, 0) == 8);
    if (!visual)
        return;

    Window window = create_window_of_visual(visual->visualid);

    EXPECT_EQ(visual->class, PseudoColor);
    REQUIRE(glXMakeCurrent(display, window, glXCreateContext(display, visual, NULL, True)));
    glClearIndex(7);
    glClear(GL_COLOR_BUFFER_BIT);
    glIndexi(200);
    glRectf(-1, 0, 1, 1);
    glXSwapBuffers(display, window);

    EXPECT_EQ(x_pixel(window, 3, 3), 200);
    EXPECT_EQ(x_pixel(window, 3, HEIGHT - 3), 7);
    XFree(visual);
}

TEST(the_sgix_functions_work_as_their_core_twins)
{
    XVisualInfo *visual = glXChooseVisual(display, 0, ATTRIBUTES(GLX_RGBA, GLX_STENCIL_SIZE, 1));
    GLXFBConfigSGIX config = glXGetFBConfigFromVisualSGIX(display, visual);
    GLXContext context = glXCreateContextWithConfigSGIX(display, config, GLX_RGBA_TYPE, NULL, True);
    GLXPbufferSGIX pbuffer = glXCreateGLXPbufferSGIX(display, config, 9, 7, NULL);
    unsigned height = 0;
    unsigned long mask = 0;
    int stencil = 0;

    glXGetFBConfigAttribSGIX(display, config, GLX_STENCIL_SIZE, &stencil);
    glXQueryGLXPbufferSGIX(display, pbuffer, GLX_HEIGHT_SGIX, &height);
    glXSelectEventSGIX(display, pbuffer, GLX_BUFFER_CLOBBER_MASK_SGIX);
    glXGetSelectedEventSGIX(display, pbuffer, &mask);

    EXPECT_EQ(stencil, 8);
    EXPECT_EQ(height, 7);
    EXPECT_EQ(mask, GLX_BUFFER_CLOBBER_MASK_SGIX);
    EXPECT(glXMakeCurrentReadSGI(display, pbuffer, pbuffer, context));
    EXPECT_EQ(glXGetCurrentReadDrawableSGI(), pbuffer);
    glXDestroyGLXPbufferSGIX(display, pbuffer);
    XFree(visual);
}

TEST(lookup_finds_what_is_offered_and_nothing_else)
{
    EXPECT(glXGetProcAddress((const GLubyte *)"glXSwapIntervalEXT"));
    EXPECT(glXGetProcAddressARB((const GLubyte *)"glActiveTextureARB"));
    EXPECT(!glXGetProcAddress((const GLubyte *)"glXBindTexImageEXT"));
    EXPECT(!glXGetProcAddress((const GLubyte *)"glNoSuchFunction"));
    EXPECT(!glXGetProcAddress(NULL));
}
