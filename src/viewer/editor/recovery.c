#include "viewer/editor/recovery.h"

#include "platform/folders.h"
#include "viewer/editor/files.h"
#include "viewer/editor/view_settings.h"

#include <string.h>

static weald_path with_extension(const weald_path *stem, const char *extension) {
    return weald_path_format("%s%s", stem->text, extension);
}

/* A name that neither a scene nor a table has yet, beside `neighbour`. */
static weald_path unused_stem(const weald_scene *scene, const char *neighbour) {
    const char *path = scene->path.text[0] ? scene->path.text : scene->terrain.text;
    const char *leaf = *path ? weald_path_leaf(path) : "valley";
    weald_path name = weald_path_format("%.*s.recovered", (int)strcspn(leaf, "."), leaf);
    const weald_path first = weald_path_beside(neighbour, name.text);
    weald_path stem = first;
    for (int number = 2; weald_file_exists(with_extension(&stem, ".weald").text) ||
                         weald_file_exists(with_extension(&stem, ".csv").text);
         number++) {
        stem = weald_path_format("%s-%d", first.text, number);
    }
    return stem;
}

static bool save_beside(const editor *self, const char *neighbour,
                        const weald_view_settings *view_settings, weald_error *error) {
    const weald_path stem = unused_stem(&editor_draft(self)->scene, neighbour);
    draft kept;
    bool saved = draft_copy(&kept, editor_draft(self), error);
    if (saved && files_table_is_changed(self)) {
        saved = draft_move_table(&kept, with_extension(&stem, ".csv").text, error) &&
                weald_document_save(&kept.document, error);
    }
    kept.scene.path = with_extension(&stem, ".weald");
    kept.scene.year = self->year;
    view_settings_take_camera(&kept.scene.view_settings, view_settings);
    saved = saved && weald_scene_write(&kept.scene, error);
    if (saved) {
        weald_note(self->context, "the changes that were not saved are in %s",
                   kept.scene.path.text);
    }
    draft_free(&kept);
    return saved;
}

bool recovery_save(const editor *self, const weald_view_settings *view_settings,
                   weald_error *error) {
    if (!files_table_is_changed(self) && !files_scene_is_changed(self)) {
        return true;
    }
    /* The scene's folder, the working folder, then the user's own: the first that can be written.
     */
    const char *home = weald_home_folder();
    return save_beside(self, editor_draft(self)->scene.path.text, view_settings, error) ||
           save_beside(self, "", view_settings, error) ||
           (home && save_beside(self, weald_path_format("%s/", home).text, view_settings, error));
}
