/* The year, Play, the dated tools and the stand's figures, with no window. */
#include "support/check.h"

#include "support/files.h"
#include "support/program.h"
#include "viewer/editing.h"
#include "viewer/editor/changes.h"

#include <unistd.h>

enum { ASH, YEW };

static workbench *open_growing_wood(void) {
    workbench *bench = open_wood();
    assert_true(change_growth(&bench->work, "beech"));
    assert_true(change_setting(&bench->work, "stand_age", "80"));
    settle(bench);
    return bench;
}

static void press(workbench *bench, SDL_Keycode key, Uint16 modifiers) {
    SDL_Event event = {.key = {.type = SDL_KEYDOWN, .keysym = {.sym = key, .mod = modifiers}}};
    assert_true(workbench_take_event(bench, &event, &(pointer_ray){.reach = INFINITY}));
}

/* A pixel is a metre. */
static void drag(workbench *bench, int x, int y, int to_x) {
    pointer_ray from = aim_down(x, y), to = aim_down(to_x, y);
    SDL_Event events[] = {
        {.button = {SDL_MOUSEBUTTONDOWN, .button = SDL_BUTTON_LEFT, .state = SDL_PRESSED, .x = x,
                    .y = y}},
        {.motion = {SDL_MOUSEMOTION, .x = to_x, .y = y}},
        {.button = {SDL_MOUSEBUTTONUP, .button = SDL_BUTTON_LEFT, .x = to_x, .y = y}}};
    for (int i = 0; i < WEALD_COUNT(events); i++) {
        workbench_take_event(bench, &events[i], i == 0 ? &from : &to);
    }
}

static void click(workbench *bench, int x, int y) {
    drag(bench, x, y, x);
}

static double shown_year(const workbench *bench) {
    return weald_forest_settings(bench->work.shown->forest).year;
}

static weald_stand stand_at(workbench *bench, double x, double y) {
    weald_stand stand;
    weald_error error;
    settle(bench);
    assert_succeeds(weald_forest_stand(bench->work.shown->forest, x, y, &stand, &error), error);
    return stand;
}

TEST(the_latest_year_wins_and_is_no_change_to_undo_or_to_lose) {
    workbench *bench = open_growing_wood();
    editor *work = &bench->work;
    press(bench, SDLK_s, KMOD_CTRL);
    size_t steps = work->past.steps.count;
    for (int step = 1; step <= 25; step++) {
        editor_set_year(work, 1.3 * step);
        workbench_update(bench, false);
        assert_false(editor_is_busy(work));
    }
    assert_near(stand_at(bench, 60, 60).age, 80 + 32.5, 1e-4);
    assert_int_equal(work->past.steps.count, steps);
    press(bench, SDLK_PERIOD, KMOD_SHIFT);
    press(bench, SDLK_COMMA, 0);
    assert_true(change_setting(work, "seed", "5"));
    editor_step(work, -1);
    settle(bench);
    assert_near(shown_year(bench), 41, 0);
    assert_false(files_scene_is_changed(work));
    close_wood(bench);
}

TEST(a_scene_is_saved_and_opened_in_its_year) {
    workbench *bench = open_growing_wood();
    editor_set_year(&bench->work, 12.5);
    press(bench, SDLK_s, KMOD_CTRL);
    editor_set_year(&bench->work, 200);
    assert_true(files_open(&bench->work, scratch_path("wood.weald").text));
    settle(bench);
    assert_near(shown_year(bench), 12.5, 0);
    assert_near(bench->work.year, 12.5, 0);
    close_wood(bench);
}

TEST(play_follows_the_clock_waits_for_the_picture_and_stops_at_the_end) {
    workbench *bench = open_growing_wood();
    editor *work = &bench->work;
    playback film = {.speed = 10};
    playback_toggle(&film, work, 100);
    playback_update(&film, work, false, 100.1);
    assert_near(work->year, 0, 0);
    playback_update(&film, work, true, 100.25);
    playback_update(&film, work, true, 100.5); /* The last year is not yet on show. */
    assert_near(work->year, 2.5, 0);
    settle(bench);
    playback_update(&film, work, false, 110); /* One step stands for a second at most. */
    assert_near(work->year, 12.5, 0);
    editor_set_year(work, 499);
    settle(bench);
    playback_update(&film, work, true, 112);
    playback_update(&film, work, true, 113);
    assert_true(work->year == 500 && !film.is_playing);
    playback_toggle(&film, work, 114);
    assert_true(work->year == 0 && film.is_playing);
    close_wood(bench);
}

TEST(a_year_that_cannot_be_built_is_given_up) {
    workbench *bench = open_growing_wood();
    scratch_text("stick.lsys", "axiom = F[\n");
    editor_set_year(&bench->work, 30);
    settle(bench);
    assert_contains(bench->work.fault.message, "stick.lsys");
    assert_near(bench->work.year, 0, 0);
    close_wood(bench);
}

TEST(a_felling_is_dated_by_the_year_and_undone_in_any_other) {
    workbench *bench = open_growing_wood();
    editor *work = &bench->work;
    editor_set_year(work, 20.7);
    press(bench, SDLK_f, 0);
    drag(bench, 60, 60, 90);
    editor_set_year(work, 35);
    assert_int_equal(stand_at(bench, 60, 88).origin, WEALD_ORIGIN_FELLING);
    assert_near(stand_at(bench, 60, 88).age, 15, 0);
    assert_near(stand_at(bench, 60, 92).age, 115, 0);
    press(bench, SDLK_z, KMOD_CTRL);
    assert_near(stand_at(bench, 60, 88).age, 115, 0);
    press(bench, SDLK_y, KMOD_CTRL);
    assert_near(stand_at(bench, 60, 88).age, 15, 0);
    assert_true(change_by_untreating(work, 0));
    assert_near(stand_at(bench, 60, 88).age, 115, 0);
    close_wood(bench);
}

