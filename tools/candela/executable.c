/* Tells the width of a Windows program from its header. */
#include "command.h"

#include <stdint.h>
#include <string.h>

enum { PE_OFFSET_AT = 0x3c, MACHINE_I386 = 0x014c, MACHINE_AMD64 = 0x8664 };

static bool read_at(FILE *file, long offset, void *bytes, size_t size)
{
    return fseek(file, offset, SEEK_SET) == 0 && fread(bytes, size, 1, file) == 1;
}

static int width_of(FILE *file)
{
    uint8_t start[2], offset[4], header[6];

    if (!read_at(file, 0, start, sizeof start) || memcmp(start, "MZ", 2) != 0 ||
        !read_at(file, PE_OFFSET_AT, offset, sizeof offset) ||
        !read_at(file, offset[0] | offset[1] << 8 | offset[2] << 16, header, sizeof header) ||
        memcmp(header, "PE\0\0", 4) != 0)
        return 0;

    int machine = header[4] | header[5] << 8;
    return machine == MACHINE_I386 ? 32 : machine == MACHINE_AMD64 ? 64 : 0;
}

int windows_program_width(FILE *file)
{
    if (!file)
        return 0;

    int width = width_of(file);
    fclose(file);
    return width;
}
