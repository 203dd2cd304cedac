/* Orbiting, flying and walking, and the quality that follows them. */
#include "support/check.h"

#include "core/random.h"
#include "forest/woodland.h"
#include "viewer/adaptive_quality.h"
#include "viewer/cameras/camera_controller.h"

static float hills(double x, double y) {
    return (float)(100 + 20 * sin(x / 60) * cos(y / 45));
}

typedef struct {
    woodland woods;
    weald_ground ground;
    camera_controller camera;
} outing;

static void set_out(outing *trip, camera_mode mode, double pitch) {
    trip->woods = woodland_make(100, 100, 10, hills, -INFINITY);
    weald_error error;
    assert_succeeds(weald_ground_create(&trip->ground, trip->woods.maps, &error), error);
    weald_view view = orbit_view(&(orbit_camera){{500, 300, 300}, 0, 0, pitch}, 800, 600);
    trip->camera = (camera_controller){.ground = &trip->ground};
    camera_controller_place(&trip->camera, &view, mode);
}

static void go_home(outing *trip) {
    weald_ground_free(&trip->ground);
    woodland_free(&trip->woods);
}

static weald_view view_of(const outing *trip) {
    return orbit_view(&trip->camera.orbit, 800, 600);
}

static double altitude_of(const outing *trip) {
    weald_view view = view_of(trip);
    return view.eye[2] - weald_ground_level(&trip->ground, view.eye[0], view.eye[1]);
}

TEST(zooming_keeps_the_ground_under_the_cursor) {
    outing trip;
    set_out(&trip, CAMERA_CONTROLLER_ORBIT, -0.9);
    weald_view before = view_of(&trip);
    vec3s ray = view_ray(&before, 650, 200);
    double distance = weald_ground_probe(&trip.ground, before.eye, ray);
    SDL_Event scroll = {.wheel = {.type = SDL_MOUSEWHEEL, .y = 3, .mouseX = 650, .mouseY = 200}};
    assert_true(camera_controller_follow(&trip.camera, &scroll, &before));

    weald_view after = view_of(&trip);
    double offset[3];
    for (int axis = 0; axis < 3; axis++) {
        offset[axis] = before.eye[axis] + distance * ray.raw[axis] - after.eye[axis];
    }
    weald_lens lens = weald_lens_of(&after);
    weald_projected seen = weald_lens_project(&lens, offset);
    assert_near(seen.x / seen.depth, 650, 0.1);
    assert_near(seen.y / seen.depth, 200, 0.1);
    assert_true(sqrt(weald_dot(offset, offset)) < 0.6 * distance);
    go_home(&trip);
}

TEST(a_walker_keeps_eye_height_and_stops_at_the_edge) {
    outing trip;
    set_out(&trip, CAMERA_CONTROLLER_WALK, 0);
    const Uint8 keys[SDL_NUM_SCANCODES] = {[SDL_SCANCODE_W] = 1};
    for (int second = 0; second < 300; second++) {
        assert_true(camera_controller_travel(&trip.camera, keys, 1));
        assert_near(altitude_of(&trip), 1.7, 1e-3);
    }
    assert_near(view_of(&trip).eye[1], 1000, 1e-6);
    go_home(&trip);
}

TEST(the_keys_do_not_carry_an_orbit_off_the_terrain) {
    outing trip;
    set_out(&trip, CAMERA_CONTROLLER_ORBIT, -1);
    const Uint8 keys[SDL_NUM_SCANCODES] = {[SDL_SCANCODE_W] = 1};
    for (int frame = 0; frame < 500; frame++) {
        camera_controller_travel(&trip.camera, keys, 1);
    }
    assert_near(trip.camera.orbit.target[1], 1000, 1e-6);
    go_home(&trip);
}

TEST(a_flyer_goes_where_it_looks_but_not_into_the_ground) {
    outing trip;
    set_out(&trip, CAMERA_CONTROLLER_FLY, -1);
    const Uint8 keys[SDL_NUM_SCANCODES] = {[SDL_SCANCODE_UP] = 1};
    for (int frame = 0; frame < 200; frame++) {
        camera_controller_travel(&trip.camera, keys, 0.1);
        assert_true(altitude_of(&trip) > 0.25);
    }
    assert_true(altitude_of(&trip) < 1);
    go_home(&trip);
}

/* Runs the governor on a machine that takes `medium` seconds for a frame of medium quality. */
static quality_level govern(adaptive_quality *control, double medium, bool moves, double *seconds) {
    quality_level level = quality_of(QUALITY_MEDIUM);
    for (int frame = 0; frame < 100; frame++) {
        level = adaptive_quality_next(control, *seconds, moves);
        double pixels = level.resolution * level.resolution;
        double geometry = pow(quality_of(QUALITY_MEDIUM).tolerance / level.tolerance, 2);
        *seconds =
            medium * (0.7 * pixels + 0.3 * geometry) * weald_random_between(frame, 0, 0.95F, 1.05F);
    }
    return level;
}

TEST(auto_holds_15_frames_a_second_in_motion_and_sharpens_at_rest) {
    for (int ms = 40; ms <= 240; ms += 50) {
        adaptive_quality control = adaptive_quality_start(true);
        double seconds = 0;
        govern(&control, ms / 1000.0, true, &seconds);
        assert_near(1 / seconds, 15, 3.5);
        assert_true(govern(&control, ms / 1000.0, false, &seconds).resolution >= 1);
    }
}

TEST(auto_spends_the_headroom_of_a_gpu) {
    adaptive_quality control = adaptive_quality_start(false);
    double seconds = 0;
    quality_level level = govern(&control, 0.002, true, &seconds);
    assert_near(level.resolution, 2, 0);
    assert_true(level.tolerance < 1);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(zooming_keeps_the_ground_under_the_cursor),
        cmocka_unit_test(a_walker_keeps_eye_height_and_stops_at_the_edge),
        cmocka_unit_test(the_keys_do_not_carry_an_orbit_off_the_terrain),
        cmocka_unit_test(a_flyer_goes_where_it_looks_but_not_into_the_ground),
        cmocka_unit_test(auto_holds_15_frames_a_second_in_motion_and_sharpens_at_rest),
        cmocka_unit_test(auto_spends_the_headroom_of_a_gpu),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
