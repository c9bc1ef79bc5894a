#include "base/cpu_quota.h"
#include "base/thread.h"
#include "runner.h"

#include <ftw.h>
#include <limits.h>
#include <pthread.h>
#include <sched.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

static bool blocks(int signal_number)
{
    sigset_t mask;

    pthread_sigmask(SIG_BLOCK, NULL, &mask);
    return sigismember(&mask, signal_number);
}

static void report_mask(void *answer)
{
    atomic_store((atomic_int *)answer, blocks(SIGINT) && blocks(SIGALRM));
}

TEST_WITH(our_threads_block_signals_and_the_callers_does_not, .threaded = true)
{
    atomic_int answer = -1;

    REQUIRE(thread_start(report_mask, &answer));
    while (answer < 0)
        thread_yield();

    EXPECT_EQ(answer, true);
    EXPECT(!blocks(SIGALRM));
}

TEST(the_cpu_count_follows_the_affinity_mask)
{
    cpu_set_t all;
    cpu_set_t one;

    REQUIRE(sched_getaffinity(0, sizeof all, &all) == 0);
    CPU_ZERO(&one);
    CPU_SET(sched_getcpu(), &one);

    REQUIRE(sched_setaffinity(0, sizeof one, &one) == 0);
    EXPECT_EQ(thread_usable_cpus(), 1);
    sched_setaffinity(0, sizeof all, &all);
}

static void write_file(const char *root, const char *name, const char *text)
{
    char path[256];
    snprintf(path, sizeof path, "%s/%s", root, name);

    for (char *slash = strchr(path + strlen(root), '/'); slash; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        mkdir(path, 0700);
        *slash = '/';
    }

    FILE *file = fopen(path, "w");
    REQUIRE(file);
    fputs(text, file);
    fclose(file);
}

static int quota_for(const char *root, const char *membership)
{
    char path[256];

    write_file(root, "membership", membership);
    snprintf(path, sizeof path, "%s/membership", root);
    return cpu_quota(path, root);
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *place)
{
    (void)status, (void)kind, (void)place;
    return remove(path);
}

TEST(the_tightest_quota_of_a_control_group_and_its_ancestors_counts)
{
    char root[] = "/tmp/candela-cgroup-XXXXXX";
    REQUIRE(mkdtemp(root));

    write_file(root, "outer/inner/cpu.max", "max 100000\n");
    EXPECT_EQ(quota_for(root, "0::/outer/inner\n"), INT_MAX);
    write_file(root, "outer/cpu.max", "250000 100000\n");
    EXPECT_EQ(quota_for(root, "0::/outer/inner\n"), 3);
    write_file(root, "cpu.max", "50000 100000\n");
    EXPECT_EQ(quota_for(root, "0::/not/mounted\n"), 1);

    write_file(root, "cpu/old/cpu.cfs_quota_us", "400000\n");
    write_file(root, "cpu/old/cpu.cfs_period_us", "100000\n");
    EXPECT_EQ(quota_for(root, "5:memory:/old\n3:cpu,cpuacct:/old\n"), 4);
    EXPECT_EQ(quota_for(root, "4:cpuset:/old\nnonsense\n"), INT_MAX);

    nftw(root, remove_entry, 8, FTW_DEPTH | FTW_PHYS);
}
