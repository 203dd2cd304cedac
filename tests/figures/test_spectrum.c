#include "support/check.h"

#include "core/random.h"
#include "figures/spectrum.h"

#include <complex.h>

enum { SIDE = 32, POINTS = 40 };

TEST(the_periodogram_is_the_plain_sum_over_the_points) {
    weald_survivor items[POINTS];
    for (int i = 0; i < POINTS; i++) {
        items[i] = (weald_survivor){(uint32_t)(weald_hash(i, 0) % SIDE),
                                    (uint32_t)(weald_hash(i, 1) % SIDE), 1};
    }
    weald_error error;
    weald_grid power = {SIDE, SIDE, 1, 1, (float[SIDE * SIDE]){0}};
    assert_succeeds(
        weald_periodogram_add(&power, &(weald_survivor_list){items, POINTS, POINTS}, SIDE, &error),
        error);
    for (int cell = 0; cell < SIDE * SIDE; cell++) {
        int east = cell % SIDE - SIDE / 2;
        int north = SIDE / 2 - cell / SIDE;
        double complex sum = 0;
        for (int i = 0; i < POINTS; i++) {
            sum += cexp(2 * M_PI * I * (double)(east * items[i].x + north * items[i].y) / SIDE);
        }
        assert_near(power.values[cell], east || north ? pow(cabs(sum), 2) / POINTS : 0, 1e-4);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_periodogram_is_the_plain_sum_over_the_points),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
