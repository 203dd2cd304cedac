/* trees.csv (RFC 4180). Numbers are formatted here, since printf would take longer than planting,
 * and would follow the locale. */
#include "export/trees_csv.h"

#include "core/chars.h"
#include "core/cpu.h"
#include "export/csv_field.h"
#include "export/growth_columns.h"
#include "forest/stream.h"
#include "platform/byte_order.h"

#include <string.h>

enum { LONGEST_FIELD = 512, LONGEST_ROW = 2048 };

typedef WEALD_LIST(char) text_buffer;

typedef struct {
    const weald_terrain *terrain;
    int map_decimals;
    weald_plant_counts counts;
    weald_output output;
    char names[WEALD_SPECIES_LIMIT][LONGEST_FIELD], models[WEALD_SPECIES_LIMIT][LONGEST_FIELD];
    text_buffer texts[WEALD_STREAM_SLOTS]; /* Of the batches that are on their way. */
} csv_writer;

enum { EIGHT_DIGITS = 100000000 };

/* The eight decimal digits of a number, the first in the lowest byte. It is split in two, then each
 * part in two, and again, with all the parts side by side in one word. */
static inline uint64_t digits_of(uint32_t number) {
    uint64_t fours = number / 10000 | (uint64_t)(number % 10000) << 32;
    uint64_t hundreds = fours * 10486 >> 20 & 0x7f0000007f;
    uint64_t twos = hundreds | (fours - 100 * hundreds) << 16;
    uint64_t tens = twos * 103 >> 10 & 0x000f000f000f000f;
    return tens | (twos - 10 * tens) << 8;
}

/* Writes the last `count` of them, and scribbles over the rest of eight bytes. */
static inline char *put_digits(char *text, uint64_t digits, int count) {
    uint64_t letters = weald_little_endian64((digits | 0x3030303030303030) >> 8 * (8 - count));
    memcpy(text, &letters, sizeof letters);
    return text + count;
}

/* How many digits there are without the leading zeros; `least` at least. */
static inline int length_of(uint64_t digits, int least) {
    return 8 - __builtin_ctzll(digits | (uint64_t)1 << 8 * (8 - least)) / 8;
}

/* For a number of sixteen digits at most. */
WEALD_KERNEL char *put_whole(char *text, uint64_t number, char after) {
    uint64_t low = digits_of((uint32_t)(number % EIGHT_DIGITS));
    if (number < EIGHT_DIGITS) {
        text = put_digits(text, low, length_of(low, 1));
    } else {
        uint64_t high = digits_of((uint32_t)(number / EIGHT_DIGITS));
        text = put_digits(put_digits(text, high, length_of(high, 1)), low, 8);
    }
    *text = after;
    return text + 1;
}

/* A growing tree's id may have up to twenty. */
static char *put_id(char *text, uint64_t id) {
    const uint64_t sixteen_digits = (uint64_t)EIGHT_DIGITS * EIGHT_DIGITS;
    if (id < sixteen_digits) {
        return put_whole(text, id, ',');
    }
    text = put_whole(text, id / EIGHT_DIGITS, ',') - 1;
    text = put_digits(text, digits_of((uint32_t)(id % EIGHT_DIGITS)), 8);
    *text = ',';
    return text + 1;
}

WEALD_KERNEL char *put_decimal(char *text, double number, int decimals) {
    static const uint32_t scales[] = {1,      10,      100,      1000,        10000,
                                      100000, 1000000, 10000000, EIGHT_DIGITS};
    double scaled = fabs(number) * scales[decimals] + 0.5;
    if (!(scaled < 1e16)) {
        return text + sprintf(text, "%.0f,", fmin(fmax(number, -1e60), 1e60));
    }
    uint64_t units = (uint64_t)(int64_t)scaled;
    *text = '-';
    text += number < 0 && units > 0;
    uint64_t digits = digits_of((uint32_t)(units % EIGHT_DIGITS));
    if (units < EIGHT_DIGITS && decimals < 8) {
        text = put_digits(text, digits, length_of(digits, decimals + 1)) - decimals;
        *text++ = '.';
    } else {
        text = put_whole(text, units / scales[decimals], '.');
    }
    text = put_digits(text, digits, decimals);
    *text = ',';
    return text + 1;
}

static char *put_growth(const csv_writer *self, const weald_plant *plant, char *text) {
    if (!weald_plant_grows(plant)) {
        return weald_put_text(text, ",,,,,");
    }
    text = put_decimal(text, plant->age, 1);
    text = put_decimal(text, plant->dbh, 1);
    text = put_decimal(text, plant->crown_radius, 2);
    text = put_decimal(text, plant->crown_base, 2);
    text = weald_put_text(text, weald_state_name(plant->state));
    *text++ = ',';
    return weald_put_text(text, self->models[plant->species]);
}

static char *put_row(const csv_writer *self, const weald_plant *plant, char *text) {
    text = weald_put_text(put_id(text, plant->id), self->names[plant->species]);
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
    text = put_growth(self, plant, text);
    *text = '\n';
    return text + 1;
}

static bool format_rows(void *user, int slot, const weald_plant_list *batch, weald_error *error) {
    csv_writer *self = user;
    text_buffer text = self->texts[slot]; /* Clear of the other threads' cache lines. */
    text.count = 0;
    bool has_room = true;
    for (size_t i = 0; i < batch->count && has_room; i++) {
        has_room = weald_list_reserve(&text, LONGEST_ROW, error) && text.items;
        if (has_room) {
            text.count = put_row(self, &batch->items[i], text.items + text.count) - text.items;
        }
    }
    self->texts[slot] = text;
    return has_room;
}

static bool write_rows(void *user, int slot, const weald_plant_list *batch, weald_error *error) {
    csv_writer *self = user;
    weald_count_plants(self->counts, batch->items, batch->count);
    const text_buffer *text = &self->texts[slot];
    return fwrite(text->items, 1, text->count, self->output.stream) == text->count ||
           weald_cannot_write(self->output.path.text, error);
}

/* A millimetre is three decimals of a metre or foot, and eight of a degree. */
static int map_decimals_of(const weald_terrain *terrain) {
    const double *transform = terrain->georeference.transform;
    return hypot(transform[1], transform[4]) / terrain->heights.dx < 0.01 ? 8 : 3;
}

bool weald_trees_csv_write(const weald_forest *forest, weald_region region, const char *path,
                           weald_plant_counts counts, const weald_context *context,
                           weald_error *error) {
    csv_writer *self = weald_allocate(1, sizeof *self, error);
    if (!self || !weald_output_open(&self->output, path, error)) {
        free(self);
        return false;
    }
    self->terrain = weald_forest_maps(forest)->terrain;
    self->map_decimals = map_decimals_of(self->terrain);
    self->counts = counts;
    const weald_table *table = weald_forest_table(forest);
    for (int i = 0; i < table->count; i++) {
        weald_put_text(self->names[i], weald_csv_field(table->species[i].name).text);
        weald_put_text(self->models[i],
                       weald_csv_field(weald_species_model(&table->species[i])).text);
    }
    fprintf(self->output.stream,
            "id,species,x,y,z,radius,height,rotation,seed,%s"
            "age,dbh,crown_radius,crown_base,state,model\n",
            self->terrain->georeference.known ? "map_x,map_y," : "");
    bool planted = weald_forest_stream(
        forest, region, &(weald_stream_sink){format_rows, write_rows, self}, context, error);
    bool written = weald_output_close(&self->output, planted, error);
    for (int slot = 0; slot < WEALD_STREAM_SLOTS; slot++) {
        free(self->texts[slot].items);
    }
    free(self);
    return written;
}
