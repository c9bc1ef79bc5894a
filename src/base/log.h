/* The log, which is silent unless the user sets CANDELA_LOG. Any thread may write to it, and doing
 * so changes neither errno nor the last-error value. A message is one line, without its newline. */
#pragma once

#include "base/compiler.h"

#include <stdbool.h>

/* Lets a caller skip the work of preparing a message. */
bool log_is_on(void);

/* Never floods: a text that was logged before is dropped, and so are the later ones of many that
 * differ only in their numbers. */
PRINTF_LIKE(1, 2) void log_message(const char *format, ...);

/* Writes every line that it is given, for the log of calls. */
PRINTF_LIKE(1, 2) void log_line(const char *format, ...);
