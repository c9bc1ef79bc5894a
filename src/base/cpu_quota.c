#include "base/cpu_quota.h"

#include "base/compiler.h"

#include <limits.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { PATH_CAPACITY = 1024 };

/* The `index`th number on a file's first line; 0 if it has none, as when it says "max". */
static long long read_number(const char *folder, const char *name, int index)
{
    char path[2 * PATH_CAPACITY];
    snprintf(path, sizeof path, "%s/%s", folder, name);
    FILE *file = fopen(path, "re");
    if (!file)
        return 0;

    char line[64];
    char *next = fgets(line, sizeof line, file);
    fclose(file);

    long long number = 0;
    for (int i = 0; next && i <= index; i++)
        number = strtoll(next, &next, 10);
    return number;
}

static int quota_of_group(const char *folder, bool unified)
{
    long long quota = read_number(folder, unified ? "cpu.max" : "cpu.cfs_quota_us", 0);
    long long period =
        unified ? read_number(folder, "cpu.max", 1) : read_number(folder, "cpu.cfs_period_us", 0);
    if (quota <= 0 || period <= 0)
        return INT_MAX;
    return (int)MIN((quota - 1) / period + 1, INT_MAX);
}

/* A container often mounts its own group as the root, so the deeper folders may not exist. */
static int quota_along_path(const char *mount, const char *group, bool unified)
{
    char folder[PATH_CAPACITY];
    snprintf(folder, sizeof folder, "%s%s%s/", mount, unified ? "" : "/cpu", group);

    int tightest = INT_MAX;
    for (char *end = strrchr(folder, '/'); end && (size_t)(end - folder) >= strlen(mount);
         end = strrchr(folder, '/')) {
        *end = '\0';
        int quota = quota_of_group(folder, unified);
        tightest = MIN(tightest, quota);
    }
    return tightest;
}

/* A line is "0::/path" for the unified hierarchy, and "3:cpu,cpuacct:/path" for the older one. */
static int quota_of_line(char *line, const char *mount)
{
    line[strcspn(line, "\n")] = '\0';
    char *controllers = strchr(line, ':');
    char *group = controllers ? strchr(controllers + 1, ':') : NULL;
    if (!group)
        return INT_MAX;

    bool unified = group == controllers + 1;
    *controllers = ',';
    *group = ',';
    const char *cpu = strstr(controllers, ",cpu,");
    if (!unified && (!cpu || cpu > group))
        return INT_MAX;
    return quota_along_path(mount, group + 1, unified);
}

int cpu_quota(const char *membership_file, const char *mount)
{
    FILE *file = fopen(membership_file, "re");
    if (!file)
        return INT_MAX;

    int tightest = INT_MAX;
    char line[PATH_CAPACITY / 2];
    while (fgets(line, sizeof line, file)) {
        int quota = quota_of_line(line, mount);
        tightest = MIN(tightest, quota);
    }

    fclose(file);
    return tightest;
}
