/* weald bench samplers: Table 2 of Bralet and Duret, for all three samplers. */
#include "cli/command.h"

#include "core/file.h"
#include "figures/sampler_figure.h"
#include "scatter/samplers.h"

#include <string.h>

enum {
    MOST_NUMBERS = 16,
    MOST_DOUBLINGS = 3,
    MOST_TRIALS = MOST_NUMBERS * (MOST_NUMBERS + MOST_DOUBLINGS) * WEALD_SAMPLER_COUNT
};

/* A trial keeps its points in memory: some 50 million at this many radii across. */
static const double WIDEST_SQUARE = 17000;

typedef struct {
    double items[MOST_NUMBERS];
    int count;
} number_list;

typedef struct {
    number_list sizes, radii;
    bool chosen[WEALD_SAMPLER_COUNT];
    uint64_t seed;
    bool is_parallel;
    int threads;
    weald_trial trials[MOST_TRIALS];
    int count;
    int listed; /* The first, by radius, size and sampler, are the table; the rest help the fit. */
} sampler_bench;

/* Keeps the numbers in ascending order, each once. */
static bool read_list(const char *text, double least, double greatest, number_list *list) {
    double numbers[MOST_NUMBERS];
    int count = read_numbers(text, ',', numbers, MOST_NUMBERS);
    list->count = 0;
    for (int i = 0; i < count; i++) {
        int place = 0;
        while (place < list->count && list->items[place] < numbers[i]) {
            place++;
        }
        if (place == list->count || list->items[place] != numbers[i]) {
            memmove(&list->items[place + 1], &list->items[place],
                    (list->count++ - place) * sizeof(double));
            list->items[place] = numbers[i];
        }
    }
    return count > 0 && list->items[0] >= least && list->items[list->count - 1] <= greatest;
}

static const char *read_sizes(const char *text, void *target) {
    return read_list(text, 1, 1e6, target) ? NULL
                                           : "up to 16 sides from 1 to 1000000 m, as 100,500";
}

static const char *read_radii(const char *text, void *target) {
    return read_list(text, 0.05, 200, target) ? NULL : "up to 16 radii from 0.05 to 200 m, as 10,6";
}

static const char *read_samplers(const char *text, void *target) {
    bool *chosen = memset(target, 0, WEALD_SAMPLER_COUNT * sizeof(bool));
    do {
        int length = (int)strcspn(text, ",");
        int sampler = read_word(weald_format("%.*s", length, text).text, WEALD_SAMPLER_NAMES,
                                WEALD_SAMPLER_COUNT);
        if (sampler < 0) {
            return "some of naive,cell,exact";
        }
        chosen[sampler] = true;
        text += length;
    } while (*text++);
    return NULL;
}

static void list_trials(sampler_bench *self) {
    for (int radius = self->radii.count - 1; radius >= 0; radius--) {
        for (int size = 0; size < self->sizes.count; size++) {
            for (int sampler = 0; sampler < WEALD_SAMPLER_COUNT; sampler++) {
                if (self->chosen[sampler]) {
                    self->trials[self->count++] = (weald_trial){.sampler = sampler,
                                                                .size = self->sizes.items[size],
                                                                .radius = self->radii.items[radius],
                                                                .seed = self->seed};
                }
            }
        }
    }
    self->listed = self->count;
}

static bool is_largest(const sampler_bench *self, const weald_trial *trial) {
    return trial->size == self->sizes.items[self->sizes.count - 1];
}

/* The quick samplers fill a small square in microseconds, most of which go to setting up its tiles.
 * Their growth shows only on larger ones. */
static void add_larger_trials(sampler_bench *self) {
    const double widest = 1500; /* Radii: a tenth of a second's work. */
    for (int i = 0; i < self->listed && self->sizes.count > 1; i++) {
        weald_trial trial = self->trials[i];
        bool goes_on = trial.sampler != WEALD_SAMPLER_NAIVE && is_largest(self, &trial);
        for (int turn = 0;
             goes_on && turn < MOST_DOUBLINGS && 2 * trial.size <= widest * trial.radius; turn++) {
            trial.size *= 2;
            self->trials[self->count++] = trial;
        }
    }
}

