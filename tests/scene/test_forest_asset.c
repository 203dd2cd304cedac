/* A growing forest as the mesh formats get it. */
#include "support/check.h"

#include "forest/woodland.h"
#include "scene/forest_asset.h"
#include "scene/tree_level.h"

static const char BEECHES[] = "name,growth\nbeech,beech\n";
static const weald_region PLOT = {50, 50, 150, 150};
static const float RISE = 0.3F; /* Eastwards, for each metre. */

typedef struct {
    woodland woods;
    weald_plant_list plants;
    weald_asset asset;
} exported;

static float slope(double x, double y) {
    (void)y;
    return (float)(100 + RISE * x);
}

static exported export_beeches(bool with_dead) {
    exported self = {.woods = woodland_make(50, 50, 4, slope, -INFINITY)};
    woodland_sow(&self.woods, BEECHES, WEALD_SAMPLER_EXACT, 1);
    const weald_treatment thinning = {WEALD_TREATMENT_SELECT, .year = -1, .share = 0.2F,
                                      .area = {&(weald_point){100, 100}, 1, 30}};
    weald_forest_options options = weald_forest_defaults();
    options.with_dead = with_dead;
    options.treatments = &thinning;
    options.treatment_count = 1;
    woodland old = woodland_revise(&self.woods, BEECHES, &options);
    woodland_free(&old);
    self.plants = woodland_plants(&self.woods, PLOT, 1);

    size_t counts[WEALD_SPECIES_LIMIT] = {0};
    weald_dead_wood dead_wood = {0};
    weald_export_options settings = {
        .variants = 2, .tolerance = 0.005F, .counts = counts, .dead_wood = &dead_wood};
    weald_error error;
    assert_succeeds(weald_forest_asset_build(&self.asset, self.woods.forest, PLOT, &settings,
                                             &(weald_context){.threads = 1}, &error),
                    error);
    assert_int_equal(self.asset.instances.count, self.plants.count);
    return self;
}

static void exported_free(exported *self) {
    weald_asset_free(&self->asset);
    free(self->plants.items);
    woodland_free(&self->woods);
}

static const weald_instance *copy_of(const exported *self, const weald_plant *plant) {
    const weald_instance *copy = self->asset.instances.items;
    while (copy->id != plant->id) {
        copy++;
    }
    return copy;
}

TEST(a_copy_has_its_plants_height_and_crown) {
    exported self = export_beeches(false);
    assert_true(self.plants.count > 300);
    for (size_t i = 0; i < self.plants.count; i++) {
        const weald_plant *plant = &self.plants.items[i];
        const weald_instance *copy = copy_of(&self, plant);
        vec3s box[2];
        weald_no_bounds(box);
        weald_mesh_bound(
            &weald_instance_level(&self.asset, copy)->pieces.items[WEALD_LEAVES_PIECE].mesh, box);
        float radius = (box[1].x - box[0].x + box[1].z - box[0].z) / 4;
        assert_near(box[1].y * copy->scale.y / plant->height, 1, 0.1);
        assert_near(radius * copy->scale.x / plant->crown_radius, 1, 0.3);
    }
    exported_free(&self);
}

TEST(dead_wood_is_leafless_and_logs_lie_along_the_slope) {
    static const char *const names[] = {"beech_", "beech_snag", "beech_log", "beech_stump"};
    exported self = export_beeches(true);
    int seen[WEALD_COUNT(names)] = {0};
    for (size_t i = 0; i < self.plants.count; i++) {
        const weald_plant *plant = &self.plants.items[i];
        const weald_instance *copy = copy_of(&self, plant);
        const weald_level *level = weald_instance_level(&self.asset, copy);
        seen[plant->state]++;
        assert_contains(level->name.text, names[plant->state]);
        assert_int_equal(weald_piece_is_empty(&level->pieces.items[WEALD_LEAVES_PIECE]),
                         plant->state != WEALD_PLANT_ALIVE);
        vec3s along = glms_quat_rotatev(weald_instance_turn(copy), weald_vec3(1, 0, 0));
        assert_near(along.y, plant->state == WEALD_PLANT_LOG ? RISE * along.x : 0, 0.01);
    }
    for (int kind = 0; kind < WEALD_COUNT(names); kind++) {
        assert_true(seen[kind] > 0);
    }
    exported_free(&self);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_copy_has_its_plants_height_and_crown),
        cmocka_unit_test(dead_wood_is_leafless_and_logs_lie_along_the_slope),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
