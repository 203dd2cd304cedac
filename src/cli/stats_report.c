#include "cli/stats_report.h"

#include <math.h>
#include <string.h>

/* ---- For people ---- */

enum { COLUMN_WIDTH = 9, MOST_CLASS_COLUMNS = 10 };

/* In letters, where printf would count bytes. */
static int width_of(const char *text) {
    int width = 0;
    for (; *text; text++) {
        width += (*text & 0xc0) != 0x80;
    }
    return width;
}

/* Under a heading, whose width it takes if that is greater than the usual. */
static void print_cell(const char *text, const char *heading) {
    int width = (int)fmax(COLUMN_WIDTH, width_of(heading) + 2);
    printf("%*s%s", (int)fmax(width - width_of(text), 1), "", text);
}

static void print_number(double number, int decimals, const char *heading) {
    print_cell(isnan(number) ? "-" : weald_format("%.*f", decimals, number).text, heading);
}

static void print_headings(const char *last, bool are_units) {
    for (weald_figure figure = 0; figure < WEALD_FIGURE_COUNT; figure++) {
        const weald_figure_column *column = &WEALD_FIGURE_COLUMNS[figure];
        print_cell(are_units ? column->unit : column->name, column->name);
    }
    printf("%s%s\n", last ? "  " : "", last ? last : "");
}

static void print_figures(const weald_stand_figures *figures, const char *name) {
    for (weald_figure figure = 0; figure < WEALD_FIGURE_COUNT; figure++) {
        const weald_figure_column *column = &WEALD_FIGURE_COLUMNS[figure];
        print_number(weald_figure_value(figures, figure), column->decimals, column->name);
    }
    printf("%s%s\n", name ? "  " : "", name ? name : "");
}

/* The last column takes all the classes above it too. */
static void print_class_row(const weald_stand_figures *figures, int first, int end,
                            const char *name) {
    for (int size = first; size < end; size++) {
        double stems = figures->classes[size].stems;
        for (int above = end; size == end - 1 && above < WEALD_SIZE_CLASSES; above++) {
            stems += figures->classes[above].stems;
        }
        print_number(stems, 1, "");
    }
    printf("  %s\n", name);
}

static void print_size_classes(const weald_stats_series *series) {
    const weald_stats *stats = series->records->stats;
    int first = weald_first_size_class(series->min_dbh), end = weald_end_size_class(&stats->all);
    if (first >= end) {
        return;
    }
    bool is_folded = end > first + MOST_CLASS_COLUMNS;
    end = is_folded ? first + MOST_CLASS_COLUMNS : end;
    puts("\nStems a hectare, by diameter in cm");
    for (int size = first; size < end; size++) {
        print_cell(is_folded && size == end - 1
                       ? weald_format("%d+", size * WEALD_SIZE_CLASS_WIDTH).text
                       : weald_size_class_name(size, series->min_dbh).text,
                   "");
    }
    putchar('\n');
    for (int i = 0; i < stats->species_count; i++) {
        if (stats->species[i].stems > 0) {
            print_class_row(&stats->species[i], first, end, weald_table_name(series->table, i));
        }
    }
    print_class_row(&stats->all, first, end, "in all");
}

static void print_one(const weald_stats_series *series) {
    const weald_stats_record *record = series->records;
    const weald_stats *stats = record->stats;
    printf("%s%s%.2f ha of land in year %g, counting stems from %g cm\n\n",
           record->zone ? record->zone : "", record->zone ? ": " : "", stats->hectares,
           record->year, series->min_dbh);
    print_headings(NULL, false);
    print_headings(NULL, true);
    for (int i = 0; i < stats->species_count; i++) {
        print_figures(&stats->species[i], weald_table_name(series->table, i));
    }
    print_figures(&stats->all, "in all");
    print_size_classes(series);
}

static void print_several(const weald_stats_series *series) {
    printf("All species, counting stems from %g cm\n\n", series->min_dbh);
    printf("%*s%*s", COLUMN_WIDTH, "year", COLUMN_WIDTH, "land");
    print_headings(series->records->zone ? "zone" : NULL, false);
    printf("%*s", 2 * COLUMN_WIDTH, "ha");
    print_headings(NULL, true);
    for (size_t i = 0; i < series->zone_count * series->year_count; i++) {
        const weald_stats_record *record = &series->records[i];
        print_cell(weald_format("%g", record->year).text, "");
        print_number(record->stats->hectares, 2, "");
        print_figures(&record->stats->all, record->zone);
    }
}

void stats_print_table(const weald_stats_series *series) {
    (series->zone_count * series->year_count == 1 ? print_one : print_several)(series);
}

/* ---- For programs ---- */

/* cJSON prints NaN as null. */
static void add_figures(cJSON *object, const weald_stand_figures *figures, double min_dbh) {
    for (weald_figure figure = 0; figure < WEALD_FIGURE_COUNT; figure++) {
        cJSON_AddNumberToObject(object, WEALD_FIGURE_COLUMNS[figure].key,
                                weald_figure_value(figures, figure));
    }
    cJSON *classes = cJSON_AddArrayToObject(object, "size_classes");
    int end = weald_end_size_class(figures);
    for (int size = weald_first_size_class(min_dbh); classes && size < end; size++) {
        cJSON *entry = cJSON_CreateObject();
        cJSON_AddNumberToObject(entry, "dbh_from", size * WEALD_SIZE_CLASS_WIDTH);
        cJSON_AddNumberToObject(entry, "stems_per_ha", figures->classes[size].stems);
        cJSON_AddNumberToObject(entry, "basal_area", figures->classes[size].basal_area);
        cJSON_AddItemToArray(classes, entry);
    }
}

static cJSON *json_of_record(const weald_stats_series *series, const weald_stats_record *record) {
    const weald_stats *stats = record->stats;
    cJSON *object = cJSON_CreateObject();
    if (record->zone) {
        cJSON_AddStringToObject(object, "zone", record->zone);
    }
    cJSON_AddNumberToObject(object, "year", record->year);
    cJSON_AddNumberToObject(object, "min_dbh", series->min_dbh);
    cJSON_AddNumberToObject(object, "area_ha", stats->hectares);
    add_figures(object, &stats->all, series->min_dbh);
    cJSON *species = cJSON_AddObjectToObject(object, "species");
    for (int i = 0; i < stats->species_count; i++) {
        add_figures(cJSON_AddObjectToObject(species, weald_table_name(series->table, i)),
                    &stats->species[i], series->min_dbh);
    }
    return object;
}

bool stats_print_json(const weald_stats_series *series, bool as_rows, weald_error *error) {
    if (!as_rows) {
        return print_json(json_of_record(series, series->records), error);
    }
    cJSON *result = cJSON_CreateObject();
    cJSON *rows = cJSON_AddArrayToObject(result, "rows");
    for (size_t i = 0; rows && i < series->zone_count * series->year_count; i++) {
        cJSON_AddItemToArray(rows, json_of_record(series, &series->records[i]));
    }
    return print_json(result, error);
}
