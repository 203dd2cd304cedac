#include "viewer/editor/editor.h"

#include "core/random.h"
#include "forest/growth/treatments.h"
#include "platform/clock.h"
#include "project/scene_notes.h"
#include "project/settings.h"
#include "species/order.h"
#include "viewer/editor/view_settings.h"

#include <stdarg.h>

void editor_notify(editor *self, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(self->notice.message, sizeof self->notice.message, format, arguments);
    va_end(arguments);
    self->notice.kind = WEALD_ERROR_NONE;
    self->notice_time = weald_seconds();
}

void editor_refuse(editor *self, const weald_error *error) {
    self->notice = *error;
    self->notice_time = weald_seconds();
}

bool editor_has_notice(const editor *self) {
    const double news_seconds = 6, refusal_seconds = 15;
    return self->notice.message[0] &&
           weald_seconds() - self->notice_time <
               (self->notice.kind == WEALD_ERROR_NONE ? news_seconds : refusal_seconds);
}

static void say_and_pass_on(void *user, const char *text) {
    editor *self = user;
    weald_error_add(&self->notice, WEALD_ERROR_INPUT, "%s", text);
    weald_note(self->context, "%s", text);
}

static bool pass_on_progress(void *user, const char *task, double fraction) {
    const weald_context *context = ((editor *)user)->context;
    return !context->progress || context->progress(context->user, task, fraction);
}

/* Its notes go to the terminal at once, and are kept for the window, which is not yet open. */
static bool build_first(editor *self, weald_error *error) {
    weald_context context = *self->context;
    context.note = say_and_pass_on;
    context.progress = pass_on_progress;
    context.user = self;
    self->shown = world_create(editor_draft(self), error);
    return self->shown && world_build(self->shown, NULL, &context, error);
}

bool editor_open(editor *self, const weald_scene *scene, const weald_context *context,
                 weald_error *error) {
    *self = (editor){.context = context,
                     .year = scene->year,
                     .scene_version = weald_file_version(scene->path.text)};
    draft first = {0};
    const weald_context reading = weald_scene_context(scene, context);
    weald_path table;
    if (!weald_scene_copy(&first.scene, scene, error) ||
        !weald_scene_find_table(scene, &table, error) ||
        !weald_document_load(&first.document, table.text, &reading, error)) {
        draft_free(&first);
        return false;
    }
    self->table_version = self->table_seen = weald_file_version(first.document.table->path.text);
    weald_scene_note_species(scene, first.document.table, context);
    if (!history_insert(&self->past, &first, error) ||
        !draft_copy(&self->saved, editor_draft(self), error)) {
        return false;
    }
    self->selected = weald_species_ranked(editor_draft(self)->document.table, 0);
    return build_first(self, error);
}

void editor_close(editor *self) {
    background_job_stop(&self->building);
    world_release(self->next);
    world_release(self->shown);
    world_release(self->failed);
    history_free(&self->past);
    draft_free(&self->saved);
}

void editor_attach(editor *self, render_session *session, editor_listener *follow, void *user) {
    background_job_stop(&self->building); /* It may be preparing the last session. */
    world_release(self->next);
    self->next = NULL;
    if (self->notice_time == 0) { /* The first build's notes have waited for this. */
        self->notice_time = weald_seconds();
    }
    self->session = session;
    self->follow = follow;
    self->user = user;
}

/* ---- The year ---- */

const char EDITOR_NOTHING_GROWS[] =
    "No species of this table grows, so years, stand ages and dated edits change nothing, and no "
    "plant has a diameter. Choose a growth profile under Cells.";

bool editor_check_growth(editor *self) {
    bool grows = weald_table_grows(editor_draft(self)->document.table);
    if (!grows) {
        editor_notify(self, "%s", EDITOR_NOTHING_GROWS);
    }
    return grows;
}

void editor_set_year(editor *self, double year) {
    self->year = fmin(fmax(round(100 * year) / 100, 0), WEALD_LAST_YEAR);
}

/* ---- Changes ---- */

/* The selected species, identified so that the selection survives moving its row. */
typedef struct {
    int tag, rank;
} selection;

