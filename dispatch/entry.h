/* What the generated entry points are written with. */
#pragma once

#include "dispatch.h"
#include "gl_registry.h"

#include <stdint.h>

#ifdef _WIN32
#define GL_EXPORT /* gl.def lists the exports */
#else
#define GL_EXPORT __attribute__((visibility("default")))
#endif

/* 32-bit callers align the stack to 4 bytes only. */
#if defined(_WIN32) && defined(__i386__)
#define GL_CALL __attribute__((stdcall, force_align_arg_pointer))
#elif defined(__i386__)
#define GL_CALL __attribute__((force_align_arg_pointer))
#else
#define GL_CALL
#endif

typedef struct {
    const char *name;
    EntryPoint function;
} NamedEntryPoint;

/* Sorted by name. */
extern const NamedEntryPoint entry_points[];
extern const size_t entry_point_count;

/* An export that is there only so that programs which name it can start. */
#define UNIMPLEMENTED(name)                                                                        \
    GL_EXPORT __attribute__((cold)) uintptr_t name(void)                                           \
    {                                                                                              \
        return entry_unimplemented(#name);                                                         \
    }

uintptr_t entry_unimplemented(const char *name);
