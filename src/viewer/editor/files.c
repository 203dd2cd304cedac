#include "viewer/editor/files.h"

#include "project/scene_notes.h"
#include "project/settings.h"
#include "terrain/terrain.h"
#include "viewer/editor/view_settings.h"

#include <string.h>

typedef enum { FILE_SCENE, FILE_TABLE, FILE_TERRAIN } file_kind;

static file_kind kind_of(const char *path) {
    if (weald_has_extension(path, ".weald")) {
        return FILE_SCENE;
    }
    bool is_table = weald_has_extension(path, ".csv") || weald_has_extension(path, ".tsv");
    return is_table || !strpbrk(path, "/.") ? FILE_TABLE : FILE_TERRAIN;
}

static const char *table_path(const editor *self) {
    return editor_draft(self)->document.table->path.text;
}

/* ---- Opening ---- */

static void gather_note(void *notes, const char *text) {
    weald_error_add(notes, WEALD_ERROR_INPUT, "%s", text);
}

static bool read_table(draft *next, pending_load *read, const weald_context *context,
                       weald_error *error) {
    weald_path path;
    if (!weald_scene_find_table(&next->scene, &path, error)) {
        return false;
    }
    read->has_table = true;
    read->table_version = weald_file_version(path.text); /* First, so that no save is missed. */
    weald_document_free(&next->document);
    const weald_context reading = weald_scene_context(&next->scene, context);
    if (!weald_document_load(&next->document, path.text, &reading, error)) {
        return false;
    }
    weald_scene_note_species(&next->scene, next->document.table, context);
    return true;
}

/* The table, the seed, the ages and the weather stay; what belonged to the old ground goes. */
static void move_to_terrain(weald_scene *scene, const char *path) {
    weald_scene fresh = weald_scene_defaults();
    fresh.terrain = weald_path_format("%s", path);
    fresh.table = scene->table;
    fresh.code_page = scene->code_page;
    fresh.seed = scene->seed;
    fresh.year = scene->year;
    fresh.stand_age = scene->stand_age;
    scene->view_settings.camera = fresh.view_settings.camera;
    fresh.view_settings = scene->view_settings;
    weald_scene_clear(scene);
    *scene = fresh;
}

static bool read_file(draft *next, const char *path, pending_load *read,
                      const weald_context *context, weald_error *error) {
    read->has_scene = kind_of(path) != FILE_TABLE;
    switch (kind_of(path)) {
    case FILE_TERRAIN: move_to_terrain(&next->scene, path); return true;
    case FILE_TABLE:
        next->scene.table = weald_path_format("%s", path);
        next->scene.table_line = 0;
        return read_table(next, read, context, error);
    default:
        read->scene_version = weald_file_version(path);
        weald_scene_clear(&next->scene);
        return weald_scene_read(&next->scene, path, context, error) &&
               read_table(next, read, context, error);
    }
}

/* With no path, reloads the table. */
static bool load_draft(editor *self, const char *path, weald_error *error) {
    weald_error notes = {0};
    weald_context context = {
        .threads = 1, .code_page = self->context->code_page, .note = gather_note, .user = &notes};
    pending_load read = {.is_reload = !path};
    draft next;
    if (!editor_begin_change(self, &next, error) ||
        !(path ? read_file(&next, path, &read, &context, error)
               : read_table(&next, &read, &context, error))) {
        draft_free(&next);
        return false;
    }
    if (!editor_push(self, &next, error)) {
        return false;
    }
    read.serial = editor_draft(self)->serial;
    self->loading = read;
    editor_notify(self, "%s %s%s%s", path ? "Opening" : "Reloaded",
                  weald_path_leaf(path ? path : table_path(self)), notes.message[0] ? "\n" : "",
                  notes.message);
    return true;
}

bool files_open(editor *self, const char *path) {
    weald_error error;
    bool opened = load_draft(self, path, &error);
    if (!opened) {
        editor_refuse(self, &error);
    }
    return opened;
}

void files_reload_table(editor *self) {
    weald_error error;
    self->has_conflict = false;
    self->table_fault = load_draft(self, NULL, &error) ? (weald_error){0} : error;
}

static bool is_table_valid(editor *self) {
    weald_error error;
    const weald_context silent = {.threads = 1, .code_page = editor_draft(self)->scene.code_page};
    weald_table *table = weald_table_load(table_path(self), &silent, &error);
    bool is_sound = table != NULL;
    weald_table_free(table);
    self->table_fault = is_sound ? (weald_error){0} : error;
    return is_sound;
}

void files_follow(editor *self) {
    if (editor_is_busy(self)) {
        return;
    }
    uint64_t version = weald_file_version(table_path(self));
    uint64_t staleness = world_staleness(self->shown);
    bool is_mended =
        self->failed && version != self->table_version && world_staleness(self->failed) != 0;
    if (version != self->table_seen || is_mended) {
        world_release(self->failed);
        self->failed = NULL;
        self->table_seen = version;
        if (files_table_is_changed(self)) {
            self->has_conflict = is_table_valid(self);
        } else {
            files_reload_table(self);
        }
    } else if (staleness != self->staleness_seen) {
        self->staleness_seen = staleness;
        self->is_stale = true;
    }
}

