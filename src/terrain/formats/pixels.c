/* Most heightmaps are grey. Web maps' tiles pack a height into three bytes instead: Mapbox's
 * Terrain-RGB in decimetres from −10 km, Mapzen's Terrarium in 256ths of a metre from −32768, and
 * those of Japan's GSI in signed centimetres. */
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

/* 2²³, which no signed number of 24 bits mirrors. */
static bool is_gsi_void(colour pixel) {
    return pixel.red == 128 && pixel.green == 0 && pixel.blue == 0;
}

static float decode(colour pixel, weald_encoding encoding) {
    double packed = (pixel.red * 256.0 + pixel.green) * 256 + pixel.blue;
    switch (encoding) {
    case WEALD_ENCODING_TERRAIN_RGB: return (float)(packed / 10 - 10000);
    case WEALD_ENCODING_TERRARIUM: return (float)(packed / 256 - 32768);
    case WEALD_ENCODING_GSI:
        return is_gsi_void(pixel) ? NAN : (float)((packed - (pixel.red < 128 ? 0 : 1 << 24)) / 100);
    default: return (float)(pixel.red + pixel.green + pixel.blue) / 3;
    }
}

typedef struct {
    size_t coloured;
    int least_red, greatest_red;
    size_t red_steps; /* From one pixel to the next. */
    size_t carries;   /* Those steps in which green wraps round, as a lower digit would. */
    size_t blue_steps, blue_wraps;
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
        if (here.is_present && last.is_present && here.blue != last.blue && pixel % grid->columns) {
            survey.blue_steps++;
            survey.blue_wraps += abs(here.blue - last.blue) > 128 && here.green != last.green &&
                                 abs(here.red - last.red) <= 1;
        }
        last = here;
    }
    return survey;
}

static weald_grid_range range_as(weald_encoding encoding, const weald_pixels *picture,
                                 const weald_grid *grid, int unit) {
    weald_grid_range range = {NAN, NAN, 0};
    for (size_t pixel = 0; pixel < weald_grid_cells(grid); pixel++) {
        colour here = colour_at(picture, pixel, unit);
        float height = here.is_present ? decode(here, encoding) : NAN;
        range.least = fminf(range.least, height);
        range.greatest = fmaxf(range.greatest, height);
    }
    return range;
}

static const char *const NAMES[] = {[WEALD_ENCODING_TERRAIN_RGB] = "Terrain-RGB",
                                    [WEALD_ENCODING_TERRARIUM] = "Terrarium",
                                    [WEALD_ENCODING_GSI] = "GSI"};

static const float LOWEST_LAND = -450;    /* Metres: the Dead Sea's shore. */
static const float HIGHEST_IN_GSI = 3900; /* Metres: a little above Mount Fuji. */

/* The heights that some colours would be in the two encodings that share them: reds of 1 and 2 are
 * −3446 to 9661 m in Terrain-RGB, and 655 to 1966 m for GSI. */
typedef struct {
    weald_grid_range rgb, gsi;
} rival_heights;

/* Terrain-RGB is the more common, so it is taken unless all its ground would be under the sea. */
static weald_encoding encoding_of(colour_survey survey, rival_heights as, bool is_mask) {
    bool is_sea_bed = as.rgb.least < LOWEST_LAND && as.rgb.greatest <= 0;
    if (survey.greatest_red >= 1 && survey.greatest_red <= 2) {
        return is_sea_bed && !is_mask ? WEALD_ENCODING_GSI : WEALD_ENCODING_TERRAIN_RGB;
    }
    if (!is_mask && as.gsi.least > LOWEST_LAND && as.gsi.greatest < HIGHEST_IN_GSI &&
        survey.blue_wraps * 256 > survey.blue_steps) {
        return WEALD_ENCODING_GSI;
    }
    bool counts_in_digits = survey.carries * 4 >= survey.red_steps;
    return survey.least_red >= 85 && survey.greatest_red <= 162 && counts_in_digits
               ? WEALD_ENCODING_TERRARIUM /* From the deepest trench to the highest peak. */
               : WEALD_ENCODING_GREY;
}

