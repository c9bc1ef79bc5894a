/* GL_KHR_debug. */
#include "test.h"

#include <stdio.h>

static void GLAD_API_PTR remember(GLenum source, GLenum type, GLuint id, GLenum severity,
                                  GLsizei length, const GLchar *message, const void *text)
{
    snprintf((char *)text, 256, "%x %x %x %x %.*s", source, type, id, severity, length, message);
}

static void insert(GLuint id, GLenum severity, const char *text)
{
    glDebugMessageInsert(GL_DEBUG_SOURCE_APPLICATION, GL_DEBUG_TYPE_MARKER, id, severity, -1, text);
}

/* The waiting messages, joined with commas. */
static const char *fetch_messages(void)
{
    static char text[1024];
    GLsizei lengths[64];
    GLuint count = glGetDebugMessageLog(64, sizeof text, NULL, NULL, NULL, NULL, lengths, text);
    int end = 0;

    for (GLuint i = 0; i < count; i++) {
        end += lengths[i];
        text[end - 1] = ',';
    }
    text[end] = '\0';
    return text;
}

TEST(the_callback_hears_why_a_call_failed_once_output_is_enabled)
{
    char heard[256] = "";
    void *argument;

    glDebugMessageCallback(remember, heard);
    glGetPointerv(GL_DEBUG_CALLBACK_USER_PARAM, &argument);
    EXPECT(argument == heard);
    glLightf(GL_LIGHT0, GL_SPOT_CUTOFF, 120);
    EXPECT_STRING(heard, "");

    glEnable(GL_DEBUG_OUTPUT);
    glLightf(GL_LIGHT0, GL_SPOT_CUTOFF, 120);
    EXPECT_STRING(heard, "8246 824c 501 9146 glLightf: GL_SPOT_CUTOFF is 120; it must be in "
                         "[0, 90] or 180 (GL_INVALID_VALUE)");
    EXPECT_ERROR(GL_INVALID_VALUE);
    EXPECT_INTEGERS(GL_DEBUG_LOGGED_MESSAGES, 0);
}

TEST(messages_wait_in_order_until_there_is_room_to_fetch_them)
{
    char text[8];
    GLuint id = 0;

    glEnable(GL_DEBUG_OUTPUT);
    insert(1, GL_DEBUG_SEVERITY_HIGH, "first");
    insert(2, GL_DEBUG_SEVERITY_HIGH, "second");
    EXPECT_INTEGERS(GL_DEBUG_NEXT_LOGGED_MESSAGE_LENGTH, 6);
    EXPECT_EQ(glGetDebugMessageLog(2, sizeof text, NULL, NULL, &id, NULL, NULL, text), 1);
    EXPECT_STRING(text, "first");
    EXPECT_EQ(id, 1);
    EXPECT_STRING(fetch_messages(), "second,");

    for (int i = 0; i < 100; i++)
        insert(0, GL_DEBUG_SEVERITY_HIGH, "more");
    EXPECT_INTEGERS(GL_DEBUG_LOGGED_MESSAGES, get_integer(GL_MAX_DEBUG_LOGGED_MESSAGES));
}

TEST(the_latest_control_decides_and_ends_with_its_group)
{
    glEnable(GL_DEBUG_OUTPUT);
    insert(1, GL_DEBUG_SEVERITY_LOW, "low");
    glPushDebugGroup(GL_DEBUG_SOURCE_APPLICATION, 0, 5, "groups");
    glDebugMessageControl(GL_DONT_CARE, GL_DONT_CARE, GL_DONT_CARE, 0, NULL, GL_FALSE);
    glDebugMessageControl(GL_DEBUG_SOURCE_APPLICATION, GL_DEBUG_TYPE_MARKER, GL_DONT_CARE, 1,
                          (GLuint[]){0}, GL_TRUE);
    glDebugMessageControl(GL_DONT_CARE, GL_DONT_CARE, GL_DEBUG_SEVERITY_HIGH, 0, NULL, GL_FALSE);
    insert(0, GL_DEBUG_SEVERITY_LOW, "chosen");
    insert(0, GL_DEBUG_SEVERITY_HIGH, "overruled");
    insert(1, GL_DEBUG_SEVERITY_MEDIUM, "other");
    glPopDebugGroup();
    insert(1, GL_DEBUG_SEVERITY_MEDIUM, "after");
    EXPECT_STRING(fetch_messages(), "group,chosen,group,after,");

    glPopDebugGroup();
    EXPECT_ERROR(GL_STACK_UNDERFLOW);
    glDebugMessageControl(GL_DONT_CARE, GL_DONT_CARE, GL_DONT_CARE, 1, (GLuint[]){0}, GL_TRUE);
    EXPECT_ERROR(GL_INVALID_OPERATION);
}

TEST(a_label_lives_as_long_as_its_object)
{
    char label[4] = "x";
    GLsizei length = -1;

    glObjectLabel(GL_TEXTURE, 5, -1, "bricks");
    EXPECT_ERROR(GL_INVALID_VALUE);

    glBindTexture(GL_TEXTURE_2D, 5);
    glObjectLabel(GL_TEXTURE, 5, -1, "bricks");
    glGetObjectLabel(GL_TEXTURE, 5, 0, &length, NULL);
    EXPECT_EQ(length, 6);
    glGetObjectLabel(GL_TEXTURE, 5, sizeof label, &length, label);
    EXPECT_STRING(label, "bri");
    EXPECT_EQ(length, 3);

    glDeleteTextures(1, (GLuint[]){5});
    glBindTexture(GL_TEXTURE_2D, 5);
    glGetObjectLabel(GL_TEXTURE, 5, sizeof label, &length, label);
    EXPECT_STRING(label, "");
}
