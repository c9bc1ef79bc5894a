#include "api/context.h"

#include "api/object_names.h"
#include "base/memory.h"
#include "base/settings.h"

typedef struct {
    GLenum source, type, severity;
    GLuint id;
} MessageKind;

typedef struct DebugMessage {
    MessageKind kind;
    GLsizei size; /* with the NUL */
    char text[];
} DebugMessage;

typedef struct DebugRule {
    MessageKind kind; /* its enums may be GL_DONT_CARE */
    bool has_id, enables;
} DebugRule;

static bool is_source(GLenum source)
{
    return source >= GL_DEBUG_SOURCE_API && source <= GL_DEBUG_SOURCE_OTHER;
}

static bool is_type(GLenum type)
{
    return (type >= GL_DEBUG_TYPE_ERROR && type <= GL_DEBUG_TYPE_OTHER) ||
           (type >= GL_DEBUG_TYPE_MARKER && type <= GL_DEBUG_TYPE_POP_GROUP);
}

static bool is_severity(GLenum severity)
{
    return (severity >= GL_DEBUG_SEVERITY_HIGH && severity <= GL_DEBUG_SEVERITY_LOW) ||
           severity == GL_DEBUG_SEVERITY_NOTIFICATION;
}

static bool check_kind(Context *ctx, const MessageKind *kind, bool allows_any)
{
    if (!is_source(kind->source) && !(allows_any && kind->source == GL_DONT_CARE))
        error_bad_enum(ctx, kind->source, "a source of messages");
    else if (!is_type(kind->type) && !(allows_any && kind->type == GL_DONT_CARE))
        error_bad_enum(ctx, kind->type, "a type of message");
    else if (!is_severity(kind->severity) && !(allows_any && kind->severity == GL_DONT_CARE))
        error_bad_enum(ctx, kind->severity, "a severity");
    else
        return true;
    return false;
}

static bool matches(const DebugRule *rule, const MessageKind *kind)
{
    return (rule->kind.source == GL_DONT_CARE || rule->kind.source == kind->source) &&
           (rule->kind.type == GL_DONT_CARE || rule->kind.type == kind->type) &&
           (rule->kind.severity == GL_DONT_CARE || rule->kind.severity == kind->severity) &&
           (!rule->has_id || rule->kind.id == kind->id);
}

static bool is_wanted(const DebugOutput *debug, const MessageKind *kind)
{
    for (size_t i = debug->rule_count; i-- > 0;) {
        if (matches(&debug->rules[i], kind))
            return debug->rules[i].enables;
    }
    return kind->severity != GL_DEBUG_SEVERITY_LOW;
}

static DebugMessage *create_message(MessageKind kind, const char *text, GLsizei length)
{
    DebugMessage *message = memory_alloc(sizeof *message + (size_t)length + 1);

    if (message) {
        message->kind = kind;
        message->size = length + 1;
        memcpy(message->text, text, (size_t)length);
    }
    return message;
}

/* `text` ends with a NUL. A message that there is no room for is dropped. */
static void deliver(DebugOutput *debug, MessageKind kind, const char *text, GLsizei length)
{
    if (!debug->enabled || !is_wanted(debug, &kind))
        return;

    if (debug->callback) {
        debug->callback(kind.source, kind.type, kind.id, kind.severity, length, text,
                        debug->callback_argument);
    } else if (debug->logged < MAX_DEBUG_LOGGED_MESSAGES) {
        debug->log[debug->logged] = create_message(kind, text, length);
        debug->logged += debug->log[debug->logged] != NULL;
    }
}

void debug_report_error(Context *ctx, GLenum error, const char *text)
{
    MessageKind kind = {GL_DEBUG_SOURCE_API, GL_DEBUG_TYPE_ERROR, GL_DEBUG_SEVERITY_HIGH, error};

    deliver(&ctx->debug, kind, text, (GLsizei)strlen(text));
}

bool debug_measure_text(Context *ctx, const char *text, GLsizei *length, GLsizei limit)
{
    if (!text) {
        gl_error(ctx, GL_INVALID_VALUE, "the text is NULL");
        return false;
    }

    if (*length < 0) {
        for (*length = 0; *length < limit && text[*length];)
            ++*length;
    }
    if (*length >= limit)
        gl_error(ctx, GL_INVALID_VALUE, "the text must be shorter than %d characters", limit);
    return *length < limit;
}

