#include "dispatch.h"

#include "api/context.h"
#include "base/thread_slot.h"
#include "entry.h"

#include <stdlib.h>
#include <string.h>

bool dispatch_make_current(Context *ctx)
{
    return thread_slot_set(ctx);
}

Context *dispatch_current(void)
{
    return thread_slot_get();
}

static int compare_name(const void *name, const void *entry)
{
    return strcmp(name, ((const NamedEntryPoint *)entry)->name);
}

EntryPoint dispatch_lookup(const char *name)
{
    if (!name)
        return NULL;

    const NamedEntryPoint *found =
        bsearch(name, entry_points, entry_point_count, sizeof entry_points[0], compare_name);
    return found ? found->function : NULL;
}

uintptr_t entry_unimplemented(const char *name)
{
    Context *ctx = dispatch_current();

    if (ctx)
        error_unimplemented(ctx, name);
    else
        log_message("%s: not implemented", name);
    return 0;
}
