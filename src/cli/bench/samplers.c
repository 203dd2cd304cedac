/* weald bench samplers: Table 2 of Bralet and Duret, for all three samplers. */
#include "cli/command.h"

#include "bench/samplers.h"
#include "core/file.h"
#include "figures/sampler_figure.h"

#include <string.h>

/* A trial keeps its points in memory: some 50 million at this many radii across. */
static const double WIDEST_SQUARE = 17000;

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
        cJSON_AddNumberToObject(entry, "speed_up", sampler_bench_speed_up(self, trial));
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
        print_cell(10, 0, sampler_bench_speed_up(self, trial));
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
        if (sampler_bench_is_largest(self, trial)) {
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
    if (!sampler_bench_run(&self, &call->context, &call->error) ||
        (call->json && !print_as_json(&self, &call->error))) {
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
