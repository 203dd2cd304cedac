/* The editor's panels. They show the workbench, and change it only as keys could. */
#pragma once

#include "scene/camera.h"
#include "scene/ground.h"
#include "viewer/editor/workbench.h"
#include "viewer/ui.h"

/* In the window's units; 0 while it is hidden. */
float side_bar_width(const workbench *bench, float window_width);
void side_bar_draw(workbench *bench, float width);

/* Its parts. */
void timeline_draw(workbench *bench);
void species_list_draw(workbench *bench);
void criteria_page_draw(workbench *bench);
void cells_page_draw(workbench *bench);
void stand_page_draw(workbench *bench);
void samplers_page_draw(workbench *bench);
void world_page_draw(workbench *bench);

/* Over the picture: the legend, messages and errors, and any question. */
void notices_draw(workbench *bench);

/* What follows the pointer: the probe, and the tool's marks on the ground. */
void pointer_draw(const workbench *bench, const pointer_ray *at, const weald_view *view,
                  const weald_ground *ground);

/* A region's edge, on the ground. */
void outline_draw(weald_region region, const weald_view *view, const weald_ground *ground);

/* The areas of a forest's dated edits, on the ground. */
void treatments_draw(const weald_forest *forest, const weald_view *view,
                     const weald_ground *ground);

/* By its kind; or faint, if it is yet to come in that year. */
uint32_t treatment_color(const weald_treatment *treatment, double year);

static inline uint32_t hex_of(weald_pixel color) {
    return (uint32_t)color.red << 16 | (uint32_t)color.green << 8 | color.blue;
}

/* Where fields start, after their labels. */
static inline float label_width(void) {
    return 6.6F * ui_em();
}

/* Such as "12 345". */
weald_string format_count(size_t count);

/* A line with a species' colour and name, and `figure` at its right. */
void species_line_draw(weald_pixel color, const char *name, const char *figure, uint32_t ink);

/* Labelled ticks under a line that runs right from `start`. */
typedef struct {
    ui_point start;
    float length;
    float free_from; /* Where the last label leaves room. */
} ruler;

/* From left to right. A label that has no room is left out. */
void ruler_mark(ruler *scale, float share, const char *label, uint32_t ink);

/* Its task and progress, and a button. Whether that was pressed. */
bool background_job_draw(background_job *job, const char *prefix);
