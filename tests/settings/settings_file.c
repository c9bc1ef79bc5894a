/* candela.ini, in each way that it gets saved and typed. */
#include "base/compiler.h"
#include "base/settings/choices.h"
#include "base/settings/lists.h"
#include "child.h"
#include "fuzz_settings.h"
#include "runner.h"

#include <stdio.h>
#include <string.h>

static Choices choices;

static const Settings *parse_bytes(const void *bytes, size_t size, const char *program)
{
    choices_reset(&choices, "/games/candela.ini");
    choices_apply_file(&choices, bytes, size, program);
    return &choices.values;
}

static const Settings *parse(const char *text)
{
    return parse_bytes(text, strlen(text), "glquake.exe");
}

/* The compiler encodes the samples, so the decoder is not checked against itself. */
#define SAMPLE(prefix, end)                                                                        \
    prefix##"threads = 3" end "[glquake.exe]" end "log = /Spiele/Bücher/ログ😀.txt" end

static void expect_the_sample(const void *bytes, size_t size)
{
    const Settings *read = parse_bytes(bytes, size, "glquake.exe");

    EXPECT_EQ(read->threads, 3);
    EXPECT_STRING(read->log, "/Spiele/Bücher/ログ😀.txt");
    EXPECT_EQ(choices.origins[setting_index("log")].line, 3);
    EXPECT_STRING(choices.faults, "");
}

static void expect_in_each_order(const void *units, size_t size, size_t unit_size, bool marked)
{
    uint8_t bytes[512] = {0xff, 0xfe};
    size_t start = marked ? unit_size : 0;
    size_t total = start + size - unit_size;

    memcpy(bytes + start, units, size - unit_size);
    test_case("little-endian");
    expect_the_sample(bytes, total);

    uint8_t swapped[512];
    for (size_t i = 0; i < total; i++)
        swapped[i] = bytes[i ^ (unit_size - 1)];
    test_case("big-endian");
    expect_the_sample(swapped, total);
}

TEST(a_settings_file_may_end_its_lines_in_any_way)
{
    const char *texts[] = {SAMPLE(u8, "\n"), SAMPLE(u8, "\r\n"), SAMPLE(u8, "\r")};

    for (size_t i = 0; i < COUNT_OF(texts); i++)
        expect_the_sample(texts[i], strlen(texts[i]));
    expect_the_sample(texts[0], strlen(texts[0]) - 1);
}

TEST(a_settings_file_may_be_utf8_with_a_byte_order_mark)
{
    const char text[] = "\xef\xbb\xbf" SAMPLE(u8, "\r\n");
    expect_the_sample(text, sizeof text - 1);
}

TEST(a_settings_file_may_be_utf16_with_or_without_a_mark)
{
    expect_in_each_order(SAMPLE(u, "\r\n"), sizeof SAMPLE(u, "\r\n"), 2, true);
    expect_in_each_order(SAMPLE(u, "\r\n"), sizeof SAMPLE(u, "\r\n"), 2, false);
}

TEST(a_settings_file_may_be_utf32)
{
    expect_in_each_order(SAMPLE(U, "\n"), sizeof SAMPLE(U, "\n"), 4, true);
}

TEST_WITH(a_settings_file_may_be_in_the_western_code_page, .environment = "LC_ALL=C")
{
    const Settings *read = parse("; f\xfcr alle\nthreads\xa0= 3 ; f\xfcr alle\n"
                                 "log = \x93/B\xfc"
                                 "cher.txt\x94\n");

    EXPECT_EQ(read->threads, 3);
    EXPECT_STRING(read->log, "/Bücher.txt");
    EXPECT_STRING(choices.faults, "/games/candela.ini, line 3: it is not UTF-8, and was read in "
                                  "the code page of your language\n");
}

