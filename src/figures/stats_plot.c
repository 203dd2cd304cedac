#include "figures/stats_plot.h"

#include "core/png.h"
#include "figures/chart.h"
#include "figures/disk_picture.h"
#include "figures/palette.h"

/* Pixels. */
enum { CHARTS_WIDTH = 1320, KEY_WIDTH = 200, PAGE_HEIGHT = 760, HEADING = 48, KEY_ROW = 24 };

enum {
    PANEL_COLUMNS = 3,
    PANEL_ROWS = 2,
    MOST_KEY_ROWS = (PAGE_HEIGHT - 2 * HEADING) / KEY_ROW - 1,
    ALL_SPECIES = -1,
};

static const uint32_t INK = 0x202327;

typedef struct {
    const weald_stats_series *series;
    weald_image page;
    weald_text_style text;
    int key_rows;
} plot;

static const weald_stand_figures *figures_at(const plot *self, size_t zone, size_t year,
                                             int species) {
    const weald_stats *stats = weald_stats_series_at(self->series, zone, year)->stats;
    return species == ALL_SPECIES ? &stats->all : &stats->species[species];
}

static weald_chart chart_at(plot *self, int index, int columns, int rows) {
    const float left = 64, right = 20, top = 48, bottom = 56; /* Margins. */
    int width = CHARTS_WIDTH / columns, height = (PAGE_HEIGHT - HEADING) / rows;
    int x = index % columns * width, y = HEADING + index / columns * height;
    return (weald_chart){&self->page,
                         self->text,
                         .left = (float)x + left,
                         .top = (float)y + top,
                         .right = (float)(x + width) - right,
                         .bottom = (float)(y + height) - bottom};
}

static weald_string title_of(weald_figure figure) {
    const weald_figure_column *column = &WEALD_FIGURE_COLUMNS[figure];
    return weald_format("%s (%s)", column->name, column->unit);
}

/* ---- The key ---- */

static void add_to_key(plot *self, weald_pixel color, const char *name) {
    const float left = CHARTS_WIDTH + 8, swatch = 14;
    float y = (float)(2 * HEADING + self->key_rows * KEY_ROW);
    if (self->key_rows < MOST_KEY_ROWS) {
        weald_paint_rectangle(&self->page, left, y - swatch / 2, swatch, swatch, color);
        weald_paint_text(&self->page, left + swatch + 8, y, self->text, name);
    } else if (self->key_rows == MOST_KEY_ROWS) {
        weald_paint_text(&self->page, left, y, self->text, "and more");
    }
    self->key_rows++;
}

static bool is_ever_present(const plot *self, int species) {
    for (size_t year = 0; year < self->series->year_count; year++) {
        if (figures_at(self, 0, year, species)->plants > 0) {
            return true;
        }
    }
    return false;
}

static void add_species_to_key(plot *self) {
    for (int species = 0; species < self->series->table->count; species++) {
        if (is_ever_present(self, species)) {
            add_to_key(self, weald_species_color(species),
                       weald_table_name(self->series->table, species));
        }
    }
}

static weald_pixel zone_color(size_t zone) {
    const size_t distinct = 48; /* Later colours of species are too pale. */
    return weald_species_color((int)(zone % distinct));
}

/* ---- One year: size classes ---- */

static double class_value(const weald_stand_figures *figures, int size, weald_figure figure) {
    const weald_size_class *counted = &figures->classes[size];
    return fmax(figure == WEALD_FIGURE_STEMS ? counted->stems : counted->basal_area, 0);
}

static void paint_bar(const weald_chart *chart, float x, float width, double from, double to,
                      weald_pixel color) {
    float top = roundf(weald_chart_y(chart, to)), bottom = roundf(weald_chart_y(chart, from));
    weald_paint_rectangle(chart->page, x - 0.4F * width, top, 0.8F * width, bottom - top, color);
}

