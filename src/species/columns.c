/* From the text of one cell to a field of a species. */
#include "species/columns.h"

#include "core/image.h"
#include "core/unicode.h"
#include "species/sheet.h"

#include <assert.h>
#include <ctype.h>
#include <math.h>
#include <string.h>

enum { LONGEST_CELL = 200 }; /* Bytes. */

typedef struct table_column table_column;
typedef const char *cell_reader(const table_column *column, const char *text,
                                weald_species *species);

struct table_column {
    const char *name, *unit; /* A column of text has no unit, not even an empty one. */
    cell_reader *read;
};

static const char *read_name(const table_column *column, const char *text, weald_species *species) {
    (void)column;
    for (const char *letter = text; *letter; letter++) {
        if ((unsigned char)*letter < ' ') {
            return "a name cannot hold a control character; type it again";
        }
    }
    if (strlen(weald_name_composed(text).text) > LONGEST_CELL) {
        return "longer than 200 bytes once its accents are composed; shorten it";
    }
    species->name = (char *)text;
    return NULL;
}

static const char *read_model(const table_column *column, const char *text,
                              weald_species *species) {
    (void)column;
    species->model = (char *)text;
    return NULL;
}

static const char *read_layer(const table_column *column, const char *text,
                              weald_species *species) {
    (void)column;
    species->layer = (char *)text;
    return NULL;
}

static const char *read_growth(const table_column *column, const char *text,
                               weald_species *species) {
    (void)column;
    species->growth = (char *)text;
    return NULL;
}

static const char *read_mask(const table_column *column, const char *text, weald_species *species) {
    (void)column;
    species->mask = (char *)text;
    return NULL;
}

static const char *read_mask_classes(const table_column *column, const char *text,
                                     weald_species *species) {
    (void)column;
    return species->mask ? weald_mask_classes_parse(text, &species->mask_classes)
                         : "these choose among a mask's values; name its file in the column mask";
}

bool weald_is_color(const char *text) {
    return text[0] == '#' && strspn(text + 1, "0123456789abcdefABCDEF") == 6;
}

static const char *read_color(const table_column *column, const char *text,
                              weald_species *species) {
    (void)column;
    if (!weald_is_color(text) || text[7]) {
        return "write a colour as #rrggbb, such as #b5651d";
    }
    species->tint = weald_linear(weald_rgb((uint32_t)strtoul(text + 1, NULL, 16)));
    species->is_tinted = true;
    return NULL;
}

/* Whether `text` is one number within the limits. If `unit` is "%", 50% is a half. */
static bool read_within(const char *text, const char *unit, float least, float greatest,
                        float *number) {
    weald_bound bound;
    const char *end = weald_bound_scan(text, unit, &bound);
    if (!end || *end || (bound.is_percentile && *unit != '%')) {
        return false;
    }
    *number = bound.is_percentile ? bound.value / 100 : bound.value;
    return *number >= least && *number <= greatest;
}

static const char *read_radius(const table_column *column, const char *text,
                               weald_species *species) {
    if (!read_within(text, column->unit, 0.05F, 200, &species->radius)) {
        return "write a radius from 0.05 to 200 metres";
    }
    species->radius = roundf(species->radius * 1000) / 1000; /* Planting counts in millimetres. */
    return NULL;
}

static const char *read_priority(const table_column *column, const char *text,
                                 weald_species *species) {
    float number;
    if (!read_within(text, column->unit, 0, 1e6F, &number) || number != floorf(number)) {
        return "write a whole number; 1 is planted first";
    }
    species->priority = (int)number;
    return NULL;
}

