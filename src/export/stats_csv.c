#include "export/stats_csv.h"

#include "core/file.h"
#include "export/csv_field.h"
#include "platform/c_locale.h"

#include <math.h>

static void put_header(const weald_stats_series *series, FILE *stream) {
    fputs(series->records->zone ? "zone,year,species,area_ha" : "year,species,area_ha", stream);
    for (weald_figure figure = 0; figure < WEALD_FIGURE_COUNT; figure++) {
        fprintf(stream, ",%s", WEALD_FIGURE_COLUMNS[figure].key);
    }
    for (int size = 0; size < WEALD_SIZE_CLASSES; size++) {
        fprintf(stream, ",stems_dbh_%d", size * WEALD_SIZE_CLASS_WIDTH);
    }
    fputc('\n', stream);
}

static void put_number(double number, FILE *stream) {
    fputc(',', stream);
    if (!isnan(number)) {
        fprintf(stream, "%.7g", number);
    }
}

static void put_row(const weald_stats_record *record, const char *species,
                    const weald_stand_figures *figures, FILE *stream) {
    if (record->zone) {
        fprintf(stream, "%s,", weald_csv_field(record->zone).text);
    }
    fprintf(stream, "%.7g,%s", record->year, weald_csv_field(species).text);
    put_number(record->stats->hectares, stream);
    for (weald_figure figure = 0; figure < WEALD_FIGURE_COUNT; figure++) {
        put_number(weald_figure_value(figures, figure), stream);
    }
    for (int size = 0; size < WEALD_SIZE_CLASSES; size++) {
        put_number(figures->classes[size].stems, stream);
    }
    fputc('\n', stream);
}

bool weald_stats_csv_write(const weald_stats_series *series, const char *path, weald_error *error) {
    weald_output output;
    if (!weald_output_open(&output, path, error)) {
        return false;
    }
    weald_locale *outer = weald_c_locale_enter();
    put_header(series, output.stream);
    for (size_t i = 0; i < series->zone_count * series->year_count; i++) {
        const weald_stats_record *record = &series->records[i];
        put_row(record, "", &record->stats->all, output.stream);
        for (int species = 0; species < record->stats->species_count; species++) {
            put_row(record, weald_table_name(series->table, species),
                    &record->stats->species[species], output.stream);
        }
    }
    weald_c_locale_leave(outer);
    return weald_output_close(&output, true, error);
}
