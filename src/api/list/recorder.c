#include "api/list/recorder.h"

#include "api/vertex/immediate.h"
#include "base/memory.h"

enum {
    FIRST_CAPACITY = 64,
    MAX_GATHERED = 1 << 28,
    /* Past this, the next primitive starts a new mesh. It bounds the memory that compiling takes.
     */
    MESH_VERTICES_WANTED = 1 << 16,
};

typedef struct {
    uint32_t mask;
    Value values[]; /* one for each bit */
} ValuesRecord;

static void replay_values(Context *ctx, const void *arguments)
{
    const ValuesRecord *record = arguments;
    const Value *value = record->values;

    FOR_EACH_ATTRIB (attrib, record->mask)
        immediate_send(ctx, attrib, *value++);
}

/* Writes a command that brings the current values to `wanted`, unless they are there. */
static void write_values(Recorder *recorder, const ValueSet *wanted)
{
    ValueSet *written = &recorder->written;
    uint32_t mask = wanted->mask;

    FOR_EACH_ATTRIB (attrib, wanted->mask & written->mask) {
        if (value_equal(wanted->value[attrib], written->value[attrib]))
            mask &= ~ATTRIB_BIT(attrib);
    }
    if (!mask)
        return;

    const size_t size = sizeof(ValuesRecord) + (size_t)__builtin_popcount(mask) * sizeof(Value);
    ValuesRecord *record = list_write(&recorder->writer, replay_values, size);
    if (!record)
        return;

    Value *value = record->values;
    record->mask = mask;
    FOR_EACH_ATTRIB (attrib, mask) {
        value_copy(*value++, wanted->value[attrib]);
        value_copy(written->value[attrib], wanted->value[attrib]);
    }
    written->mask |= mask;
}

/* What does not vary over the runs becomes a current value before them. */
static void write_mesh(Recorder *recorder, MeshKind kind, const Run *runs, uint32_t run_count)
{
    const Gathered *gathered = &recorder->gathered;
    MeshSource source = {kind, gathered->varying, gathered->columns, runs, run_count};
    ValueSet constants = recorder->given;

    if (run_count == 0)
        return;

    const uint32_t count = runs_vertex_count(runs, run_count);
    const uint32_t not_current = gathered->from_arrays | ATTRIB_BIT(ATTRIB_POSITION);
    FOR_EACH_ATTRIB (attrib, count > 0 ? gathered->varying & ~not_current : 0) {
        Value *values = gathered->columns[attrib] + runs[0].first;

        if (values_all_equal(values, count, values[0])) {
            value_copy(constants.value[attrib], values[0]);
            source.varying &= ~ATTRIB_BIT(attrib);
        }
    }
    constants.mask &= ~source.varying;

    write_values(recorder, &constants);
    mesh_write(&recorder->writer, &source);
    recorder->written.mask &= ~source.varying;
}

static bool materials_match(const Gathered *gathered, const Run *a, const Run *b)
{
    if (a->count == 0 || b->count == 0)
        return b->count == 0;

    FOR_EACH_ATTRIB (attrib, gathered->varying & MATERIAL_ATTRIB_BITS) {
        if (!value_equal(gathered->columns[attrib][a->first], gathered->columns[attrib][b->first]))
            return false;
    }
    return true;
}

/* A long stretch of runs with one material gets a mesh of its own. Short ones share a mesh. */
static void write_whole_runs(Recorder *recorder, uint32_t run_count)
{
    const Gathered *gathered = &recorder->gathered;
    const Run *runs = gathered->runs;
    uint32_t unwritten = 0;

    for (uint32_t start = 0, end = 0; start < run_count; start = end) {
        end++;
        while (end < run_count && materials_match(gathered, &runs[start], &runs[end]))
            end++;

        if (runs_vertex_count(runs + start, end - start) >= VERTICES_WORTH_A_MATERIAL) {
            write_mesh(recorder, gathered->kind, runs + unwritten, start - unwritten);
            write_mesh(recorder, gathered->kind, runs + start, end - start);
            unwritten = end;
        }
    }
    write_mesh(recorder, gathered->kind, runs + unwritten, run_count - unwritten);
}

