#include "bench/edits.h"

#include "core/sort.h"
#include "forest/growth/treatments.h"
#include "platform/clock.h"
#include "project/census.h"
#include "viewer/cameras/orbit.h"
#include "viewer/editor/changes.h"
#include "viewer/editor/tools.h"

enum { REPEATS = 5, STILL_FRAMES = 15, MOST_FRAMES = 2000 };

typedef struct {
    editor *work;
    render_session session;
    forest_request request;
    double last_frame; /* When it ended. */
    int commonest;     /* The species that is edited. */
} rig;

/* As the window does it, but for its panels. */
static bool run_frame(rig *self, double *seconds, weald_error *error) {
    editor_update(self->work, EDITOR_PATIENCE);
    if (self->work->fault.kind != WEALD_ERROR_NONE) {
        *error = self->work->fault;
        return false;
    }
    self->request.time += self->request.frame.elapsed;
    if (!forest_draw(self->session.renderer, &self->request, &self->session.target, error)) {
        return false;
    }
    glFinish();
    double now = weald_seconds();
    self->request.frame.elapsed = *seconds = now - self->last_frame;
    self->last_frame = now;
    return true;
}

static bool rest(rig *self, double *frames, int count, weald_error *error) {
    bool drawn = forest_settle(self->session.renderer, &self->request, error);
    self->last_frame = weald_seconds();
    for (int i = 0; drawn && i < count; i++) {
        drawn = run_frame(self, &frames[i], error);
    }
    return drawn;
}

/* `start` is just before the change was made. */
static bool await_change(rig *self, double start, edit_times *times, weald_error *error) {
    *times = (edit_times){.first = NAN};
    self->last_frame = start;
    for (int frame = 0; frame < MOST_FRAMES; frame++) {
        double seconds;
        if (!run_frame(self, &seconds, error)) {
            return false;
        }
        weald_graph_statistics graph = weald_graph_measure(forest_graph(self->session.renderer));
        times->all = self->last_frame - start;
        times->longest_frame = fmax(times->longest_frame, seconds);
        times->first = isnan(times->first) && graph.renewed > 0 ? times->all : times->first;
        if (!editor_is_behind(self->work) && self->session.landscape.is_baked &&
            graph.outdated == 0) {
            return true;
        }
    }
    return weald_fail(error, WEALD_ERROR_LIMIT, "an edit has not shown after %d frames",
                      MOST_FRAMES);
}

/* At the middle of the picture, or as little below it as meets the ground. */
static pointer_ray aim_at_ground(const rig *self, double across) {
    const weald_view *view = &self->request.frame.view;
    pointer_ray at = {
        {view->eye[0], view->eye[1], view->eye[2]}, .reach = INFINITY, .sees_trees = true};
    for (int y = view->height / 2; y < view->height && isinf(at.reach); y += 1 + view->height / 8) {
        at.ray = view_ray(view, across * view->width, y);
        at.reach = weald_ground_probe(&self->session.landscape.ground, at.eye, at.ray);
    }
    return at;
}

/* A growing species has no radius or height to change. */
static const char *change_size(editor *work, bool is_first) {
    if (!editor_species(work)->growth) {
        change_cell(work, is_first ? "radius" : "height", is_first ? "5.5" : "20..45");
        return is_first ? "radius" : "height";
    }
    if (is_first) {
        change_cell(work, "site_index", "19");
        return "site index";
    }
    editor_set_year(work, work->year < WEALD_LAST_YEAR / 2.0 ? work->year + 10 : work->year - 10);
    return "ten years";
}

static const char *make_change(const rig *self, int trial) {
    editor *work = self->work;
    toolbox tools = tools_defaults();
    pointer_ray middle = aim_at_ground(self, 0.5);
    switch (trial) {
    case 0: change_cell(work, "slope", "..10"); return "criterion";
    case 1: change_cell(work, "density", "0.3"); return "density";
    case 2:
        tools.kind = TOOL_PLANT;
        tools_click(&tools, work, &middle);
        return "plant a tree";
    case 3:
        tools.kind = TOOL_CLEAR;
        for (int step = -5; step <= 5; step++) {
            pointer_ray along = aim_at_ground(self, 0.5 + 0.04 * step);
            tools_paint(&tools, &along);
        }
        tools_end_stroke(&tools, work);
        tools_free(&tools);
        return "clear a road";
    case 4: return change_size(work, true);
    case 5: return change_size(work, false);
    case 6: change_row(work, ROW_COPY); return "new species";
    case 7: change_row(work, ROW_REMOVE); return "remove species";
    default: change_setting(work, "sun", "100, 15"); return "sun";
    }
}

static bool time_trial(rig *self, int trial, edit_times *median, weald_error *error) {
    double firsts[REPEATS], alls[REPEATS], longest[REPEATS];
    const char *name = "";
    for (int i = 0; i < REPEATS; i++) {
        edit_times times, undoing;
        double frames[2];
        if (!rest(self, frames, WEALD_COUNT(frames), error)) {
            return false;
        }
        self->work->selected = self->commonest;
        double year = self->work->year, start = weald_seconds();
        name = make_change(self, trial);
        if (!await_change(self, start, &times, error)) {
            return false;
        }
        if (self->work->year == year) {
            editor_step(self->work, -1);
        }
        editor_set_year(self->work, year);
        if (!await_change(self, weald_seconds(), &undoing, error)) {
            return false;
        }
        firsts[i] = times.first;
        alls[i] = times.all;
        longest[i] = times.longest_frame;
    }
    *median = (edit_times){name, weald_median(firsts, REPEATS), weald_median(alls, REPEATS),
                           weald_median(longest, REPEATS)};
    return true;
}

static bool choose_commonest(rig *self, weald_error *error) {
    const double reach = 200; /* Metres. */
    pointer_ray at = aim_at_ground(self, 0.5);
    weald_point middle = pointer_ray_at(&at, isfinite(at.reach) ? at.reach : 0);
    editor *work = self->work;
    weald_tally tally = {0};
    weald_region around = {middle.x - reach, middle.y - reach, middle.x + reach, middle.y + reach};
    if (!weald_tally_add(&tally, work->shown->forest, around, work->context, error)) {
        return false;
    }
    for (int i = 0; i < world_table(work->shown)->count; i++) {
        self->commonest = tally.counts[i] > tally.counts[self->commonest] ? i : self->commonest;
    }
    return true;
}

bool edit_bench_run(editor *work, const render_options *options, edit_timings *timings,
                    weald_error *error) {
    rig self = {.work = work};
    weald_view view;
    double frames[STILL_FRAMES];
    editor_attach(work, &self.session, NULL, NULL);
    bool timed =
        render_session_open(&self.session, work->shown->forest, options, work->context, error) &&
        render_session_first_view(&self.session, options, &view, error);
    if (timed) {
        self.request = forest_request_of(&view, quality_of(options->quality));
        self.request.is_in_sequence = true;
        timed = choose_commonest(&self, error) && rest(&self, frames, STILL_FRAMES, error);
    }
    timings->frame = timed ? weald_median(frames, STILL_FRAMES) : NAN;
    for (int trial = 0; timed && trial < EDIT_TRIALS; trial++) {
        timed = time_trial(&self, trial, &timings->edits[trial], error) &&
                weald_progress(work->context, "editing", (trial + 1.0) / EDIT_TRIALS, error);
    }
    editor_attach(work, NULL, NULL, NULL);
    render_session_close(&self.session);
    return timed;
}
