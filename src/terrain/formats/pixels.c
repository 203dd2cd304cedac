/* Most heightmaps are grey. Web maps' tiles pack a height into three bytes instead: Mapbox's
 * Terrain-RGB in decimetres from −10 km, and Mapzen's Terrarium in 256ths of a metre
 * from −32768. */
#include "terrain/formats/pixels.h"

#include <stdlib.h>

enum { ONE_LEVEL = 257 }; /* One of 8 bits, in 16. */

typedef struct {
    int red, green, blue;
    bool is_present;
} colour;

static inline int sample_at(const weald_pixels *picture, size_t index) {
    return picture->is_deep ? ((const uint16_t *)picture->samples)[index]
                            : ((const uint8_t *)picture->samples)[index];
}

/* Each channel is divided by `unit`. */
static inline colour colour_at(const weald_pixels *picture, size_t pixel, int unit) {
    size_t first = pixel * picture->channels;
    size_t step = picture->channels >= 3;
    return (colour){sample_at(picture, first) / unit, sample_at(picture, first + step) / unit,
                    sample_at(picture, first + 2 * step) / unit,
                    picture->channels % 2 || sample_at(picture, first + picture->channels - 1)};
}

/* Many a 16-bit file is an 8-bit one saved again, with the same terraces. */
static int unit_of(const weald_pixels *picture, size_t pixels) {
    bool has_8_bits = picture->white == UINT16_MAX;
    for (size_t i = 0; has_8_bits && i < pixels * picture->channels; i++) {
        has_8_bits = sample_at(picture, i) % ONE_LEVEL == 0;
    }
    return has_8_bits ? ONE_LEVEL : 1;
}

typedef struct {
    size_t coloured;
    int least_red, greatest_red;
    size_t red_steps; /* From one pixel to the next. */
    size_t carries;   /* Those steps in which green wraps round, as a lower digit would. */
} colour_survey;

static colour_survey survey_colours(const weald_pixels *picture, const weald_grid *grid, int unit) {
    int tint = picture->white / unit / 32; /* More than JPEG adds to grey. */
    colour_survey survey = {.least_red = INT32_MAX};
    colour last = {0};
    for (size_t pixel = 0; picture->channels >= 3 && pixel < weald_grid_cells(grid); pixel++) {
        colour here = colour_at(picture, pixel, unit);
        if (here.is_present) {
            survey.coloured +=
                abs(here.red - here.green) > tint || abs(here.blue - here.green) > tint;
            survey.least_red = weald_min(survey.least_red, here.red);
            survey.greatest_red = weald_max(survey.greatest_red, here.red);
        }
        if (here.is_present && last.is_present && here.red != last.red && pixel % grid->columns) {
            survey.red_steps++;
            survey.carries += abs(256 * (here.red - last.red) + here.green - last.green) < 128;
        }
        last = here;
    }
    return survey;
}

/* From the deepest trench to the highest peak, red stays within these bounds. */
static weald_encoding encoding_of(colour_survey survey) {
    if (survey.greatest_red >= 1 && survey.greatest_red <= 2) {
        return WEALD_ENCODING_TERRAIN_RGB;
    }
    bool counts_in_digits = survey.carries * 4 >= survey.red_steps;
    return survey.least_red >= 85 && survey.greatest_red <= 162 && counts_in_digits
               ? WEALD_ENCODING_TERRARIUM
               : WEALD_ENCODING_GREY;
}

static weald_encoding detect(const weald_reading *reading, const weald_pixels *picture, int unit) {
    const weald_grid *grid = &reading->terrain->heights;
    colour_survey survey = survey_colours(picture, grid, unit);
    if (survey.coloured <= weald_grid_cells(grid) / 100) {
        return WEALD_ENCODING_GREY;
    }
    bool may_be_packed = !picture->is_lossy && picture->white / unit == UINT8_MAX;
    weald_encoding encoding = may_be_packed ? encoding_of(survey) : WEALD_ENCODING_GREY;
    if (encoding == WEALD_ENCODING_GREY) {
        weald_note(reading->context,
                   "%s: it is in colour, and does not look like heights; its brightness is used, "
                   "which is wrong for a photograph or a coloured map. For a web map's tile, give "
                   "--encoding",
                   reading->path);
    } else {
        weald_note(reading->context,
                   "%s: its colours are read as %s heights; --encoding names another way",
                   reading->path,
                   encoding == WEALD_ENCODING_TERRARIUM ? "Terrarium" : "Terrain-RGB");
    }
    return encoding;
}

static float decode(colour pixel, weald_encoding encoding) {
    double packed = (pixel.red * 256.0 + pixel.green) * 256 + pixel.blue;
    switch (encoding) {
    case WEALD_ENCODING_TERRAIN_RGB: return (float)(packed / 10 - 10000);
    case WEALD_ENCODING_TERRARIUM: return (float)(packed / 256 - 32768);
    default: return (float)(pixel.red + pixel.green + pixel.blue) / 3;
    }
}

bool weald_read_pixels(weald_reading *reading, const weald_pixels *picture, weald_error *error) {
    weald_grid *heights = &reading->terrain->heights;
    int unit = unit_of(picture, weald_grid_cells(heights));
    weald_encoding encoding = reading->options->encoding;
    if (encoding == WEALD_ENCODING_DETECT) {
        encoding = detect(reading, picture, unit);
    }
    if (encoding == WEALD_ENCODING_GREY) {
        weald_reading_set_white(reading, picture->white / unit);
    } else if (picture->is_lossy || picture->white / unit != UINT8_MAX) {
        return weald_fail(
            error, WEALD_ERROR_INPUT,
            "--encoding needs exact colours of 8 bits, which %s; fetch the tile as a PNG",
            picture->is_lossy ? "JPEG does not keep" : "it does not have");
    }
    reading->has_pixels = true;
    for (size_t pixel = 0; pixel < weald_grid_cells(heights); pixel++) {
        colour here = colour_at(picture, pixel, unit);
        heights->values[pixel] = here.is_present ? decode(here, encoding) : NAN;
    }
    return true;
}
