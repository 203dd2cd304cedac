/* A forest that grows, at each level of detail and from year to year. */
#include "support/check.h"

#include "lod/revision.h"
#include "lod/scenery.h"
#include "lod/tile_mesh.h"
#include "lod/tile_painting.h"
#include "lod/viewpoint.h"

static const char BEECHES[] = "name,growth\nbeech,beech\n";
static const double SIDE = 400;
static const float RISE = 0.3F; /* Eastwards, for each metre. */

static float slope(double x, double y) {
    (void)y;
    return (float)(100 + RISE * x);
}

static int plant_beeches(void **state) {
    *state = scenery_create(SIDE, slope, BEECHES);
    return 0;
}

static int fell(void **state) {
    scenery_free(*state);
    return 0;
}

static void show(scenery *scene, weald_forest_options options) {
    weald_error error;
    weald_landscape next;
    woodland old = woodland_revise(&scene->woods, BEECHES, &options);
    assert_succeeds(weald_landscape_revise(&next, &scene->landscape, scene->woods.forest,
                                           &scene->landscape.options.daylight,
                                           &(weald_context){.threads = 1}, &error) &&
                        weald_landscape_adopt(&scene->landscape, &next, scene->graph, &error),
                    error);
    woodland_free(&old);
}

static weald_forest_options even_aged(double stand_age, double year) {
    weald_forest_options options = weald_forest_defaults();
    options.has_stand_age = true;
    options.stand_age = stand_age;
    options.year = year;
    return options;
}

static weald_tree_instances trees_in(const scenery *scene, weald_region region) {
    weald_error error;
    weald_tree_instances trees;
    assert_succeeds(weald_tree_instances_gather(&trees, &scene->landscape, region, &error), error);
    return trees;
}

static weald_plant plant_under(const scenery *scene, const weald_lit_instance *instance) {
    double x = instance->options.x, y = instance->options.y;
    weald_tree_instances trees =
        trees_in(scene, weald_region_widened((weald_region){x, y, x, y}, 0.002));
    assert_true(trees.count > 0);
    weald_plant plant = trees.items[0].plant;
    free(trees.items);
    return plant;
}

TEST(an_impostor_is_as_wide_as_its_plants_crown) {
    show(*state, weald_forest_defaults());
    weald_tree_instances trees = trees_in(*state, (weald_region){100, 100, 250, 250});
    size_t living = 0;
    for (const weald_tree_instance *tree = trees.items; tree < trees.items + trees.count; tree++) {
        if (tree->plant.state == WEALD_PLANT_ALIVE && tree->plant.height > 3) {
            assert_near(tree->spread * tree->plant.height / tree->plant.crown_radius, 1, 0.3);
            living++;
        }
    }
    assert_true(living > 500);
    free(trees.items);
}

TEST(logs_are_drawn_along_the_slope_although_the_list_leaves_them_out) {
    scenery *scene = *state;
    show(scene, even_aged(110, 0));
    scenery_look(scene, scenery_view(scene, 200, 200, 2, 0, 0));
    int logs = 0;
    for (size_t i = 0; i < scene->draw_list.parts.count; i++) {
        const weald_lit_instance *log = scene->draw_list.parts.items[i].instance;
        if (log->tree.life.state == WEALD_PLANT_LOG) {
            vec3s end = weald_lit_instance_offset(log, log->tree.skeleton.segments.items[0].p1);
            vec3s start = weald_lit_instance_offset(log, log->tree.skeleton.segments.items[0].p0);
            assert_near(end.z - start.z, RISE * (end.x - start.x),
                        0.05 * glms_vec3_distance(start, end));
            logs++;
        }
    }
    assert_true(logs > 0);
}

/* The mean of a tile's texels over the middle of the terrain. */
static weald_texel mean_texel(const scenery *scene, double tile_size, bool is_estimated) {
    const weald_tile tile = {.size = tile_size};
    assert_int_equal(weald_tile_has_trees(&tile, &scene->landscape), !is_estimated);
    weald_error error;
    weald_tile_painting painting;
    assert_succeeds(weald_tile_painting_create(&painting, &tile, &scene->landscape, &error), error);
    int first = (int)(120 / painting.patch.spacing), count = (int)(160 / painting.patch.spacing);
    float share = 1 / (float)(count * count);
    weald_texel mean = {0};
    for (int i = 0; i < count * count; i++) {
        const weald_texel *texel =
            weald_tile_painting_at(&painting, first + i % count, first + i / count);
        mean.canopy += share * texel->canopy;
        mean.canopy_height += share * texel->canopy_height;
        mean.canopy_color = weald_along(mean.canopy_color, texel->canopy_color, share);
        mean.scorched += share * texel->scorched;
    }
    weald_tile_painting_free(&painting);
    return mean;
}

TEST(the_far_canopy_matches_the_painted_trees_at_any_age) {
    for (int age = 25; age <= 125; age += 50) {
        show(*state, even_aged(age, 0));
        weald_texel far = mean_texel(*state, 1600, true), near = mean_texel(*state, 400, false);
        assert_near(far.canopy, near.canopy, 0.1);
        assert_near(far.canopy_height / near.canopy_height, 1, 0.2);
        assert_near(far.canopy_color.y / near.canopy_color.y, 1, 0.2);
    }
}

