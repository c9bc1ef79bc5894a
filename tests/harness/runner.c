/* Picks the tests that the command line asks for, runs them, and counts the results. */
#include "runner.h"

#include "caps.h"
#include "child.h"

#include <setjmp.h>
#include <signal.h>
#include <stdarg.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_TESTS = 4096, MAX_FAILURES_SHOWN = 8 };

/* Also the exit status of a test that runs in its own process. */
typedef enum { PASSED = 0, FAILED = 1, SKIPPED = 77 } Outcome;

typedef struct {
    bool list, verbose, threaded_only;
    const char *child_test;
    char **filters;
    int filter_count;
} Request;

static const char usage[] =
    "usage: %s [--list] [--verbose] [--threaded] [TEXT...]\n"
    "Runs the tests that have any TEXT in their name or their file's path.\n";

static const TestCase *tests[MAX_TESTS];
static int test_count;
static char program_folder[1024];

static struct {
    const TestCase *test;
    atomic_int checks, failures;
    bool skipped;
    char current_case[256];
    jmp_buf stop;
} running;

void test_register(const TestCase *test)
{
    if (test_count == MAX_TESTS)
        abort();
    tests[test_count++] = test;
}

void test_case(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(running.current_case, sizeof running.current_case, format, arguments);
    va_end(arguments);
}

bool test_check(const char *place, bool held, const char *format, ...)
{
    running.checks++;
    if (held)
        return true;

    int earlier = running.failures++;
    if (earlier == 0)
        printf("FAIL %s\n", running.test->name);
    if (earlier >= MAX_FAILURES_SHOWN)
        return false;

    char message[1024];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);

    printf("    %s: %s%s%s\n", place, running.current_case, *running.current_case ? ": " : "",
           message);
    return false;
}

void test_stop(void)
{
    longjmp(running.stop, 1);
}

void test_skip(const char *reason)
{
    printf("SKIP %s: %s\n", running.test->name, reason);
    running.skipped = true;
    test_stop();
}

const char *test_program_folder(void)
{
    return program_folder;
}

static void name_the_crashed_test(int signal_number)
{
    /* Not safe in a handler, but the process is lost already. */
    /* NOLINTNEXTLINE(bugprone-signal-handler) */
    printf("FAIL %s: signal %d %s\n", running.test->name, signal_number, running.current_case);
    signal(signal_number, SIG_DFL);
    raise(signal_number);
}

static void watch_for_crashes(void)
{
    static const int signals[] = {
        SIGSEGV, SIGILL, SIGFPE, SIGABRT, SIGTERM,
#ifdef SIGALRM
        SIGALRM,
#endif
    };

    for (size_t i = 0; i < COUNT_OF(signals); i++) {
        /* A sanitizer's handler says more than ours. */
        void (*before)(int) = signal(signals[i], name_the_crashed_test);
        if (before != SIG_DFL)
            signal(signals[i], before);
    }
}

static Outcome run_here(const TestCase *test)
{
    running.checks = 0;
    running.failures = 0;
    running.skipped = false;
    running.current_case[0] = 0;
    test_random_seed(1);

    if (setjmp(running.stop) == 0) {
        fixture_begin(&test->options);
        running.checks = 0;
        test->run();

        running.current_case[0] = 0;
        test_check(test->file, running.checks > 0, "the test checks nothing");
        fixture_end(true);
    } else {
        fixture_end(false);
    }

    if (running.failures > MAX_FAILURES_SHOWN)
        printf("    and %d more\n", running.failures - MAX_FAILURES_SHOWN);
    if (running.failures)
        return FAILED;
    return running.skipped ? SKIPPED : PASSED;
}

static Outcome run_in_child(const char *program, const TestCase *test)
{
    const char *arguments[] = {program, "--child", test->name, NULL};
    int status = child_run(arguments, test->options.environment);

    if (status == PASSED || status == SKIPPED)
        return (Outcome)status;
    printf("FAIL %s: its process ended with status %d\n", test->name, status);
    return FAILED;
}

static bool is_wanted(const TestCase *test, const Request *request)
{
    if (request->child_test)
        return strcmp(test->name, request->child_test) == 0;
    if (request->threaded_only && !test->options.threaded)
        return false;

    for (int i = 0; i < request->filter_count; i++) {
        if (strstr(test->name, request->filters[i]) || strstr(test->file, request->filters[i]))
            return true;
    }
    return request->filter_count == 0;
}

static int compare_places(const void *left, const void *right)
{
    const TestCase *a = *(const TestCase *const *)left;
    const TestCase *b = *(const TestCase *const *)right;
    int by_file = strcmp(a->file, b->file);

    return by_file ? by_file : a->line - b->line;
}

static bool parse_request(int count, char **words, Request *request)
{
    int at = 1;

    for (; at < count && words[at][0] == '-'; at++) {
        if (strcmp(words[at], "--list") == 0)
            request->list = true;
        else if (strcmp(words[at], "--verbose") == 0)
            request->verbose = true;
        else if (strcmp(words[at], "--threaded") == 0)
            request->threaded_only = true;
        else if (strcmp(words[at], "--child") == 0 && at + 1 < count)
            request->child_test = words[++at];
        else
            return false;
    }

    request->filters = words + at;
    request->filter_count = count - at;
    return true;
}

static void remember_folder(const char *program)
{
    int length = (int)strlen(program);

    while (length > 0 && !strchr("/\\", program[length - 1]))
        length--;
    snprintf(program_folder, sizeof program_folder, "%.*s.", length, program);
}

int main(int count, char **words)
{
    Request request = {0};
    int passed = 0, failed = 0, skipped = 0;

    if (!parse_request(count, words, &request)) {
        fprintf(stderr, usage, words[0]);
        return 2;
    }

    setvbuf(stdout, NULL, _IONBF, 0);
    remember_folder(words[0]);
    qsort(tests, (size_t)test_count, sizeof(const TestCase *), compare_places);

    for (int i = 0; i < test_count; i++) {
        const TestCase *test = tests[i];

        if (!is_wanted(test, &request))
            continue;
        if (request.list || request.verbose)
            printf("%s: %s\n", test->file, test->name);
        if (request.list)
            continue;

        if (!running.test)
            watch_for_crashes();
        running.test = test;
        caps_apply();
        if (request.child_test)
            return (int)run_here(test);

        bool apart = test->options.own_process || test->options.environment;
        Outcome outcome = apart ? run_in_child(words[0], test) : run_here(test);
        passed += outcome == PASSED;
        failed += outcome == FAILED;
        skipped += outcome == SKIPPED;
    }

    if (request.list)
        return 0;
    printf("%d passed, %d failed, %d skipped\n", passed, failed, skipped);
    return failed || passed + skipped == 0;
}
