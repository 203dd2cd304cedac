/* Changes, their history and the tools, with no window. */
#include "support/check.h"

#include "core/random.h"
#include "figures/disk_picture.h"
#include "species/order.h"
#include "support/files.h"
#include "viewer/editing.h"
#include "viewer/editor/changes.h"
#include "viewer/editor/ground_in_view.h"

#include <ctype.h>
#include <unistd.h>

enum { ASH, YEW };

static void click(workbench *bench, tool_kind tool, double x, double y) {
    pointer_ray at = aim_down(x, y);
    bench->tools.kind = tool;
    tools_click(&bench->tools, &bench->work, &at);
    settle(bench);
}

static void paint_eastward(workbench *bench, tool_kind tool, double y) {
    bench->tools.kind = tool;
    for (int x = 0; x <= 128; x++) {
        pointer_ray at = aim_down(x, y);
        tools_paint(&bench->tools, &at);
    }
    tools_end_stroke(&bench->tools, &bench->work);
    settle(bench);
}

static size_t count_in_band(const workbench *bench, int species, double y, double half_width) {
    weald_plant_list plants = plants_of(bench->work.shown->forest);
    size_t count = 0;
    for (size_t i = 0; i < plants.count; i++) {
        count += plants.items[i].species == species && fabs(plants.items[i].y - y) < half_width;
    }
    free(plants.items);
    return count;
}

TEST(a_change_keeps_the_maps_and_can_be_undone_and_redone) {
    workbench *bench = open_wood();
    editor *work = &bench->work;
    const weald_maps *maps = work->shown->maps;
    size_t all = count_of(bench, ASH);
    assert_true(change_cell(work, "elevation", "..3,15"));
    settle(bench);
    size_t half = count_of(bench, ASH);
    assert_near((double)half / (double)all, 0.5, 0.05);
    assert_ptr_equal(work->shown->maps, maps);
    editor_step(work, -1);
    settle(bench);
    assert_int_equal(count_of(bench, ASH), all);
    assert_false(history_can_go(&work->past, -1) || files_table_is_changed(work));
    editor_step(work, 1);
    settle(bench);
    assert_int_equal(count_of(bench, ASH), half);
    close_wood(bench);
}

TEST(a_change_that_cannot_be_shown_says_why_and_is_taken_back) {
    workbench *bench = open_wood();
    editor *work = &bench->work;
    const world *good = work->shown;
    assert_false(change_cell(work, "radius", "wide"));
    assert_contains(work->notice.message, "column radius: 'wide'");
    assert_false(change_setting(work, "seed", "-1"));
    assert_contains(work->notice.message, "a whole number");
    static const char *const absent[][2] = {{"mask", "nowhere.png"}, {"model", "nothing"}};
    for (int i = 0; i < WEALD_COUNT(absent); i++) {
        assert_true(change_cell(work, absent[i][0], absent[i][1]));
        settle(bench);
        assert_contains(work->notice.message, absent[i][1]);
        assert_int_equal(work->fault.kind, WEALD_ERROR_NONE);
        assert_ptr_equal(work->shown, good);
        assert_false(files_table_is_changed(work));
    }
    close_wood(bench);
}

TEST(a_masks_notes_are_shown_after_a_change_and_on_opening) {
    workbench *bench = open_wood();
    editor *work = &bench->work;
    scratch_text("cover.pgm", "P2 4 1 255\n11 11 41 41\n");
    assert_true(change_cell(work, "mask", "cover.pgm"));
    settle(bench);
    assert_contains(work->notice.message, "look like classes");
    assert_true(change_cell(work, "mask_classes", "41"));
    settle(bench);
    assert_true(weald_forest_survival(work->shown->forest, work->selected, 10, 10) == 0);

    weald_error error;
    weald_scene scene;
    editor fresh;
    scratch_text("told.csv", "name,radius,model,mask\nfir,3,stick,cover.pgm\n");
    weald_path path =
        scratch_text("told.weald", "[weald]\nversion = 1\nfile = ramp.pgm\nspecies = told.csv\n");
    assert_succeeds(weald_scene_read(&scene, path.text, work->context, &error), error);
    assert_succeeds(editor_open(&fresh, &scene, work->context, &error), error);
    editor_attach(&fresh, NULL, NULL, NULL);
    assert_true(editor_has_notice(&fresh));
    assert_contains(fresh.notice.message, "look like classes");
    editor_close(&fresh);
    weald_scene_clear(&scene);
    close_wood(bench);
}

