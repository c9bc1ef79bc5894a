/* Windows has no LD_PRELOAD, and it looks in the system's folder before the PATH. So a new process
 * gets a longer import table, in memory only, whose first entry is our DLL by its full path. Later
 * requests for "opengl32.dll" find that one loaded. */
#include "command_windows.h"

#include <stddef.h>
#include <string.h>
#include <winternl.h>

enum { MAX_IMPORTED_DLLS = 256, ALLOCATION_STEP = 0x10000, MAX_DISTANCE = 0x40000000 };

typedef struct {
    IMAGE_IMPORT_DESCRIPTOR descriptors[MAX_IMPORTED_DLLS + 2];
    IMAGE_THUNK_DATA names[2], addresses[2];
    char path[PATH_SIZE];
} ImportTable;

static bool peek(HANDLE process, const void *address, void *bytes, size_t size)
{
    return ReadProcessMemory(process, address, bytes, size, NULL);
}

static bool poke(HANDLE process, void *address, const void *bytes, size_t size)
{
    DWORD protection;

    return VirtualProtectEx(process, address, size, PAGE_READWRITE, &protection) &&
           WriteProcessMemory(process, address, bytes, size, NULL) &&
           VirtualProtectEx(process, address, size, protection, &protection);
}

static char *image_base(HANDLE process)
{
    PROCESS_BASIC_INFORMATION basics;
    char *start_of_peb[3] = {0}; /* flags, a mutant and the image's base */

    if (NtQueryInformationProcess(process, ProcessBasicInformation, &basics, sizeof basics, NULL) ==
        0)
        peek(process, basics.PebBaseAddress, start_of_peb, sizeof start_of_peb);
    return start_of_peb[2];
}

/* The table is found by a 32-bit offset from the image. Returns that, or 0. */
static DWORD allocate_above(HANDLE process, char *base, DWORD image_size)
{
    DWORD offset = (image_size / ALLOCATION_STEP + 1) * ALLOCATION_STEP;

    for (; offset < MAX_DISTANCE; offset += ALLOCATION_STEP) {
        if (VirtualAllocEx(process, base + offset, sizeof(ImportTable), MEM_RESERVE | MEM_COMMIT,
                           PAGE_READWRITE))
            return offset;
    }
    return 0;
}

static bool copy_old_imports(HANDLE process, const IMAGE_IMPORT_DESCRIPTOR *old, ImportTable *table)
{
    for (int i = 0; i < MAX_IMPORTED_DLLS; i++) {
        IMAGE_IMPORT_DESCRIPTOR *copy = &table->descriptors[i + 1];

        if (!peek(process, old + i, copy, sizeof *copy))
            return false;
        if (!copy->Name)
            return true;
    }
    return false;
}

/* A DLL from which nothing is imported would be skipped, so this takes its first export. */
static void add_our_import(ImportTable *table, DWORD offset, const char *dll)
{
    table->descriptors[0].OriginalFirstThunk = offset + offsetof(ImportTable, names);
    table->descriptors[0].FirstThunk = offset + offsetof(ImportTable, addresses);
    table->descriptors[0].Name = offset + offsetof(ImportTable, path);
    table->names[0].u1.Ordinal = IMAGE_ORDINAL_FLAG | 1;
    table->addresses[0] = table->names[0];
    snprintf(table->path, sizeof table->path, "%s", dll);
}

bool preload(HANDLE process, const char *dll)
{
    static ImportTable table;
    IMAGE_DOS_HEADER stub;
    IMAGE_NT_HEADERS headers;
    IMAGE_DATA_DIRECTORY *directories = headers.OptionalHeader.DataDirectory;
    IMAGE_DATA_DIRECTORY *imports = &directories[IMAGE_DIRECTORY_ENTRY_IMPORT];
    char *base = image_base(process);

    if (!base || !peek(process, base, &stub, sizeof stub) ||
        !peek(process, base + stub.e_lfanew, &headers, sizeof headers))
        return false;
    if (imports->VirtualAddress &&
        !copy_old_imports(process, (void *)(base + imports->VirtualAddress), &table))
        return false;

    DWORD offset = allocate_above(process, base, headers.OptionalHeader.SizeOfImage);
    add_our_import(&table, offset, dll);
    *imports = (IMAGE_DATA_DIRECTORY){offset, sizeof table.descriptors};
    directories[IMAGE_DIRECTORY_ENTRY_BOUND_IMPORT] = (IMAGE_DATA_DIRECTORY){0};

    return offset && poke(process, base + offset, &table, sizeof table) &&
           poke(process, base + stub.e_lfanew, &headers, sizeof headers);
}
