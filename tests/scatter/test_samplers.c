#include "support/check.h"

#include "core/random.h"
#include "figures/spectrum.h"
#include "scatter/samplers.h"
#include "scatter/scatter.h"
#include "scatter/trial.h"
#include "support/cpu.h"

static const weald_context SILENT = {.threads = 1};

typedef struct {
    int64_t x, y, radius;
} disk;

typedef struct {
    WEALD_LIST(disk) disks;
} planting;

/* Gives the passes their sampler, and has each avoid all before it. */
static weald_scatter_options options_for(weald_sampler sampler, int64_t width, int64_t height,
                                         weald_pass *passes, int count) {
    for (int i = 0; i < count; i++) {
        passes[i].sampler = sampler;
        passes[i].avoided[1] = i;
    }
    return (weald_scatter_options){.terrain = {0, 0, width, height},
                                   .passes = passes,
                                   .pass_count = count,
                                   .cache_bytes = WEALD_CACHE_BYTES};
}

static weald_pass pass_of(int64_t radius, uint64_t key) {
    return (weald_pass){.radius = radius, .key = key};
}

static planting plant_box(const weald_scatter_options *options, weald_box2i box) {
    weald_error error;
    weald_scatter *scatter = weald_scatter_create(options, &SILENT, &error);
    assert_succeeds(scatter, error);
    planting result = {0};
    for (int pass = 0; pass < options->pass_count; pass++) {
        weald_survivor_list found = {0};
        assert_succeeds(weald_scatter_collect(scatter, pass, box, &found, &error), error);
        for (size_t i = 0; i < found.count; i++) {
            disk kept = {found.items[i].x, found.items[i].y, options->passes[pass].radius};
            assert_succeeds(weald_list_push(&result.disks, kept, &error), error);
        }
        free(found.items);
    }
    weald_scatter_free(scatter);
    return result;
}

static bool overlap(disk a, disk b) {
    return (a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y) <
           (a.radius + b.radius) * (a.radius + b.radius);
}

static int compare_west_edges(const void *first, const void *second) {
    const disk *a = first;
    const disk *b = second;
    return (a->x - a->radius > b->x - b->radius) - (a->x - a->radius < b->x - b->radius);
}

static void assert_apart(planting *result) {
    disk *disks = result->disks.items;
    check_that(disks, "nothing was planted");
    qsort(disks, result->disks.count, sizeof *disks, compare_west_edges);
    for (disk *a = disks, *end = disks + result->disks.count; a < end; a++) {
        for (disk *b = a + 1; b < end && b->x - b->radius < a->x + a->radius; b++) {
            check_that(!overlap(*a, *b), "two disks overlap at %jd, %jd", a->x, a->y);
        }
    }
}

/* Tries a new disk on a lattice a tenth of its radius fine. */
static size_t places_with_room(const planting *result, weald_box2i terrain, int64_t radius) {
    int64_t step = radius / 10;
    weald_box2i lattice = weald_cells_over(terrain, step);
    bool *taken = calloc(lattice.x1 * lattice.y1, 1);
    check_that(taken, "out of memory");
    size_t left = lattice.x1 * lattice.y1;
    for (size_t i = 0; i < result->disks.count; i++) {
        disk old = result->disks.items[i];
        weald_box2i near =
            weald_box2i_grown((weald_box2i){old.x, old.y, old.x, old.y}, old.radius + radius);
        near = weald_cells_over(weald_box2i_overlap(near, terrain), step);
        for (int64_t y = near.y0; y < near.y1; y++) {
            for (int64_t x = near.x0; x < near.x1; x++) {
                bool *place = &taken[y * lattice.x1 + x];
                bool meets = overlap(old, (disk){x * step, y * step, radius + 1});
                left -= meets && !*place;
                *place |= meets;
            }
        }
    }
    free(taken);
    return left;
}

static bool half_survive(const void *user, int pass, weald_survivor *spot) {
    return pass == *(const int *)user || weald_random(spot->x, spot->y) < 0.5F;
}

TEST(every_pair_on_a_small_plot_is_a_diameter_apart_for_a_thousand_seeds) {
    for (int sampler = 0; sampler < WEALD_SAMPLER_COUNT; sampler++) {
        for (uint64_t seed = 0; seed < 1000; seed++) {
            weald_pass pass = pass_of(2500, seed);
            weald_scatter_options options = options_for(sampler, 30000, 20000, &pass, 1);
            planting result = plant_box(&options, options.terrain);
            assert_in_range(result.disks.count, 8, 35);
            assert_apart(&result);
            free(result.disks.items);
        }
    }
}