TEST(a_failed_change_comes_back_to_the_forest_on_show_even_if_that_was_undone) {
    workbench *bench = open_wood();
    editor *work = &bench->work;
    change_setting(work, "seed", "5");
    settle(bench);
    editor_step(work, -1);
    assert_true(change_cell(work, "model", "absent"));
    for (int frame = 0; frame < 3; frame++) {
        editor_update(work, 60);
    }
    assert_false(editor_is_busy(work));
    assert_int_equal(editor_draft(work)->scene.seed, 5);
    close_wood(bench);
}

TEST(a_picture_that_was_prepared_in_vain_is_dropped_before_the_background_bake_goes_on) {
    workbench *bench = open_wood();
    editor *work = &bench->work;
    weald_error error;
    render_session session = {0};
    weald_landscape_options options = weald_landscape_defaults();
    weald_daylight dusk = weald_daylight_at(270, 5);
    const weald_forest *forest = work->shown->forest;
    assert_succeeds(
        weald_landscape_create(&session.landscape, forest, &options, work->context, &error), error);
    editor_attach(work, &session, NULL, NULL);
    assert_true(render_session_hold(&session, true));
    assert_succeeds(render_session_prepare(&session, forest, &dusk, work->context, &error), error);
    editor_update(work, 0);
    assert_false(session.landscape.is_held);
    assert_null(session.next.prototypes.examples);
    editor_attach(work, NULL, NULL, NULL);
    weald_landscape_free(&session.landscape);
    close_wood(bench);
}

TEST(hiding_a_species_moves_no_other) {
    workbench *bench = open_wood();
    size_t yews = count_of(bench, YEW);
    assert_true(change_hiding(&bench->work, ASH, true));
    settle(bench);
    assert_int_equal(count_of(bench, ASH), 0);
    assert_true(yews > 0 && count_of(bench, YEW) == yews);
    close_wood(bench);
}

TEST(each_click_plants_a_tree_of_its_own_which_follows_its_species) {
    workbench *bench = open_wood();
    editor *work = &bench->work;
    work->selected = YEW;
    assert_true(change_cell(work, "density", "0"));
    click(bench, TOOL_PLANT, 100, 30);
    click(bench, TOOL_PLANT, 100, 60);
    const weald_edit *edits = editor_draft(work)->scene.edits.items;
    assert_int_not_equal(edits[0].seed, edits[1].seed);
    assert_true(change_cell(work, "name", "holly"));
    settle(bench);
    assert_int_equal(count_of(bench, YEW), 2);
    click(bench, TOOL_REMOVE, 100.4, 60.3);
    assert_int_equal(count_of(bench, YEW), 1);
    assert_true(change_row(work, ROW_REMOVE));
    assert_int_equal(work->selected, ASH);
    assert_int_equal(editor_draft(work)->scene.edits.count, 1); /* The felling names no species. */
    close_wood(bench);
}

TEST(a_slanting_ray_picks_the_crown_that_it_meets_and_not_the_ground_behind) {
    workbench *bench = open_wood();
    paint_eastward(bench, TOOL_CLEAR, 64);
    click(bench, TOOL_PLANT, 60, 64);
    pointer_ray at = {{20, 64, 10}, glms_vec3_normalize(weald_vec3(40, 0, -3.5F)), 65, true};
    weald_plant picked;
    assert_true(tools_pick(bench->work.shown->forest, &at, &picked));
    assert_true(picked.x == 60 && picked.y == 64);
    at.sees_trees = false;
    assert_false(tools_pick(bench->work.shown->forest, &at, &picked));
    close_wood(bench);
}

