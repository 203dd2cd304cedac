/* weald stats: a forester's figures, by species, size class, zone and year. */
#include "cli/args/forest_args.h"

#include "cli/args/zone_args.h"
#include "cli/inputs.h"
#include "cli/stats_report.h"
#include "core/text.h"
#include "export/stats_csv.h"
#include "figures/stats_plot.h"
#include "forest/forest.h"
#include "forest/growth/treatments.h"

enum { MOST_FIGURE_SETS = 1000000 }; /* Zones × years × species, which are all held at once. */

typedef struct {
    double first, last, step;
    size_t count; /* 0 without --years. */
} year_range;

typedef struct {
    forest_args forest;
    zone_args zones;
    year_range years;
    const char *output;
    weald_stats_series series;
    invocation *call;
    size_t measured; /* Records so far. */
} stats_run;

static const char *read_years(const char *text, void *target) {
    const double least_step = 0.1, rounding = 1e-9;
    year_range years = {.step = 10};
    text = weald_scan_number(text, &years.first);
    text =
        text && text[0] == '.' && text[1] == '.' ? weald_scan_number(text + 2, &years.last) : NULL;
    if (!text || (*text && !(*text == ':' && weald_parse_number(text + 1, &years.step))) ||
        years.first < 0 || years.first > years.last || years.last > WEALD_LAST_YEAR ||
        years.step < least_step) {
        return "A..B:STEP, such as 0..200:10, rising within 0 to 500 by a step of 0.1 or more";
    }
    years.count = (size_t)((years.last - years.first) / years.step + rounding) + 1;
    *(year_range *)target = years;
    return NULL;
}

/* ---- Measuring ---- */

/* One bar for all the records. */
static bool report_progress(void *user, const char *task, double fraction) {
    const stats_run *self = user;
    const weald_context *outer = &self->call->context;
    double records = (double)(self->series.zone_count * self->series.year_count);
    return !outer->progress ||
           outer->progress(outer->user, task, ((double)self->measured + fraction) / records);
}

/* Every record would have the same notes. */
static void note_once(void *user, const char *text) {
    const stats_run *self = user;
    if (self->measured == 0) {
        weald_note(&self->call->context, "%s", text);
    }
}

static bool measure_zones(stats_run *self, const weald_forest *forest, size_t year_index,
                          double year) {
    weald_context context = {.threads = self->call->context.threads,
                             .note = note_once,
                             .progress = report_progress,
                             .user = self};
    for (size_t i = 0; i < self->series.zone_count; i++, self->measured++) {
        const cli_zone *zone = &self->zones.zones.items[i];
        weald_stats_options options = {self->forest.region, zone->areas, zone->area_count,
                                       self->series.min_dbh};
        weald_stats *stats = weald_forest_measure(forest, &options, &context, &self->call->error);
        if (!stats) {
            return false;
        }
        *weald_stats_series_at(&self->series, i, year_index) =
            (weald_stats_record){zone->name, year, stats};
    }
    return true;
}

static bool measure_year(stats_run *self, size_t index) {
    const forest_args *given = &self->forest;
    const year_range *years = &self->years;
    weald_forest_options options = given->options;
    if (years->count > 0) {
        /* To a millionth, so that three steps of 0.1 make 0.3. */
        options.year = round((years->first + (double)index * years->step) * 1e6) / 1e6;
    }
    weald_context quiet = {
        .threads = self->call->context.threads}; /* The first forest has given its notes. */
    weald_forest *forest = weald_forest_revise(given->forest, given->terrain.maps, given->table,
                                               &options, &quiet, &self->call->error);
    bool measured = forest && measure_zones(self, forest, index, options.year);
    weald_forest_free(forest);
    return measured;
}

static void note_zones_without_land(const stats_run *self) {
    size_t count = 0;
    const char *first = NULL;
    for (size_t i = 0; i < self->series.zone_count; i++) {
        const weald_stats_record *record = weald_stats_series_at(&self->series, i, 0);
        if (record->stats->hectares == 0 && count++ == 0) {
            first = record->zone;
        }
    }
    if (first) {
        weald_note(&self->call->context,
                   "%s: no land lies in %zu of the %zu zones, such as '%s'; they are under water, "
                   "or outside the terrain or the region",
                   self->zones.file.text, count, self->series.zone_count, first);
    } else if (count > 0) {
        weald_note(&self->call->context, "there is no land here, only water or missing cells");
    }
}

static bool measure(stats_run *self) {
    weald_stats_series *series = &self->series;
    series->table = self->forest.table;
    series->zone_count = self->zones.zones.count;
    series->year_count = self->years.count ? self->years.count : 1;
    size_t records = series->zone_count * series->year_count;
    if (records * series->table->count > MOST_FIGURE_SETS) {
        return weald_fail(&self->call->error, WEALD_ERROR_LIMIT,
                          "%zu zones × %zu years × %d species is past the limit of a million; take "
                          "a longer step of --years, or fewer zones",
                          series->zone_count, series->year_count, series->table->count);
    }
    series->records = weald_allocate(records, sizeof *series->records, &self->call->error);
    bool measured = series->records != NULL;
    for (size_t i = 0; measured && i < series->year_count; i++) {
        measured = measure_year(self, i);
    }
    if (measured) {
        note_zones_without_land(self);
    }
    return measured;
}

/* ---- The command ---- */

static bool report(const stats_run *self) {
    invocation *call = self->call;
    if (self->output && !(weald_has_extension(self->output, ".csv")
                              ? weald_stats_csv_write(&self->series, self->output, &call->error)
                              : weald_stats_plot_write(&self->series, self->output, &call->context,
                                                       &call->error))) {
        return false;
    }
    if (call->json) {
        return stats_print_json(&self->series, self->years.count || self->zones.field,
                                &call->error);
    }
    stats_print_table(&self->series);
    return true;
}

static void free_run(stats_run *self) {
    const weald_stats_series *series = &self->series;
    for (size_t i = 0; series->records && i < series->zone_count * series->year_count; i++) {
        weald_stats_free(series->records[i].stats);
    }
    free(series->records);
    zone_args_free(&self->zones);
    forest_args_free(&self->forest);
}

static exit_status run(invocation *call) {
    stats_run self = {.call = call, .series.min_dbh = weald_stats_defaults().min_dbh};
    forest_args_add_flags(&self.forest, &call->flags);
    flags_add(&call->flags, "--min-dbh", "CM", read_not_negative, &self.series.min_dbh,
              "count stems of this diameter and more (default: 7)");
    flags_add(&call->flags, "--years", "A..B:STEP", read_years, &self.years,
              "a result for each of these years, in place of --year (default step: 10)");
    zone_args_add_flags(&self.zones, &call->flags);
    flags_add(&call->flags, "-o", "FILE", read_text, &self.output,
              "a table (.csv), or a plot (.png) of the years, zones or size classes");
    call_parse(call);
    const char *output = self.output;
    if (output && !weald_has_extension(output, ".csv") && !weald_has_extension(output, ".png")) {
        return call_wrong(call, "-o: '%s' names no format; end it in .csv or .png", output);
    }
    bool done = (!output || weald_output_check(output, &call->error)) &&
                forest_args_load(&self.forest, call) &&
                (!output || inputs_of_forest_args_are_spared(&self.forest, output, &call->error)) &&
                zone_args_load(&self.zones, self.forest.terrain.terrain, call) && measure(&self) &&
                report(&self);
    free_run(&self);
    return status_of(done);
}

const cli_command stats_command = {
    "stats", "Measure a forest: stems, basal area, heights and cover.",
    "weald stats --region 0,0,800,800 --years 0..200:10 -o stand.png", run};