TEST(a_burn_shows_from_afar_until_it_has_healed) {
    const weald_treatment fire = {WEALD_TREATMENT_BURN, .year = 10,
                                  .area = {&(weald_point){200, 200}, 1, 150}};
    const struct {
        double year;
        bool is_scorched;
    } moments[] = {{9, false}, {10, true}, {40, false}};
    for (int i = 0; i < WEALD_COUNT(moments); i++) {
        weald_forest_options options = even_aged(80, moments[i].year);
        options.treatments = &fire;
        options.treatment_count = 1;
        show(*state, options);
        weald_texel far = mean_texel(*state, 1600, true);
        assert_near(far.scorched, moments[i].is_scorched, 0.2);
        assert_near(far.canopy, !moments[i].is_scorched, 0.2);
    }
}

static const weald_lit_instance *instance_at(const weald_draw_list *draw_list, double x, double y) {
    for (size_t i = 0; i < draw_list->parts.count; i++) {
        const weald_lit_instance *instance = draw_list->parts.items[i].instance;
        if (instance->options.x == x && instance->options.y == y) {
            return instance;
        }
    }
    return NULL;
}

static const weald_lit_instance *tallest_instance(const weald_draw_list *draw_list) {
    const weald_lit_instance *tallest = draw_list->parts.items[0].instance;
    for (size_t i = 0; i < draw_list->parts.count; i++) {
        const weald_lit_instance *instance = draw_list->parts.items[i].instance;
        tallest = instance->height > tallest->height ? instance : tallest;
    }
    return tallest;
}

TEST(a_near_tree_keeps_a_mesh_of_its_listed_height_while_the_years_pass) {
    scenery *scene = *state;
    weald_view view = scenery_view(scene, 200, 200, 2, 0, 20);
    show(scene, even_aged(60, 0));
    scenery_look(scene, view);
    const weald_impostor_set *examples = scene->landscape.prototypes.examples;
    int edition = scene->landscape.edition, regrowths = 0;
    const weald_lit_instance *tree = tallest_instance(&scene->draw_list);
    weald_plant plant = plant_under(scene, tree);
    float grown_height = tree->height;
    for (int year = 4; year <= 12; year += 4) {
        show(scene, even_aged(60, year));
        scenery_look(scene, view);
        tree = instance_at(&scene->draw_list, plant.x, plant.y);
        assert_non_null(tree);
        assert_near(tree->height * (1 + tree->growth), plant_under(scene, tree).height, 1e-3);
        regrowths += tree->height != grown_height;
        grown_height = tree->height;
    }
    assert_in_range(regrowths, 1, 2);
    assert_ptr_equal(scene->landscape.prototypes.examples, examples);
    assert_int_equal(scene->landscape.edition, edition);
}

TEST(renewed_tiles_start_from_their_renewed_parents) {
    scenery *scene = *state;
    weald_view view = scenery_view(scene, 200, 20, 120, 0, -30);
    for (int year = 0; year <= 80; year += 80) {
        show(scene, even_aged(5, year));
        scenery_look(scene, view);
    }
    assert_true(scene->draw_list.tiles.count > 1);
    for (size_t i = 0; i < scene->draw_list.tiles.count; i++) {
        const weald_tile_draw *shown = &scene->draw_list.tiles.items[i];
        const weald_tile *tile = shown->tile;
        const weald_tile_vertex *vertex = &tile->mesh.vertices.items[tile->mesh.quads + 2];
        assert_near(vertex->parent_z,
                    weald_tile_mesh_height(shown->parent, tile->x + tile->size * vertex->place.x,
                                           tile->y + tile->size * vertex->place.y),
                    0.01);
    }
}

TEST(the_ground_view_stands_among_tall_trees_with_none_in_its_face) {
    scenery *scene = *state;
    show(scene, weald_forest_defaults());
    weald_error error;
    weald_view view = scenery_view(scene, 0, 0, 0, 0, 0);
    assert_succeeds(weald_viewpoint_find(&view, WEALD_VIEW_GROUND, &scene->landscape, &error),
                    error);
    double x = view.eye[0], y = view.eye[1];
    weald_tree_instances trees =
        trees_in(scene, weald_region_widened((weald_region){x, y, x, y}, 25));
    int tall = 0;
    for (size_t i = 0; i < trees.count; i++) {
        const weald_plant *plant = &trees.items[i].plant;
        double distance = hypot(plant->x - x, plant->y - y);
        double ahead = (plant->x - x) * sin(view.yaw) + (plant->y - y) * cos(view.yaw);
        if (plant->state == WEALD_PLANT_ALIVE) {
            tall += plant->height > 22;
            assert_false(plant->height > 1.5 && ahead > 0.9 * distance && distance < 3);
        }
    }
    assert_true(tall >= 20);
    free(trees.items);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_impostor_is_as_wide_as_its_plants_crown),
        cmocka_unit_test(logs_are_drawn_along_the_slope_although_the_list_leaves_them_out),
        cmocka_unit_test(the_far_canopy_matches_the_painted_trees_at_any_age),
        cmocka_unit_test(a_burn_shows_from_afar_until_it_has_healed),
        cmocka_unit_test(a_near_tree_keeps_a_mesh_of_its_listed_height_while_the_years_pass),
        cmocka_unit_test(the_ground_view_stands_among_tall_trees_with_none_in_its_face),
        cmocka_unit_test(renewed_tiles_start_from_their_renewed_parents),
    };
    return cmocka_run_group_tests(tests, plant_beeches, fell);
}
