#include "base/host.h"

#include "base/text.h"

#include <errno.h>
#include <stdlib.h>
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

bool host_decode_code_page(const char *text, char *utf8, size_t size)
{
    (void)text;
    text_format(utf8, size, "%s", "");
    return false;
}