static void write_gathered(Recorder *recorder)
{
    Gathered *gathered = &recorder->gathered;

    if (gathered->run_count > 0 && !recorder->writer.failed) {
        const uint32_t whole = gathered->run_count - gathered->open;
        const MeshKind rest = gathered->kind == MESH_PAIRS ? MESH_OPENING : MESH_VERTICES;

        write_whole_runs(recorder, whole);
        write_mesh(recorder, rest, gathered->runs + whole, gathered->open);
    }

    gathered->count = 0;
    gathered->run_count = 0;
    gathered->varying = 0;
    gathered->open = false;
}

/* `array` has room for `count` items afterwards, or else it is as it was and the list has failed.
 */
static void *resize(Recorder *recorder, void *array, uint32_t count, size_t size)
{
    const bool allowed = count <= MAX_GATHERED && count <= PTRDIFF_MAX / size;
    void *resized = allowed && !recorder->writer.failed ? memory_resize(array, count * size) : NULL;

    recorder->writer.failed |= !resized;
    return resized ? resized : array;
}

/* False for want of memory, as are the two that follow. */
static bool add_columns(Recorder *recorder, uint32_t attribs)
{
    Gathered *gathered = &recorder->gathered;

    gathered->capacity = MAX(gathered->capacity, FIRST_CAPACITY);
    FOR_EACH_ATTRIB (attrib, attribs) {
        if (!gathered->columns[attrib])
            gathered->columns[attrib] = resize(recorder, NULL, gathered->capacity, sizeof(Value));
    }
    gathered->varying |= attribs;
    return !recorder->writer.failed;
}

/* Adds a vertex with the given values to the last run. The caller fills in the rest. */
static bool add_vertex(Recorder *recorder)
{
    Gathered *gathered = &recorder->gathered;

    if (gathered->count == gathered->capacity && !recorder->writer.failed) {
        gathered->capacity *= 2;
        for (int attrib = 0; attrib < ATTRIB_COUNT; attrib++) {
            if (gathered->columns[attrib])
                gathered->columns[attrib] =
                    resize(recorder, gathered->columns[attrib], gathered->capacity, sizeof(Value));
        }
    }
    if (recorder->writer.failed)
        return false;

    FOR_EACH_ATTRIB (attrib, gathered->varying)
        value_copy(gathered->columns[attrib][gathered->count], recorder->given.value[attrib]);
    gathered->count++;
    gathered->runs[gathered->run_count - 1].count++;
    return true;
}

static bool add_run(Recorder *recorder, MeshKind kind, uint32_t from_arrays, uint16_t mode)
{
    Gathered *gathered = &recorder->gathered;

    if (gathered->open || gathered->kind != kind || gathered->from_arrays != from_arrays ||
        gathered->count >= MESH_VERTICES_WANTED)
        write_gathered(recorder);

    if (gathered->run_count == gathered->run_capacity && !recorder->writer.failed) {
        gathered->run_capacity = MAX(2 * gathered->run_capacity, FIRST_CAPACITY);
        gathered->runs = resize(recorder, gathered->runs, gathered->run_capacity, sizeof(Run));
    }
    if (!add_columns(recorder, from_arrays | ATTRIB_BIT(ATTRIB_POSITION)))
        return false;

    gathered->kind = kind;
    gathered->from_arrays = from_arrays;
    gathered->open = kind != MESH_ARRAYS;
    gathered->runs[gathered->run_count++] = (Run){mode, 0, gathered->count, 0};
    return true;
}

static void forget_settings(Settled *settled)
{
    settled->count = 0;
    settled->outside = false;
}

void recorder_begin(Recorder *recorder, GLenum mode)
{
    add_run(recorder, MESH_PAIRS, 0, (uint16_t)mode);
}

bool recorder_end(Recorder *recorder)
{
    if (!recorder->gathered.open || recorder->gathered.kind != MESH_PAIRS)
        return false;

    /* If the list is called between Begin and End, the settings before its first pair fail. */
    if (!recorder->settled.outside)
        forget_settings(&recorder->settled);
    recorder->settled.outside = true;
    recorder->gathered.open = false;
    return true;
}

/* The vertices so far take an attribute from outside the list, and those to come will not. */
static void start_new_mesh(Recorder *recorder)
{
    Gathered *gathered = &recorder->gathered;
    const Run last = gathered->runs[gathered->run_count - 1];
    const bool just_begun = gathered->open && last.count == 0;

    if (just_begun) {
        gathered->run_count--;
        gathered->open = false;
    }
    if (gathered->open)
        forget_settings(&recorder->settled);

    write_gathered(recorder);
    if (just_begun)
        recorder_begin(recorder, last.mode);
}

