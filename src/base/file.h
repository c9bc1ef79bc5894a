/* Files without stdio, whose buffers and locks belong to the program. Paths are UTF-8. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef enum { FILE_TO_READ, FILE_TO_REPLACE, FILE_TO_APPEND } FilePurpose;

typedef struct {
    bool is_open;
    intptr_t handle;
} File;

File file_open(const char *path, FilePurpose purpose);
/* Not to be closed. */
File file_standard_error(void);
void file_close(File file);

/* Stops short of `size` only at the end of the file, or at an error. */
size_t file_read(File file, void *bytes, size_t size);
bool file_write(File file, const void *bytes, size_t size);

/* Makes the last folder of the path, unless it is there. */
void file_make_folder(const char *path);
bool file_path_is_absolute(const char *path);