/* One bar for all the trials, in forecast seconds. */
typedef struct {
    const weald_context *context;
    double done, current, total, shown;
} schedule;

static bool report_progress(void *user, const char *task, double fraction) {
    (void)task;
    schedule *self = user;
    weald_error ignored; /* The trial reports the cancelling. */
    self->shown = fmax(self->shown, (self->done + fraction * self->current) / self->total);
    return weald_progress(self->context, "timing samplers", fmin(self->shown, 0.999), &ignored);
}

/* In rounds, so that a busy moment of the machine does not fall on one size alone. */
static bool repeat_quick_trials(sampler_bench *self, weald_error *error) {
    const int rounds = 8;
    const double quick_seconds = 0.03;
    const double seconds_per_round = 0.002;
    for (int turn = 0; turn < rounds * self->count; turn++) {
        weald_trial *trial = &self->trials[turn % self->count];
        if (trial->seconds < quick_seconds &&
            !weald_trial_repeat(trial, seconds_per_round, self->threads, error)) {
            return false;
        }
    }
    return true;
}

static bool run_trials(sampler_bench *self, invocation *call) {
    schedule plan = {.context = &call->context};
    for (int i = 0; i < self->count; i++) {
        plan.total += weald_trial_forecast(&self->trials[i]);
    }
    if (self->chosen[WEALD_SAMPLER_NAIVE]) {
        weald_warn_of_naive(plan.total, "--samplers cell,exact", &call->context);
    }
    weald_context each = {.threads = self->threads, .progress = report_progress, .user = &plan};
    for (int i = 0; i < self->count; i++) {
        plan.current = weald_trial_forecast(&self->trials[i]);
        if (!weald_trial_run(&self->trials[i], &each, &call->error) ||
            !weald_progress(&each, "timing samplers", 1, &call->error)) {
            return false;
        }
        plan.done += plan.current;
    }
    return repeat_quick_trials(self, &call->error) &&
           weald_progress(&call->context, "timing samplers", 1, &call->error);
}

/* Over the naive sampler on the same square; NaN if that did not run. */
static double speed_up(const sampler_bench *self, const weald_trial *trial) {
    if (!self->chosen[WEALD_SAMPLER_NAIVE]) {
        return NAN;
    }
    const weald_trial *naive = trial;
    while (naive->sampler != WEALD_SAMPLER_NAIVE) {
        naive--;
    }
    return naive->seconds / trial->seconds;
}

static bool print_as_json(const sampler_bench *self, weald_error *error) {
    cJSON *list = cJSON_CreateArray();
    for (const weald_trial *trial = self->trials; trial < self->trials + self->listed; trial++) {
        cJSON *entry = cJSON_CreateObject();
        cJSON_AddItemToArray(list, entry);
        cJSON_AddStringToObject(entry, "sampler", WEALD_SAMPLER_NAMES[trial->sampler]);
        cJSON_AddNumberToObject(entry, "size", trial->size);
        cJSON_AddNumberToObject(entry, "radius", trial->radius);
        cJSON_AddNumberToObject(entry, "points", (double)trial->points);
        cJSON_AddNumberToObject(entry, "ms", trial->seconds * 1e3);
        cJSON_AddNumberToObject(entry, "coverage", trial->coverage);
        cJSON_AddNumberToObject(entry, "least_distance", trial->least_distance);
        cJSON_AddNumberToObject(entry, "speed_up", speed_up(self, trial));
        cJSON_AddNumberToObject(entry, "exponent",
                                weald_growth_exponent(self->trials, self->count, trial));
    }
    return print_json(list, error);
}

static void print_cell(int width, int decimals, double value) {
    if (isfinite(value)) {
        printf("%*.*f", width, decimals, value);
    } else {
        printf("%*s", width, "-");
    }
}

