/* The editor, without its window. A change is a new draft in the undo history. A world is built
 * from that draft in the background, and replaces the displayed world only if the build
 * succeeds. */
#pragma once

#include "viewer/editor/background_job.h"
#include "viewer/render_session.h"

/* Called when `next` has replaced `last` as the displayed world. */
typedef void editor_listener(void *user, const world *next, const world *last);

/* A draft that was read from files. It counts as saved once it is on show. */
typedef struct {
    uint64_t serial; /* 0 if there is none. */
    bool has_table, has_scene;
    bool is_reload; /* It can be undone; any other starts a new history. */
    uint64_t table_version, scene_version;
} pending_load;

typedef struct {
    const weald_context *context;
    render_session *session; /* Draws the displayed world. May be NULL. */
    editor_listener *follow; /* Likewise. */
    void *user;

    undo_history past;
    int selected; /* A species of the present draft. */
    /* The year to show. Like the camera, it is saved with the scene but is no step to undo. */
    double year;
    world *shown, *next;
    background_job building;
    bool is_year_only;   /* Whether `next` differs from the world on show by its year alone. */
    bool is_stale;       /* The files of the world on show have changed. */
    uint64_t last_notes; /* A hash of the last build's notes. */

    draft saved;                           /* What the files hold. */
    uint64_t table_version, scene_version; /* The files' versions when they held `saved`. */
    uint64_t table_seen, staleness_seen;   /* As of the last poll of the files. */
    pending_load loading;
    world *failed;     /* The failed build of a reloaded table, retried when its files change. */
    bool has_conflict; /* The table has changed both here and in its file. */

    weald_error table_fault; /* Of the table's file, until it is mended. */
    weald_error fault;       /* Likewise, of any other input file. */
    weald_error notice;      /* The latest message; if its kind is set, a refusal. */
    double notice_time;
} editor;

/* Builds the first world before it returns. Close it whether or not this succeeds. */
bool editor_open(editor *self, const weald_scene *scene, const weald_context *context,
                 weald_error *error);
void editor_close(editor *self);

/* From now on, keeps `session` in step with the displayed world. It may be NULL. */
void editor_attach(editor *self, render_session *session, editor_listener *follow, void *user);

static inline const draft *editor_draft(const editor *self) {
    return history_now(&self->past);
}

static inline const weald_species *editor_species(const editor *self) {
    return &editor_draft(self)->document.table->species[self->selected];
}

static const double EDITOR_PATIENCE =
    0.05; /* Seconds that a frame may wait for a background job. */

/* Brings the world on show up to the present draft and year. A new build is given `patience`
 * seconds, unless only the year has changed. Years that come during a build are skipped. */
void editor_update(editor *self, double patience);
bool editor_is_busy(const editor *self);   /* With a change or a file. */
bool editor_is_behind(const editor *self); /* With that, or with the year. */

/* To the nearest hundredth, and within the years that a forest has. */
void editor_set_year(editor *self, double year);

extern const char EDITOR_NOTHING_GROWS[];

/* Whether any species grows. If none does, the notice says so. */
bool editor_check_growth(editor *self);

/* Gives up the build, goes back to the draft on show, and says what that leaves undone. */
void editor_cancel(editor *self);

/* `way` is -1 to undo, and 1 to redo. */
void editor_step(editor *self, int way);

/* As history_insert. The same species stays selected. */
bool editor_push(editor *self, draft *next, weald_error *error);

/* A change begins with a copy of the present draft, and ends with that as the next step or, if it
 * did not succeed, with `error` as a refusal. End it even if it could not begin. */
bool editor_begin_change(const editor *self, draft *next, weald_error *error);
bool editor_end_change(editor *self, draft *next, bool succeeded, const weald_error *error);

WEALD_PRINTF(2) void editor_notify(editor *self, const char *format, ...);
void editor_refuse(editor *self, const weald_error *error);

/* Whether the notice is fresh enough to show. */
bool editor_has_notice(const editor *self);