#ifndef _WIN32
TEST_WITH(the_locales_language_chooses_the_code_page, .own_process = true)
{
    const char *cases[][3] = {
        {"ru_RU.UTF-8", "gl_vendor = \xcc\xe8\xf0", "Мир"},
        {"pl_PL", "gl_vendor = \xa3\xb9", "Łą"},
        {"ja_JP.UTF-8", "gl_vendor = \x95\x5c", "表"},
        {"zh_CN.UTF-8", "gl_vendor = \xd6\xd0", "中"},
        {"zh_TW.UTF-8", "gl_vendor = \xa4\xa4", "中"},
        {"ko_KR.UTF-8", "gl_vendor = \xc7\xd1", "한"},
        {"de_DE@euro", "gl_vendor = \x80", "€"},
    };

    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        test_case("%s", cases[i][0]);
        set_environment_variable("LC_ALL", cases[i][0]);
        EXPECT_STRING(parse(cases[i][1])->gl_vendor, cases[i][2]);
    }

    /* The western code page has no 0x81. */
    EXPECT_STRING(parse("gl_vendor = \x81")->gl_vendor, "");
    EXPECT_CONTAINS(choices.faults, "line 1: it is not UTF-8; save the file as UTF-8");
}
#endif

TEST(a_setting_may_be_typed_in_many_ways)
{
    const char *lines[] = {
        "max_fps=60",
        "MAX_FPS = 60",
        "\t Max_Fps\t=\t60 \t",
        "max-fps = 60",
        "max fps: 60",
        "CANDELA_MAX_FPS=60",
        "max_fps = \"60\"",
        "max_fps = '60' ; a cap",
        "max_fps = “60”",
        "max_fps = 60 # a cap",
        "max_fps = 60 // a cap",
        "max_fps\u00a0=\u00a060\u00a0",
        "\"max_fps\" = +060",
        "# max_fps = 1\n; a\n\n \nmax_fps = 60\n\x1a",
    };

    for (size_t i = 0; i < COUNT_OF(lines); i++) {
        test_case("%s", lines[i]);
        EXPECT_EQ(parse(lines[i])->max_fps, 60);
        EXPECT_STRING(choices.faults, "");
    }
}

TEST(switches_and_choices_take_any_letter_case)
{
    EXPECT(parse("show_fps = Yes")->show_fps);
    EXPECT(parse("show_fps = TRUE")->show_fps);
    EXPECT(!parse("fast_paths = Off")->fast_paths);
    EXPECT(!parse("fast_paths = 0")->fast_paths);
    EXPECT_STRING(parse("simd = AVX2")->simd, "avx2");
    EXPECT_STRING(parse("simd = sse2\nsimd = Auto")->simd, "");
}

TEST(an_empty_value_is_the_default)
{
    EXPECT(parse("fast_paths = off\nfast_paths =")->fast_paths);
    EXPECT_EQ(parse("threads = 3\nthreads = ; none")->threads, 0);
    EXPECT_STRING(choices.faults, "");
}

TEST(text_keeps_its_case_and_what_is_quoted)
{
    EXPECT_STRING(parse("gl_vendor = 3Dfx Interactive, Inc.")->gl_vendor, "3Dfx Interactive, Inc.");
    EXPECT_STRING(parse("gl_vendor = \" a ; b # c \" ; d")->gl_vendor, " a ; b # c ");
    EXPECT_STRING(parse("gl_vendor = C#;x=y")->gl_vendor, "C#;x=y");
}

TEST(a_relative_path_starts_at_the_settings_file)
{
    EXPECT_STRING(parse("log = logs/gl.txt")->log, "/games/logs/gl.txt");
    EXPECT_STRING(parse("log = on")->log, "stderr");
}

TEST(a_programs_section_overrides_the_general_lines_in_any_order)
{
    const char text[] = "threads = 1\n"
                        "[ GLQuake.EXE ] ; the game\n"
                        "threads = 2\n"
                        "[other]\n"
                        "threads = 3\n"
                        "[*]\n"
                        "threads = 4\n"
                        "max_fps = 5\n";

    EXPECT_EQ(parse_bytes(text, strlen(text), "glquake")->threads, 2);
    EXPECT_EQ(choices.values.max_fps, 5);
    EXPECT_EQ(parse_bytes(text, strlen(text), "C:\\Games\\Other.exe")->threads, 3);
    EXPECT_EQ(parse_bytes(text, strlen(text), "glquake2")->threads, 4);
}