TEST(a_stroke_is_one_step_that_sows_thins_or_clears) {
    workbench *bench = open_wood();
    editor *work = &bench->work;
    size_t ashes = count_in_band(bench, ASH, 100, 9);
    bench->tools.strength = 0.5;
    paint_eastward(bench, TOOL_THIN, 100);
    assert_near((double)count_in_band(bench, ASH, 100, 9) / (double)ashes, 0.5, 0.2);
    paint_eastward(bench, TOOL_CLEAR, 60);
    assert_int_equal(count_in_band(bench, ASH, 60, 15) + count_in_band(bench, YEW, 60, 15), 0);
    size_t yews = count_in_band(bench, YEW, 20, 9);
    work->selected = YEW;
    paint_eastward(bench, TOOL_SOW, 20);
    assert_true(count_in_band(bench, YEW, 20, 9) > yews + 40);
    assert_int_equal(work->past.steps.count, 4);
    close_wood(bench);
}

TEST(nothing_is_planted_under_a_new_sea) {
    workbench *bench = open_wood();
    editor *work = &bench->work;
    const weald_terrain *terrain = work->shown->terrain;
    assert_true(change_setting(work, "water_level", "2"));
    settle(bench);
    assert_ptr_equal(work->shown->terrain, terrain);
    assert_int_equal(count_of(bench, YEW), 0);
    click(bench, TOOL_PLANT, 10, 64);
    assert_contains(work->notice.message, "water");
    assert_int_equal(editor_draft(work)->scene.edits.count, 0);

    while (bench->count.counted != work->shown) {
        workbench_update(bench, true);
    }
    assert_int_equal(bench->count.census.counts[ASH], count_of(bench, ASH));
    assert_string_equal(bench->count.census.absences[ASH].text, "");
    assert_contains(bench->count.census.absences[YEW].text, "elevation");
    close_wood(bench);
}

TEST(a_slow_build_can_be_cancelled) {
    workbench *bench = open_wood();
    editor *work = &bench->work;
    assert_true(change_setting(work, "cell_size", "30"));
    settle(bench);
    assert_true(change_setting(work, "sampler", "naive")); /* Hours of darts. */
    editor_update(work, 0.02);
    assert_true(background_job_is_running(&work->building));
    assert_true(change_setting(work, "seed", "9"));
    editor_cancel(work);
    settle(bench);
    assert_contains(work->notice.message, "2 changes");
    assert_int_equal(editor_draft(work)->scene.sampler, WEALD_SAMPLER_EXACT);
    assert_int_equal(work->fault.kind, WEALD_ERROR_NONE);
    close_wood(bench);
}

TEST(an_edit_does_not_start_new_maps_again) {
    workbench *bench = open_wood();
    editor *work = &bench->work;
    assert_true(change_setting(work, "resample", "0.25"));
    editor_update(work, 0);
    assert_true(change_cell(work, "radius", "4"));
    editor_update(work, 0);
    assert_false(weald_job_is_cancelled(&work->building.running));
    settle(bench);
    assert_near(world_table(work->shown)->species[work->selected].radius, 4, 0);
    assert_near(work->shown->terrain->heights.dx, 0.25, 0.01);
    close_wood(bench);
}

static const sampler_comparison *hold_sampler_comparison(workbench *bench, weald_region region) {
    sampler_comparison *comparison = &bench->comparison;
    sampler_comparison_start(comparison, bench->work.shown, region);
    while (background_job_is_running(&comparison->job)) {
        sampler_comparison_update(comparison);
        usleep(1000);
    }
    return comparison;
}

