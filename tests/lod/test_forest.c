/* The forest's nodes: tile, stand, plant, tree. */
#include "support/check.h"

#include "graph/visitor.h"
#include "lod/revision.h"
#include "lod/scenery.h"
#include "lod/tile_mesh.h"

#include <pthread.h>
#include <stdatomic.h>

static const char FIRS[] = "name,radius,height\nfir,4,16..22\n";
static const double SIDE = 400;

static float steep(double x, double y) {
    return (float)(tanf(glm_rad(35)) * (0.8 * x + 0.6 * y));
}

static float rugged(double x, double y) {
    return (float)(30 * sin(x / 37) * cos(y / 29) + 5 * sin(x / 7 + y / 9));
}

static int plant_steep_firs(void **state) {
    *state = scenery_create(SIDE, steep, FIRS);
    return 0;
}

static int fell(void **state) {
    scenery_free(*state);
    return 0;
}

/* The tile that draws a place, or NULL. */
static const weald_tile_draw *tile_at(const weald_draw_list *draw_list, double x, double y) {
    const weald_tile_draw *found = NULL;
    for (size_t i = 0; i < draw_list->tiles.count; i++) {
        const weald_tile *tile = draw_list->tiles.items[i].tile;
        int column = weald_floor(2 * (x - tile->x) / tile->size);
        int row = weald_floor(2 * (y - tile->y) / tile->size);
        if (column >= 0 && column < 2 && row >= 0 && row < 2 &&
            draw_list->tiles.items[i].quadrants >> (column + 2 * row) & 1) {
            check_that(!found, "two tiles draw %g,%g", x, y);
            found = &draw_list->tiles.items[i];
        }
    }
    return found;
}

/* Checks the lowest ring of each trunk in view, and returns how many of their vertices it saw. */
static int check_rims(const scenery *scene) {
    int checked = 0;
    for (size_t i = 0; i < scene->draw_list.parts.count; i++) {
        const weald_mesh_draw *shown = &scene->draw_list.parts.items[i];
        const weald_lit_instance_options *foot = &shown->instance->options;
        const weald_lit_vertex *first = shown->part->vertices.items;
        const weald_lit_vertex *end = first + shown->part->vertices.count;
        float lowest = 0;
        for (const weald_lit_vertex *vertex = first; vertex < end; vertex++) {
            lowest = fminf(lowest, vertex->position.y);
        }
        for (const weald_lit_vertex *vertex = first; vertex < end; vertex++) {
            vec3s offset = weald_lit_instance_offset(shown->instance, vertex->position);
            double x = foot->x + offset.x, y = foot->y + offset.y;
            bool is_rim = !shown->part->is_foliage && vertex->position.y < 0.6F * lowest;
            const weald_tile_draw *ground = is_rim ? tile_at(&scene->draw_list, x, y) : NULL;
            if (ground) {
                check_that(foot->z + offset.z <= weald_tile_mesh_height(ground->tile, x, y),
                           "the trunk at %g,%g floats", foot->x, foot->y);
                checked++;
            }
        }
    }
    return checked;
}

TEST(on_a_35_degree_plane_every_rim_is_under_the_drawn_ground) {
    scenery *scene = *state;
    for (int yaw = 0; yaw < 360; yaw += 120) {
        scenery_look(scene, scenery_view(scene, 200, 200, 3, yaw, -10));
        assert_true(check_rims(scene) > 20);
    }
}

TEST(on_rugged_ground_too) {
    scenery *scene = scenery_create(SIDE, rugged, FIRS);
    int checked = 0;
    for (int step = 0; step < 4; step++) {
        scenery_look(scene, scenery_view(scene, 150 + 23 * step, 200, 3, 90 * step, -10));
        checked += check_rims(scene);
    }
    assert_true(checked > 80);
    scenery_free(scene);
}

static int times_shown(const weald_draw_list *draw_list, const weald_plant *plant) {
    int count = 0;
    for (size_t i = 0; i < draw_list->impostors.count; i++) {
        const weald_impostor *tree = &draw_list->impostors.items[i];
        count += tree->foot.x == (float)plant->x && tree->foot.y == (float)plant->y &&
                 tree->height == plant->height;
    }
    return count;
}

