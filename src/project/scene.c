/* A scene in memory, and the forest that it stands for. */
#include "project/scene.h"

#include "core/unicode.h"
#include "project/tile_list.h"
#include "species/shipped_tables.h"
#include "species/table.h"
#include "terrain/cut.h"
#include "terrain/maps.h"

#include <string.h>

const char *const WEALD_CAMERA_NAMES[WEALD_NAMED_CAMERAS] = {"top", "overview", "ridge", "ground"};

weald_scene weald_scene_defaults(void) {
    weald_forest_options forest = weald_forest_defaults();
    return (weald_scene){
        .terrain_options = weald_terrain_defaults(),
        .maps_options = weald_maps_defaults(),
        .table = {"temperate"},
        .seed = forest.seed,
        .sampler = forest.sampler,
        .stand_age = NAN,
        .view_settings = {.camera = 1, .sun = {NAN, NAN}, .wind_speed = NAN, .wind_from = NAN},
    };
}

static bool append(weald_edit_list *list, const weald_edit_list *more, weald_error *error) {
    bool appended = weald_list_reserve(list, more->count, error);
    for (size_t i = 0; appended && i < more->count; i++) {
        appended = weald_list_push(list, more->items[i], error);
    }
    return appended;
}

bool weald_scene_copy(weald_scene *copy, const weald_scene *scene, weald_error *error) {
    *copy = *scene;
    copy->edits = copy->hidden = (weald_edit_list){0};
    copy->dated_edits = (weald_dated_edit_list){0};
    if (copy->source) {
        copy->source->users++;
    }
    if (append(&copy->edits, &scene->edits, error) &&
        append(&copy->hidden, &scene->hidden, error) &&
        weald_dated_edits_copy(&copy->dated_edits, &scene->dated_edits, error)) {
        return true;
    }
    weald_scene_clear(copy);
    return false;
}

void weald_scene_clear(weald_scene *scene) {
    free(scene->edits.items);
    free(scene->hidden.items);
    weald_dated_edits_free(&scene->dated_edits);
    if (scene->source && --scene->source->users == 0) {
        free(scene->source->text);
        free(scene->source);
    }
    scene->edits = scene->hidden = (weald_edit_list){0};
    scene->source = NULL;
}

static bool names(const weald_edit *edits, size_t count, const char *species) {
    for (size_t i = 0; i < count; i++) {
        if (weald_name_is_same(edits[i].species, species)) {
            return true;
        }
    }
    return false;
}

static void rename_in(weald_edit_list *list, const char *species, const char *name) {
    size_t kept = 0;
    for (size_t i = 0; i < list->count; i++) {
        weald_edit edit = list->items[i];
        bool matches = names(&edit, 1, species);
        if (matches && name) {
            snprintf(edit.species, sizeof edit.species, "%s", name);
        }
        if (!matches || name) {
            list->items[kept++] = edit;
        }
    }
    list->count = kept;
}

bool weald_scene_hides(const weald_scene *scene, const char *species) {
    return scene && names(scene->hidden.items, scene->hidden.count, species);
}

bool weald_scene_hide(weald_scene *scene, const char *species, bool hidden, weald_error *error) {
    weald_edit hiding = {.kind = WEALD_EDIT_THIN, .strength = 1};
    snprintf(hiding.species, sizeof hiding.species, "%s", species);
    rename_in(&scene->hidden, species, NULL);
    return !hidden || weald_list_push(&scene->hidden, hiding, error);
}

static void rename_in_replantings(weald_dated_edit_list *list, const char *species,
                                  const char *name) {
    for (size_t i = list->count; i-- > 0;) {
        weald_treatment *treatment = &list->items[i].treatment;
        if (treatment->kind != WEALD_TREATMENT_REPLANT ||
            !weald_name_is_same(treatment->species, species)) {
            continue;
        }
        if (name) {
            snprintf(treatment->species, sizeof treatment->species, "%s", name);
        } else {
            weald_dated_edits_remove(list, i);
        }
    }
}

void weald_scene_rename(weald_scene *scene, const char *species, const char *name) {
    rename_in(&scene->edits, species, name);
    rename_in(&scene->hidden, species, name);
    rename_in_replantings(&scene->dated_edits, species, name);
}

weald_context weald_scene_context(const weald_scene *scene, const weald_context *context) {
    weald_context reading = *context;
    reading.code_page = scene->code_page;
    return reading;
}

static void blame_line(const weald_scene *scene, int line, weald_error *error) {
    if (line > 0 && error->kind != WEALD_ERROR_CANCELLED) {
        weald_error_locate(error, "%s: line %d", scene->path.text, line);
    }
}