TEST(the_samplers_cover_what_their_papers_say) {
    workbench *bench = open_wood();
    bench->work.selected = YEW;
    assert_true(change_row(&bench->work, ROW_REMOVE));
    settle(bench);
    const sampler_comparison *comparison = hold_sampler_comparison(bench, bench->region);
    assert_near(comparison->results[WEALD_SAMPLER_CELL].grown.coverage, GLM_PI / 9, 0.02);
    /* Disks may overhang the edge, and so fill a square that is one of them wider. */
    double exact = comparison->results[WEALD_SAMPLER_EXACT].grown.coverage;
    assert_near(exact, 0.547 * pow((128 + 5) / 128.0, 2), 0.02);
    double naive = comparison->results[WEALD_SAMPLER_NAIVE].grown.coverage;
    assert_true(naive > GLM_PI / 9 && naive < exact);
    assert_int_equal(comparison->results[WEALD_SAMPLER_EXACT].grown.plants, count_of(bench, ASH));
    assert_true(change_setting(&bench->work, "sampler", "cell"));
    settle(bench);
    assert_true(sampler_comparison_is_of(comparison, bench->work.shown));
    assert_true(change_cell(&bench->work, "radius", "3"));
    settle(bench);
    assert_false(sampler_comparison_is_of(comparison, bench->work.shown));
    close_wood(bench);
}

static weald_pixel overlay_at(workbench *bench, int kind, double x, double y) {
    overlay_choice wanted = {kind, YEW, overlay_disk_region(bench->work.shown->maps, x, y, 50)};
    weald_error error = {0};
    while (!overlay_update(&bench->drape, wanted, bench->work.shown, 1, 0.01, &error)) {
        usleep(1000);
    }
    const weald_image *picture = &bench->drape.image.picture;
    assert_succeeds(picture->pixels, error);
    return *weald_image_at(picture, (int)(x / 128 * picture->width),
                           (int)((1 - y / 128) * picture->height));
}

TEST(overlays_follow_the_forest) {
    workbench *bench = open_wood();
    bench->work.selected = YEW;
    weald_pixel barren = overlay_at(bench, OVERLAY_DENSITY, 100, 30);
    assert_true(change_cell(&bench->work, "elevation", ""));
    click(bench, TOOL_PLANT, 100, 30);
    assert_true(overlay_at(bench, OVERLAY_DENSITY, 100, 30).red + 100 < barren.red);
    weald_pixel disk = overlay_at(bench, OVERLAY_DISKS, 100, 30), color = weald_species_color(YEW);
    assert_memory_equal(&disk, &color, sizeof disk);
    close_wood(bench);
}

static void change_at_random(workbench *bench, uint64_t key) {
    editor *work = &bench->work;
    double x = weald_random_between(key, 1, 2, 126), y = weald_random_between(key, 2, 2, 126);
    work->selected = (int)(weald_hash(key, 3) % editor_draft(work)->document.table->count);
    bench->tools.radius = weald_random_between(key, 4, 2, 12);
    bench->tools.strength = weald_random_between(key, 5, 0.1F, 1);
    int kind = (int)(weald_hash(key, 0) % 11);
    switch (kind) {
    case 0: change_cell(work, "elevation", weald_path_format("..%.0f%%", x / 1.3).text); break;
    case TOOL_PLANT:
    case TOOL_REMOVE: click(bench, kind, x, y); break;
    case TOOL_SOW:
    case TOOL_THIN:
    case TOOL_CLEAR: paint_eastward(bench, kind, y); break;
    case 6: change_row(work, weald_hash(key, 6) % (ROW_DOWN + 1)); break;
    case 7: change_hiding(work, work->selected, x < 50); break;
    case 8: change_cell(work, "name", weald_format("tree %.0f", x).text); break;
    case 9: change_setting(work, "seed", weald_path_format("%.0f", x).text); break;
    default: editor_step(work, x < 90 ? -1 : 1);
    }
    editor_update(work, 0);
}

