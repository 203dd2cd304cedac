#include "project/scene_notes.h"

#include "project/edit_text.h"
#include "scatter/handwork.h"
#include "species/table.h"
#include "terrain/water.h"

#include <strings.h>

/* A scene that was never saved has no name. */
static const char *name_of(const weald_scene *scene) {
    return scene->path.text[0] ? scene->path.text : "the scene";
}

/* ---- Species ---- */

static bool is_named_before(const weald_edit_list *list, size_t index) {
    for (size_t i = 0; i < index; i++) {
        if (strcasecmp(list->items[i].species, list->items[index].species) == 0) {
            return true;
        }
    }
    return false;
}

static void note_stranger(const weald_scene *scene, const char *species,
                          const weald_context *context) {
    weald_note(context,
               "%s: the table has no species '%s', so the lines that name it do nothing; mend "
               "the name, or remove them",
               name_of(scene), species);
}

void weald_scene_note_species(const weald_scene *scene, const weald_table *table,
                              const weald_context *context) {
    for (size_t i = 0; i < scene->edits.count; i++) {
        const char *species = scene->edits.items[i].species;
        if (*species && weald_table_row(table, species) < 0 && !weald_scene_hides(scene, species) &&
            !is_named_before(&scene->edits, i)) {
            note_stranger(scene, species, context);
        }
    }
    for (size_t i = 0; i < scene->hidden.count; i++) {
        const char *species = scene->hidden.items[i].species;
        if (weald_table_row(table, species) < 0) {
            note_stranger(scene, species, context);
        } else {
            weald_note(context, "%s hides the species %s, so it has no trees", name_of(scene),
                       species);
        }
    }
}

/* ---- Places ---- */

/* Edits with the same fault. A script may have written thousands, so only the first is quoted. */
typedef struct {
    const weald_edit *first;
    size_t count;
} strays;

static void add_stray(strays *found, const weald_edit *edit) {
    found->first = found->count++ == 0 ? edit : found->first;
}

static void note_strays(const weald_scene *scene, strays found, const char *fault,
                        const weald_context *context) {
    if (found.count > 0) {
        weald_path more = weald_path_format(" (and %zu more like it)", found.count - 1);
        weald_note(context, "%s: '%s = %s'%s does nothing: %s", name_of(scene),
                   weald_edit_key(found.first->kind), weald_edit_write(found.first).text,
                   found.count > 1 ? more.text : "", fault);
    }
}

static bool misses(const weald_edit *edit, weald_region whole) {
    return edit->kind == WEALD_EDIT_PLANT
               ? edit->x < 0 || edit->y < 0 || edit->x >= whole.x1 || edit->y >= whole.y1
               : !weald_edit_is_near(edit, whole, 0);
}

void weald_scene_note_places(const weald_scene *scene, const weald_maps *maps,
                             const weald_context *context) {
    weald_region whole = weald_grid_region(&maps->terrain->heights);
    strays outside = {0}, barren = {0};
    for (size_t i = 0; i < scene->edits.count; i++) {
        const weald_edit *edit = &scene->edits.items[i];
        if (misses(edit, whole)) {
            add_stray(&outside, edit);
        } else if (edit->kind == WEALD_EDIT_PLANT && weald_is_barren(maps, edit->x, edit->y)) {
            add_stray(&barren, edit);
        }
    }
    weald_path fault = weald_path_format("it lies outside the terrain, which ends at %.10g, %.10g; "
                                         "give metres from its south-west corner",
                                         whole.x1, whole.y1);
    note_strays(scene, outside, fault.text, context);
    note_strays(scene, barren, "it is in water or on a missing cell; move it to dry land", context);
}