TEST(the_picture_holds_the_very_trees_that_the_library_plants) {
    scenery *scene = *state;
    weald_view view = scenery_view(scene, 200, 200, 110, 0, -90);
    view.field = 2.9;
    view.width = view.height = 8000;
    scenery_look(scene, view);
    weald_plant_list plants = woodland_plants(&scene->woods, EVERYWHERE, 8);
    assert_true(plants.count > 1000);
    int shown = 0;
    for (const weald_plant *plant = plants.items; plant < plants.items + plants.count; plant++) {
        bool is_well_in_view = view.eye[2] - plant->z > 60;
        shown += times_shown(&scene->draw_list, plant);
        assert_in_range(times_shown(&scene->draw_list, plant), is_well_in_view, 1);
    }
    assert_int_equal(shown, scene->draw_list.impostors.count);
    free(plants.items);
}

TEST(at_any_distance_one_tile_draws_each_place_and_no_tree_stands_twice) {
    scenery *scene = *state;
    weald_plant_list plants = woodland_plants(&scene->woods, EVERYWHERE, 1);
    size_t emergents = 0;
    for (int distance = 100; distance <= 700; distance += 150) {
        weald_view view = scenery_view(scene, 200, 0, 250, 0, -15);
        view.eye[1] -= distance;
        view.width = 2000;
        scenery_look(scene, view);
        for (const weald_plant *plant = plants.items; plant < plants.items + plants.count;
             plant++) {
            assert_true(plant->y < 250 || tile_at(&scene->draw_list, plant->x, plant->y));
            assert_in_range(times_shown(&scene->draw_list, plant), 0, 1);
        }
        for (size_t i = 0; i < scene->draw_list.impostors.count; i++) {
            emergents += scene->draw_list.impostors.items[i].foot.y - view.eye[1] >
                         scene->draw_list.impostor_reach;
        }
    }
    assert_true(emergents > 0);
    free(plants.items);
}

TEST(a_tree_has_the_same_light_in_any_region) {
    const scenery *scene = *state;
    weald_tree_instances whole, part;
    weald_error error;
    assert_succeeds(weald_tree_instances_gather(&whole, &scene->landscape,
                                                scene->landscape.ground.region, &error),
                    error);
    assert_succeeds(weald_tree_instances_gather(&part, &scene->landscape,
                                                (weald_region){131, 87, 190, 163}, &error),
                    error);
    size_t matched = 0;
    for (const weald_tree_instance *a = part.items; a < part.items + part.count; a++) {
        for (const weald_tree_instance *b = whole.items; b < whole.items + whole.count; b++) {
            matched += a->identity == b->identity && a->tree_light.shade == b->tree_light.shade &&
                       a->tree_light.crowding == b->tree_light.crowding;
        }
    }
    assert_true(part.count > 20);
    assert_int_equal(matched, part.count);
    free(whole.items);
    free(part.items);
}

static bool shows_instance(const weald_draw_list *draw_list, const weald_lit_instance *instance) {
    for (size_t i = 0; i < draw_list->parts.count; i++) {
        if (draw_list->parts.items[i].instance == instance) {
            return true;
        }
    }
    return false;
}

static bool shows_tree_at(const weald_draw_list *draw_list, double x, double y) {
    for (size_t i = 0; i < draw_list->parts.count; i++) {
        const weald_lit_instance_options *foot = &draw_list->parts.items[i].instance->options;
        if (foot->x == x && foot->y == y) {
            return true;
        }
    }
    return false;
}

/* The share of a tree's pixels that its meshes cover; its impostor must cover just the rest. */
static float meshed_share(const weald_draw_list *draw_list, const weald_plant *plant) {
    float meshed = 0, impostor = 0;
    for (const weald_mesh_draw *shown = draw_list->parts.items;
         shown < draw_list->parts.items + draw_list->parts.count; shown++) {
        bool is_its_own = shown->instance->options.x == plant->x && shown->part->is_foliage;
        meshed += is_its_own ? shown->to - shown->from : 0;
    }
    for (const weald_impostor *tree = draw_list->impostors.items;
         tree < draw_list->impostors.items + draw_list->impostors.count; tree++) {
        impostor += tree->foot.x == (float)plant->x ? 1 - tree->from : 0;
    }
    assert_near(meshed + impostor, 1, 1e-5);
    return meshed;
}