static const char *read_height(const table_column *column, const char *text,
                               weald_species *species) {
    const float least = 0.01F;
    const float greatest = 1000;
    if (read_within(text, column->unit, least, greatest, &species->height[0])) {
        species->height[1] = species->height[0];
        return NULL;
    }
    weald_criterion range;
    const char *fault = weald_criterion_parse(text, column->unit, &range);
    if (fault && strstr(fault, "reversed")) {
        return fault;
    }
    bool is_range = !fault && !strchr(text, '%') && range.form == WEALD_CRITERION_RANGE &&
                    range.bounds[0].value == range.bounds[1].value &&
                    range.bounds[2].value == range.bounds[3].value;
    species->height[0] = range.bounds[0].value;
    species->height[1] = range.bounds[3].value;
    return is_range && species->height[0] >= least && species->height[1] <= greatest
               ? NULL
               : "write one height, or the least and then the greatest as in 22..30, from 0.01 to "
                 "1000 metres";
}

static const char *read_site_index(const table_column *column, const char *text,
                                   weald_species *species) {
    if (!species->growth) {
        return "only a growing species has one; name its profile in the column growth";
    }
    return read_within(text, column->unit, 0.5F, 80, &species->site_index)
               ? NULL
               : "write the top height at 100 years, from 0.5 to 80 metres";
}

static const char *read_share(const char *text, float *share) {
    return read_within(text, "%", 0, 1, share) ? NULL : "write a share from 0 to 1, or 0% to 100%";
}

static const char *read_density(const table_column *column, const char *text,
                                weald_species *species) {
    (void)column;
    return read_share(text, &species->density);
}

static const char *read_cover(const table_column *column, const char *text,
                              weald_species *species) {
    (void)column;
    return read_share(text, &species->cover);
}

static const char *read_patch(const table_column *column, const char *text,
                              weald_species *species) {
    return read_within(text, column->unit, 0, 1e5F, &species->patch) &&
                   (species->patch == 0 || species->patch >= 1)
               ? NULL
               : "write the size of a stand, from 1 to 100000 metres";
}

static const char *read_relief(const table_column *column, const char *text,
                               weald_species *species) {
    return read_within(text, column->unit, 0, 1e4F, &species->relief)
               ? NULL
               : "write the height that the belts span, from 0 to 10000 metres";
}

static const char *read_criterion(const weald_layer *layer, const char *text,
                                  weald_criterion *criterion) {
    if (layer->scale == WEALD_LAYER_COMPASS) {
        return weald_compass_parse(text, criterion);
    }
    const char *fault = weald_criterion_parse(text, weald_layer_written_unit(layer), criterion);
    for (int i = 0; layer->scale == WEALD_LAYER_RANK && i < 4 && !fault; i++) {
        if (!criterion->bounds[i].is_percentile && isfinite(criterion->bounds[i].value)) {
            fault = layer->words.not_a_percentile;
        }
    }
    return fault;
}

static const table_column COLUMNS[] = {
    [WEALD_COLUMN_NAME] = {"name", NULL, read_name},
    [WEALD_COLUMN_RADIUS] = {"radius", "m", read_radius},
    {"priority", "", read_priority},
    {"model", NULL, read_model},
    {"height", "m", read_height},
    {"density", "", read_density},
    {"patch", "m", read_patch},
    {"cover", "", read_cover},
    {"mask", NULL, read_mask},
    {"mask_classes", NULL, read_mask_classes},
    {"layer", NULL, read_layer},
    {"color", NULL, read_color},
    {"growth", NULL, read_growth},
    {"site_index", "m", read_site_index},
    {"relief", "m", read_relief},
};
static_assert(WEALD_COUNT(COLUMNS) + WEALD_LAYER_LIMIT <= WEALD_COLUMN_LIMIT, "raise the limit");

int weald_column_count(const weald_layer_list *layers) {
    int count = WEALD_COUNT(COLUMNS);
    for (int layer = 0; layer < layers->count; layer++) {
        count += !layers->items[layer]->is_per_species;
    }
    return count;
}

int weald_column_layer(const weald_layer_list *layers, int column) {
    int layer = -1;
    for (int reached = WEALD_COUNT(COLUMNS); reached <= column;) {
        layer++;
        assert(layer < layers->count);
        reached += !layers->items[layer]->is_per_species;
    }
    return layer;
}

