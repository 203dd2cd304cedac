/* The parallel loop, and the hashes and noise that keep its order from mattering. */
#include "support/check.h"

#include "core/error.h"
#include "core/noise.h"
#include "core/parallel.h"
#include "core/random.h"

enum { TURNS = 5000 };

typedef struct {
    int turns[TURNS];
    size_t failing;
} tally;

static bool count_turn(void *user, size_t index, int worker, weald_error *error) {
    tally *counted = user;
    counted->turns[index] += worker >= 0 && worker < 8;
    return index != counted->failing || weald_fail(error, WEALD_ERROR_INPUT, "turn %zu", index);
}

TEST(every_index_has_one_turn) {
    for (int threads = 1; threads <= 8; threads *= 2) {
        tally counted = {.failing = SIZE_MAX};
        weald_error error;
        assert_succeeds(weald_parallel_for(NULL, TURNS, count_turn, &counted,
                                           &(weald_context){.threads = threads}, &error),
                        error);
        for (int i = 0; i < TURNS; i++) {
            assert_int_equal(counted.turns[i], 1);
        }
    }
}

TEST(a_failure_ends_the_loop_with_its_own_error) {
    tally counted = {.failing = 77};
    weald_error error;
    assert_false(weald_parallel_for(NULL, TURNS, count_turn, &counted,
                                    &(weald_context){.threads = 4}, &error));
    assert_string_equal(error.message, "turn 77");
}

static bool until_half(void *user, const char *task, double fraction) {
    (void)user, (void)task;
    return fraction < 0.5;
}

TEST(progress_can_cancel) {
    tally counted = {.failing = SIZE_MAX};
    weald_context context = {.threads = 1, .progress = until_half};
    weald_error error;
    assert_false(weald_parallel_for("counting", TURNS, count_turn, &counted, &context, &error));
    assert_int_equal(error.kind, WEALD_ERROR_CANCELLED);
    assert_int_equal(counted.turns[TURNS - 1], 0);
}

TEST(neighbouring_cells_draw_uniform_unrelated_numbers) {
    enum { SIDE = 200 };
    double sum = 0, products = 0;
    for (int i = 0; i < SIDE * SIDE; i++) {
        double here = weald_random(weald_hash_cell(1, i % SIDE, i / SIDE), 0) - 0.5;
        sum += here;
        products += here * (weald_random(weald_hash_cell(1, i % SIDE + 1, i / SIDE), 0) - 0.5);
    }
    /* Four standard errors. */
    assert_near(sum / (SIDE * SIDE), 0, 4 / sqrt(12) / SIDE);
    assert_near(products / (SIDE * SIDE), 0, 4.0 / 12 / SIDE);
}

TEST(tiled_noise_repeats_both_ways_and_has_no_step) {
    for (uint64_t key = 0; key < 1000; key++) {
        double x = 5 * weald_random(key, 0), y = 3 * weald_random(key, 1);
        float value = weald_tiled_noise(key, x, y, 5, 3);
        assert_near(weald_tiled_noise(key, x - 10, y + 3, 5, 3), value, 1e-5);
        assert_near(weald_tiled_noise(key, -1e-4, y, 5, 3), weald_tiled_noise(key, 1e-4, y, 5, 3),
                    2e-3);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_index_has_one_turn),
        cmocka_unit_test(a_failure_ends_the_loop_with_its_own_error),
        cmocka_unit_test(progress_can_cancel),
        cmocka_unit_test(neighbouring_cells_draw_uniform_unrelated_numbers),
        cmocka_unit_test(tiled_noise_repeats_both_ways_and_has_no_step),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