TEST(a_tree_fades_between_its_levels_both_coming_and_going) {
    scenery *scene = *state;
    weald_plant_list plants = woodland_plants(&scene->woods, (weald_region){300, 300, 320, 320}, 1);
    const weald_plant *plant = &plants.items[0];
    weald_view views[2] = {scenery_view(scene, plant->x, plant->y, plant->height + 5, 0, -90),
                           scenery_view(scene, plant->x, plant->y, plant->height + 25, 0, -90)};
    scenery_look(scene, views[0]);
    float last = meshed_share(&scene->draw_list, plant);
    assert_near(last, 1, 0);
    for (int away = 1; away >= 0; away--) {
        for (int frame = 0; frame < 10; frame++) {
            scenery_draw(scene, views[away], 0.05);
            float share = meshed_share(&scene->draw_list, plant);
            assert_near(share, last, 0.13);
            last = share;
        }
        assert_near(last, 1 - away, 0);
    }
    free(plants.items);
}

static void show_edits(scenery *scene, const weald_edit *edits, size_t count) {
    weald_forest_options options = weald_forest_defaults();
    options.edits = edits;
    options.edit_count = count;
    weald_context context = weald_context_defaults();
    weald_error error;
    woodland *woods = &scene->woods;
    weald_forest *revised =
        weald_forest_revise(woods->forest, woods->maps, woods->table, &options, &context, &error);
    assert_succeeds(revised, error);
    weald_landscape next;
    assert_succeeds(weald_landscape_revise(&next, &scene->landscape, revised,
                                           &scene->landscape.options.daylight, &context, &error) &&
                        weald_landscape_adopt(&scene->landscape, &next, scene->graph, &error),
                    error);
    weald_forest_free(woods->forest);
    woods->forest = revised;
}

TEST(felling_one_tree_leaves_its_neighbours_grown_and_the_far_tiles_alone) {
    scenery *scene = *state;
    weald_view view = scenery_view(scene, 100, 100, 2, 53, 25);
    scenery_look(scene, view);
    const weald_draw_list *draw_list = &scene->draw_list;
    const weald_lit_instance *felled = draw_list->parts.items[0].instance;
    const weald_lit_instance *spared = draw_list->parts.items[draw_list->parts.count - 1].instance;
    const weald_tile *far = tile_at(draw_list, 390, 390)->tile,
                     *near = tile_at(draw_list, 103, 103)->tile;
    assert_ptr_not_equal(felled, spared);

    weald_edit edit = {.kind = WEALD_EDIT_REMOVE, .x = felled->options.x, .y = felled->options.y};
    show_edits(scene, &edit, 1);
    scenery_look(scene, view);
    assert_false(shows_tree_at(draw_list, edit.x, edit.y));
    assert_true(shows_instance(draw_list, spared));
    assert_ptr_equal(tile_at(draw_list, 390, 390)->tile, far);
    assert_ptr_not_equal(tile_at(draw_list, 103, 103)->tile, near);
}

TEST(a_tree_that_is_planted_far_from_the_others_of_its_stand_appears) {
    scenery *scene = *state;
    const weald_edit edits[] = {
        {.kind = WEALD_EDIT_CLEAR, .x = 100, .y = 100, .to_x = 100, .to_y = 100, .radius = 150},
        {.kind = WEALD_EDIT_PLANT, .species = "fir", .x = 10, .y = 30},
        {.kind = WEALD_EDIT_PLANT, .species = "fir", .x = 180, .y = 190},
    };
    for (int last = 1; last <= 2; last++) {
        const weald_edit *planted = &edits[last];
        show_edits(scene, edits, last + 1);
        scenery_look(scene, scenery_view(scene, planted->x, planted->y - 10, 10, 0, 20));
        assert_true(shows_tree_at(&scene->draw_list, planted->x, planted->y));
    }
}

