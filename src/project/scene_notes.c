#include "project/scene_notes.h"

#include "core/unicode.h"
#include "species/table.h"

#include <math.h>
#include <string.h>

enum { MOST_NAMED = 5 };

/* The species that the table lacks. A script may have written thousands, so few are named. */
typedef struct {
    weald_normal_name named[MOST_NAMED];
    int count;
    size_t other_lines;
} unknown_species;

/* A scene that was never saved has no name. */
static const char *name_of(const weald_scene *scene) {
    return scene->path.text[0] ? scene->path.text : "the scene";
}

static void note_unknown(unknown_species *found, const weald_scene *scene, const char *species,
                         const weald_context *context) {
    weald_normal_name name = weald_name_folded(species);
    for (int i = 0; i < found->count; i++) {
        if (strcmp(found->named[i].text, name.text) == 0) {
            return;
        }
    }
    if (found->count == MOST_NAMED) {
        found->other_lines++;
        return;
    }
    found->named[found->count++] = name;
    weald_note(context,
               "%s: the table has no species '%s', so the lines that name it do nothing; mend "
               "the name, or remove them",
               name_of(scene), species);
}

static void note_timeless(const weald_scene *scene, const weald_table *table,
                          const weald_context *context) {
    const char *const idle[] = {scene->year > 0 ? "--year" : NULL,
                                isnan(scene->stand_age) ? NULL : "--stand-age",
                                scene->with_dead ? "--dead" : NULL};
    for (int i = 0; i < WEALD_COUNT(idle); i++) {
        if (idle[i]) {
            weald_note_timeless(idle[i], table, context);
        }
    }
}

void weald_note_timeless(const char *flag, const weald_table *table, const weald_context *context) {
    if (!weald_table_grows(table)) {
        weald_note(context,
                   "%s has no effect, since no species of %s grows; name profiles in its column "
                   "growth, or try --species temperate",
                   flag, weald_path_leaf(table->path.text));
    }
}

void weald_scene_note_species(const weald_scene *scene, const weald_table *table,
                              const weald_context *context) {
    note_timeless(scene, table, context);
    unknown_species found = {0};
    for (size_t i = 0; i < scene->edits.count; i++) {
        const char *species = scene->edits.items[i].species;
        if (*species && weald_table_row(table, species) < 0) {
            note_unknown(&found, scene, species, context);
        }
    }
    for (size_t i = 0; i < scene->hidden.count; i++) {
        const char *species = scene->hidden.items[i].species;
        if (weald_table_row(table, species) < 0) {
            note_unknown(&found, scene, species, context);
        } else {
            weald_note(context, "%s hides the species %s, so it has no trees", name_of(scene),
                       species);
        }
    }
    if (found.other_lines > 0) {
        weald_note(context, "%s: further lines that name a species which the table lacks: %zu",
                   name_of(scene), found.other_lines);
    }
}