TEST(passes_of_any_radii_keep_apart_across_tiles) {
    for (uint64_t seed = 0; seed < 12; seed++) {
        weald_pass passes[12];
        int count = 1 + (int)seed;
        for (int i = 0; i < count; i++) {
            passes[i] = pass_of((int64_t)(2000 * powf(16, weald_random(seed, i))), seed + i);
        }
        weald_sampler sampler = seed % 3 ? WEALD_SAMPLER_EXACT : WEALD_SAMPLER_CELL;
        weald_scatter_options options = options_for(sampler, 1100000, 700000, passes, count);
        options.filter = (weald_disk_filter){.survives = half_survive, .user = &count};
        planting result = plant_box(&options, options.terrain);
        assert_apart(&result);
        free(result.disks.items);
    }
}

TEST(exact_leaves_no_room_even_among_earlier_survivors) {
    weald_pass cases[][2] = {{pass_of(1000, 1)},
                             {pass_of(1500, 2), pass_of(1000, 3)},
                             {pass_of(700, 4), pass_of(1000, 5)},
                             {pass_of(30000, 6), pass_of(1000, 7)},
                             {pass_of(25000, 8), pass_of(1000, 9)}};
    for (int i = 0; i < WEALD_COUNT(cases); i++) {
        int last = cases[i][1].radius > 0;
        weald_scatter_options options =
            options_for(WEALD_SAMPLER_EXACT, 300123, 230456, cases[i], last + 1);
        options.filter = (weald_disk_filter){.survives = half_survive, .user = &last};
        planting result = plant_box(&options, options.terrain);
        assert_apart(&result);
        assert_int_equal(places_with_room(&result, options.terrain, 1000), 0);
        free(result.disks.items);
    }
}

TEST(avx2_and_the_portable_path_throw_the_same_disks_of_any_size) {
    static const int64_t radii[][3] = {{50, 90, 51},
                                       {6000, 4000, 1500},
                                       {6576, 9000, 3101},
                                       {200000, 33333, 7001},
                                       {200000, 300, 50}};
    for (int turn = 0; turn < 2 * WEALD_COUNT(radii); turn++) {
        const int64_t *sizes = radii[turn / 2];
        weald_pass passes[] = {pass_of(sizes[0], 1), pass_of(sizes[1], 2), pass_of(sizes[2], 3)};
        weald_scatter_options options =
            options_for(turn % 2 ? WEALD_SAMPLER_EXACT : WEALD_SAMPLER_CELL, 401 * sizes[2] + 7,
                        77 * sizes[2], passes, 3);
        options.filter = (weald_disk_filter){.survives = half_survive, .user = &options.pass_count};
        force_portable_path(true);
        planting portable = plant_box(&options, options.terrain);
        force_portable_path(false);
        planting fastest = plant_box(&options, options.terrain);
        assert_int_equal(portable.disks.count, fastest.disks.count);
        assert_memory_equal(portable.disks.items, fastest.disks.items,
                            fastest.disks.count * sizeof(disk));
        assert_apart(&fastest);
        free(portable.disks.items);
        free(fastest.disks.items);
    }
}

TEST(small_disks_keep_clear_of_a_giant_and_come_right_up_to_it) {
    for (int sampler = WEALD_SAMPLER_CELL; sampler <= WEALD_SAMPLER_EXACT; sampler++) {
        weald_pass passes[] = {pass_of(200000, 1), pass_of(50, 2)};
        weald_scatter_options options = options_for(sampler, 1200000, 1200000, passes, 1);
        planting giants = plant_box(&options, options.terrain);
        check_that(giants.disks.items, "nothing was planted");
        disk giant = giants.disks.items[0];
        options = options_for(sampler, 1200000, 1200000, passes, 2);
        weald_point2i rim = {giant.x + 141421, giant.y + 141421};
        planting small =
            plant_box(&options, weald_box2i_grown((weald_box2i){rim.x, rim.y, rim.x, rim.y}, 5000));
        double least = INFINITY;
        for (size_t i = 0; i < small.disks.count; i++) {
            disk next = small.disks.items[i];
            least = fmin(least, hypot((double)(next.x - giant.x), (double)(next.y - giant.y)));
        }
        assert_near(least, 200050 + 15, 15);
        free(giants.disks.items);
        free(small.disks.items);
    }
}