TEST(after_any_changes_the_saved_scene_plants_the_forest_on_show) {
    for (uint64_t seed = 0; seed < 3; seed++) {
        workbench *bench = open_wood();
        for (int step = 0; step < 30; step++) {
            change_at_random(bench, weald_hash(seed, step));
        }
        settle(bench);
        dialog_save(&bench->asks, false);
        assert_int_equal(bench->asks.asking, ASK_NOTHING);
        weald_plant_list shown = plants_of(bench->work.shown->forest);
        weald_plant_list planted = plant_by_command("wood.weald");
        assert_true(shown.count > 0 && are_same_plants(&shown, &planted));
        free(shown.items);
        free(planted.items);
        close_wood(bench);
    }
}

/* The first letters of the species, as the list shows them; the chosen one's is a capital. */
static void assert_list(const editor *work, const char *expected) {
    const weald_table *table = editor_draft(work)->document.table;
    char letters[WEALD_SPECIES_LIMIT + 1] = {0};
    for (int rank = 0; rank < table->count; rank++) {
        int species = weald_species_ranked(table, rank);
        char letter = table->species[species].name[0];
        letters[rank] = (char)(species == work->selected ? toupper(letter) : letter);
    }
    assert_string_equal(letters, expected);
}

TEST(an_arrow_moves_a_species_one_place_in_the_order_of_planting) {
    workbench *bench = open_wood();
    editor *work = &bench->work;
    scratch_text("wood.csv", "name,radius,model,priority\nash,2,stick,5\nbox,2,stick,\n"
                             "cork,2,stick,5\nmaple,2,stick,0\n");
    settle(bench);
    assert_list(work, "mbAc");
    work->selected = 3;
    static const struct {
        row_change change;
        const char *list;
    } steps[] = {{ROW_UP, "Mbac"},   {ROW_DOWN, "bMac"}, {ROW_DOWN, "baMc"},  {ROW_DOWN, "bacM"},
                 {ROW_DOWN, "bacM"}, {ROW_UP, "baMc"},   {ROW_COPY, "bamMc"}, {ROW_REMOVE, "bamC"}};
    for (int i = 0; i < WEALD_COUNT(steps); i++) {
        assert_true(change_row(work, steps[i].change));
        assert_list(work, steps[i].list);
    }
    close_wood(bench);
}

TEST(the_choice_and_the_colour_follow_a_species_through_moves_names_and_undoing) {
    workbench *bench = open_wood();
    editor *work = &bench->work;
    const weald_pixel own = weald_species_color(YEW);
    work->selected = YEW;
    assert_true(change_row(work, ROW_UP) && change_cell(work, "name", "holly"));
    click(bench, TOOL_PLANT, 100, 30);
    weald_pixel disk = overlay_at(bench, OVERLAY_DISKS, 100, 30);
    assert_memory_equal(&disk, &own, sizeof own);
    static const char *const lists[] = {"Ha", "Ya", "aY"};
    for (int i = 0; i < WEALD_COUNT(lists); i++) {
        editor_step(work, -1);
        assert_list(work, lists[i]);
        weald_pixel dot = draft_color(editor_draft(work), work->selected);
        assert_memory_equal(&dot, &own, sizeof own);
    }
    close_wood(bench);
}

/* 32 km a side, on which the naive sampler would take years. */
static workbench *open_vast_wood(void) {
    workbench *bench = open_wood();
    bench->work.selected = YEW;
    assert_true(change_row(&bench->work, ROW_REMOVE) &&
                change_setting(&bench->work, "cell_size", "500"));
    settle(bench);
    return bench;
}