TEST(a_table_with_a_missing_model_leaves_the_landscape_as_it_was) {
    scenery *scene = *state;
    woodland other = scene->woods;
    other.table = NULL;
    other.forest = NULL;
    woodland_sow(&other, "name,radius,model\nbush,2,\nelm,3,absent\n", WEALD_SAMPLER_EXACT, 1);
    weald_context context = weald_context_defaults();
    weald_error error;
    weald_landscape next;
    assert_false(weald_landscape_revise(&next, &scene->landscape, other.forest,
                                        &scene->landscape.options.daylight, &context, &error));
    assert_contains(error.message, "absent");
    weald_forest_free(other.forest);
    weald_table_free(other.table);
    assert_int_equal(scene->landscape.prototypes.library.count, 1);
    scenery_look(scene, scenery_view(scene, 300, 100, 2, 0, 10));
    assert_true(scene->draw_list.parts.count > 0);
}

typedef struct {
    const weald_landscape *last;
    const weald_forest *forest;
    weald_daylight daylight;
    weald_landscape next;
    weald_error error;
    bool succeeded;
    atomic_bool has_ended;
} reviser;

static void *revise_aside(void *user) {
    reviser *self = user;
    self->succeeded = weald_landscape_revise(&self->next, self->last, self->forest, &self->daylight,
                                             &(weald_context){.threads = 1}, &self->error);
    self->has_ended = true;
    return NULL;
}

TEST(the_old_forest_is_drawn_until_another_terrain_model_and_sun_are_adopted) {
    (void)state;
    scenery *scene = scenery_create(SIDE / 4, steep, "name,radius,height\nbush,2,3\n");
    woodland other = woodland_make(8, 8, 50, woodland_level, -INFINITY);
    woodland_sow(&other, FIRS, WEALD_SAMPLER_EXACT, 1);
    reviser aside = {&scene->landscape, other.forest, .daylight = weald_daylight_at(90, 5)};
    weald_view view = scenery_view(scene, 50, 50, 2, 0, 0);
    scenery_look(scene, view);
    size_t parts = scene->draw_list.parts.count;
    pthread_t thread;
    assert_int_equal(pthread_create(&thread, NULL, revise_aside, &aside), 0);
    do {
        scenery_draw(scene, view, 0);
    } while (!aside.has_ended && scene->draw_list.parts.count == parts);
    pthread_join(thread, NULL);
    assert_true(parts > 0 && scene->draw_list.parts.count == parts);
    assert_succeeds(aside.succeeded && weald_landscape_adopt(&scene->landscape, &aside.next,
                                                             scene->graph, &aside.error),
                    aside.error);
    woodland_free(&scene->woods);
    scene->woods = other;

    weald_plant_list far = woodland_plants(&other, (weald_region){340, 340, 360, 360}, 1);
    scenery_look(scene, scenery_view(scene, far.items[0].x, far.items[0].y - 10, 10, 0, 20));
    assert_true(shows_tree_at(&scene->draw_list, far.items[0].x, far.items[0].y));
    assert_succeeds(
        weald_landscape_finish_bake(&scene->landscape, scene->graph, true, &aside.error),
        aside.error);
    assert_near(scene->landscape.prototypes.to_sun.z, sinf(glm_rad(5)), 1e-6);
    free(far.items);
    scenery_free(scene);
}

TEST(trees_that_grow_past_the_tallest_keep_the_picture_and_show_their_tops) {
    (void)state;
    scenery *scene = scenery_create(SIDE / 4, woodland_level, "name,radius,height\nbush,2,10\n");
    weald_view upwards = scenery_view(scene, 50, 50, 13, 0, 60);
    weald_view level = scenery_view(scene, 50, 50, 2, 0, 0);
    scenery_look(scene, level);
    size_t nodes = weald_graph_measure(scene->graph).alive;
    weald_forest_options options = weald_forest_defaults();
    woodland old = woodland_revise(&scene->woods, "name,radius,height\nbush,2,19\n", &options);
    reviser aside = {&scene->landscape, scene->woods.forest,
                     .daylight = scene->landscape.options.daylight};
    revise_aside(&aside);
    assert_succeeds(aside.succeeded && weald_landscape_adopt(&scene->landscape, &aside.next,
                                                             scene->graph, &aside.error),
                    aside.error);
    woodland_free(&old);
    assert_true(weald_graph_measure(scene->graph).alive >= nodes); /* A restart forgets them. */
    scenery_draw(scene, level, 0); /* A stand that is renewed in time shows impostors at first. */
    assert_true(scene->draw_list.parts.count + scene->draw_list.impostors.count > 0);
    scenery_look(scene, upwards);
    assert_true(scene->draw_list.parts.count > 0);
    scenery_free(scene);
}