TEST(a_trial_has_the_same_points_on_any_number_of_threads) {
    weald_error error;
    weald_trial alone = {.sampler = WEALD_SAMPLER_EXACT, .size = 3000, .radius = 6};
    weald_trial shared = alone;
    assert_succeeds(weald_trial_run(&alone, &SILENT, &error) &&
                        weald_trial_run(&shared, &(weald_context){.threads = 5}, &error),
                    error);
    assert_int_equal(shared.points, alone.points);
    assert_near(shared.least_distance, alone.least_distance, 0);
}

TEST(each_sampler_covers_its_share_of_the_ground) {
    weald_error error;
    weald_trial exact = {.sampler = WEALD_SAMPLER_EXACT, .size = 6000, .radius = 6};
    assert_succeeds(weald_trial_run(&exact, &SILENT, &error), error);
    assert_near(exact.coverage, 0.547, 0.004);
    assert_near(exact.least_distance, 12.001, 0.001);
    weald_trial cell = {.sampler = WEALD_SAMPLER_CELL, .size = 7200, .radius = 6};
    assert_succeeds(weald_trial_run(&cell, &SILENT, &error), error);
    assert_near(cell.coverage, M_PI / 9, 1e-4);
    assert_true(cell.least_distance >= 12);
}

TEST(exact_shows_no_seam_in_its_periodogram) {
    weald_error error;
    weald_trial trial = {.sampler = WEALD_SAMPLER_EXACT, .size = 3936, .radius = 6, .seed = 1};
    weald_survivor_list spots = {0};
    weald_grid power;
    assert_succeeds(weald_trial_sample(&trial, &spots, &SILENT, &error) &&
                        weald_grid_create(&power, &(weald_grid){2048, 2048, 1, 1, NULL}, &error) &&
                        weald_periodogram_add(&power, &spots, 3936000, &error),
                    error);
    assert_near(spots.count, 75000, 600);
    float peak = weald_grid_measure(&power).greatest;
    check_that(peak < 35, "the highest value is %g", peak);
    free(spots.items);
    weald_grid_free(&power);
}

TEST(a_cache_without_room_changes_nothing) {
    weald_pass passes[] = {pass_of(2000, 1), pass_of(1500, 2)};
    weald_scatter_options options = options_for(WEALD_SAMPLER_EXACT, 4000000, 60000, passes, 2);
    planting cached = plant_box(&options, options.terrain);
    options.cache_bytes = 0;
    planting uncached = plant_box(&options, options.terrain);
    assert_int_equal(uncached.disks.count, cached.disks.count);
    assert_memory_equal(uncached.disks.items, cached.disks.items,
                        cached.disks.count * sizeof(disk));
    free(cached.disks.items);
    free(uncached.disks.items);
}

static bool note_ground(const void *user, int pass, weald_survivor *spot) {
    weald_box2i *ground = (weald_box2i *)user + pass;
    *ground =
        weald_box2i_around(*ground, (weald_box2i){spot->x, spot->y, spot->x + 1, spot->y + 1});
    return false;
}

TEST(a_place_needs_little_more_ground_for_each_species_than_a_trace_finds) {
    enum { COUNT = 6, TILE = 64 * 4242 };
    for (uint64_t seed = 0; seed < 4; seed++) {
        weald_pass passes[COUNT];
        weald_box2i planted[COUNT] = {0};
        weald_box2i traced[COUNT];
        const weald_box2i place = {10 * TILE, 10 * TILE, 10 * TILE + 1, 10 * TILE + 1};
        for (int i = 0; i < COUNT; i++) {
            passes[i] = pass_of(3000, weald_hash(seed, i));
            traced[i] = place;
        }
        weald_scatter_options options =
            options_for(WEALD_SAMPLER_CELL + seed % 2, 40 * TILE, 40 * TILE, passes, COUNT);
        for (int i = 0; i < COUNT && seed % 2 == 0; i++) {
            passes[i].radius = 1414; /* The same cells. */
        }
        options.filter = (weald_disk_filter){.survives = note_ground, .user = planted};
        free(plant_box(&options, place).disks.items);
        weald_error error;
        weald_scatter *scatter = weald_scatter_create(&options, &SILENT, &error);
        assert_succeeds(scatter, error);
        weald_scatter_trace(scatter, traced);
        for (int i = 0; i < COUNT; i++) {
            weald_box2i allowed = weald_box2i_grown(traced[i], TILE * 9 / 8);
            weald_box2i both = weald_box2i_around(allowed, planted[i]);
            assert_memory_equal(&both, &allowed, sizeof both);
        }
        /* With lattices in line, each species would add two tiles. */
        assert_in_range(planted[0].x1 - planted[0].x0, 2 * TILE, 1.5 * COUNT * TILE);
        weald_scatter_free(scatter);
    }
}

