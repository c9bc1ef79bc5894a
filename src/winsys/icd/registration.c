/* What regsvr32 calls. The system loads the driver under the MSOGL key when the display driver has
 * none of its own. Each bitness has its own view of that key. */
#include "base/compiler.h"
#include "base/module.h"
#include "winsys/wgl/windows_api.h"

#include <stdbool.h>
#include <wchar.h>

static const WCHAR driver_key[] =
    L"SOFTWARE\\Microsoft\\Windows NT\\CurrentVersion\\OpenGLDrivers\\MSOGL";
/* A subkey, with the values that we replaced. It exists just while we are registered. */
static const WCHAR backup_key[] = L"BeforeCandela";
/* In the backup: the file that we registered, and whether the driver key is of our making. */
static const WCHAR our_path_name[] = L"CandelaPath";
static const WCHAR made_key_name[] = L"CandelaMadeTheKey";

static const WCHAR path_name[] = L"DLL";

static const struct {
    const WCHAR *name;
    DWORD value;
} numbers[] = {
    {L"Version", 2},
    {L"DriverVersion", 1},
    {L"Flags", 1 | 2}, /* the full interface, and no glFinish before a swap */
};

static LONG set_number(HKEY key, const WCHAR *name, DWORD value)
{
    return RegSetValueExW(key, name, 0, REG_DWORD, (const BYTE *)&value, sizeof value);
}

static LONG set_text(HKEY key, const WCHAR *name, const WCHAR *text)
{
    DWORD size = (DWORD)((wcslen(text) + 1) * sizeof *text);
    return RegSetValueExW(key, name, 0, REG_SZ, (const BYTE *)text, size);
}

typedef struct {
    WCHAR data[MODULE_PATH_CAPACITY + 1]; /* ends in a zero, whatever the registry held */
    DWORD type, size;
} Value;

static LONG get_value(HKEY key, const WCHAR *name, Value *value)
{
    *value = (Value){.size = MODULE_PATH_CAPACITY * sizeof(WCHAR)};
    return RegQueryValueExW(key, name, NULL, &value->type, (BYTE *)value->data, &value->size);
}

/* Copies a value, or its absence. */
static LONG copy_value(HKEY to, HKEY from, const WCHAR *name)
{
    Value value;
    LONG error = get_value(from, name, &value);

    if (!error)
        return RegSetValueExW(to, name, 0, value.type, (const BYTE *)value.data, value.size);
    if (error == ERROR_FILE_NOT_FOUND)
        error = RegDeleteValueW(to, name);
    return error == ERROR_FILE_NOT_FOUND ? ERROR_SUCCESS : error;
}

static LONG copy_values(HKEY to, HKEY from)
{
    LONG error = copy_value(to, from, path_name);

    for (size_t i = 0; i < COUNT_OF(numbers) && !error; i++)
        error = copy_value(to, from, numbers[i].name);
    return error;
}

/* False before we register, and once another driver has taken our place. */
static bool driver_is_ours(HKEY driver, HKEY backup)
{
    Value current;
    Value ours;

    return !get_value(driver, path_name, &current) && !get_value(backup, our_path_name, &ours) &&
           wcscmp(current.data, ours.data) == 0;
}

static LONG install(HKEY driver, HKEY backup, bool made_driver_key, const WCHAR *path)
{
    LONG error = ERROR_SUCCESS;

    if (!driver_is_ours(driver, backup)) {
        error = copy_values(backup, driver);
        if (!error)
            error = set_number(backup, made_key_name, made_driver_key);
    }

    if (!error)
        error = set_text(backup, our_path_name, path);
    if (!error)
        error = set_text(driver, path_name, path);
    for (size_t i = 0; i < COUNT_OF(numbers) && !error; i++)
        error = set_number(driver, numbers[i].name, numbers[i].value);
    return error;
}

static LONG create_key(HKEY parent, const WCHAR *name, HKEY *key, DWORD *disposition)
{
    return RegCreateKeyExW(parent, name, 0, NULL, REG_OPTION_NON_VOLATILE, KEY_READ | KEY_WRITE,
                           NULL, key, disposition);
}

/* GDI finds the system's library by that name, and would find us in its place. */
static bool is_named_opengl32(const WCHAR *path)
{
    const WCHAR *last_separator = wcsrchr(path, L'\\');
    return last_separator && lstrcmpiW(last_separator + 1, L"opengl32.dll") == 0;
}

HRESULT WINAPI DllRegisterServer(void)
{
    WCHAR path[MODULE_PATH_CAPACITY];
    if (!module_path(path) || is_named_opengl32(path))
        return HRESULT_FROM_WIN32(ERROR_INVALID_NAME);

    HKEY driver;
    DWORD disposition;
    LONG error = create_key(HKEY_LOCAL_MACHINE, driver_key, &driver, &disposition);
    if (error)
        return HRESULT_FROM_WIN32(error);

    HKEY backup;
    error = create_key(driver, backup_key, &backup, NULL);
    if (!error) {
        error = install(driver, backup, disposition == REG_CREATED_NEW_KEY, path);
        RegCloseKey(backup);
    }

    RegCloseKey(driver);
    return HRESULT_FROM_WIN32(error);
}

static LONG uninstall(HKEY driver, bool *remove_driver_key)
{
    HKEY backup;
    LONG error = RegOpenKeyExW(driver, backup_key, 0, KEY_READ, &backup);
    if (error)
        return error;

    if (driver_is_ours(driver, backup)) {
        Value made_key;
        *remove_driver_key = !get_value(backup, made_key_name, &made_key) && made_key.data[0];
        error = copy_values(driver, backup);
    }

    RegCloseKey(backup);
    return error ? error : RegDeleteKeyW(driver, backup_key);
}

HRESULT WINAPI DllUnregisterServer(void)
{
    HKEY driver;
    bool remove_driver_key = false;

    LONG error = RegOpenKeyExW(HKEY_LOCAL_MACHINE, driver_key, 0, KEY_READ | KEY_WRITE, &driver);
    if (!error) {
        error = uninstall(driver, &remove_driver_key);
        RegCloseKey(driver);
    }
    if (!error && remove_driver_key)
        error = RegDeleteKeyW(HKEY_LOCAL_MACHINE, driver_key);

    /* Nothing to undo is no failure. */
    return error == ERROR_FILE_NOT_FOUND ? S_OK : HRESULT_FROM_WIN32(error);
}
