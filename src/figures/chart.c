#include "figures/chart.h"

#include "core/string.h"
#include "figures/palette.h"

static const uint32_t GRID_COLOR = 0xe3e5e8, AXIS_COLOR = 0x8a9099;

void weald_chart_begin(weald_chart *chart, const char *title, double needed) {
    const double least_steps = 3;
    needed = needed > 0 ? needed : 1;
    double step = weald_round_step(needed / least_steps);
    int steps = (int)ceil(needed / step);
    chart->greatest = steps * step;
    weald_text_style style = chart->text;
    style.align = WEALD_ALIGN_RIGHT;
    for (int i = 0; i <= steps; i++) {
        float y = floorf(weald_chart_y(chart, i * step));
        weald_paint_rectangle(chart->page, chart->left, y, chart->right - chart->left, 1,
                              weald_rgb(i ? GRID_COLOR : AXIS_COLOR));
        weald_paint_text(chart->page, chart->left - style.size / 2, y, style,
                         weald_format("%g", i * step).text);
    }
    style.align = WEALD_ALIGN_LEFT;
    style.size *= 1.15F;
    weald_paint_text(chart->page, chart->left, chart->top - 1.2F * style.size, style, title);
}

float weald_chart_y(const weald_chart *chart, double value) {
    return weald_mix(chart->bottom, chart->top, (float)(value / chart->greatest));
}

void weald_chart_label(const weald_chart *chart, float x, int line, const char *label) {
    weald_text_style style = chart->text;
    style.align = WEALD_ALIGN_CENTRE;
    weald_paint_text(chart->page, x, chart->bottom + style.size * (1.1F + 1.4F * (float)line),
                     style, label);
}
