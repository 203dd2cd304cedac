#include "support/check.h"

#include "core/random.h"
#include "scene/tufts.h"

enum { TRIES = 4000 };

/* The share of tries over a hectare that give a tuft of this kind. */
static double share_of(weald_tuft_kind kind, weald_soil soil) {
    int count = 0;
    for (int i = 0; i < TRIES; i++) {
        weald_tuft_form form;
        count += weald_tuft_sprout(&form, weald_hash(1, i), 100 * weald_random(2, i),
                                   100 * weald_random(3, i), &soil) &&
                 form.kind == kind;
    }
    return (double)count / TRIES;
}

TEST(nothing_grows_on_rock_or_in_water) {
    for (weald_tuft_kind kind = 0; kind < WEALD_TUFT_KINDS; kind++) {
        assert_near(share_of(kind, (weald_soil){.rock = 1}), 0, 0);
        assert_near(share_of(kind, (weald_soil){.water = 0.5F}), 0, 0);
    }
}

TEST(grass_fills_a_meadow_and_gives_way_to_ferns_on_litter) {
    const weald_soil meadow = {0}, forest_floor = {.litter = 1};
    assert_true(share_of(WEALD_TUFT_GRASS, meadow) > 0.8);
    assert_true(share_of(WEALD_TUFT_GRASS, forest_floor) < 0.01);
    assert_true(share_of(WEALD_TUFT_FERN, forest_floor) > share_of(WEALD_TUFT_FERN, meadow));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(nothing_grows_on_rock_or_in_water),
        cmocka_unit_test(grass_fills_a_meadow_and_gives_way_to_ferns_on_litter),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