TEST(a_revision_that_is_discarded_leaves_the_landscape_whole) {
    scenery *scene = *state;
    woodland other = {.maps = scene->woods.maps};
    woodland_sow(&other, "name,radius\nfir,4\nbush,2\n", WEALD_SAMPLER_EXACT, 1);
    reviser aside = {&scene->landscape, other.forest,
                     .daylight = scene->landscape.options.daylight};
    revise_aside(&aside);
    assert_succeeds(aside.succeeded, aside.error);
    assert_int_equal(aside.next.prototypes.library.count, 2);
    assert_ptr_equal(aside.next.sun.values, scene->landscape.sun.values);
    weald_landscape_discard(&aside.next, &scene->landscape);
    woodland_free(&(woodland){.table = other.table, .forest = other.forest});
    assert_int_equal(scene->landscape.prototypes.library.count, 1);
    scenery_look(scene, scenery_view(scene, 300, 200, 2, 0, 10));
    assert_true(scene->draw_list.parts.count > 0);
}

static weald_hit pick_towards(scenery *scene, const weald_plant *tree, double away, double pitch) {
    weald_frame frame = {.view = scenery_view(scene, tree->x - 0.6 * away, tree->y + 0.8 * away,
                                              1.7, 143.13, pitch)};
    scenery_look(scene, frame.view);
    weald_hit hit;
    weald_error error;
    assert_succeeds(weald_graph_pick(scene->graph, &frame, frame.view.width / 2.0,
                                     frame.view.height / 2.0, &hit, &error),
                    error);
    return hit;
}

/* The camera stands on the trunk's contour. */
TEST(a_click_picks_the_tree_or_the_ground_that_is_seen_there) {
    scenery *scene = *state;
    weald_plant_list plants = woodland_plants(&scene->woods, (weald_region){180, 180, 220, 220}, 1);
    assert_true(plants.count > 3);
    for (size_t i = 0; i < 3; i++) {
        weald_hit hit = pick_towards(scene, &plants.items[i], 3, 0);
        const char *kind = weald_node_kind_of(hit.node)->name;
        check_that(strcmp(kind, "branch") == 0 || strcmp(kind, "leaves") == 0, "it is a %s", kind);
        assert_true(hit.distance < 3);
        hit = pick_towards(scene, &plants.items[i], 3, -89.9);
        assert_string_equal(weald_node_kind_of(hit.node)->name, "ground cover");
        assert_near(hit.distance, 1.7, 0.02);
    }
    free(plants.items);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(on_a_35_degree_plane_every_rim_is_under_the_drawn_ground),
        cmocka_unit_test(on_rugged_ground_too),
        cmocka_unit_test(the_picture_holds_the_very_trees_that_the_library_plants),
        cmocka_unit_test(at_any_distance_one_tile_draws_each_place_and_no_tree_stands_twice),
        cmocka_unit_test(a_click_picks_the_tree_or_the_ground_that_is_seen_there),
        cmocka_unit_test(a_tree_has_the_same_light_in_any_region),
        cmocka_unit_test(a_tree_fades_between_its_levels_both_coming_and_going),
        cmocka_unit_test(felling_one_tree_leaves_its_neighbours_grown_and_the_far_tiles_alone),
        cmocka_unit_test(a_tree_that_is_planted_far_from_the_others_of_its_stand_appears),
        cmocka_unit_test(a_table_with_a_missing_model_leaves_the_landscape_as_it_was),
        cmocka_unit_test(trees_that_grow_past_the_tallest_keep_the_picture_and_show_their_tops),
        cmocka_unit_test(a_revision_that_is_discarded_leaves_the_landscape_whole),
        cmocka_unit_test(the_old_forest_is_drawn_until_another_terrain_model_and_sun_are_adopted),
    };
    return cmocka_run_group_tests(tests, plant_steep_firs, fell);
}