static void note_rivals(weald_loaded_raster *reading, weald_encoding encoding, rival_heights as) {
    bool is_gsi = encoding == WEALD_ENCODING_GSI;
    weald_grid_range taken = is_gsi ? as.gsi : as.rgb;
    weald_grid_range other = is_gsi ? as.rgb : as.gsi;
    reading->is_encoding_in_doubt =
        as.rgb.least < LOWEST_LAND || as.rgb.greatest > WEALD_HIGHEST_GROUND;
    weald_note(reading->context,
               "%s: %sits colours are read as %s heights, %.0f to %.0f m; if it is %s, for %.0f to "
               "%.0f m",
               reading->path, reading->is_encoding_in_doubt ? "its encoding is in doubt: " : "",
               NAMES[encoding], taken.least, taken.greatest,
               is_gsi ? "a sea bed, give --encoding terrain-rgb"
                      : "a tile of Japan's GSI, give --encoding gsi",
               other.least, other.greatest);
}

static weald_encoding detect(weald_loaded_raster *reading, const weald_pixels *picture, int unit) {
    const weald_grid *grid = &reading->terrain->heights;
    colour_survey survey = survey_colours(picture, grid, unit);
    if (survey.coloured <= weald_grid_cells(grid) / 100) {
        return WEALD_ENCODING_GREY;
    }
    weald_encoding encoding = WEALD_ENCODING_GREY;
    rival_heights as = {0};
    if (!reading->is_lossy && picture->white / unit == UINT8_MAX) {
        as = (rival_heights){range_as(WEALD_ENCODING_TERRAIN_RGB, picture, grid, unit),
                             range_as(WEALD_ENCODING_GSI, picture, grid, unit)};
        encoding = encoding_of(survey, as, reading->is_mask);
    }
    if (encoding == WEALD_ENCODING_GREY) {
        reading->is_encoding_in_doubt = true;
        weald_note(reading->context,
                   "%s: it is in colour, and does not look like heights; its brightness is used, "
                   "which is wrong for a photograph or a coloured map. For a web map's tile, give "
                   "--encoding",
                   reading->path);
    } else if (survey.greatest_red <= 2) {
        note_rivals(reading, encoding, as);
    } else {
        weald_note(reading->context,
                   "%s: its colours are read as %s heights; --encoding names another way",
                   reading->path, NAMES[encoding]);
    }
    return encoding;
}

bool weald_read_pixels(weald_loaded_raster *reading, const weald_pixels *picture,
                       weald_error *error) {
    weald_grid *heights = &reading->terrain->heights;
    int unit = unit_of(picture, weald_grid_cells(heights));
    weald_encoding encoding = reading->options->encoding;
    if (encoding == WEALD_ENCODING_DETECT) {
        encoding = detect(reading, picture, unit);
    }
    if (encoding == WEALD_ENCODING_GREY) {
        weald_loaded_raster_set_white(reading, picture->white / unit);
        reading->stored.scale = 1.0 / unit;
    } else if (reading->is_lossy || picture->white / unit != UINT8_MAX) {
        return weald_fail(
            error, WEALD_ERROR_INPUT,
            "--encoding needs exact colours of 8 bits, which %s; fetch the tile as a PNG",
            reading->is_lossy ? "a JPEG or a lossy WebP does not keep" : "it does not have");
    }
    reading->encoding = encoding;
    for (size_t pixel = 0; pixel < weald_grid_cells(heights); pixel++) {
        colour here = colour_at(picture, pixel, unit);
        heights->values[pixel] = here.is_present ? decode(here, encoding) : NAN;
        if (reading->is_mask && picture->channels % 2 == 0) {
            int alpha = sample_at(picture, (pixel + 1) * picture->channels - 1);
            heights->values[pixel] *= fminf((float)alpha / (float)picture->white, 1);
        }
    }
    return true;
}
