/* A scene's sun and wind, on a terrain whose y axis is not north. */
#include "support/check.h"

#include "terrain/terrain.h"
#include "viewer/editor/view_settings.h"

TEST(the_sun_and_the_wind_take_their_bearings_from_true_north) {
    const weald_terrain north_along_x = {.north = 90};
    const weald_view_settings southerly = {.sun = {180, 60}, .wind_speed = 5, .wind_from = 180};
    render_options options = {0};
    view_settings_apply(&southerly, &north_along_x, &options);
    assert_near(options.daylight.to_sun.x, -0.5, 1e-6);
    assert_near(options.daylight.to_sun.y, 0, 1e-6);
    assert_near(cosf(options.wind.direction), 1, 1e-6);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_sun_and_the_wind_take_their_bearings_from_true_north),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
