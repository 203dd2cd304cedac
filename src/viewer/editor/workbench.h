/* The state of the editor's window, apart from rendering: what the panels show and the keys
 * change. */
#pragma once

#include "render/quality.h"
#include "viewer/editor/counts.h"
#include "viewer/editor/dialog.h"
#include "viewer/editor/playback.h"
#include "viewer/editor/profile_names.h"
#include "viewer/editor/sampler_comparison.h"
#include "viewer/editor/stand_meter.h"
#include "viewer/editor/tools.h"
#include "viewer/overlay.h"

#include <SDL.h>
#include <signal.h>

typedef enum {
    PAGE_CRITERIA,
    PAGE_CELLS,
    PAGE_STAND,
    PAGE_SAMPLERS,
    PAGE_WORLD,
    PAGE_COUNT
} panel_page;

typedef struct {
    editor work;
    dialog asks;
    toolbox tools;
    playback film;
    forest_count count;
    stand_meter meter;
    profile_names profiles;
    sampler_comparison comparison;
    overlay drape;
    int overlay_kind;
    weald_region region;
    weald_region in_view; /* The ground to measure, or to compare samplers on. */
    quality_name quality;

    /* The draft's, but ahead of it while a slider is held. */
    weald_view_settings weather;
    double water_level, stand_age;
    uint64_t sliders_serial;

    int revealed_rank; /* Of the chosen species, when the list last scrolled to it. */
    panel_page page;
    /* The curve that is being dragged: which handle, from where, and to what. */
    int held_layer; /* -1 if none is. */
    int held_handle;
    float held_at;
    weald_string held_text;
    bool probes, hides_panels, hides_help, wants_screenshot;

    SDL_Point pointer, press;
    Uint16 modifiers; /* As of the last event taken; SDL's own state runs ahead. */
    bool has_pointer, is_clicking;
    double next_look;      /* When to poll the files next. */
    double last_slow_work; /* When a job that Escape could cancel last ran. */
    const volatile sig_atomic_t *is_asked_to_end; /* By a signal; may be NULL. */
} workbench;

/* It must not move afterwards. Close it whether or not this succeeds. */
bool workbench_open(workbench *bench, const weald_scene *scene, const weald_context *context,
                    weald_error *error);
void workbench_close(workbench *bench);

/* Once a frame. Counting waits until the picture `is_settled`, so as not to hold that up. */
void workbench_update(workbench *bench, bool is_settled);

/* Whether the open page concerns `in_view`. */
static inline bool workbench_outlines_view(const workbench *bench) {
    return !bench->hides_panels && (bench->page == PAGE_STAND || bench->page == PAGE_SAMPLERS);
}

/* Drops any outline that the last tool had begun. */
void workbench_choose_tool(workbench *bench, tool_kind kind);

/* Whether the event was the editor's alone. `at` is what a mouse event points at. */
bool workbench_take_event(workbench *bench, const SDL_Event *event, const pointer_ray *at);

/* "hills.weald* - Weald": the star is for changes that are not saved. */
weald_string workbench_title(const workbench *bench);
