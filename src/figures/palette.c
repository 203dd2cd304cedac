/* Ramps and scales. Each ramp runs steadily in lightness, or out from a light middle, so that it
 * still reads without colour vision. */
#include "figures/palette.h"

#include "core/random.h"
#include "core/sort.h"
#include "terrain/grid.h"

#include <stdlib.h>

enum { STOPS = 7, SAMPLES = 4096 };

static const uint32_t RAMPS[WEALD_RAMP_COUNT][STOPS] = {
    [WEALD_RAMP_LAND] = {0x3f7a5a, 0x6f9d62, 0xa9ba78, 0xd8cd92, 0xdcc0a0, 0xe6dad0, 0xffffff},
    [WEALD_RAMP_HEAT] = {0xfdf8dc, 0xfbdf94, 0xf6b05c, 0xe87a48, 0xc44653, 0x862a63, 0x3b1a4f},
    [WEALD_RAMP_WATER] = {0xf8f7ee, 0xd5e9dc, 0x9fd2d3, 0x5aaccb, 0x2c7cb8, 0x1c4c98, 0x0e2160},
    [WEALD_RAMP_DAMP] = {0x96602a, 0xcfa662, 0xf0e6bd, 0xaed7bf, 0x58adb0, 0x24759e, 0x173c78},
    [WEALD_RAMP_LIGHT] = {0x161a40, 0x2f3f73, 0x56668a, 0x858b95, 0xb8b096, 0xe6d894, 0xfff9d0},
    [WEALD_RAMP_GREEN] = {0xf7f3e3, 0xdfe9b0, 0xb3d585, 0x7aba66, 0x449a54, 0x1f7345, 0x0b4a33},
};

static vec3s stop_color(weald_ramp ramp, int stop) {
    weald_pixel color = weald_rgb(RAMPS[ramp][stop]);
    return weald_vec3(color.red, color.green, color.blue);
}

weald_pixel weald_ramp_color(weald_ramp ramp, float share) {
    float place = share > 0 ? glm_min(share, 1) * (STOPS - 1) : 0;
    int stop = weald_min((int)place, STOPS - 2);
    vec3s color =
        glms_vec3_lerp(stop_color(ramp, stop), stop_color(ramp, stop + 1), place - (float)stop);
    return (weald_pixel){weald_byte(color.x / 255), weald_byte(color.y / 255),
                         weald_byte(color.z / 255), 255};
}

/* For each map, its ramp and the shares of the cells that may lie beyond either end. */
static const struct {
    weald_ramp ramp;
    float below, above;
    bool logarithmic;
} STYLES[WEALD_MAP_COUNT] = {
    [WEALD_MAP_ELEVATION] = {WEALD_RAMP_LAND, 0, 0, false},
    [WEALD_MAP_FILLED] = {WEALD_RAMP_LAND, 0, 0, false},
    [WEALD_MAP_SLOPE] = {WEALD_RAMP_HEAT, 0, 0.002F, false},
    [WEALD_MAP_DRAINAGE] = {WEALD_RAMP_WATER, 0.03F, 0.002F, true},
    [WEALD_MAP_HUMIDITY] = {WEALD_RAMP_DAMP, 0.005F, 0.015F, false},
    [WEALD_MAP_STREAM_POWER] = {WEALD_RAMP_HEAT, 0.08F, 0.002F, true},
    [WEALD_MAP_ACCESSIBILITY] = {WEALD_RAMP_LIGHT, 0.005F, 0, false},
};

/* Writes, in order, values from all over the grid that a scale can show; returns how many. */
static int sample_values(const weald_grid *grid, bool logarithmic, float samples[SAMPLES]) {
    size_t cells = weald_grid_cells(grid);
    size_t stride = cells / SAMPLES + 1;
    int count = 0;
    for (size_t start = 0; start < cells; start += stride) {
        float value = grid->values[(start + weald_hash(0, start) % stride) % cells];
        if (logarithmic ? value > 0 : !isnan(value)) {
            samples[count++] = value;
        }
    }
    weald_sort_floats(samples, count);
    return count;
}

weald_scale weald_map_scale(const weald_maps *maps, weald_map map) {
    const weald_grid *grid =
        weald_maps_grid(maps, map == WEALD_MAP_FILLED ? WEALD_MAP_ELEVATION : map);
    weald_grid_range range = weald_grid_measure(grid);
    weald_scale scale = {STYLES[map].ramp, range.least, range.greatest, STYLES[map].logarithmic};
    float samples[SAMPLES];
    int count = sample_values(grid, scale.logarithmic, samples);
    if (count > 0 && STYLES[map].below > 0) {
        scale.low = samples[(int)(STYLES[map].below * (float)count)];
    }
    if (count > 0 && STYLES[map].above > 0) {
        scale.high = samples[count - 1 - (int)(STYLES[map].above * (float)count)];
    }
    /* Within a decade a logarithm gains nothing, and its legend would have too few marks. */
    scale.logarithmic = scale.logarithmic && scale.low > 0 && scale.high >= 10 * scale.low;
    if (scale.high - scale.low <= 1e-5F * fabsf(scale.high)) {
        scale.high = scale.low + glm_max(1, fabsf(scale.low) / 100);
    }
    return scale;
}

weald_scale weald_density_scale(void) {
    return (weald_scale){WEALD_RAMP_GREEN, 0, 1, false};
}

float weald_scale_share(weald_scale scale, float value) {
    return scale.logarithmic ? logf(value / scale.low) / logf(scale.high / scale.low)
                             : (value - scale.low) / (scale.high - scale.low);
}

weald_pixel weald_scale_color(weald_scale scale, float value) {
    return isnan(value) ? (weald_pixel){0}
                        : weald_ramp_color(scale.ramp, weald_scale_share(scale, value));
}

double weald_round_step(double limit) {
    double power = pow(10, floor(log10(limit)));
    return power * (limit >= 5 * power ? 5 : limit >= 2 * power ? 2 : 1);
}

static int logarithmic_ticks(weald_scale scale, double ticks[WEALD_MOST_TICKS]) {
    bool few_decades = scale.high < 1000 * scale.low;
    int count = 0;
    for (int decade = weald_floor(log10f(scale.low)); pow(10, decade) <= scale.high; decade++) {
        for (int multiple = 1; multiple <= (few_decades ? 3 : 1); multiple += 2) {
            double tick = multiple * pow(10, decade);
            if (tick >= scale.low && tick <= scale.high && count < WEALD_MOST_TICKS) {
                ticks[count++] = tick;
            }
        }
    }
    return count;
}

int weald_scale_ticks(weald_scale scale, double ticks[WEALD_MOST_TICKS]) {
    if (scale.logarithmic) {
        return logarithmic_ticks(scale, ticks);
    }
    double step = weald_round_step((scale.high - scale.low) / 4);
    double first = ceil(scale.low / step);
    int count = 0;
    for (; count < WEALD_MOST_TICKS && (float)((first + count) * step) <= scale.high; count++) {
        ticks[count] = (first + count) * step;
    }
    return count;
}
