/* Ground is smooth, and numbers read in the wrong depth, byte order or width are not. So the right
 * layout is the one in which neighbours differ least. */
#include "terrain/formats/raw_layout.h"

#include "core/memory.h"
#include "core/random.h"
#include "terrain/formats/readers.h"

static const double CLEAR_LEAD = 1.5; /* How much rougher a rival must be, to be ruled out. */
static const double ROUGHEST_GROUND =
    0.7; /* Neighbours' difference over strangers'; noise has 1. */

enum { FEW_SAMPLES = 1 << 10, MANY_SAMPLES = 1 << 18, LEAST_JUDGED = 64 };

typedef struct {
    const unsigned char *data;
    size_t count;
    weald_raw_layout layout;
} numbers;

static int64_t side_of(size_t count) {
    int64_t side = llround(sqrt((double)count));
    return (size_t)(side * side) == count ? side : 0;
}

bool weald_raw_may_be_square(size_t size) {
    return side_of(size) || side_of(2 * size);
}

int weald_raw_depth_of_name(const char *path) {
    return weald_has_extension(path, ".r8")    ? 8
           : weald_has_extension(path, ".r16") ? 16
           : weald_has_extension(path, ".r32") ? 32
                                               : 0;
}

/* NaN where it is missing, and infinite where no height would be such a float. */
static double height_at(const numbers *self, size_t index) {
    double value = weald_raw_sample(self->data, self->layout, index);
    bool is_absurd = fabs(value) > 1e6 || (value != 0 && fabs(value) < 1e-30);
    return self->layout.depth == 32 && weald_is_usual_no_data(value) ? NAN
           : is_absurd                                               ? INFINITY
                                                                     : value;
}

/* The mean difference, to a power of 1 or 2, between numbers `stride` apart; or, if that is 0,
 * between numbers far apart. */
static double difference(const numbers *self, size_t stride, int power, size_t most_samples) {
    size_t pairs = self->count - stride;
    size_t samples = pairs < most_samples ? pairs : most_samples;
    double total = 0;
    size_t present = 0;
    for (size_t i = 0; i < samples; i++) {
        size_t first = samples == pairs ? i : weald_hash(0, i) % pairs;
        double here = height_at(self, first);
        double there = height_at(self, stride ? first + stride : weald_hash(1, i) % self->count);
        if (isinf(here) || isinf(there)) {
            return INFINITY;
        }
        if (!isnan(here + there)) {
            total += fabs(here - there) * (power == 2 ? fabs(here - there) : 1);
            present++;
        }
    }
    return present ? total / (double)present : samples ? INFINITY : 0;
}

/* If one byte of each pair never changes, or repeats the other, either order gives the
 * same shape. */
static bool has_idle_byte(const numbers *self) {
    bool idle[3] = {true, true, true};
    for (size_t i = 0; i < 2 * self->count && (idle[0] || idle[1] || idle[2]); i += 2) {
        idle[0] &= self->data[i] == self->data[0];
        idle[1] &= self->data[i + 1] == self->data[1];
        idle[2] &= self->data[i] == self->data[i + 1];
    }
    return idle[0] || idle[1] || idle[2];
}

/* Little-endian, as engines write, unless the other order is smoother. False if that is
 * in doubt. */
static bool choose_order(numbers *self, weald_byte_order given) {
    self->layout.is_big_endian = given == WEALD_ORDER_BIG;
    if (given != WEALD_ORDER_DETECT || self->layout.depth == 8 ||
        (self->layout.depth == 16 && has_idle_byte(self))) {
        return true;
    }
    double little = difference(self, 1, 1, MANY_SAMPLES);
    self->layout.is_big_endian = true;
    double big = difference(self, 1, 1, MANY_SAMPLES);
    self->layout.is_big_endian = big < little;
    return fmin(little, big) * CLEAR_LEAD <= fmax(little, big);
}

static double roughness(const numbers *self) {
    double near = difference(self, 1, 1, MANY_SAMPLES);
    return near == 0 || isinf(near) ? near
                                    : near / fmax(difference(self, 0, 1, MANY_SAMPLES), near);
}

/* The stride between `least` and `greatest` at which the numbers line up best, if they do
 * at any. */
static int64_t likeliest_width(const numbers *self, int64_t least, int64_t greatest) {
    int64_t width = 0;
    double smoothest = INFINITY;
    for (int64_t stride = least < 2 ? 2 : least;
         stride <= greatest && (size_t)stride * 2 <= self->count; stride++) {
        double found = difference(self, stride, 2, FEW_SAMPLES);
        width = found < smoothest ? stride : width;
        smoothest = fmin(found, smoothest);
    }
    double here = width ? difference(self, width, 2, MANY_SAMPLES) : 0;
    bool is_dip = width && here < difference(self, width - 1, 2, MANY_SAMPLES) &&
                  here < difference(self, width + 1, 2, MANY_SAMPLES);
    return is_dip ? width : 0;
}