void api_debug_message_callback(Context *ctx, GLDEBUGPROC callback, const void *userParam)
{
    ctx->debug.callback = callback;
    ctx->debug.callback_argument = userParam;
}

/* Drops the group's rules that the new one hides, so that repeating a call takes no more memory. */
static void add_rule(DebugOutput *debug, DebugRule rule)
{
    size_t kept = debug->groups[debug->depth - 1].first_rule;

    for (size_t i = kept; i < debug->rule_count; i++) {
        const DebugRule *old = &debug->rules[i];

        if (!matches(&rule, &old->kind) || (rule.has_id && !old->has_id))
            debug->rules[kept++] = *old;
    }

    debug->rules[kept] = rule;
    debug->rule_count = kept + 1;
}

static bool make_room_for_rules(DebugOutput *debug, size_t more)
{
    size_t count = debug->rule_count + more;
    DebugRule *rules = NULL;

    if (count <= SIZE_MAX / sizeof *rules)
        rules = memory_resize(debug->rules, count * sizeof *rules);
    if (rules)
        debug->rules = rules;
    return rules != NULL;
}

void api_debug_message_control(Context *ctx, GLenum source, GLenum type, GLenum severity,
                               GLsizei count, const GLuint *ids, GLboolean enabled)
{
    DebugRule rule = {{source, type, severity, 0}, .has_id = count > 0, .enables = enabled};

    if (!check_kind(ctx, &rule.kind, true) || !object_count_is_legal(ctx, count))
        return;
    if (rule.has_id &&
        (source == GL_DONT_CARE || type == GL_DONT_CARE || severity != GL_DONT_CARE)) {
        gl_error(ctx, GL_INVALID_OPERATION, "IDs need a source and a type, and no severity");
        return;
    }
    if (!make_room_for_rules(&ctx->debug, (size_t)MAX(count, 1))) {
        gl_error(ctx, GL_OUT_OF_MEMORY, "no memory for the choice of messages");
        return;
    }

    for (GLsizei i = 0; i < MAX(count, 1); i++) {
        rule.kind.id = rule.has_id ? ids[i] : 0;
        add_rule(&ctx->debug, rule);
    }
}

/* NULL, with the error raised, if the program may not send this. */
static DebugMessage *accept_message(Context *ctx, MessageKind kind, const char *text,
                                    GLsizei length)
{
    if (kind.source != GL_DEBUG_SOURCE_APPLICATION && kind.source != GL_DEBUG_SOURCE_THIRD_PARTY) {
        error_bad_enum(ctx, kind.source, "a source that a program may use");
        return NULL;
    }
    if (!check_kind(ctx, &kind, false) ||
        !debug_measure_text(ctx, text, &length, MAX_DEBUG_MESSAGE_LENGTH))
        return NULL;

    DebugMessage *message = create_message(kind, text, length);
    if (!message)
        gl_error(ctx, GL_OUT_OF_MEMORY, "no memory for the message");
    return message;
}

void api_debug_message_insert(Context *ctx, GLenum source, GLenum type, GLuint id, GLenum severity,
                              GLsizei length, const GLchar *buf)
{
    if (!ctx->debug.enabled)
        return;

    DebugMessage *message =
        accept_message(ctx, (MessageKind){source, type, severity, id}, buf, length);
    if (message)
        deliver(&ctx->debug, message->kind, message->text, message->size - 1);
    memory_free(message);
}

void api_push_debug_group(Context *ctx, GLenum source, GLuint id, GLsizei length,
                          const GLchar *message)
{
    DebugOutput *debug = &ctx->debug;
    MessageKind kind = {source, GL_DEBUG_TYPE_PUSH_GROUP, GL_DEBUG_SEVERITY_NOTIFICATION, id};

    if (debug->depth == MAX_DEBUG_GROUP_STACK_DEPTH) {
        gl_error(ctx, GL_STACK_OVERFLOW, "the stack of debug groups is full, at %d", debug->depth);
        return;
    }

    DebugMessage *title = accept_message(ctx, kind, message, length);
    if (!title)
        return;

    debug->groups[debug->depth].message = title;
    debug->groups[debug->depth++].first_rule = debug->rule_count;
    deliver(debug, kind, title->text, title->size - 1);
}

