#include "base/host.h"

#include "base/settings/lists.h"
#include "base/text.h"

#include <errno.h>
#include <iconv.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

HostErrors host_save_errors(void)
{
    return (HostErrors){.number = errno};
}

void host_restore_errors(HostErrors errors)
{
    errno = errors.number;
}

bool host_variable(const char *name, char *value, size_t size)
{
    const char *found = secure_getenv(name);

    return found && text_format(value, size, "%s", found);
}

bool host_program_name(char *name, size_t size)
{
    return text_format(name, size, "%s", program_invocation_short_name);
}

bool host_settings_folder(char *folder, size_t size)
{
    const char *chosen = secure_getenv("XDG_CONFIG_HOME");
    const char *home = secure_getenv("HOME");

    if (chosen && chosen[0] == '/')
        return text_format(folder, size, "%s", chosen);
    return home && text_format(folder, size, "%s/.config", home);
}

bool host_current_folder(char *folder, size_t size)
{
    return getcwd(folder, size) != NULL;
}

/* The "ANSI" code page that Windows has for the user's language. */
static const char *code_page(void)
{
    static const char *const pages[][2] = {
        {"CP950", "zh_TW zh_HK"},
        {"CP936", "zh"},
        {"CP932", "ja"},
        {"CP949", "ko"},
        {"CP874", "th"},
        {"CP1250", "bs cs hr hu pl ro sk sl sq"},
        {"CP1251", "be bg kk mk ru sr uk"},
        {"CP1253", "el"},
        {"CP1254", "az tr"},
        {"CP1255", "he"},
        {"CP1256", "ar fa ur"},
        {"CP1257", "et lt lv"},
        {"CP1258", "vi"},
    };
    static const char *const variables[] = {"LC_ALL", "LC_CTYPE", "LANG"};
    char region[64] = "";
    char language[64];

    for (size_t i = 0; i < COUNT_OF(variables) && !region[0]; i++)
        host_variable(variables[i], region, sizeof region);
    region[strcspn(region, ".@")] = 0;
    text_format(language, sizeof language, "%.*s", (int)strcspn(region, "_"), region);

    for (size_t i = 0; i < COUNT_OF(pages); i++) {
        if (list_has_word(pages[i][1], region) || list_has_word(pages[i][1], language))
            return pages[i][0];
    }
    return "CP1252";
}

bool host_decode_code_page(const char *text, char *utf8, size_t size)
{
    iconv_t converter = iconv_open("UTF-8", code_page());
    if ((intptr_t)converter == -1)
        return false;

    size_t left = strlen(text) + 1;
    bool is_whole = iconv(converter, (char **)&text, &left, &utf8, &size) != (size_t)-1;

    iconv_close(converter);
    return is_whole;
}
