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

#define GL_ALIAS(name, original)                                                                   \
    GL_EXPORT __typeof__(original) name __attribute__((alias(#original)))

typedef struct {
    const char *name;
    EntryPoint function;
} NamedEntryPoint;

/* Sorted by name. */
extern const NamedEntryPoint entry_points[];
extern const size_t entry_point_count;

/* The body of every export that is there only so that programs which name it can start. */
uintptr_t entry_unimplemented(void);