static selection selection_of(const editor *self) {
    const draft *now = editor_draft(self);
    return (selection){now->tags[self->selected],
                       weald_rank_of(now->document.table, self->selected)};
}

/* If that species is gone, the one that stands in its place in the list. */
static void restore_selection(editor *self, selection chosen) {
    const draft *now = editor_draft(self);
    int species = draft_find_tag(now, chosen.tag);
    self->selected =
        species >= 0 ? species : weald_species_ranked(now->document.table, chosen.rank);
}

bool editor_push(editor *self, draft *next, weald_error *error) {
    selection chosen = selection_of(self);
    bool pushed = history_insert(&self->past, next, error);
    restore_selection(self, chosen);
    return pushed;
}

bool editor_begin_change(const editor *self, draft *next, weald_error *error) {
    bool copied = draft_copy(next, editor_draft(self), error);
    next->scene.year = self->year;
    return copied &&
           (!self->loading.serial ||
            weald_fail(error, WEALD_ERROR_INPUT, "a file is still opening; wait, or cancel it"));
}

bool editor_end_change(editor *self, draft *next, bool succeeded, const weald_error *error) {
    weald_error full;
    if (!succeeded) {
        editor_refuse(self, error);
        draft_free(next);
    } else if (draft_has_same_table(next, editor_draft(self)) &&
               draft_has_same_scene(next, editor_draft(self))) {
        draft_free(next);
    } else if (editor_push(self, next, &full)) {
        history_commit(&self->past);
        self->notice = (weald_error){0};
    } else {
        editor_refuse(self, &full);
        succeeded = false;
    }
    return succeeded;
}

void editor_step(editor *self, int way) {
    if (!self->loading.serial && history_can_go(&self->past, way)) {
        selection chosen = selection_of(self);
        self->past.at += way;
        restore_selection(self, chosen);
    }
}

/* ---- Building ---- */

/* A change that could not be shown stays as a step to redo; a file must be opened again. */
static void go_back(editor *self) {
    selection chosen = selection_of(self);
    weald_error error;
    if (!history_return(&self->past, &self->shown->source, &error)) {
        editor_refuse(self, &error);
    }
    if (self->loading.serial) {
        history_drop(&self->past, self->loading.serial);
        self->notice = (weald_error){0}; /* The notice said that the file was loading. */
    }
    self->loading = (pending_load){0};
    self->year = self->shown->source.scene.year;
    restore_selection(self, chosen);
}

/* Whether the build only follows a change in one of the displayed forest's input files. */
static bool is_catching_up(const editor *self) {
    return self->is_stale || (self->next && !self->is_year_only &&
                              self->next->source.serial == self->shown->source.serial);
}

void editor_cancel(editor *self) {
    if (self->loading.is_reload || is_catching_up(self)) {
        weald_error_set(
            self->loading.is_reload ? &self->table_fault : &self->fault, WEALD_ERROR_CANCELLED,
            "A file has changed, and its reload was cancelled. Save it again to load it.");
    }
    bool is_file = self->loading.serial != 0;
    size_t last_step = self->past.at;
    background_job_cancel(&self->building);
    self->is_stale = false;
    go_back(self);
    if (!is_file && last_step > self->past.at) {
        size_t count = last_step - self->past.at;
        editor_notify(self, "Cancelled. That undid %zu change%s, which Redo brings back.", count,
                      count > 1 ? "s" : "");
    }
}

static bool finish_load(editor *self, weald_error *error) {
    pending_load arrived = self->loading;
    draft saved;
    self->loading = (pending_load){0};
    draft parts = {.scene = (arrived.has_scene ? editor_draft(self) : &self->saved)->scene,
                   .document = (arrived.has_table ? editor_draft(self) : &self->saved)->document};
    if (!draft_copy(&saved, &parts, error)) {
        draft_free(&saved);
        return false;
    }
    draft_free(&self->saved);
    self->saved = saved;
    if (arrived.has_table) {
        self->table_version = self->table_seen = arrived.table_version;
        self->table_fault = (weald_error){0};
        self->has_conflict = false;
    }
    if (arrived.has_scene) {
        self->scene_version = arrived.scene_version;
        self->year = self->shown->source.scene.year;
    }
    if (arrived.is_reload) {
        history_commit(&self->past);
    } else {
        history_forget(&self->past);
    }
    return true;
}

