/* Declares tests, and checks plain values. A failed EXPECT lets the test go on; a failed REQUIRE
 * ends it. A test that checks nothing fails. Tests of GL include "test.h" instead. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct {
    int width, height; /* of the surface; TEST_SIZE by default */
    bool colour_index;
    bool accumulation;
    bool multisample;
    bool no_depth_or_stencil;
    bool no_context; /* GL is loaded, and no context is current */

    bool threaded;    /* also runs under ThreadSanitizer */
    bool own_process; /* for a test that changes its process for good */
    /* "NAME=value" lines. The library reads its settings once, so this implies own_process. */
    const char *environment;
} TestOptions;

typedef struct TestCase {
    const char *name;
    const char *file;
    int line;
    void (*run)(void);
    TestOptions options;
} TestCase;

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

/* TEST_WITH(a_sentence, .width = 256, .accumulation = true) */
#define TEST_WITH(name, ...)                                                                       \
    static void name(void);                                                                        \
    __attribute__((constructor)) static void register_##name(void)                                 \
    {                                                                                              \
        static const TestCase test = {#name, __FILE__, __LINE__, name, {__VA_ARGS__}};             \
        test_register(&test);                                                                      \
    }                                                                                              \
    static void name(void)

#define TEST(name) TEST_WITH(name, .width = 0)

/* Each EXPECT is an expression that tells whether it held. */
#define EXPECT(condition) test_check(HERE, condition, "%s is false", #condition)
#define EXPECT_THAT(condition, ...) test_check(HERE, condition, __VA_ARGS__)
#define EXPECT_EQ(actual, expected) test_integer(HERE, #actual, actual, expected)
#define EXPECT_NEAR(actual, expected, within) test_real(HERE, #actual, actual, expected, within)
#define EXPECT_STRING(actual, expected) test_string(HERE, #actual, (const char *)(actual), expected)
#define EXPECT_CONTAINS(text, part) test_contains(HERE, #text, (const char *)(text), part)
#define EXPECT_BYTES(actual, expected, size) test_bytes(HERE, #actual, actual, expected, size)
#define FAIL(...) test_check(HERE, false, __VA_ARGS__)
#define REQUIRE(condition) (EXPECT(condition) ? (void)0 : test_stop())
#define SKIP(reason) test_skip(reason)

#if defined(__MINGW32__) && !defined(__clang__)
#define TEST_PRINTF(format_at) __attribute__((format(gnu_printf, format_at, (format_at) + 1)))
#else
#define TEST_PRINTF(format_at) __attribute__((format(printf, format_at, (format_at) + 1)))
#endif

/* Names the case that a loop has come to; failures print it. */
TEST_PRINTF(1) void test_case(const char *format, ...);

/* A generator that starts from the same seed in each test, on every system. */
void test_random_seed(uint32_t seed);
uint32_t test_random(void);
int test_random_int(int low, int high); /* both ends included */
float test_random_float(float low, float high);

/* The folder of the running test program. */
const char *test_program_folder(void);

/* What the macros above are made of. */

#define TEST_QUOTE(number) #number
#define TEST_PLACE(line) __FILE__ ":" TEST_QUOTE(line)
#define HERE TEST_PLACE(__LINE__)

void test_register(const TestCase *test);
TEST_PRINTF(3) bool test_check(const char *place, bool held, const char *format, ...);
bool test_integer(const char *place, const char *what, long long actual, long long expected);
bool test_real(const char *place, const char *what, double actual, double expected, double within);
bool test_string(const char *place, const char *what, const char *actual, const char *expected);
bool test_contains(const char *place, const char *what, const char *text, const char *part);
bool test_bytes(const char *place, const char *what, const void *actual, const void *expected,
                size_t size);
_Noreturn void test_stop(void);
_Noreturn void test_skip(const char *reason);

/* Each test program defines these two, which run around every test. */
void fixture_begin(const TestOptions *options);
void fixture_end(bool ran_to_its_end);
