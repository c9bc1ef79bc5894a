#include "winsys/lookup.h"

#include "dispatch.h"

#include <string.h>

Procedure lookup_in_table(const NamedProcedure *table, const char *name)
{
    for (; name && table->name; table++) {
        if (strcmp(table->name, name) == 0)
            return table->address;
    }

    return NULL;
}

Procedure lookup_procedure(const NamedProcedure *table, const char *name)
{
    Procedure own = lookup_in_table(table, name);

    return own || !name ? own : dispatch_lookup(name);
}
