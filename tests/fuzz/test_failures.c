/* Files cut at every length, and memory that runs out at every allocation of ours. The build routes
 * those allocations here; under the sanitizers, a leak on any of the ways out fails too. */
#include "support/check.h"

#include "core/noise.h"
#include "fuzz/seeds.h"
#include "support/files.h"
#include "terrain/lands.h"
#include "terrain/samples.h"

#include <unistd.h>

static _Atomic long allocations_left = -1; /* Before one fails. Below 0, none will. */

static bool runs_out(void) {
    return allocations_left >= 0 && allocations_left-- == 0;
}

#define FAILING(type, name, parameters, arguments)                                                 \
    type real_##name parameters __asm__("__real_" #name);                                          \
    type failing_##name parameters __asm__("__wrap_" #name);                                       \
    type failing_##name parameters {                                                               \
        return runs_out() ? NULL : real_##name arguments;                                          \
    }

FAILING(void *, malloc, (size_t size), (size))
FAILING(void *, calloc, (size_t count, size_t size), (count, size))
FAILING(void *, realloc, (void *old, size_t size), (old, size))

typedef bool work(const char *path, weald_error *error);

static void assert_survives_each_failure(work *run, const char *path) {
    long failures = 0;
    for (bool has_failed = true; has_failed; failures += has_failed) {
        weald_error error = {0};
        allocations_left = failures;
        bool done = run(path, &error);
        has_failed = allocations_left < 0;
        allocations_left = -1;
        check_that(has_failed ? !done && strstr(error.message, "out of memory") : done,
                   "%s, with allocation %ld to fail: %s", path, failures,
                   done ? "it went on" : error.message);
    }
    assert_true(failures > 0);
}

static weald_path write_seed(const fuzz_parser *parser, weald_bytes seed) {
    return scratch_bytes(weald_path_format("sample%s", parser->extension).text, seed.data,
                         seed.size);
}

static void starve_parser(const fuzz_parser *parser, weald_bytes seed, void *user) {
    (void)user;
    assert_survives_each_failure(parser->read, write_seed(parser, seed).text);
}

TEST(each_parser_says_when_memory_runs_out) {
    fuzz_visit_seeds(starve_parser, NULL);
}

static bool load_and_cut(const char *path, weald_error *error) {
    weald_terrain_options options = weald_terrain_defaults();
    options.resample = 3;
    weald_terrain *terrain = land_try_file(path, options, NULL, error);
    bool loaded = terrain != NULL;
    weald_terrain_free(terrain);
    return loaded;
}

TEST(each_terrain_format_says_when_memory_runs_out) {
    weald_path path;
    for (int i = 0; (path = sample_write(i)).text[0]; i++) {
        assert_survives_each_failure(load_and_cut, path.text);
    }
}

static bool derive_maps(const char *path, weald_error *error) {
    const weald_context context = {.threads = 1};
    weald_terrain *terrain = land_try_file(path, sample_options(), NULL, error);
    weald_maps *maps = terrain
                           ? weald_maps_compute(terrain, &(weald_maps_options){-INFINITY, 2, 2000},
                                                &context, error)
                           : NULL;
    bool derived = maps != NULL;
    weald_maps_free(maps);
    weald_terrain_free(terrain);
    return derived;
}

/* Rough enough for hollows, flats, lakes and rivers. */
TEST(the_maps_say_when_memory_runs_out) {
    enum { SIDE = 24 };
    unsigned char greys[SIDE * SIDE];
    for (int cell = 0; cell < SIDE * SIDE; cell++) {
        int row = cell / SIDE;
        greys[cell] =
            (unsigned char)(128 + 90 * weald_fractal_noise(1, cell % SIDE / 7.3, row / 7.3, 2));
    }
    assert_survives_each_failure(derive_maps, scratch_bytes("rough.r8", greys, sizeof greys).text);
}

static bool plant_to_csv(const char *path, weald_error *error) {
    static float heights[8 * 8];
    const weald_context context = {.threads = 1};
    const weald_maps_options waters = weald_maps_defaults();
    const weald_forest_options sowing = weald_forest_defaults();
    const weald_export_options writing = weald_export_defaults();
    weald_table *table = weald_table_parse("name,radius,layer,patch\nfir,3,,\nbush,2,low,20\n",
                                           "t.csv", &context, error);
    weald_terrain *terrain =
        table ? weald_terrain_from_grid(&(weald_grid){8, 8, 5, 5, heights}, error) : NULL;
    weald_maps *maps = terrain ? weald_maps_compute(terrain, &waters, &context, error) : NULL;
    weald_forest *forest = maps ? weald_forest_create(maps, table, &sowing, &context, error) : NULL;
    bool written = forest && weald_export_forest(forest, (weald_region){0, 0, 40, 40}, path,
                                                 &writing, &context, error);
    weald_forest_free(forest);
    weald_maps_free(maps);
    weald_terrain_free(terrain);
    weald_table_free(table);
    return written;
}

TEST(planting_says_when_memory_runs_out) {
    assert_survives_each_failure(plant_to_csv, scratch_path("trees.csv").text);
}

static bool grow_finely_and_coarsely(const char *path, weald_error *error) {
    weald_model *model = weald_model_load(path, &(weald_context){.threads = 1}, error);
    bool grown = model != NULL;
    for (int coarse = 0; grown && coarse <= 1; coarse++) {
        weald_tree_options options = weald_tree_defaults();
        options.tolerance = 0.05F * (float)coarse;
        weald_tree *tree = weald_tree_grow(model, &options, error);
        grown = tree != NULL;
        weald_tree_free(tree);
    }
    weald_model_free(model);
    return grown;
}

TEST(growing_a_tree_says_when_memory_runs_out) {
    static const char model[] = "turtle = abop\naxiom = A\nsteps = 3\nA -> F[&AL]/[&AL]/A\n";
    assert_survives_each_failure(grow_finely_and_coarsely, scratch_text("small.lsys", model).text);
}

/* A text may be whole at many lengths. A refusal must say why, and nothing may break. */
static void cut_seed(const fuzz_parser *parser, weald_bytes seed, void *user) {
    weald_path path = write_seed(parser, seed);
    for (size_t size = seed.size; size-- > 0;) {
        assert_int_equal(truncate(path.text, (off_t)size), 0);
        weald_error error = {0};
        if (!parser->read(path.text, &error)) {
            check_that(error.kind == WEALD_ERROR_INPUT && error.message[0],
                       "%s, cut to %zu bytes: %s", path.text, size, error.message);
            ++*(int *)user;
        }
    }
}

TEST(each_parser_reads_or_refuses_a_file_cut_at_any_length) {
    int refusals = 0;
    fuzz_visit_seeds(cut_seed, &refusals);
    assert_true(refusals > 1000);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_parser_says_when_memory_runs_out),
        cmocka_unit_test(each_terrain_format_says_when_memory_runs_out),
        cmocka_unit_test(the_maps_say_when_memory_runs_out),
        cmocka_unit_test(planting_says_when_memory_runs_out),
        cmocka_unit_test(growing_a_tree_says_when_memory_runs_out),
        cmocka_unit_test(each_parser_reads_or_refuses_a_file_cut_at_any_length),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