TEST(the_samplers_are_timed_on_a_part_of_a_vast_terrain_with_its_own_habitats) {
    workbench *bench = open_vast_wood();
    assert_true(change_cell(&bench->work, "elevation", "3,15..")); /* The eastern half. */
    settle(bench);
    const sampler_result *results =
        hold_sampler_comparison(bench, (weald_region){15900, 9000, 16100, 9200})->results;
    assert_near(results[WEALD_SAMPLER_CELL].grown.coverage, GLM_PI / 9 / 2, 0.015);
    double exact = results[WEALD_SAMPLER_EXACT].grown.coverage;
    assert_near(exact, 0.547 / 2, 0.025);
    double naive = results[WEALD_SAMPLER_NAIVE].grown.coverage;
    assert_true(naive > GLM_PI / 9 / 2 && naive < exact);
    close_wood(bench);
}

TEST(the_ground_to_time_is_what_the_camera_sees_within_bounds) {
    workbench *bench = open_vast_wood();
    weald_ground ground;
    weald_error error;
    assert_succeeds(weald_ground_create(&ground, bench->work.shown->maps, &error), error);
    /* A right angle shows twice the eye's height. The ground is 3.15 m high in the middle. */
    weald_view view = {{16000, 9000, 103.15}, 0, -GLM_PI / 2, GLM_PI / 2, 300, 200};
    weald_region seen = ground_in_view(&view, &ground, bench->region);
    weald_region expected = {15850, 8900, 16150, 9100};
    assert_near(fabs(seen.x0 - expected.x0) + fabs(seen.y0 - expected.y0), 0, 2);
    assert_near(fabs(seen.x1 - expected.x1) + fabs(seen.y1 - expected.y1), 0, 2);

    view.eye[2] = 3000;
    seen = ground_in_view(&view, &ground, (weald_region){0, 0, 16100, INFINITY});
    expected = (weald_region){15700, 8800, 16100, 9200};
    assert_memory_equal(&seen, &expected, sizeof seen);

    view = (weald_view){{16000, 9000, 5}, 0,   0.001,
                        GLM_PI / 2,       300, 200}; /* Standing, facing north. */
    seen = ground_in_view(&view, &ground, bench->region);
    assert_true(weald_region_holds(seen, 16000, 9010));
    assert_true(seen.x1 - seen.x0 <= 400 && seen.y1 - seen.y0 >= 100 && seen.y1 - seen.y0 <= 400);
    weald_ground_free(&ground);
    close_wood(bench);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_change_keeps_the_maps_and_can_be_undone_and_redone),
        cmocka_unit_test(a_masks_notes_are_shown_after_a_change_and_on_opening),
        cmocka_unit_test(a_change_that_cannot_be_shown_says_why_and_is_taken_back),
        cmocka_unit_test(a_failed_change_comes_back_to_the_forest_on_show_even_if_that_was_undone),
        cmocka_unit_test(
            a_picture_that_was_prepared_in_vain_is_dropped_before_the_background_bake_goes_on),
        cmocka_unit_test(hiding_a_species_moves_no_other),
        cmocka_unit_test(each_click_plants_a_tree_of_its_own_which_follows_its_species),
        cmocka_unit_test(a_slanting_ray_picks_the_crown_that_it_meets_and_not_the_ground_behind),
        cmocka_unit_test(a_stroke_is_one_step_that_sows_thins_or_clears),
        cmocka_unit_test(nothing_is_planted_under_a_new_sea),
        cmocka_unit_test(a_slow_build_can_be_cancelled),
        cmocka_unit_test(an_edit_does_not_start_new_maps_again),
        cmocka_unit_test(the_samplers_cover_what_their_papers_say),
        cmocka_unit_test(overlays_follow_the_forest),
        cmocka_unit_test(after_any_changes_the_saved_scene_plants_the_forest_on_show),
        cmocka_unit_test(an_arrow_moves_a_species_one_place_in_the_order_of_planting),
        cmocka_unit_test(
            the_choice_and_the_colour_follow_a_species_through_moves_names_and_undoing),
        cmocka_unit_test(the_samplers_are_timed_on_a_part_of_a_vast_terrain_with_its_own_habitats),
        cmocka_unit_test(the_ground_to_time_is_what_the_camera_sees_within_bounds),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
