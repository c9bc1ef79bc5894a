/* Compiles a list. Vertices and current values are gathered until some other command comes, and are
 * then written as a few meshes. Nothing here but recorder_draw needs the floating-point guard. */
#pragma once

#include "api/list/mesh.h"

/* Some attributes' values. */
typedef struct {
    uint32_t mask;
    Value value[ATTRIB_COUNT];
} ValueSet;

/* Vertices that are not written yet. Each takes from the list the same attributes: those that
 * Recorder.given has, and those of `from_arrays`. */
typedef struct {
    MeshKind kind;
    bool open;            /* the last run has had no glEnd */
    uint32_t from_arrays; /* ATTRIB_BITs */
    uint32_t varying;     /* those in `columns`; the others have kept their given values */

    Value *columns[ATTRIB_COUNT]; /* each NULL, or with room for `capacity` */
    uint32_t count, capacity;
    Run *runs;
    uint32_t run_count, run_capacity;
} Gathered;

enum { REMEMBERED_SETTINGS = 16 };

/* State that the list has set, and that nothing can have changed since. */
typedef struct {
    struct {
        uint64_t name, value;
    } known[REMEMBERED_SETTINGS];
    unsigned count;
    bool outside;   /* the list has run a glEnd of its own, so they were not refused */
    bool appending; /* the next command only makes a setting in `known` */
} Settled;

struct Recorder {
    ListWriter writer;
    ValueSet given;   /* the current values that the calls so far leave, where the list knows */
    ValueSet written; /* and those that its written commands leave */
    Gathered gathered;
    Settled settled;
};

/* Frees `recorder`, and returns its list as list_finish does. */
List *recorder_finish(Recorder *recorder, bool *failed);

/* `mode` is valid. */
void recorder_begin(Recorder *recorder, GLenum mode);
/* False if it does not end a pair that is gathered whole, and so must be a command. */
bool recorder_end(Recorder *recorder);
/* For ATTRIB_POSITION it is glVertex. */
void recorder_send(Recorder *recorder, Attrib attrib, const Value value);
/* Copies the vertices that `draw` uses. */
void recorder_draw(Recorder *recorder, const Draw *draw);

/* False if the list has made that setting already. After true, append the command. */
bool recorder_setting_is_new(Recorder *recorder, uint64_t name, uint64_t value);
