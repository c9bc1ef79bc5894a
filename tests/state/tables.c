/* The name table and the state table, below the public API. */
#include "api/context.h"
#include "runner.h"

enum { NAMES = 500 };

static void mark_released(void *object, void *argument)
{
    (void)argument;
    *(bool *)object = false;
}

TEST(a_name_table_agrees_with_a_plain_array)
{
    const GLuint spacings[] = {1, 1 << 16, UINT32_MAX / NAMES};

    for (size_t s = 0; s < COUNT_OF(spacings); s++) {
        GLuint spacing = spacings[s];
        bool present[NAMES + 1] = {false};
        NameTable table = {0};

        for (int step = 0; step < 3000; step++) {
            GLuint at = (GLuint)test_random_int(1, NAMES), span = test_random() % 4;

            if (test_random() % 3)
                present[at] = name_table_set(&table, at * spacing, &present[at]);
            else
                name_table_remove_range(&table, at * spacing, span * spacing, mark_released, NULL);

            for (GLuint i = 0; i <= NAMES; i++) {
                bool is_removed = !present[at] && span && i >= at && i < at + span;

                if (name_table_find(&table, i * spacing) != (present[i] ? &present[i] : NULL) ||
                    (is_removed && present[i]))
                    REQUIRE(FAIL("name %u is wrong at step %d", i * spacing, step));
            }
        }

        name_table_clear(&table, mark_released, NULL);
        EXPECT(!memchr(present, true, sizeof present));
    }
}

TEST(names_are_still_found_after_the_highest_has_been_taken)
{
    NameTable table = {0};

    REQUIRE(name_table_set(&table, UINT32_MAX, NULL));
    REQUIRE(name_table_set(&table, 3, NULL) && name_table_set(&table, 7, NULL));
    EXPECT_EQ(name_table_reserve(&table, 4), 8);
    EXPECT_EQ(name_table_reserve(&table, 3), 4);
    EXPECT_EQ(name_table_reserve(&table, 2), 1);
    EXPECT_EQ(name_table_reserve(&table, INT32_MAX), 0);
    name_table_clear(&table, mark_released, NULL);
}

TEST(no_two_rows_of_state_have_one_name)
{
    state_table_init();

    for (size_t m = 0; m < state_module_count; m++) {
        for (size_t i = 0; i < state_modules[m]->row_count; i++) {
            const StateRow *row = &state_modules[m]->rows[i];

            EXPECT_THAT(!row->name || state_find(row->name) == row, "0x%04x is repeated",
                        row->name);
        }
    }
}