void api_pop_debug_group(Context *ctx)
{
    DebugOutput *debug = &ctx->debug;

    if (debug->depth == 1) {
        gl_error(ctx, GL_STACK_UNDERFLOW, "no debug group has been pushed");
        return;
    }

    DebugMessage *title = debug->groups[--debug->depth].message;
    debug->rule_count = debug->groups[debug->depth].first_rule;
    title->kind.type = GL_DEBUG_TYPE_POP_GROUP;
    deliver(debug, title->kind, title->text, title->size - 1);
    memory_free(title);
}

static void put_if_wanted(GLuint *array, GLuint index, GLuint value)
{
    if (array)
        array[index] = value;
}

static void drop_oldest(DebugOutput *debug)
{
    memory_free(debug->log[0]);
    debug->logged--;
    for (int i = 0; i < debug->logged; i++)
        debug->log[i] = debug->log[i + 1];
}

GLuint api_get_debug_message_log(Context *ctx, GLuint count, GLsizei bufSize, GLenum *sources,
                                 GLenum *types, GLuint *ids, GLenum *severities, GLsizei *lengths,
                                 GLchar *messageLog)
{
    GLuint fetched = 0;

    if (messageLog && !object_count_is_legal(ctx, bufSize))
        return 0;

    for (; fetched < count && ctx->debug.logged > 0; fetched++) {
        const DebugMessage *message = ctx->debug.log[0];

        if (messageLog) {
            if (message->size > bufSize)
                break;
            memcpy(messageLog, message->text, (size_t)message->size);
            messageLog += message->size;
            bufSize -= message->size;
        }

        put_if_wanted(sources, fetched, message->kind.source);
        put_if_wanted(types, fetched, message->kind.type);
        put_if_wanted(ids, fetched, message->kind.id);
        put_if_wanted(severities, fetched, message->kind.severity);
        put_if_wanted((GLuint *)lengths, fetched, (GLuint)message->size);
        drop_oldest(&ctx->debug);
    }
    return fetched;
}

/* Calls go through the tracing table only while something listens. */
static void update_tracing(Context *ctx)
{
    ctx->dispatch.traced = ctx->debug.enabled || log_is_on();
    dispatch_update(&ctx->dispatch);
}

void context_enable_debug_output(Context *ctx)
{
    ctx->debug.enabled = true;
    update_tracing(ctx);
}

static void get_next_length(Context *ctx, GLenum name, Result *result)
{
    (void)name;
    result_put_int(result, ctx->debug.logged ? ctx->debug.log[0]->size : 0);
}

static const StateRow rows[] = {
    {ROW(GL_DEBUG_OUTPUT, STATE_ENABLE, debug.enabled, 0, 0), .changed = update_tracing},
    {ROW(GL_DEBUG_OUTPUT_SYNCHRONOUS, STATE_ENABLE, debug.synchronous, 0, 0)},
    {ROW(GL_DEBUG_LOGGED_MESSAGES, STATE_INT, debug.logged, 0, 0)},
    {ROW(GL_DEBUG_GROUP_STACK_DEPTH, STATE_INT, debug.depth, 0, 0)},
    {ROW_COMPUTED(GL_DEBUG_NEXT_LOGGED_MESSAGE_LENGTH, get_next_length)},
    {ROW_CONSTANT(GL_MAX_DEBUG_MESSAGE_LENGTH, MAX_DEBUG_MESSAGE_LENGTH)},
    {ROW_CONSTANT(GL_MAX_DEBUG_LOGGED_MESSAGES, MAX_DEBUG_LOGGED_MESSAGES)},
    {ROW_CONSTANT(GL_MAX_DEBUG_GROUP_STACK_DEPTH, MAX_DEBUG_GROUP_STACK_DEPTH)},
    {ROW_CONSTANT(GL_MAX_LABEL_LENGTH, MAX_LABEL_LENGTH)},
};

static bool init(Context *ctx)
{
    ctx->debug.depth = 1;
    ctx->dispatch.command = "GL";
    ctx->dispatch.log_calls = log_is_on() && settings()->log_calls;
    update_tracing(ctx);
    return true;
}

static void destroy(Context *ctx)
{
    DebugOutput *debug = &ctx->debug;

    while (debug->logged > 0)
        drop_oldest(debug);
    for (int i = 1; i < debug->depth; i++)
        memory_free(debug->groups[i].message);
    memory_free(debug->rules);
}

const StateModule debug_module = {MODULE_ROWS(rows), .init = init, .destroy = destroy};