TEST(a_bad_line_is_named_with_its_cause_and_the_others_apply)
{
    const char *cases[][2] = {
        {"thread = 2", "there is no setting \"thread\""},
        {"threads 2", "there is no =; write name = value"},
        {"threads = -1", "threads is \"-1\"; it must be a whole number from 0 to 256"},
        {"threads = 2.5", "threads is \"2.5\"; it must be a whole number from 0 to 256"},
        {"threads = 4294967298", "it must be a whole number from 0 to 256"},
        {"simd = mmx", "it must be one of auto, c, sse2, avx2, avx512, neon"},
        {"show_fps = maybe", "it must be on or off"},
        {"gl_version = 1,1", "it must be a version such as 1.1"},
        {"save_frames = 9-3", "it must be a list of frame numbers"},
        {"gl_vendor = \"open", "the value has no closing quote"},
        {"gl_vendor = \"a\" b", "there is text after the closing quote"},
        {"[glquake", "the section's name has no ]"},
    };

    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        char text[256];

        test_case("%s", cases[i][0]);
        snprintf(text, sizeof text, "threads = 7\r\n%s\r\nmax_fps = 60\r\n", cases[i][0]);
        EXPECT_EQ(parse(text)->threads, 7);
        EXPECT_EQ(choices.values.max_fps, 60);
        EXPECT_CONTAINS(choices.faults, "/games/candela.ini, line 2: ");
        EXPECT_CONTAINS(choices.faults, cases[i][1]);
    }
}

TEST(a_bad_line_in_another_programs_section_is_named_too)
{
    parse("[other]\nthreads = many");
    EXPECT_CONTAINS(choices.faults, "line 2: threads is \"many\"");
}

TEST(text_that_is_too_long_is_refused_whole)
{
    char text[256];

    snprintf(text, sizeof text, "gl_vendor = %0128d", 0);
    EXPECT_STRING(parse(text)->gl_vendor, "");
    EXPECT_CONTAINS(choices.faults, "it must be at most 127 bytes long");
}

TEST(a_file_of_nothing_but_bad_lines_has_a_bounded_report)
{
    static char text[20000];

    for (size_t i = 0; i + 1 < sizeof text; i++)
        text[i] = i % 2 ? '\n' : 'x';
    parse(text);
    EXPECT_CONTAINS(choices.faults, "write name = value\nand there are more\n");
}

TEST(lists_of_frames_have_numbers_and_ranges)
{
    const char *list = parse("save_frames = 2, 5-6 9-")->save_frames;

    for (unsigned frame = 0; frame < 12; frame++)
        EXPECT_EQ(list_has_number(list, frame),
                  frame == 2 || frame == 5 || frame == 6 || frame >= 9);
}

TEST(a_hidden_extension_is_a_whole_name_or_a_start_with_a_star)
{
    const char *list = "GL_EXT_texture, gl_sgis_*";

    EXPECT(list_matches_word(list, "GL_EXT_texture"));
    EXPECT(list_matches_word(list, "GL_SGIS_multitexture"));
    EXPECT(!list_matches_word(list, "GL_EXT_texture3D"));
    EXPECT(!list_matches_word(list, "GL_EXT_text"));
}

TEST(random_settings_files_give_settings_within_their_rules)
{
    static const char *const pieces[] = {
        "\n",  "\r\n",        "\n", " = ",  "=",        " ",    "\"",       "'", "“",
        "[",   "]",           ";",  " #",   "-",        ",",    "*",        "0", "7",
        "1.1", "99999999999", "on", "game", "\xff\xfe", "\xd8", "\xc2\xa0", "/", "\\"};

    for (int file = 0; file < 3000; file++) {
        char text[2048] = "";

        for (int count = test_random_int(0, 60); count > 0; count--) {
            const char *piece = pieces[test_random() % COUNT_OF(pieces)];

            if (test_random_int(0, 3) == 0)
                piece = setting_name(setting_at(test_random_int(0, SETTING_COUNT - 1)));
            strcat(text, piece);
        }

        size_t size = strlen(text);
        text[test_random() % (4 * size + 1) % sizeof text] = (char)test_random();
        EXPECT_EQ(LLVMFuzzerTestOneInput((const uint8_t *)text, size), 0);
    }
}
