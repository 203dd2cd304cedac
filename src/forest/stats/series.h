/* A forest's figures in several zones and years: what tables and plots are made from. */
#pragma once

#include "core/string.h"

typedef struct {
    const char *zone; /* Borrowed. NULL if the land is not divided into zones. */
    double year;
    weald_stats *stats;
} weald_stats_record;

typedef struct {
    const weald_table *table;
    double min_dbh;
    size_t zone_count, year_count;
    weald_stats_record *records; /* Zone by zone, each with all its years in rising order. */
} weald_stats_series;

static inline weald_stats_record *weald_stats_series_at(const weald_stats_series *series,
                                                        size_t zone, size_t year) {
    return &series->records[zone * series->year_count + year];
}

/* One number of weald_stand_figures, and how it is shown. */
typedef struct {
    const char *key; /* In JSON and CSV. */
    const char *name, *unit;
    int decimals;
    size_t offset;
} weald_figure_column;

typedef enum {
    WEALD_FIGURE_STEMS,
    WEALD_FIGURE_BASAL_AREA,
    WEALD_FIGURE_TOP_HEIGHT,
    WEALD_FIGURE_MEAN_DBH,
    WEALD_FIGURE_COVER,
    WEALD_FIGURE_SNAGS,
    WEALD_FIGURE_LOGS,
    WEALD_FIGURE_STUMPS,
    WEALD_FIGURE_PLANTS,
    WEALD_FIGURE_COUNT,
} weald_figure;

extern const weald_figure_column WEALD_FIGURE_COLUMNS[WEALD_FIGURE_COUNT];

double weald_figure_value(const weald_stand_figures *figures, weald_figure figure);

/* The size classes that are worth showing: from the one that holds `min_dbh`, up to but not
 * including the one after the last with any stem. */
int weald_first_size_class(double min_dbh);
int weald_end_size_class(const weald_stand_figures *figures);

/* "20-30" and, at the ends, "7-10" and "150+". */
weald_numeral weald_size_class_name(int size, double min_dbh);
