/* The GL 1.1 functions, in the order in which the system's opengl32.dll expects a driver's. */
#pragma once

#include <stdint.h>

enum { PROCEDURE_COUNT = 336 };

typedef struct {
    int32_t count;
    void (*procedures[PROCEDURE_COUNT])(void);
} ProcedureTable;

const ProcedureTable *procedure_table(void);