static void print_table(const sampler_bench *self) {
    puts("radius    size  sampler    points  coverage  least distance          ms  speed-up");
    for (const weald_trial *trial = self->trials; trial < self->trials + self->listed; trial++) {
        printf("%6g %7g  %-7s %9zu", trial->radius, trial->size,
               WEALD_SAMPLER_NAMES[trial->sampler], trial->points);
        print_cell(10, 3, trial->coverage);
        print_cell(16, 3, trial->least_distance);
        print_cell(12, 3, trial->seconds * 1e3);
        print_cell(10, 0, speed_up(self, trial));
        putchar('\n');
    }
}

static double largest_like(const sampler_bench *self, const weald_trial *like) {
    double size = 0;
    for (const weald_trial *trial = self->trials; trial < self->trials + self->count; trial++) {
        size = weald_trials_are_alike(trial, like) ? fmax(size, trial->size) : size;
    }
    return size;
}

static void print_exponents(const sampler_bench *self) {
    puts("\nradius  sampler  growth exponent  fitted to sizes");
    for (const weald_trial *trial = self->trials; trial < self->trials + self->listed; trial++) {
        if (is_largest(self, trial)) {
            printf("%6g  %-7s", trial->radius, WEALD_SAMPLER_NAMES[trial->sampler]);
            print_cell(17, 2, weald_growth_exponent(self->trials, self->count, trial));
            printf("  %g to %g\n", self->sizes.items[0], largest_like(self, trial));
        }
    }
}

static exit_status run(invocation *call) {
    sampler_bench self = {.sizes = {{100, 200, 300, 500, 700, 1000}, 6},
                          .radii = {{6, 10}, 2},
                          .chosen = {true, true, true},
                          .seed = 1};
    const char *figure = NULL;
    flag_set *flags = &call->flags;
    flags_add(flags, "--sizes", "M,M...", read_sizes, &self.sizes,
              "the squares' sides (default: 100,200,300,500,700,1000)");
    flags_add(flags, "--radii", "M,M...", read_radii, &self.radii,
              "the disks' radii (default: 10,6)");
    flags_add(flags, "--samplers", "NAME,NAME...", read_samplers, self.chosen,
              "which to time (default: naive,cell,exact)");
    flags_add(flags, "--seed", "N", read_seed, &self.seed, "other darts (default: 1)");
    flags_add(flags, "--parallel", NULL, read_switch, &self.is_parallel,
              "throw tiles on all the threads, not on one");
    flags_add(flags, "-o", "FILE.png", read_text, &figure, "draw points, spectra and times");
    call_parse(call);
    if (figure && !weald_has_extension(figure, ".png")) {
        return call_wrong(call, "-o: the figure is a picture; end '%s' in .png", figure);
    }
    if (self.sizes.items[self.sizes.count - 1] > WIDEST_SQUARE * self.radii.items[0]) {
        return call_wrong(call, "--sizes: a side is limited to %g radii; lessen it", WIDEST_SQUARE);
    }
    if (figure && self.is_parallel) {
        return call_wrong(
            call, "-o: the figure compares the samplers on one thread; leave out --parallel");
    }
    if (figure && !weald_output_check(figure, &call->error)) {
        return STATUS_FAILED;
    }
    self.threads = self.is_parallel ? call->context.threads : 1;
    list_trials(&self);
    add_larger_trials(&self);
    if (!run_trials(&self, call) || (call->json && !print_as_json(&self, &call->error))) {
        return STATUS_FAILED;
    }
    if (!call->json) {
        print_table(&self);
    }
    if (!call->json && self.sizes.count > 1) {
        print_exponents(&self);
    }
    return status_of(!figure || weald_sampler_figure_write(self.trials, self.count, figure,
                                                           &call->context, &call->error));
}

const cli_command bench_samplers_command = {
    "bench samplers", "Compare the samplers' points and times.",
    "weald bench samplers --sizes 100,300,1000 --radii 6 -o samplers.png", run};