/* On the background job's thread. */
static bool build(void *user, const world *last, const weald_context *context, weald_error *error) {
    const editor *self = user;
    const weald_scene *scene = &self->next->source.scene;
    const weald_context reading = weald_scene_context(scene, context);
    if (!world_build(self->next, last, context, error)) {
        return false;
    }
    weald_daylight daylight = view_settings_daylight(&scene->view_settings, self->next->terrain);
    return !self->session ||
           render_session_prepare(self->session, self->next->forest, &daylight, &reading, error);
}

/* A note that repeats from edit to edit is shown once. */
static void pass_on_notes(editor *self) {
    const char *notes = self->building.notes.message;
    uint64_t hash = weald_hash_text(0, notes);
    if (*notes && hash != self->last_notes) {
        editor_notify(self, "%s", notes);
    }
    self->last_notes = hash;
}

static bool show_next(editor *self, weald_error *error) {
    if (self->session && !render_session_present(self->session, error)) {
        return false;
    }
    if (self->follow) {
        self->follow(self->user, self->next, self->shown);
    }
    world_release(self->shown);
    self->shown = world_hold(self->next);
    self->staleness_seen = 0;
    self->fault = (weald_error){0};
    pass_on_notes(self);
    return self->loading.serial != self->shown->source.serial || finish_load(self, error);
}

/* A change or an Open that fails is taken back, and leaves no error. But an error in an input
 * file of the displayed forest stays until the file is mended. */
static void give_up(editor *self, const weald_error *error) {
    bool is_lasting =
        self->loading.is_reload || editor_draft(self)->serial == self->shown->source.serial;
    go_back(self);
    if (is_lasting) {
        self->fault = *error;
    } else {
        editor_refuse(self, error);
    }
}

static void finish_build(editor *self) {
    weald_error *error = &self->building.error;
    if (!(self->building.succeeded && show_next(self, error)) &&
        error->kind != WEALD_ERROR_CANCELLED) {
        if (self->loading.is_reload) {
            world_release(self->failed);
            self->failed = world_hold(self->next);
        }
        give_up(self, error);
    }
    world_release(self->next);
    self->next = NULL;
}

static void start_build(editor *self) {
    weald_error error;
    self->is_year_only = !editor_is_busy(self);
    self->is_stale = false;
    self->next = world_create(editor_draft(self), &error);
    if (self->next && !self->loading.has_scene) {
        self->next->source.scene.year = self->year;
    }
    if (!self->next || !background_job_start(&self->building, build, self, self->shown,
                                             self->context->threads, &error)) {
        world_release(self->next);
        self->next = NULL;
        give_up(self, &error);
    }
}

bool editor_is_busy(const editor *self) {
    return (self->next && !self->is_year_only) || self->is_stale ||
           editor_draft(self)->serial != self->shown->source.serial;
}

bool editor_is_behind(const editor *self) {
    return editor_is_busy(self) || self->next || self->year != self->shown->source.scene.year;
}

static bool is_ready_to_build(editor *self) {
    bool is_wanted = editor_is_behind(self);
    return self->session ? render_session_hold(self->session, is_wanted) : is_wanted;
}

static bool share_ground(const draft *first, const draft *second) {
    return weald_settings_agree(&first->scene, &second->scene, "terrain") &&
           weald_settings_agree(&first->scene, &second->scene, "water");
}

/* A build continues after a later change if that change needs the same maps. */
static bool is_build_wanted(const editor *self) {
    const draft *built = &self->next->source;
    const draft *now = editor_draft(self);
    return built->serial == now->serial || (!self->loading.serial && share_ground(built, now) &&
                                            !share_ground(built, &self->shown->source) &&
                                            built->scene.sampler == now->scene.sampler);
}

void editor_update(editor *self, double patience) {
    if (self->next && !is_build_wanted(self)) {
        background_job_cancel(&self->building);
    }
    if (background_job_ends(&self->building, 0)) {
        finish_build(self);
    }
    if (!self->next && is_ready_to_build(self)) {
        start_build(self);
        if (background_job_ends(&self->building, self->is_year_only ? 0 : patience)) {
            finish_build(self);
        }
    }
}
