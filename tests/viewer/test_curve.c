#include "support/check.h"

#include "core/memory.h"
#include "core/random.h"
#include "species/builtin_layers.h"
#include "species/columns.h"
#include "viewer/editor/curve.h"

enum { COUNT = 1001 };

typedef struct {
    float sorted[COUNT];
    weald_distribution values;
} sample;

static const weald_layer *layer_named(const char *name) {
    weald_layer_list layers = weald_builtin_layers();
    return layers.items[weald_layers_find(&layers, name)];
}

/* From 0 to 200; evenly if `skew` is 1. */
static curve_axis axis_over(sample *of, const char *layer, float skew) {
    for (int i = 0; i < COUNT; i++) {
        of->sorted[i] = 200 * powf((float)i / (COUNT - 1), skew);
    }
    of->values = (weald_distribution){{0, 200, 0}, of->sorted, COUNT};
    return curve_axis_of(layer_named(layer), &of->values);
}

static weald_criterion read_cell(const char *layer, const char *cell, char separator) {
    weald_species species = weald_species_defaults();
    weald_layer_list layers = weald_builtin_layers();
    int column = weald_column_named(&layers, layer);
    const char *fault =
        *cell ? weald_column_read(&layers, column, cell, separator, &species) : NULL;
    check_that(!fault, "%s '%s': %s", layer, cell, fault);
    return species.criteria[weald_column_layer(&layers, column)];
}

TEST(a_drag_writes_what_a_person_would) {
    /* NOLINTNEXTLINE(clang-analyzer-optin.performance.Padding): the fields are in reading order. */
    static const struct {
        const char *layer;
        int handle;
        const char *before;
        float share;
        const char *after;
    } cases[] = {
        {"elevation", 0, "", 0.25F, "50.."},
        {"elevation", 3, "50..", 0.75F, "50..150"},
        {"elevation", 2, "50..150", 0.5F, "50..50..100..150"},
        {"elevation", 2, "..150", 0.5F, "0%..0%..100..150"},
        {"elevation", 0, "10..20..30..150", 0.5F, "100..100..100..150"},
        {"elevation", 1, "50..", -0.1F, ""},
        {"elevation", 3, "20%..80%", 0.6F, "20%..60%"},
        {"elevation", 0, "fmax 0.1", 0.5F, "fmax 0.5"},
        {"elevation", 0, "fmin 10%", 0.3F, "fmin 30%"},
        {"glade", 3, "", 0.8F, "..80%"},
        {"aspect", 3, "", 0.25F, "0..90"},
        {"aspect", 1, "0..45", -0.125F, "315..45"},
        {"aspect", 3, "315..45", 0.25F, "315..315..45..90"},
        {"aspect", 2, "315..45", 0.9F, ""},
    };
    for (int i = 0; i < WEALD_COUNT(cases); i++) {
        sample even;
        curve_axis axis = axis_over(&even, cases[i].layer, 1);
        weald_criterion before = read_cell(cases[i].layer, cases[i].before, ',');
        weald_criterion after = curve_drag(&axis, &before, cases[i].handle, cases[i].share);
        assert_string_equal(curve_text(&after, ',').text, cases[i].after);
    }
}

TEST(decimals_are_written_as_the_table_s_spreadsheet_would) {
    weald_criterion criterion = read_cell("slope", "1.125..7.5", ',');
    assert_string_equal(curve_text(&criterion, ';').text, "1,125..7,5");
}

TEST(an_even_map_has_a_level_histogram_and_a_skewed_one_is_spread_out) {
    sample values;
    curve_axis axis = axis_over(&values, "shore", 1);
    float bars[10];
    curve_histogram(&axis, bars, WEALD_COUNT(bars));
    for (int i = 0; i < WEALD_COUNT(bars); i++) {
        assert_near(bars[i], 1, 0.03);
    }
    axis = axis_over(&values, "shore", 6);
    assert_near(curve_value_at(&axis, 0.25F), 200.0 / 64, 0.01);
}

TEST(a_constant_map_has_an_axis_all_the_same) {
    sample values;
    axis_over(&values, "slope", 0);
    values.sorted[COUNT - 3] = values.sorted[COUNT - 2] = values.sorted[COUNT - 1] = 200.001F;
    curve_axis axis = curve_axis_of(layer_named("slope"), &values.values);
    assert_near(curve_value_at(&axis, 0), 180, 0.001);
    assert_near(curve_value_at(&axis, 1), 220, 0.001);
}

TEST(any_drag_gives_a_cell_that_reads_back_with_its_handle_under_the_pointer) {
    static const char *const starts[] = {"", "10%..20%..70%..90%", "3..5%..60%..190", "fmax 0.2"};
    for (uint64_t seed = 0; seed < 300; seed++) {
        const char *layer = seed % 3 ? "humidity" : "aspect";
        char separator = seed % 5 ? ',' : ';';
        sample values;
        curve_axis axis = axis_over(&values, layer, weald_random_between(seed, 0, 0.5F, 5));
        weald_criterion criterion = read_cell(layer, seed % 3 ? starts[seed % 4] : "", ',');
        for (int step = 1; step <= 12; step++) {
            curve_handle handles[4];
            int handle = (int)(weald_hash(seed, step) % curve_handles(&axis, &criterion, handles));
            float share = weald_random_between(~seed, step, -0.2F, 1.2F);
            criterion = curve_drag(&axis, &criterion, handle, share);
            criterion = read_cell(layer, curve_text(&criterion, separator).text, separator);
            curve_handles(&axis, &criterion, handles);
            if (strcmp(layer, "aspect") != 0 && share > 0.15F && share < 0.95F) {
                assert_near(handles[handle].share, share, 0.04);
            }
        }
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_drag_writes_what_a_person_would),
        cmocka_unit_test(decimals_are_written_as_the_table_s_spreadsheet_would),
        cmocka_unit_test(an_even_map_has_a_level_histogram_and_a_skewed_one_is_spread_out),
        cmocka_unit_test(a_constant_map_has_an_axis_all_the_same),
        cmocka_unit_test(any_drag_gives_a_cell_that_reads_back_with_its_handle_under_the_pointer),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
