/* candelaDescribe, which `candela info` prints. */
#pragma GCC visibility push(default)
#include "GL/candela.h"
#pragma GCC visibility pop

#include "base/settings.h"
#include "base/text.h"
#include "raster/raster.h"
#include "simd/isa.h"

#include <string.h>

int candelaDescribe(const char *program, char *text, size_t size)
{
    if (!text || !text_format(text, size, "Candela %s\ninstruction set: %s\nthreads: %d\n\n",
                              CANDELA_VERSION, isa_name(isa_in_use()), raster_thread_count()))
        return 0;

    size_t used = strlen(text);
    return settings_describe(program, text + used, size - used);
}
