/* trees.csv (RFC 4180). Numbers are formatted here, since printf would take longer than planting,
 * and would follow the locale. */
#include "export/trees_csv.h"

#include <string.h>

enum { LONGEST_FIELD = 512, LONGEST_ROW = 1024, BUFFER_SIZE = 1 << 16 };

typedef struct {
    const weald_terrain *terrain;
    int map_decimals;
    size_t *counts;
    weald_output output;
    char names[WEALD_SPECIES_LIMIT][LONGEST_FIELD];
    char buffer[BUFFER_SIZE];
} writer;

/* Quoted if need be, and with an apostrophe before what a spreadsheet would run as a formula. */
static void make_field(const char *name, char *field) {
    bool is_quoted = strpbrk(name, ",;\"") != NULL;
    field = stpcpy(field, is_quoted ? "\"" : "");
    field = stpcpy(field, strchr("=+-@", name[0]) ? "'" : "");
    for (; *name; name++) {
        field = stpcpy(field, *name == '"' ? "\"\"" : (char[]){*name, '\0'});
    }
    stpcpy(field, is_quoted ? "\"" : "");
}

/* Writes `count` digits, two at a time. */
static inline char *put_digits(char *text, uint64_t number, int count) {
    static const char pairs[] = "00010203040506070809101112131415161718192021222324"
                                "25262728293031323334353637383940414243444546474849"
                                "50515253545556575859606162636465666768697071727374"
                                "75767778798081828384858687888990919293949596979899";
    int left = count;
    for (; left >= 2; left -= 2, number /= 100) {
        memcpy(text + left - 2, pairs + number % 100 * 2, 2);
    }
    if (left) {
        text[0] = (char)('0' + number % 10);
    }
    return text + count;
}

static inline char *put_whole(char *text, uint64_t number, char after) {
    int count = 1;
    for (uint64_t power = 10; power <= number; power *= 10) {
        count++;
    }
    text = put_digits(text, number, count);
    *text = after;
    return text + 1;
}

static inline char *put_decimal(char *text, double number, int decimals) {
    static const uint64_t scales[] = {1,      10,      100,      1000,     10000,
                                      100000, 1000000, 10000000, 100000000};
    double scaled = fabs(number) * (double)scales[decimals] + 0.5;
    if (!(scaled < 1e18)) {
        return text + sprintf(text, "%.0f,", fmin(fmax(number, -1e60), 1e60));
    }
    uint64_t units = (uint64_t)(int64_t)scaled;
    *text = '-';
    text = put_whole(text + (number < 0 && units > 0), units / scales[decimals], '.');
    text = put_digits(text, units % scales[decimals], decimals);
    *text = ',';
    return text + 1;
}

static char *put_row(const writer *self, const weald_plant *plant, char *text) {
    text = stpcpy(put_whole(text, plant->id, ','), self->names[plant->species]);
    *text++ = ',';
    text = put_decimal(text, plant->x, 3);
    text = put_decimal(text, plant->y, 3);
    text = put_decimal(text, plant->z, 3);
    text = put_decimal(text, plant->radius, 3);
    text = put_decimal(text, plant->height, 2);
    text = put_decimal(text, plant->rotation, 1);
    text = put_whole(text, plant->seed, ',');
    if (self->terrain->georeference.known) {
        double map_x;
        double map_y;
        weald_terrain_to_map(self->terrain, plant->x, plant->y, &map_x, &map_y);
        text = put_decimal(put_decimal(text, map_x, self->map_decimals), map_y, self->map_decimals);
    }
    text[-1] = '\n';
    return text;
}

static bool write_rows(void *user, const weald_plant *plants, size_t count, weald_error *error) {
    writer *self = user;
    char *end = self->buffer;
    for (size_t i = 0; i < count; i++) {
        self->counts[plants[i].species]++;
        end = put_row(self, &plants[i], end);
        if (end - self->buffer > BUFFER_SIZE - LONGEST_ROW || i + 1 == count) {
            fwrite(self->buffer, 1, end - self->buffer, self->output.stream);
            end = self->buffer;
        }
    }
    /* Closing the file names the cause. */
    return !ferror(self->output.stream) || weald_fail(error, WEALD_ERROR_SYSTEM, "a write failed");
}

/* A millimetre is three decimals of a metre or foot, and eight of a degree. */
static int map_decimals_of(const weald_terrain *terrain) {
    const double *transform = terrain->georeference.transform;
    return hypot(transform[1], transform[4]) / terrain->heights.dx < 0.01 ? 8 : 3;
}

bool weald_trees_csv_write(const weald_forest *forest, weald_region region, const char *path,
                           size_t *counts, const weald_context *context, weald_error *error) {
    writer *self = weald_allocate(1, sizeof *self, error);
    if (!self || !weald_output_open(&self->output, path, error)) {
        free(self);
        return false;
    }
    self->terrain = weald_forest_maps(forest)->terrain;
    self->map_decimals = map_decimals_of(self->terrain);
    self->counts = counts;
    const weald_table *table = weald_forest_table(forest);
    for (int i = 0; i < table->count; i++) {
        make_field(table->species[i].name, self->names[i]);
    }
    fprintf(self->output.stream, "id,species,x,y,z,radius,height,rotation,seed%s\n",
            self->terrain->georeference.known ? ",map_x,map_y" : "");
    bool planted = weald_forest_plant(forest, region, write_rows, self, context, error);
    bool written = weald_output_close(&self->output, planted || ferror(self->output.stream), error);
    free(self);
    return written;
}
