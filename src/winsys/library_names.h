/* Makes a preloaded Candela answer dlopen under every name of the system's GL libraries. */
#pragma once

/* dlopen itself, which gives the system's library for any name. */
void *system_dlopen(const char *name, int flags);