const char *weald_column_name(const weald_layer_list *layers, int column) {
    int layer = weald_column_layer(layers, column);
    return layer < 0 ? COLUMNS[column].name : layers->items[layer]->name;
}

const char *weald_column_unit(const weald_layer_list *layers, int column) {
    int layer = weald_column_layer(layers, column);
    return layer < 0 ? COLUMNS[column].unit : weald_layer_written_unit(layers->items[layer]);
}

int weald_column_named(const weald_layer_list *layers, const char *name) {
    int column = 0;
    while (strcmp(weald_column_name(layers, column), name) != 0) {
        column++;
    }
    return column;
}

/* Whether a number reads like 1,200, where `mark` may part thousands as well as decimals. */
static bool may_group_thousands(const char *text, char mark) {
    for (const char *at = strchr(text, mark); at; at = strchr(at + 1, mark)) {
        const char *start = at;
        while (start > text && isdigit((unsigned char)start[-1])) {
            start--;
        }
        if (start < at && at - start <= 3 && *start != '0' && strspn(at + 1, "0123456789") == 3) {
            return true;
        }
    }
    return false;
}

const char *weald_column_read(const weald_layer_list *layers, int column, const char *cell,
                              char separator, weald_species *species) {
    if (strlen(cell) > LONGEST_CELL) {
        return "longer than 200 bytes; shorten it";
    }
    if (!weald_column_unit(layers, column)) {
        return COLUMNS[column].read(&COLUMNS[column], cell, species);
    }
    char text[LONGEST_CELL + 1];
    snprintf(text, sizeof text, "%s", cell);
    weald_sheet_plain_numbers(text);
    /* Spreadsheets separate with semicolons just where the comma is the decimal mark. */
    if (may_group_thousands(text, separator == ';' ? '.' : ',')) {
        return "that mark could part thousands or decimals; write 1200 or 1.2";
    }
    weald_text_replace(text, ",", ".");
    int layer = weald_column_layer(layers, column);
    return layer < 0 ? COLUMNS[column].read(&COLUMNS[column], text, species)
                     : read_criterion(layers->items[layer], text, &species->criteria[layer]);
}

weald_species weald_species_defaults(void) {
    return (weald_species){.priority = 1, .density = 1, .cover = 0.5F, .tint = {{1, 1, 1}}};
}

/* Stands are the low ground of the species' noise, with an edge that thins out. The noise has no
 * least or greatest value, so an edge must keep clear of 0% and 100%. */
static weald_criterion stands_covering(float cover) {
    const float usual_edge = 0.08F;
    const float room_for_it = 0.085F;
    float room = fminf(cover, 1 - cover);
    float edge = room >= room_for_it ? usual_edge : room / 3;
    weald_bound open = {-INFINITY, false};
    return (weald_criterion){
        WEALD_CRITERION_RANGE,
        {open, open, {100 * (cover - edge), true}, {100 * (cover + edge), true}}};
}

static void complete_growing(weald_species *species) {
    const float usual_radius = 3, seedling = 0.3F; /* Metres. */
    const weald_growth_profile *profile = &species->profile;
    species->radius = species->radius > 0 ? species->radius : usual_radius;
    species->site_index = species->site_index > 0 ? species->site_index : profile->site_index;
    species->height[0] = seedling;
    species->height[1] = fmaxf(
        species->site_index * (float)weald_height_share(profile, profile->longevity), seedling);
}

void weald_species_complete(const weald_layer_list *layers, weald_species *species) {
    if (species->profile.longevity > 0) {
        complete_growing(species);
    }
    if (species->height[1] == 0) {
        const float height_per_radius = 5;
        const float tallest = 40; /* Metres. */
        const float youngest_share = 0.6F;
        species->height[1] = fminf(height_per_radius * species->radius, tallest);
        species->height[0] = youngest_share * species->height[1];
    }
    if (species->patch > 0) {
        species->criteria[weald_layers_find(layers, "patch")] = stands_covering(species->cover);
    }
}
