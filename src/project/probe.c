/* What is known of one place: the window's probe and `weald explain` both show this. */
#include "forest/forest.h"
#include "project/limit_text.h"
#include "project/scene.h"
#include "species/quantity.h"

#include <stdio.h>

enum { MOST_VALUES = WEALD_MAP_COUNT + WEALD_LAYER_LIMIT, TEXT_SIZE = 320 };

struct weald_probe {
    weald_map_value values[MOST_VALUES];
    weald_survival survivals[WEALD_SPECIES_LIMIT];
    int value_count, species_count;
    weald_stand_report stand;
    char texts[MOST_VALUES + 2 * WEALD_SPECIES_LIMIT + 1][TEXT_SIZE];
    int text_count;
};

static const char *keep_text(weald_probe *probe, const char *text) {
    char *kept = probe->texts[probe->text_count++];
    snprintf(kept, TEXT_SIZE, "%.*s", TEXT_SIZE - 1, text);
    return kept;
}

static void add_value(weald_probe *probe, const char *name, const char *unit, float value,
                      const char *lack) {
    const int digits = 6;
    const char *text =
        lack ? lack : keep_text(probe, weald_spell_quantity(value, digits, unit).text);
    probe->values[probe->value_count++] =
        (weald_map_value){name, unit, lack ? NAN : value, lack, text};
}

static void read_layer(weald_probe *probe, const weald_layer_view *view, double x, double y) {
    const weald_layer *layer = view->layer;
    float value = weald_layer_at(view, x, y);
    const char *lack = weald_layer_absence(layer, value);
    if (isnan(weald_grid_sample(&view->maps->terrain->heights, x, y))) {
        lack = "missing";
    } else if (isnan(value)) {
        lack = layer->scale == WEALD_LAYER_COMPASS ? "level" : "missing";
    }
    add_value(probe, layer->name, layer->unit, value, lack);
}

static bool read_values(weald_probe *probe, const weald_forest *forest, double x, double y,
                        weald_error *error) {
    for (int map = 0; map < WEALD_MAP_COUNT; map++) {
        float value = weald_grid_sample(weald_maps_grid(weald_forest_maps(forest), map), x, y);
        add_value(probe, weald_map_name(map), weald_map_unit(map), value,
                  isnan(value) ? "missing" : NULL);
    }
    int layers[WEALD_LAYER_LIMIT];
    int count = weald_layers_beyond_maps(&weald_forest_table(forest)->layers, layers);
    for (int i = 0; i < count; i++) {
        weald_layer_view view;
        if (!weald_habitats_layer(weald_forest_habitats(forest), layers[i], &view, error)) {
            return false;
        }
        read_layer(probe, &view, x, y);
    }
    return true;
}

static void explain_species(weald_probe *probe, const weald_forest *forest,
                            const weald_scene *scene, double x, double y) {
    const weald_table *table = weald_forest_table(forest);
    for (int i = 0; i < table->count; i++) {
        weald_explanation explanation = weald_scene_hides(scene, table->species[i].name)
                                            ? (weald_explanation){.limited_by = "hidden"}
                                            : weald_forest_explain(forest, i, x, y);
        weald_survival *survival = &probe->survivals[probe->species_count++];
        survival->chance = explanation.survival;
        survival->limited_by = explanation.limited_by;
        survival->reason = keep_text(probe, weald_limit_text(explanation).text);
        survival->brief = keep_text(probe, weald_limit_brief(explanation).text);
    }
}

static bool explain_stand(weald_probe *probe, const weald_forest *forest, double x, double y,
                          weald_error *error) {
    static const struct {
        const char *name, *event;
    } origins[] = {
        [WEALD_ORIGIN_BARE_LAND] = {"bare_land", "the land was bare"},
        [WEALD_ORIGIN_OLD_AGE] = {"old_age", "the trees before it died of age"},
        [WEALD_ORIGIN_GAP] = {"gap", "the wind opened a gap"},
        [WEALD_ORIGIN_STORM] = {"storm", "a storm threw the trees before it"},
        [WEALD_ORIGIN_FELLING] = {"felling", "the trees before it were felled"},
        [WEALD_ORIGIN_FIRE] = {"fire", "the trees before it were burnt"},
        [WEALD_ORIGIN_PLANTING] = {"planting", "it was planted"},
    };
    weald_stand stand;
    if (!weald_forest_stand(forest, x, y, &stand, error)) {
        return false;
    }
    if (!isnan(stand.age)) {
        int years = (int)stand.age;
        const char *leader =
            stand.species >= 0 ? weald_table_name(weald_forest_table(forest), stand.species) : "";
        weald_string text = weald_format("%d year%s old%s%s: %s in year %d", years,
                                         years == 1 ? "" : "s", *leader ? ", led by " : "", leader,
                                         origins[stand.origin].event, stand.year);
        probe->stand =
            (weald_stand_report){stand, origins[stand.origin].name, keep_text(probe, text.text)};
    }
    return true;
}

weald_probe *weald_explain(const weald_forest *forest, const weald_scene *scene, double x, double y,
                           weald_error *error) {
    weald_region whole = weald_grid_region(&weald_forest_maps(forest)->terrain->heights);
    if (!(x >= 0 && x <= whole.x1 && y >= 0 && y <= whole.y1)) {
        weald_error_set(error, WEALD_ERROR_INPUT,
                        "%.10g,%.10g lies outside the terrain, which ends at %.10g,%.10g; give "
                        "metres from its south-west corner",
                        x, y, whole.x1, whole.y1);
        return NULL;
    }
    weald_probe *probe = weald_allocate(1, sizeof *probe, error);
    if (!probe || !read_values(probe, forest, x, y, error) ||
        !explain_stand(probe, forest, x, y, error)) {
        free(probe);
        return NULL;
    }
    explain_species(probe, forest, scene, x, y);
    return probe;
}

const weald_map_value *weald_probe_value(const weald_probe *probe, int index) {
    return index >= 0 && index < probe->value_count ? &probe->values[index] : NULL;
}

const weald_survival *weald_probe_survival(const weald_probe *probe, int species) {
    return species >= 0 && species < probe->species_count ? &probe->survivals[species] : NULL;
}

const weald_stand_report *weald_probe_stand(const weald_probe *probe) {
    return probe->stand.text ? &probe->stand : NULL;
}

void weald_probe_free(weald_probe *probe) {
    free(probe);
}