static void paint_size_classes(plot *self, weald_chart chart, weald_figure figure) {
    const int least_classes = 5;
    const weald_stand_figures *all = figures_at(self, 0, 0, ALL_SPECIES);
    int first = weald_first_size_class(self->series->min_dbh);
    int end = weald_clamp(weald_end_size_class(all), first + least_classes, WEALD_SIZE_CLASSES);
    double greatest = 0;
    for (int size = first; size < end; size++) {
        greatest = fmax(greatest, class_value(all, size, figure));
    }
    weald_chart_begin(&chart, title_of(figure).text, greatest);
    float width = (chart.right - chart.left) / (float)(end - first);
    for (int size = first; size < end; size++) {
        float x = chart.left + ((float)(size - first) + 0.5F) * width;
        double below = 0;
        for (int species = 0; species < self->series->table->count; species++) {
            double value = class_value(figures_at(self, 0, 0, species), size, figure);
            paint_bar(&chart, x, width, below, below + value, weald_species_color(species));
            below += value;
        }
        weald_chart_label(&chart, x, 0, weald_size_class_name(size, self->series->min_dbh).text);
    }
    weald_chart_label(&chart, (chart.left + chart.right) / 2, 1, "diameter at 1.3 m (cm)");
}

/* ---- One year: zones ---- */

static void paint_zones(const plot *self, const weald_chart *chart, weald_figure figure) {
    float width = (chart->right - chart->left) / (float)self->series->zone_count;
    for (size_t zone = 0; zone < self->series->zone_count; zone++) {
        double value = weald_figure_value(figures_at(self, zone, 0, ALL_SPECIES), figure);
        float x = chart->left + ((float)zone + 0.5F) * width;
        const char *name = weald_stats_series_at(self->series, zone, 0)->zone;
        paint_bar(chart, x, width, 0, fmax(value, 0), zone_color(zone));
        if (weald_text_width(self->text, name) < width) {
            weald_chart_label(chart, x, 0, name);
        }
    }
}

/* ---- Over the years ---- */

static float x_of_year(const plot *self, const weald_chart *chart, double year) {
    const weald_stats_record *records = self->series->records;
    double first = records->year, last = records[self->series->year_count - 1].year;
    return weald_mix(chart->left, chart->right, (float)((year - first) / (last - first)));
}

static void paint_year_axis(const plot *self, const weald_chart *chart) {
    const weald_stats_record *records = self->series->records;
    double first = records->year, last = records[self->series->year_count - 1].year;
    double step = weald_round_step((last - first) / 3);
    for (int64_t tick = (int64_t)ceil(first / step); (double)tick * step <= last; tick++) {
        double year = (double)tick * step;
        weald_chart_label(chart, x_of_year(self, chart, year), 0, weald_format("%g", year).text);
    }
    weald_chart_label(chart, (chart->left + chart->right) / 2, 1, "year");
}

/* The line breaks in the years that have no value. */
static void paint_line(const plot *self, const weald_chart *chart, weald_figure figure, size_t zone,
                       int species, weald_pixel color) {
    float thickness = species == ALL_SPECIES ? 2.5F : 1.5F, last_x = NAN, last_y = NAN;
    for (size_t year = 0; year < self->series->year_count; year++) {
        float x = x_of_year(self, chart, self->series->records[year].year);
        float y =
            weald_chart_y(chart, weald_figure_value(figures_at(self, zone, year, species), figure));
        if (!isnan(y)) {
            weald_paint_disc(chart->page, x, y, 0.7F * thickness, color);
        }
        if (!isnan(y) && !isnan(last_y)) {
            weald_paint_line(chart->page, last_x, last_y, x, y, thickness, color);
        }
        last_x = x;
        last_y = y;
    }
}