bool weald_scene_find_table(const weald_scene *scene, weald_path *path, weald_error *error) {
    /* With no line to blame, the table's own reader says as much. */
    bool found =
        weald_table_find(scene->table.text, path, error) &&
        (scene->table_line == 0 || weald_file_exists(path->text) ||
         weald_fail(error, WEALD_ERROR_INPUT,
                    "%s: no such file; give its path from the scene's folder", path->text));
    if (!found) {
        blame_line(scene, scene->table_line, error);
    }
    return found;
}

weald_terrain *weald_scene_terrain(const weald_scene *scene, const weald_context *context,
                                   weald_error *error) {
    const weald_terrain_options *options = &scene->terrain_options;
    if (scene->terrain.text[0]) {
        weald_terrain *terrain = weald_scene_load_files(scene, context, error);
        if (!terrain) {
            blame_line(scene, scene->terrain_line, error);
        }
        return terrain;
    }
    if (!isnan(options->cell_size) || !isnan(options->white)) {
        weald_note(context, "--cell-size and --height-range do not change the built-in valley");
    }
    if (scene->tiles.text[0] || options->has_no_data) {
        weald_note(context, "tiles and --no-data are ignored, since no terrain file is named");
    }
    weald_terrain *valley = weald_terrain_builtin(context, error);
    if (valley && !weald_terrain_cut(valley, options, context, error)) {
        weald_terrain_free(valley);
        return NULL;
    }
    return valley;
}

/* Leaves out the edits of species that the table lacks: weald_scene_note_species speaks of them. */
static bool append_known(weald_edit_list *list, const weald_edit_list *more,
                         const weald_table *table, weald_error *error) {
    bool appended = true;
    for (size_t i = 0; appended && i < more->count; i++) {
        const char *species = more->items[i].species;
        appended = (*species && weald_table_row(table, species) < 0) ||
                   weald_list_push(list, more->items[i], error);
    }
    return appended;
}

/* A hidden species is planted, and then thinned away all over, so that no other moves. */
static bool list_edits(weald_edit_list *edits, const weald_scene *scene, const weald_table *table,
                       const weald_terrain *terrain, weald_error *error) {
    weald_region whole = weald_grid_region(&terrain->heights);
    bool listed = append_known(edits, &scene->edits, table, error);
    size_t by_hand = edits->count;
    listed = listed && append_known(edits, &scene->hidden, table, error);
    for (size_t i = by_hand; i < edits->count; i++) {
        edits->items[i].radius = (float)(2 * hypot(whole.x1, whole.y1));
    }
    return listed;
}

/* The caller frees each treatment's points. */
static bool list_treatments(weald_treatment_list *treatments, const weald_scene *scene,
                            const weald_terrain *terrain, const weald_context *context,
                            weald_error *error) {
    bool listed = weald_list_reserve(treatments, scene->dated_edits.count, error);
    for (size_t i = 0, points = 0; listed && i < scene->dated_edits.count; i++) {
        const weald_dated_edit *edit = &scene->dated_edits.items[i];
        weald_treatment *placed = &treatments->items[treatments->count++];
        listed = weald_dated_edit_place(edit, terrain, placed, context, error) &&
                 ((points += placed->area.count) <= WEALD_MOST_SCENE_POINTS ||
                  weald_fail(error, WEALD_ERROR_LIMIT,
                             "the dated edits pass the limit of %d points in all; simplify their "
                             "areas",
                             WEALD_MOST_SCENE_POINTS));
        if (!listed) {
            blame_line(scene, edit->line, error);
        }
    }
    return listed;
}

weald_forest *weald_scene_forest(const weald_scene *scene, const weald_forest *last,
                                 const weald_maps *maps, const weald_table *table,
                                 const weald_context *context, weald_error *error) {
    weald_edit_list edits = {0};
    weald_treatment_list treatments = {0};
    weald_forest *forest = NULL;
    if (list_edits(&edits, scene, table, maps->terrain, error) &&
        list_treatments(&treatments, scene, maps->terrain, context, error)) {
        weald_forest_options options = weald_forest_defaults();
        options.seed = scene->seed;
        options.sampler = scene->sampler;
        options.edits = edits.items;
        options.edit_count = edits.count;
        options.year = scene->year;
        options.has_stand_age = !isnan(scene->stand_age);
        options.stand_age = options.has_stand_age ? scene->stand_age : 0;
        options.with_dead = scene->with_dead;
        options.treatments = treatments.items;
        options.treatment_count = treatments.count;
        forest = last ? weald_forest_revise(last, maps, table, &options, context, error)
                      : weald_forest_create(maps, table, &options, context, error);
    }
    for (size_t i = 0; i < treatments.count; i++) {
        free((void *)treatments.items[i].area.points);
    }
    free(treatments.items);
    free(edits.items);
    return forest;
}
