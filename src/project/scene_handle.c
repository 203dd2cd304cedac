/* A scene as weald.h offers it: behind a pointer, with its settings by name. */
#include "project/settings.h"

#include "core/text.h"

#include <string.h>

weald_scene *weald_scene_create(weald_error *error) {
    weald_scene *scene = weald_allocate(1, sizeof *scene, error);
    if (scene) {
        *scene = weald_scene_defaults();
    }
    return scene;
}

weald_scene *weald_scene_load(const char *path, const weald_context *context, weald_error *error) {
    weald_scene *scene = weald_allocate(1, sizeof *scene, error);
    if (scene && !weald_scene_read(scene, path, context, error)) {
        free(scene);
        return NULL;
    }
    return scene;
}

bool weald_scene_save(const weald_scene *scene, const char *path, weald_error *error) {
    if (!weald_has_extension(path, ".weald")) {
        return weald_fail(error, WEALD_ERROR_INPUT, "%s: end a scene's name in .weald", path);
    }
    weald_scene moved = *scene;
    moved.path = weald_path_format("%s", path);
    return weald_scene_write(&moved, error);
}

void weald_scene_free(weald_scene *scene) {
    if (scene) {
        weald_scene_clear(scene);
        free(scene);
    }
}

const char *weald_scene_setting_name(int index) {
    const weald_setting *setting = index >= 0 ? weald_setting_at(index) : NULL;
    return setting ? setting->key : NULL;
}

static const weald_setting *find_setting(const char *name, weald_error *error) {
    const weald_setting *setting = weald_setting_find(name);
    if (!setting) {
        const char *names[WEALD_MOST_SETTINGS];
        int count = 0;
        for (; weald_setting_at(count); count++) {
            names[count] = weald_setting_at(count)->key;
        }
        const char *nearest = weald_nearest_word(name, names, count);
        weald_error_set(error, WEALD_ERROR_INPUT, "a scene has no setting '%s'%s", name,
                        nearest ? weald_format("; did you mean '%s'?", nearest).text : "");
    }
    return setting;
}

bool weald_scene_set(weald_scene *scene, const char *name, const char *value, weald_error *error) {
    const weald_setting *setting = find_setting(name, error);
    if (!setting) {
        return false;
    }
    weald_scene changed = *scene; /* A reader may store part of a wrong value. */
    const char *expected = setting->read(value, &changed);
    if (expected) {
        return weald_fail(error, WEALD_ERROR_INPUT, "%s: expected %s, not '%s'", setting->key,
                          expected, value);
    }
    if (strcmp(changed.terrain.text, scene->terrain.text) != 0) {
        changed.terrain_line = 0;
    }
    *scene = changed;
    return true;
}

bool weald_scene_get(const weald_scene *scene, const char *name, char *value, size_t size,
                     weald_error *error) {
    const weald_setting *setting = find_setting(name, error);
    if (!setting) {
        return false;
    }
    weald_scene here = *scene; /* Paths are written from the folder of the scene's file. */
    here.path = weald_path_format("./scene.weald");
    weald_string text = setting->write(&here);
    size_t needed = strlen(text.text) + 1;
    if (needed > size) {
        return weald_fail(error, WEALD_ERROR_LIMIT, "%s: its value needs %zu bytes, not %zu",
                          setting->key, needed, size);
    }
    memcpy(value, text.text, needed);
    return true;
}

bool weald_scene_add_treatment(weald_scene *scene, const weald_treatment *treatment,
                               const char *area_file, weald_error *error) {
    bool added = weald_dated_edits_add(&scene->dated_edits, treatment, area_file, error);
    if (!added) {
        weald_error_locate(error, "dated edit %zu", scene->dated_edits.count + 1);
    }
    return added;
}

const weald_treatment *weald_scene_treatment(const weald_scene *scene, size_t index,
                                             const char **area_file) {
    const weald_dated_edit *edit =
        index < scene->dated_edits.count ? &scene->dated_edits.items[index] : NULL;
    if (area_file) {
        *area_file = edit ? edit->file : NULL;
    }
    return edit ? &edit->treatment : NULL;
}

void weald_scene_remove_treatment(weald_scene *scene, size_t index) {
    weald_dated_edits_remove(&scene->dated_edits, index);
}
