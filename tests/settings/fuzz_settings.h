/* The libFuzzer target of the settings file. docs/contributing.md has its command. */
#pragma once

#include <stddef.h>
#include <stdint.h>

/* Aborts if the bytes give settings that break their rules. */
int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);
