#include "base/settings.h"

#include "base/compiler.h"
#include "base/host.h"
#include "base/memory.h"
#include "base/settings/choices.h"
#include "base/settings/lists.h"
#include "base/thread.h"

static Choices ours;

static void gather(Choices *choices, const char *program)
{
    HostErrors errors = host_save_errors();
    char own_name[256];

    if (!program)
        program = host_program_name(own_name, sizeof own_name) ? own_name : "";
    choices_gather(choices, program);
    host_restore_errors(errors);
}

const Settings *settings(void)
{
    static Lock lock;
    static atomic_bool gathered;

    if (UNLIKELY(!atomic_load_explicit(&gathered, memory_order_acquire))) {
        lock_acquire(&lock);
        if (!atomic_load(&gathered))
            gather(&ours, NULL);
        atomic_store(&gathered, true);
        lock_release(&lock);
    }
    return &ours.values;
}

bool settings_hide_extension(const char *name)
{
    return list_matches_word(settings()->hide_extensions, name);
}

bool settings_save_frame(unsigned number)
{
    return list_has_number(settings()->save_frames, number);
}

void settings_remarks(char *text, size_t size)
{
    settings();
    text[0] = 0;
    choices_describe(&ours, false, text, size);
}

bool settings_describe(const char *program, char *text, size_t size)
{
    Choices *choices = size ? memory_alloc(sizeof *choices) : NULL;
    if (!choices)
        return false;

    gather(choices, program);
    text[0] = 0;
    bool fits = choices_describe(choices, true, text, size);
    memory_free(choices);
    return fits;
}
