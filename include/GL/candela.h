/* What Candela exports beyond the standard interfaces. */
#ifndef CANDELA_H
#define CANDELA_H

#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Writes lines of UTF-8 for people to read: the version, the instruction set and the threads in
 * use, and each setting that `program` would get, with its origin. NULL stands for the calling
 * program. It needs no context. Returns 0 if the text did not fit in `size` bytes. */
int candelaDescribe(const char *program, char *text, size_t size);

#ifdef __cplusplus
}
#endif

#endif
