/* The CPU time that Linux control groups allow this process. */
#pragma once

/* The tightest quota on the groups that `membership_file` lists, or on their ancestors, in whole
 * CPUs rounded up. INT_MAX if there is none. `mount` is where the groups are mounted. */
int cpu_quota(const char *membership_file, const char *mount);