static bool all_but_the_first_survive(const void *user, int pass, weald_survivor *spot) {
    (void)spot;
    return pass >= *(const int *)user;
}

TEST(a_pass_without_survivors_moves_no_later_disk_whatever_its_radius) {
    static const int64_t radii[] = {700, 4000, 16000, 33000, 200000};
    for (int turn = 0; turn < 2 * WEALD_COUNT(radii); turn++) {
        weald_pass passes[] = {pass_of(radii[turn / 2], 1), pass_of(9000, 2), pass_of(2000, 3)};
        planting results[2];
        for (int ghosts = 0; ghosts < 2; ghosts++) {
            weald_scatter_options options = options_for(WEALD_SAMPLER_CELL + turn % 2, 900000,
                                                        200000, passes + 1 - ghosts, 2 + ghosts);
            options.filter =
                (weald_disk_filter){.survives = all_but_the_first_survive, .user = &ghosts};
            results[ghosts] = plant_box(&options, options.terrain);
        }
        assert_true(results[0].disks.count > 1000);
        assert_int_equal(results[1].disks.count, results[0].disks.count);
        assert_memory_equal(results[1].disks.items, results[0].disks.items,
                            results[0].disks.count * sizeof(disk));
        free(results[0].disks.items);
        free(results[1].disks.items);
    }
}

static bool count_call(const void *user, int pass, weald_survivor *spot) {
    (void)pass, (void)spot;
    ++*(size_t *)user;
    return false;
}

TEST(many_species_do_not_multiply_the_work_of_a_cache_without_room) {
    weald_pass passes[24];
    for (int i = 0; i < WEALD_COUNT(passes); i++) {
        passes[i] = pass_of(3000, i);
    }
    size_t disks[2] = {0};
    for (int i = 0; i < 2; i++) {
        weald_scatter_options options =
            options_for(WEALD_SAMPLER_CELL, 1500000, 100000, passes, WEALD_COUNT(passes));
        options.filter = (weald_disk_filter){.survives = count_call, .user = &disks[i]};
        options.cache_bytes = i ? 0 : WEALD_CACHE_BYTES;
        free(plant_box(&options, options.terrain).disks.items);
    }
    assert_in_range(disks[1], disks[0], 4 * disks[0]);
}

TEST(the_growth_exponent_of_a_power_law_is_its_power) {
    weald_trial trials[4];
    for (int i = 0; i < 4; i++) {
        double size = 100 * (i + 1);
        trials[i] = (weald_trial){.size = size, .points = 1 + i, .seconds = 3e-9 * pow(size, 4)};
    }
    trials[2].radius = trials[2].seconds = 7; /* Of another line. */
    assert_near(weald_growth_exponent(trials, 4, &trials[0]), 4, 1e-9);
    assert_true(isnan(weald_growth_exponent(trials, 4, &trials[2])));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_pair_on_a_small_plot_is_a_diameter_apart_for_a_thousand_seeds),
        cmocka_unit_test(passes_of_any_radii_keep_apart_across_tiles),
        cmocka_unit_test(exact_leaves_no_room_even_among_earlier_survivors),
        cmocka_unit_test(avx2_and_the_portable_path_throw_the_same_disks_of_any_size),
        cmocka_unit_test(small_disks_keep_clear_of_a_giant_and_come_right_up_to_it),
        cmocka_unit_test(a_trial_has_the_same_points_on_any_number_of_threads),
        cmocka_unit_test(each_sampler_covers_its_share_of_the_ground),
        cmocka_unit_test(exact_shows_no_seam_in_its_periodogram),
        cmocka_unit_test(a_cache_without_room_changes_nothing),
        cmocka_unit_test(a_place_needs_little_more_ground_for_each_species_than_a_trace_finds),
        cmocka_unit_test(a_pass_without_survivors_moves_no_later_disk_whatever_its_radius),
        cmocka_unit_test(many_species_do_not_multiply_the_work_of_a_cache_without_room),
        cmocka_unit_test(the_growth_exponent_of_a_power_law_is_its_power),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