/* ---- Saving ---- */

bool files_table_is_changed(const editor *self) {
    return !self->loading.has_table && !draft_has_same_table(editor_draft(self), &self->saved);
}

bool files_scene_is_changed(const editor *self) {
    const draft *now = editor_draft(self);
    return !self->loading.has_scene &&
           !(now->scene.path.text[0] ? draft_has_same_scene(now, &self->saved)
                                     : draft_has_same_edits(now, &self->saved));
}

bool files_would_lose(const editor *self, const char *path) {
    return (kind_of(path) != FILE_TERRAIN && files_table_is_changed(self)) ||
           (kind_of(path) != FILE_TABLE && files_scene_is_changed(self));
}

static weald_path unused_table_beside(const char *scene) {
    int stem = (int)(strlen(scene) - strlen(".weald"));
    weald_path path = weald_path_format("%.*s.csv", stem, scene);
    for (int number = 2; weald_file_exists(path.text); number++) {
        path = weald_path_format("%.*s-%d.csv", stem, scene, number);
    }
    return path;
}

bool files_plan_save(const editor *self, const char *name, save_plan *plan) {
    const draft *now = editor_draft(self);
    *plan = (save_plan){.scene = now->scene.path};
    if (name && weald_has_extension(name, ".csv")) {
        plan->table = weald_path_format("%s", name);
        return true;
    }
    if (name) {
        plan->scene = weald_path_format("%s%s", name, kind_of(name) == FILE_SCENE ? "" : ".weald");
    }
    bool is_shipped = weald_document_is_shipped(&now->document);
    if ((files_table_is_changed(self) || !weald_file_exists(table_path(self))) && !is_shipped) {
        plan->table = now->document.table->path;
    } else if (files_table_is_changed(self) && plan->scene.text[0]) {
        plan->table = unused_table_beside(plan->scene.text);
    }
    return plan->scene.text[0] || (plan->table.text[0] && !files_scene_is_changed(self));
}

const char *files_would_replace(const editor *self, const save_plan *plan) {
    const char *paths[] = {plan->table.text, plan->scene.text};
    const uint64_t ours[] = {self->table_version, self->scene_version};
    for (int i = 0; i < WEALD_COUNT(paths); i++) {
        uint64_t version = weald_file_version(paths[i]);
        if (version != 0 && version != ours[i]) {
            return paths[i];
        }
    }
    return NULL;
}

/* Once it is written, the whole history takes its path, so that undoing never changes files. */
static bool save_table(editor *self, const char *path, weald_error *error) {
    bool moves = strcmp(path, table_path(self)) != 0;
    draft written;
    bool saved = draft_copy(&written, editor_draft(self), error) &&
                 (!moves || draft_move_table(&written, path, error)) &&
                 weald_document_save(&written.document, error);
    if (saved) {
        weald_document former = self->saved.document;
        self->saved.document = written.document;
        written.document = former;
        self->table_version = self->table_seen = weald_file_version(path);
        self->table_fault = (weald_error){0};
        self->has_conflict = false;
    }
    draft_free(&written);
    for (size_t i = 0; saved && moves && i < self->past.steps.count; i++) {
        saved = draft_move_table(&self->past.steps.items[i], path, error);
    }
    return saved;
}

static bool save_scene(editor *self, const weald_path *path,
                       const weald_view_settings *view_settings, weald_error *error) {
    weald_scene written = editor_draft(self)->scene;
    written.path = *path;
    written.year = self->year;
    view_settings_take_camera(&written.view_settings, view_settings);
    if (weald_settings_agree(&written, &self->shown->source.scene, "terrain")) {
        weald_terrain_settle(self->shown->terrain, &written.terrain_options);
    }
    if (!weald_scene_write(&written, error)) {
        return false;
    }
    self->scene_version = weald_file_version(path->text);
    for (size_t i = 0; i < self->past.steps.count; i++) {
        weald_scene *scene = &self->past.steps.items[i].scene;
        scene->path = *path;
        scene->terrain_line = scene->table_line = 0; /* The file is laid out anew. */
    }
    weald_scene_clear(&self->saved.scene);
    return weald_scene_copy(&self->saved.scene, &editor_draft(self)->scene, error);
}

bool files_save(editor *self, const save_plan *plan, const weald_view_settings *view_settings,
                weald_error *error) {
    const char *table = plan->table.text, *scene = plan->scene.text;
    if (self->loading.serial) {
        return weald_fail(error, WEALD_ERROR_INPUT, "a file is still opening; wait, or cancel it");
    }
    /* The table first, so that no scene names one that is not there. */
    if ((*table && !save_table(self, table, error)) ||
        (*scene && !save_scene(self, &plan->scene, view_settings, error))) {
        return false;
    }
    editor_notify(self, "Saved %s%s%s", scene, *scene && *table ? " and " : "", table);
    return true;
}