static void paint_years(const plot *self, const weald_chart *chart, weald_figure figure) {
    const weald_stats_series *series = self->series;
    bool is_zoned = series->zone_count > 1;
    paint_year_axis(self, chart);
    for (size_t zone = 0; zone < series->zone_count; zone++) {
        paint_line(self, chart, figure, zone, ALL_SPECIES,
                   is_zoned ? zone_color(zone) : weald_rgb(INK));
    }
    for (int species = 0; !is_zoned && species < series->table->count; species++) {
        if (is_ever_present(self, species)) {
            paint_line(self, chart, figure, 0, species, weald_species_color(species));
        }
    }
}

/* ---- The page ---- */

/* A species may be taller or thicker than the stand as a whole. */
static double greatest_of(const plot *self, weald_figure figure) {
    const weald_stats_series *series = self->series;
    int species_end = series->zone_count > 1 ? 0 : series->table->count;
    double greatest = 0;
    for (size_t zone = 0; zone < series->zone_count; zone++) {
        for (size_t year = 0; year < series->year_count; year++) {
            for (int species = ALL_SPECIES; species < species_end; species++) {
                greatest = fmax(greatest,
                                weald_figure_value(figures_at(self, zone, year, species), figure));
            }
        }
    }
    return greatest;
}

static void paint_panels(plot *self) {
    for (weald_figure figure = 0; figure < PANEL_COLUMNS * PANEL_ROWS; figure++) {
        weald_chart chart = chart_at(self, (int)figure, PANEL_COLUMNS, PANEL_ROWS);
        weald_chart_begin(&chart, title_of(figure).text, greatest_of(self, figure));
        (self->series->year_count > 1 ? paint_years : paint_zones)(self, &chart, figure);
    }
}

static void paint_heading(plot *self) {
    const weald_stats_series *series = self->series;
    const weald_stats_record *first = series->records;
    weald_string land = series->zone_count > 1
                            ? weald_format("%zu zones", series->zone_count)
                            : weald_format("%s%s%.2f ha", first->zone ? first->zone : "",
                                           first->zone ? ": " : "", first->stats->hectares);
    weald_string year = weald_format(" in year %g", first->year);
    weald_string stems = isnan(first->stats->all.stems) && first->stats->hectares > 0
                             ? (weald_string){"no species grows, so no stem has a diameter"}
                             : weald_format("stems from %g cm", series->min_dbh);
    weald_text_style style = self->text;
    style.size = 22;
    weald_paint_text(
        &self->page, 24, 30, style,
        weald_format("%s%s, %s", land.text, series->year_count > 1 ? "" : year.text, stems.text)
            .text);
}

static void paint_page(plot *self) {
    const weald_stats_series *series = self->series;
    paint_heading(self);
    if (series->zone_count > 1) {
        paint_panels(self);
        for (size_t zone = 0; zone < series->zone_count; zone++) {
            add_to_key(self, zone_color(zone), weald_stats_series_at(series, zone, 0)->zone);
        }
        return;
    }
    if (series->year_count > 1) {
        paint_panels(self);
        add_to_key(self, weald_rgb(INK), "all");
    } else {
        paint_size_classes(self, chart_at(self, 0, 1, 2), WEALD_FIGURE_STEMS);
        paint_size_classes(self, chart_at(self, 1, 1, 2), WEALD_FIGURE_BASAL_AREA);
    }
    add_species_to_key(self);
}

bool weald_stats_plot_write(const weald_stats_series *series, const char *path,
                            const weald_context *context, weald_error *error) {
    plot self = {.series = series};
    if (!weald_image_create(&self.page, CHARTS_WIDTH + KEY_WIDTH, PAGE_HEIGHT, error)) {
        return false;
    }
    weald_font *font = weald_font_load(context);
    self.text = (weald_text_style){.font = font, .size = 15, .color = weald_rgb(INK)};
    weald_paint_rectangle(&self.page, 0, 0, (float)self.page.width, (float)self.page.height,
                          weald_rgb(0xffffff));
    paint_page(&self);
    bool written = weald_png_write(&self.page, path, error);
    weald_font_free(font);
    weald_image_free(&self.page);
    return written;
}
