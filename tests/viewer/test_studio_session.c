#include "support/check.h"

#include "support/files.h"
#include "viewer/studio/session.h"

/* Six segments, of which simplifying removes two. */
static const char GOOD[] = "axiom = FFF[+F][-F]^F\nangle = 40\nvariance = 0.5\ndecay = 0.5\n";
static const char BROKEN[] = "axiom = F\nF -> F[+F\n";

typedef struct {
    weald_path path;
    weald_context context;
    studio_session session;
} fixture;

static studio_session *start(fixture *test, const char *text, int count) {
    test->path = scratch_text("model.lsys", text);
    test->context = weald_context_defaults();
    studio_options options = {.model_path = test->path.text,
                              .request = {.stage = STUDIO_MESH,
                                          .grow = weald_grow_defaults(),
                                          .last_age = NAN,
                                          .count = count,
                                          .wind = weald_wind_defaults()}};
    studio_session_start(&test->session, &options, &test->context);
    return &test->session;
}

static void save(studio_session *session, const char *text) {
    scratch_text("model.lsys", text);
    studio_session_update(session, 0.1);
}

static vec3s last_tip(const studio_session *session) {
    const weald_lit_instance *instance = &session->row.trees[0].instance;
    size_t last = instance->tree.skeleton.segments.count - 1;
    return weald_pose_point(
        &weald_sway_poses(instance->sway)[instance->tree.rig.bone_of_segment[last]],
        instance->tree.skeleton.segments.items[last].p1);
}

TEST(the_number_keys_show_the_seven_views_of_the_course) {
    static const struct {
        size_t segments, removed;
        bool has_triangles, has_sections, moves;
    } views[] = {{6, 0, false, false, false}, {4, 2, false, false, false},
                 {4, 0, true, false, false},  {4, 0, false, true, false},
                 {4, 0, true, false, false},  {4, 0, false, false, true},
                 {4, 0, true, false, true}};
    fixture test;
    studio_session *session = start(&test, GOOD, 1);
    for (int i = 0; i < WEALD_COUNT(views); i++) {
        studio_session_press(session, SDLK_1 + i);
        studio_counts counts = studio_row_count(&session->row);
        assert_int_equal(counts.segments, views[i].segments);
        assert_int_equal(counts.removed, views[i].removed);
        assert_int_equal(counts.triangles > 0, views[i].has_triangles);
        assert_int_equal(session->row.trees[0].sections.count > 0, views[i].has_sections);
        vec3s before = last_tip(session);
        studio_session_update(session, 0.2);
        assert_int_equal(!glms_vec3_eqv(before, last_tip(session)), views[i].moves);
    }
    studio_session_end(session);
}

TEST(space_grows_other_trees_and_backspace_the_last_again) {
    fixture test;
    studio_session *session = start(&test, GOOD, 2);
    vec3s first = last_tip(session);
    studio_session_press(session, SDLK_SPACE);
    assert_contains(studio_session_title(session).text, "model.lsys: animated mesh, seed 3,");
    assert_false(glms_vec3_eqv(first, last_tip(session)));
    studio_session_press(session, SDLK_BACKSPACE);
    assert_true(glms_vec3_eqv(first, last_tip(session)));
    studio_session_end(session);
}

TEST(the_arrows_stop_at_calm_and_storm_and_at_young_and_old) {
    fixture test;
    studio_session *session = start(&test, GOOD, 1);
    for (int way = 0; way < 2; way++) {
        for (int i = 0; i < 10; i++) {
            studio_session_press(session, way ? SDLK_RIGHT : SDLK_LEFT);
            studio_session_press(session, way ? SDLK_UP : SDLK_DOWN);
        }
        assert_near(session->row.request.wind.speed, way ? 40 : 0, 0);
        assert_near(session->row.request.grow.age, way, 0);
    }
    studio_session_end(session);
}

TEST(a_broken_saving_shows_its_error_while_the_last_good_tree_stays) {
    const char *faults[] = {BROKEN, "axiom = F\nsteps = 30\nF -> FFFF\n"};
    fixture test;
    studio_session *session = start(&test, GOOD, 1);
    for (int i = 0; i < WEALD_COUNT(faults); i++) {
        save(session, faults[i]);
        studio_session_press(session, SDLK_1);
        assert_non_null(studio_session_fault(session));
        assert_contains(studio_session_fault(session), "model.lsys");
        assert_int_equal(studio_row_count(&session->row).segments, 6);
    }
    save(session, "axiom = FF\n");
    assert_null(studio_session_fault(session));
    assert_int_equal(studio_row_count(&session->row).segments, 2);
    studio_session_end(session);
}

TEST(a_model_that_is_broken_from_the_start_appears_once_it_is_mended) {
    fixture test;
    studio_session *session = start(&test, BROKEN, 1);
    studio_session_press(session, SDLK_SPACE);
    studio_session_update(session, 0.1);
    assert_non_null(studio_session_fault(session));
    save(session, GOOD);
    assert_null(studio_session_fault(session));
    assert_true(studio_row_count(&session->row).triangles > 0);
    studio_session_end(session);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_number_keys_show_the_seven_views_of_the_course),
        cmocka_unit_test(space_grows_other_trees_and_backspace_the_last_again),
        cmocka_unit_test(the_arrows_stop_at_calm_and_storm_and_at_young_and_old),
        cmocka_unit_test(a_broken_saving_shows_its_error_while_the_last_good_tree_stays),
        cmocka_unit_test(a_model_that_is_broken_from_the_start_appears_once_it_is_mended),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
