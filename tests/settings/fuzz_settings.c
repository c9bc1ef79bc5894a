#include "fuzz_settings.h"

#include "base/limits.h"
#include "base/settings/choices.h"
#include "base/settings/lists.h"

#include <stdlib.h>
#include <string.h>

#define IS_ENDED(text) (memchr(text, 0, sizeof(text)) != NULL)

static bool keeps_its_rules(const Settings *read)
{
    return IS_ENDED(read->simd) && IS_ENDED(read->gl_version) && IS_ENDED(read->gl_vendor) &&
           IS_ENDED(read->gl_renderer) && IS_ENDED(read->hide_extensions) &&
           IS_ENDED(read->save_frames) && IS_ENDED(read->save_folder) && IS_ENDED(read->log) &&
           read->threads >= 0 && read->max_fps >= 0 && read->extensions_length >= 0 &&
           read->anisotropy >= 0 && read->anisotropy <= MAX_ANISOTROPY &&
           list_is_of_ranges(read->save_frames) && !list_has_number(read->save_frames, 0);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    static Choices choices;
    static char description[32 * 1024];

    choices_reset(&choices, "/games/candela.ini");
    choices_apply_file(&choices, bytes, size, "game.exe");
    list_matches_word(choices.values.hide_extensions, "GL_EXT_bgra");

    description[0] = 0;
    if (!keeps_its_rules(&choices.values) || !IS_ENDED(choices.faults) ||
        !choices_describe(&choices, true, description, sizeof description))
        abort();
    return 0;
}
