#include "support/check.h"

#include "core/memory.h"
#include "physics/wind.h"

enum { SAMPLES = 4000 };
static const double INTERVAL = 0.25; /* Seconds. */

TEST(calm_air_is_still_everywhere) {
    weald_wind calm = {0, 1};
    for (int i = 0; i < 100; i++) {
        assert_near(glms_vec2_norm(weald_wind_at(&calm, i * 7.3, i * -3.1, i * 0.7)), 0, 0);
        assert_near(glms_vec2_norm(weald_wind_lean(&calm, i * 7.3, i * -3.1, i * 0.7)), 0, 0);
    }
}

TEST(the_wind_gusts_about_its_mean_as_wind_over_woods_does) {
    weald_wind north_west = {12, glm_rad(135)};
    vec2s mean = glms_vec2_zero();
    float mean_square = 0;
    for (int i = 0; i < SAMPLES; i++) {
        vec2s air = weald_wind_at(&north_west, 310, 45, i * INTERVAL);
        mean = glms_vec2_add(mean, glms_vec2_divs(air, SAMPLES));
        mean_square += powf(glms_vec2_norm(air) - 12, 2) / SAMPLES;
    }
    assert_near(mean.x, -12 / sqrt(2), 0.5);
    assert_near(mean.y, 12 / sqrt(2), 0.5);
    assert_near(sqrtf(mean_square) / 12, 0.2, 0.1); /* The turbulence intensity. */
}

/* The delay, in seconds, with which the place (x, y) best repeats what the origin felt. */
static double delay_at(const weald_wind *wind, double x, double y) {
    double best_delay = 0;
    double least_difference = INFINITY;
    for (int shift = -60; shift <= 60; shift++) {
        double difference = 0;
        for (int i = 0; i < 200; i++) {
            difference += glms_vec2_distance2(weald_wind_at(wind, 0, 0, i),
                                              weald_wind_at(wind, x, y, i + shift * INTERVAL));
        }
        if (difference < least_difference) {
            least_difference = difference;
            best_delay = shift * INTERVAL;
        }
    }
    return best_delay;
}

TEST(gust_fronts_travel_downwind_at_the_speed_of_the_wind) {
    assert_near(delay_at(&(weald_wind){5, 0}, 50, 0), 10, INTERVAL);
    assert_near(delay_at(&(weald_wind){20, GLM_PI_2f}, 0, 100), 5, INTERVAL);
    assert_near(delay_at(&(weald_wind){20, GLM_PI_2f}, 0, -100), -5, INTERVAL);
    assert_near(delay_at(&(weald_wind){20, GLM_PI_2f}, 5, 0), 0, INTERVAL);
}

TEST(a_breeze_leans_a_tree_a_little_and_a_storm_a_lot) {
    static const float speeds_and_bounds[][3] = {
        {5, 0.01F, 0.02F}, {10, 0.03F, 0.05F}, {40, 0.15F, 0.3F}};
    for (int row = 0; row < WEALD_COUNT(speeds_and_bounds); row++) {
        const float *expected = speeds_and_bounds[row];
        float east = 0;
        for (int i = 0; i < SAMPLES; i++) {
            east += weald_wind_lean(&(weald_wind){expected[0], 0}, 0, 0, i * INTERVAL).x / SAMPLES;
        }
        check_that(east > expected[1] && east < expected[2], "%g at %g m/s", east, expected[0]);
    }
}

TEST(any_speed_and_time_give_a_lean_that_a_tree_could_have) {
    const double times[] = {-1e300, -5, 1e9, 1e300};
    for (int i = 0; i < WEALD_COUNT(times); i++) {
        vec2s lean = weald_wind_lean(&(weald_wind){1e6F, 2}, 4e5, -4e5, times[i]);
        check_that(glms_vec2_norm(lean) < 0.5F, "%g at %g s", glms_vec2_norm(lean), times[i]);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(calm_air_is_still_everywhere),
        cmocka_unit_test(the_wind_gusts_about_its_mean_as_wind_over_woods_does),
        cmocka_unit_test(gust_fronts_travel_downwind_at_the_speed_of_the_wind),
        cmocka_unit_test(a_breeze_leans_a_tree_a_little_and_a_storm_a_lot),
        cmocka_unit_test(any_speed_and_time_give_a_lean_that_a_tree_could_have),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
