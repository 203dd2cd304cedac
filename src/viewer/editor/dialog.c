#include "viewer/editor/dialog.h"

#include "platform/folders.h"

#include <string.h>

static void ask(dialog *self, question asked) {
    self->asking = asked;
    self->last_error = (weald_error){0};
}

static void dismiss(dialog *self) {
    ask(self, ASK_NOTHING);
    self->then_quits = false;
    self->then_opens = (weald_path){0};
}

static void carry_on(dialog *self) {
    self->may_quit = self->then_quits;
    if (self->then_opens.text[0]) {
        files_open(self->work, self->then_opens.text);
    }
    dismiss(self);
}

static void carry_on_unless(dialog *self, bool would_lose) {
    if (would_lose) {
        ask(self, ASK_TO_SAVE);
    } else {
        carry_on(self);
    }
}

static bool has_changes(const editor *work) {
    return files_table_is_changed(work) || files_scene_is_changed(work);
}

void dialog_quit(dialog *self) {
    dismiss(self);
    self->then_quits = true;
    carry_on_unless(self, has_changes(self->work));
}

void dialog_open(dialog *self, const char *path) {
    weald_path chosen = weald_path_format("%s", path ? path : "");
    dismiss(self);
    if (path) {
        self->then_opens = chosen;
        carry_on_unless(self, files_would_lose(self->work, path));
    } else {
        self->typed = chosen;
        ask(self, ASK_FOR_FILE);
    }
}

static void ask_for_name(dialog *self) {
    const weald_scene *scene = &editor_draft(self->work)->scene;
    const char *terrain = scene->terrain.text[0] ? weald_path_leaf(scene->terrain.text) : "valley";
    self->typed = scene->path.text[0]
                      ? scene->path
                      : weald_path_format("%.*s.weald", (int)strcspn(terrain, "."), terrain);
    ask(self, ASK_FOR_NAME);
}

/* After a failure the changes are still here, and another name may do. */
static void write_plan(dialog *self) {
    weald_error error;
    if (files_save(self->work, &self->plan, &self->view_settings, &error)) {
        bool would_lose =
            self->then_quits
                ? has_changes(self->work)
                : self->then_opens.text[0] && files_would_lose(self->work, self->then_opens.text);
        carry_on_unless(self, would_lose);
        return;
    }
    if (self->asking != ASK_FOR_NAME) {
        ask_for_name(self);
    }
    self->last_error = error;
}

static void save_as(dialog *self, const char *name) {
    if (!files_plan_save(self->work, name, &self->plan)) {
        ask_for_name(self);
    } else if (files_would_replace(self->work, &self->plan)) {
        ask(self, ASK_TO_REPLACE);
    } else {
        write_plan(self);
    }
}

void dialog_save(dialog *self, bool under_new_name) {
    dismiss(self);
    if (under_new_name) {
        ask_for_name(self);
    } else {
        save_as(self, NULL);
    }
}

void dialog_follow_files(dialog *self) {
    if (self->asking == ASK_NOTHING) {
        files_follow(self->work);
        self->asking = self->work->has_conflict ? ASK_TO_RELOAD : ASK_NOTHING;
    }
}

dialog_wording dialog_word(const dialog *self) {
    const char *table = weald_path_leaf(editor_draft(self->work)->document.table->path.text);
    const char *replaced = files_would_replace(self->work, &self->plan);
    switch (self->asking) {
    case ASK_TO_SAVE:
        return (dialog_wording){
            weald_format("Save your changes before %s?",
                         self->then_quits ? "quitting" : "opening another file"),
            "Save", "Discard them", false};
    case ASK_FOR_NAME:
        return (dialog_wording){
            {"Save the scene as NAME.weald, or the table as NAME.csv."}, "Save", NULL, true};
    case ASK_FOR_FILE:
        return (dialog_wording){
            {"Open a terrain, a table or a scene. You can also drop one on the window."},
            "Open",
            NULL,
            true};
    case ASK_TO_REPLACE:
        return (dialog_wording){
            weald_format("%s holds something that this window did not write. Replace it?",
                         replaced ? replaced : "The file"),
            "Replace", NULL, false};
    default:
        return (dialog_wording){
            weald_format("Another program has saved %s, and you have changed it here too.", table),
            "Load theirs", "Keep mine", false};
    }
}

/* As a shell would read it. */
static weald_path typed_path(const dialog *self) {
    const char *home = weald_home_folder();
    return home && strncmp(self->typed.text, "~/", 2) == 0
               ? weald_path_format("%s%s", home, self->typed.text + 1)
               : self->typed;
}

static void agree(dialog *self) {
    weald_path path = typed_path(self);
    if (dialog_word(self).takes_text && !*weald_path_leaf(path.text)) {
        weald_error_set(&self->last_error, WEALD_ERROR_INPUT, "type a file's name");
        return;
    }
    switch (self->asking) {
    case ASK_TO_SAVE: save_as(self, NULL); break;
    case ASK_FOR_NAME: save_as(self, path.text); break;
    case ASK_FOR_FILE: dialog_open(self, path.text); break;
    case ASK_TO_REPLACE: write_plan(self); break;
    case ASK_TO_RELOAD:
        files_reload_table(self->work);
        dismiss(self);
        break;
    default: break;
    }
}

void dialog_answer(dialog *self, answer given) {
    if (given == ANSWER_YES) {
        agree(self);
    } else if (given == ANSWER_NO && self->asking == ASK_TO_SAVE) {
        carry_on(self);
    } else {
        self->work->has_conflict = false;
        dismiss(self);
    }
}
