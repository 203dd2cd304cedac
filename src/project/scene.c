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
    if (copy->source) {
        copy->source->users++;
    }
    if (append(&copy->edits, &scene->edits, error) &&
        append(&copy->hidden, &scene->hidden, error)) {
        return true;
    }
    weald_scene_clear(copy);
    return false;
}

void weald_scene_clear(weald_scene *scene) {
    free(scene->edits.items);
    free(scene->hidden.items);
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

void weald_scene_rename(weald_scene *scene, const char *species, const char *name) {
    rename_in(&scene->edits, species, name);
    rename_in(&scene->hidden, species, name);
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
weald_forest *weald_scene_forest(const weald_scene *scene, const weald_forest *last,
                                 const weald_maps *maps, const weald_table *table,
                                 const weald_context *context, weald_error *error) {
    weald_region whole = weald_grid_region(&maps->terrain->heights);
    weald_edit_list edits = {0};
    weald_forest *forest = NULL;
    bool listed = append_known(&edits, &scene->edits, table, error);
    size_t by_hand = edits.count;
    if (listed && append_known(&edits, &scene->hidden, table, error)) {
        for (size_t i = by_hand; i < edits.count; i++) {
            edits.items[i].radius = (float)(2 * hypot(whole.x1, whole.y1));
        }
        weald_forest_options options = weald_forest_defaults();
        options.seed = scene->seed;
        options.sampler = scene->sampler;
        options.edits = edits.items;
        options.edit_count = edits.count;
        forest = last ? weald_forest_revise(last, maps, table, &options, context, error)
                      : weald_forest_create(maps, table, &options, context, error);
    }
    free(edits.items);
    return forest;
}
