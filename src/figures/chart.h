/* The frame of a chart whose values rise from zero: its title, grid lines and labels. */
#pragma once

#include "figures/painter.h"

typedef struct {
    weald_image *page;
    weald_text_style text;
    float left, top, right, bottom; /* Pixels, around where the values are drawn. */
    double greatest;                /* The value at the top. */
} weald_chart;

/* Paints the title above the chart and the scale beside it, and sets `greatest` to a round value
 * that is at least `needed`. */
void weald_chart_begin(weald_chart *chart, const char *title, double needed);

float weald_chart_y(const weald_chart *chart, double value);

/* Below the chart, centred on `x`. Line 0 is for ticks, and line 1 names the axis. */
void weald_chart_label(const weald_chart *chart, float x, int line, const char *label);