TEST(each_tool_and_shape_is_saved_as_its_line_of_the_scene) {
    workbench *bench = open_growing_wood();
    editor_set_year(&bench->work, 7);
    press(bench, SDLK_u, 0);
    drag(bench, 30, 30, 32); /* So short that it is a click. */
    press(bench, SDLK_k, 0);
    press(bench, SDLK_l, 0);
    click(bench, 10, 10);
    click(bench, 50, 10);
    press(bench, SDLK_RETURN, 0);
    assert_contains(bench->work.notice.message, "three corners");
    click(bench, 99, 99);
    press(bench, SDLK_BACKSPACE, 0);
    click(bench, 50, 40);
    press(bench, SDLK_RETURN, 0);
    press(bench, SDLK_j, 0);
    click(bench, 5, 5);
    press(bench, SDLK_ESCAPE, 0);
    const int corners[][2] = {{70, 70}, {110, 70}, {110, 110}, {70, 71}};
    for (int i = 0; i < WEALD_COUNT(corners); i++) {
        click(bench, corners[i][0], corners[i][1]);
    }
    assert_int_equal(stand_at(bench, 100, 80).origin, WEALD_ORIGIN_PLANTING);
    press(bench, SDLK_s, KMOD_CTRL);
    weald_bytes scene = read_whole(scratch_path("wood.weald").text);
    assert_contains((char *)scene.data, "burn = 7, circle 30 30 15\n"
                                        "select = 7, polygon 10 10 50 10 50 40, 0.3\n"
                                        "replant = 7, polygon 70 70 110 70 110 110, ash, 2.5\n");
    free(scene.data);
    close_wood(bench);
}

TEST(what_needs_growth_says_so_where_nothing_grows) {
    workbench *bench = open_wood();
    editor *work = &bench->work;
    const SDL_Keycode keys[] = {SDLK_y, SDLK_PERIOD, SDLK_j};
    for (int i = 0; i < WEALD_COUNT(keys); i++) {
        work->notice = (weald_error){0};
        press(bench, keys[i], 0);
        assert_contains(work->notice.message, "No species of this table grows");
    }
    click(bench, 60, 60);
    assert_false(bench->film.is_playing || work->year > 0 || history_can_go(&work->past, -1));
    assert_true(change_growth(work, "beech"));
    work->selected = YEW;
    click(bench, 60, 60);
    assert_contains(work->notice.message, "yew does not grow");
    assert_int_equal(editor_draft(work)->scene.dated_edits.count, 0);
    close_wood(bench);
}

TEST(a_species_turns_growing_and_timeless_again_in_one_step_each) {
    workbench *bench = open_wood();
    editor *work = &bench->work;
    assert_string_equal(bench->profiles.names[0], "alder");
    assert_true(change_growth(work, "oak") && change_cell(work, "radius", "") &&
                change_cell(work, "site_index", "20"));
    assert_string_equal(weald_document_cell(&editor_draft(work)->document, ASH, "height").text, "");
    assert_true(change_growth(work, ""));
    assert_true(!editor_species(work)->growth && editor_species(work)->radius > 0);
    editor_step(work, -1);
    assert_near(editor_species(work)->site_index, 20, 0);
    assert_false(change_growth(work, "oka"));
    assert_contains(work->notice.message, "oka");
    close_wood(bench);
}

TEST(the_stand_page_gives_the_figures_of_weald_stats_for_the_ground_in_view) {
    workbench *bench = open_growing_wood();
    bench->page = PAGE_STAND;
    bench->in_view = (weald_region){0, 0, 50, 50};
    workbench_update(bench, false);
    bench->in_view = (weald_region){10, 20, 110, 120};
    editor_set_year(&bench->work, 25);
    settle(bench);
    while (!stand_meter_is_of(&bench->meter, bench->work.shown, bench->in_view)) {
        workbench_update(bench, false);
        usleep(1000);
    }
    press(bench, SDLK_s, KMOD_CTRL);
    program_result result = run_weald("stats wood.weald --region 10,20,110,120 --json");
    cJSON *expected = json_of(&result);
    assert_near(number_in(expected, "year"), 25, 0);
    assert_true(bench->meter.stats->all.basal_area > 10);
    assert_near(bench->meter.stats->all.basal_area, number_in(expected, "basal_area"), 1e-9);
    cJSON_Delete(expected);
    close_wood(bench);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_latest_year_wins_and_is_no_change_to_undo_or_to_lose),
        cmocka_unit_test(a_scene_is_saved_and_opened_in_its_year),
        cmocka_unit_test(play_follows_the_clock_waits_for_the_picture_and_stops_at_the_end),
        cmocka_unit_test(a_year_that_cannot_be_built_is_given_up),
        cmocka_unit_test(a_felling_is_dated_by_the_year_and_undone_in_any_other),
        cmocka_unit_test(each_tool_and_shape_is_saved_as_its_line_of_the_scene),
        cmocka_unit_test(what_needs_growth_says_so_where_nothing_grows),
        cmocka_unit_test(a_species_turns_growing_and_timeless_again_in_one_step_each),
        cmocka_unit_test(the_stand_page_gives_the_figures_of_weald_stats_for_the_ground_in_view),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