/* An oblong, or what is left of a larger square, may have a square's count of cells. Diagonal
 * ridges line up a cell or two to one side, so such a width counts only if engines use it: 2ⁿ or 2ⁿ
 * + 1. */
static bool check_square(const numbers *self, weald_error *error) {
    int64_t side = self->layout.columns;
    int64_t width = self->count < LEAST_JUDGED ? 0 : likeliest_width(self, side / 4, side * 4);
    bool is_engines = __builtin_popcountll(width & ~1) == 1;
    bool is_rival = width > 0 && (self->count % width == 0 || width > side + (is_engines ? 0 : 2));
    bool is_square = !is_rival || difference(self, width, 2, MANY_SAMPLES) * CLEAR_LEAD >=
                                      difference(self, side, 2, MANY_SAMPLES);
    return is_square ||
           weald_fail(error, WEALD_ERROR_INPUT,
                      "a RAW heightmap whose rows seem to be %jd cells long, not %jd; if "
                      "it is not cut short, give --raw-size WxH",
                      (intmax_t)width, (intmax_t)side);
}

/* False if the file's size rules this depth out. */
static bool fit_size(numbers *self, size_t size, const int given[2]) {
    weald_raw_layout *layout = &self->layout;
    self->count = size / (layout->depth / 8);
    layout->columns = given[0] > 0 ? given[0] : side_of(self->count);
    layout->rows = given[0] > 0 ? given[1] : layout->columns;
    return size % (layout->depth / 8) == 0 &&
           (size_t)(layout->columns * layout->rows) == self->count;
}

static bool size_does_not_fit(size_t size, const weald_terrain_options *options,
                              weald_error *error) {
    weald_string depth =
        options->raw_depth ? weald_format("%d", options->raw_depth) : weald_format("8, 16 or 32");
    if (options->raw_size[0] > 0) {
        return weald_fail(
            error, WEALD_ERROR_INPUT,
            "%zu bytes are not %d × %d cells of %s bits; correct --raw-size, or if the "
            "file is cut short, copy it again",
            size, options->raw_size[0], options->raw_size[1], depth.text);
    }
    return weald_fail(
        error, WEALD_ERROR_INPUT,
        "a RAW heightmap, but %zu bytes make no square of %s bits a cell; if it is not "
        "cut short, give --raw-size WxH",
        size, depth.text);
}

bool weald_raw_infer(weald_bytes file, const char *path, const weald_terrain_options *options,
                     weald_raw_layout *layout, weald_error *error) {
    numbers best = {0};
    bool is_order_clear = false;
    double least = INFINITY;
    double runner_up = INFINITY;
    for (int depth = 8; depth <= 32; depth *= 2) {
        numbers next = {.data = file.data, .layout.depth = depth};
        if ((options->raw_depth && depth != options->raw_depth) ||
            !fit_size(&next, file.size, options->raw_size)) {
            continue;
        }
        bool is_clear = choose_order(&next, options->byte_order);
        /* The name's word counts, but not against numbers that plainly say otherwise. */
        double found = (roughness(&next) + 1e-9) /
                       (depth == weald_raw_depth_of_name(path) ? 2 * CLEAR_LEAD : 1);
        runner_up = best.data ? fmax(found, least) : runner_up;
        if (!best.data || found < least) {
            best = next;
            least = found;
            is_order_clear = is_clear;
        }
    }
    *layout = best.layout;
    if (!best.data) {
        return size_does_not_fit(file.size, options, error);
    }
    bool is_told =
        options->raw_size[0] > 0 || options->raw_depth || options->byte_order != WEALD_ORDER_DETECT;
    bool is_ground = is_told || (best.count < LEAST_JUDGED ? isfinite(least)
                                                           : roughness(&best) <= ROUGHEST_GROUND);
    if (!is_ground || least * CLEAR_LEAD > runner_up) {
        return weald_fail(
            error, WEALD_ERROR_INPUT,
            "as a RAW heightmap, its numbers make no clear ground; if it is one, and is "
            "not cut short, give --raw-size WxH, --raw-depth and --byte-order");
    }
    if (!is_order_clear) {
        return weald_fail(error, WEALD_ERROR_INPUT,
                          "a RAW heightmap whose byte order is not clear; if it is not cut short, "
                          "give --byte-order little "
                          "(Unreal, and Unity's Windows) or big (Unity's Mac)");
    }
    return options->raw_size[0] > 0 || check_square(&best, error);
}