static void set_value(Recorder *recorder, Attrib attrib, const Value value)
{
    Gathered *gathered = &recorder->gathered;
    ValueSet *given = &recorder->given;
    const uint32_t bit = ATTRIB_BIT(attrib);

    if (gathered->count > 0 && !(gathered->varying & bit)) {
        if (!(given->mask & bit))
            start_new_mesh(recorder);
        else if (!value_equal(given->value[attrib], value) && add_columns(recorder, bit))
            values_fill(gathered->columns[attrib], gathered->count, given->value[attrib]);
    }

    given->mask |= bit;
    value_copy(given->value[attrib], value);
}

void recorder_send(Recorder *recorder, Attrib attrib, const Value value)
{
    Gathered *gathered = &recorder->gathered;

    if (attrib != ATTRIB_POSITION) {
        set_value(recorder, attrib, value);
        return;
    }

    if (!gathered->open)
        add_run(recorder, MESH_VERTICES, 0, GL_POINTS);
    if (add_vertex(recorder))
        value_copy(gathered->columns[ATTRIB_POSITION][gathered->count - 1], value);
}

/* The run ends early at an index that is past the end of a buffer. */
static void copy_run(Recorder *recorder, const Draw *draw, const Run *run)
{
    Gathered *gathered = &recorder->gathered;

    for (uint32_t i = 0; i < run->count; i++) {
        const uint32_t vertex = draw_vertex_at(draw, run->first + i);

        if (vertex >= draw->vertex_limit || !add_vertex(recorder))
            return;
        FOR_EACH_ATTRIB (attrib, draw->varying)
            value_from_array(gathered->columns[attrib][gathered->count - 1], attrib,
                             &draw->arrays[attrib], vertex);
    }
}

void recorder_draw(Recorder *recorder, const Draw *draw)
{
    if (recorder->gathered.open)
        forget_settings(&recorder->settled);

    /* Even a draw of nothing is an error between Begin and End. */
    if (draw->run_count == 0)
        add_run(recorder, MESH_ARRAYS, draw->varying, GL_POINTS);

    for (size_t i = 0; i < draw->run_count; i++) {
        if (add_run(recorder, MESH_ARRAYS, draw->varying, draw->runs[i].mode))
            copy_run(recorder, draw, &draw->runs[i]);
    }
}

bool recorder_setting_is_new(Recorder *recorder, uint64_t name, uint64_t value)
{
    Settled *settled = &recorder->settled;
    unsigned slot = 0;

    while (slot < settled->count && settled->known[slot].name != name)
        slot++;

    if (recorder->gathered.open || slot == REMEMBERED_SETTINGS)
        return true;
    if (slot < settled->count && settled->known[slot].value == value)
        return false;

    settled->known[slot].name = name;
    settled->known[slot].value = value;
    settled->count = MAX(settled->count, slot + 1);
    settled->appending = true;
    return true;
}

static void write_pending(Recorder *recorder)
{
    write_gathered(recorder);
    write_values(recorder, &recorder->given);
}

void *list_append(Context *ctx, ListReplay *replay, size_t size)
{
    Recorder *recorder = ctx->lists.recorder;

    write_pending(recorder);

    /* The command may be one that changes anything, like glCallList or glPopAttrib. */
    recorder->given.mask = 0;
    recorder->written.mask = 0;
    if (!recorder->settled.appending)
        forget_settings(&recorder->settled);
    recorder->settled.appending = false;

    void *arguments = list_write(&recorder->writer, replay, size);
    if (!arguments)
        gl_error(ctx, GL_OUT_OF_MEMORY, "there is no memory for list %u", ctx->lists.open_name);
    return arguments;
}

List *recorder_finish(Recorder *recorder, bool *failed)
{
    write_pending(recorder);
    for (int attrib = 0; attrib < ATTRIB_COUNT; attrib++)
        memory_free(recorder->gathered.columns[attrib]);
    memory_free(recorder->gathered.runs);

    List *list = list_finish(&recorder->writer);
    *failed = recorder->writer.failed;
    memory_free(recorder);
    return list;
}
