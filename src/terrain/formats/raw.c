/* RAW heightmaps, as Unity and Unreal write them: numbers, row after row, and nothing else. */
#include "terrain/formats/raw_layout.h"
#include "terrain/formats/readers.h"

static void note_inferences(const weald_loaded_raster *reading, weald_raw_layout layout) {
    const weald_terrain_options *options = reading->options;
    bool has_order = layout.depth > 8;
    if (options->raw_size[0] <= 0 || (has_order && options->byte_order == WEALD_ORDER_DETECT)) {
        weald_note(reading->context,
                   "%s: read as RAW, %jd × %jd cells of %d bits%s; --raw-size, --raw-depth and "
                   "--byte-order set these",
                   reading->path, (intmax_t)layout.columns, (intmax_t)layout.rows, layout.depth,
                   !has_order             ? ""
                   : layout.is_big_endian ? ", big-endian"
                                          : ", little-endian");
    }
}

static void keep_layout(weald_terrain_options *assumed, weald_raw_layout layout) {
    assumed->raw_size[0] = (int)layout.columns;
    assumed->raw_size[1] = (int)layout.rows;
    assumed->raw_depth = layout.depth;
    assumed->byte_order = layout.depth == 8      ? WEALD_ORDER_DETECT
                          : layout.is_big_endian ? WEALD_ORDER_BIG
                                                 : WEALD_ORDER_LITTLE;
}

/* Signed heights that pass below the sea's level would wrap from black to white. They show by
 * lying near both ends of the range, and never between. */
static bool has_wrapped(const weald_grid *heights) {
    const float lowest = UINT16_MAX + 1 + WEALD_DEEPEST_GROUND;
    const float gentle = 100; /* Metres from one cell to the next. */
    const float *values = heights->values;
    bool crosses_zero = false;
    bool is_graded = false; /* Unlike the white border of an unsigned one. */
    for (size_t cell = 0; cell < weald_grid_cells(heights); cell++) {
        if (values[cell] > WEALD_HIGHEST_GROUND && values[cell] < lowest &&
            values[cell] != -INT16_MIN) {
            return false;
        }
        crosses_zero |= cell > 0 && fabsf(values[cell] - values[cell - 1]) > UINT16_MAX - gentle;
        is_graded |= values[cell] >= lowest && values[cell] < UINT16_MAX;
    }
    return crosses_zero && is_graded;
}

static void read_as_signed(weald_loaded_raster *reading) {
    weald_grid *heights = &reading->terrain->heights;
    weald_note(reading->context, "%s: its numbers pass through 0, so they are read as signed",
               reading->path);
    for (size_t cell = 0; cell < weald_grid_cells(heights); cell++) {
        heights->values[cell] -= heights->values[cell] > INT16_MAX ? UINT16_MAX + 1 : 0;
    }
    weald_loaded_raster_judge_floats(reading);
}

bool weald_read_raw(weald_loaded_raster *reading, weald_bytes file, weald_error *error) {
    weald_raw_layout layout;
    if (!weald_raw_infer(file, reading->path, reading->options, &layout, error) ||
        !weald_loaded_raster_allocate(reading, layout.columns, layout.rows, error)) {
        return false;
    }
    note_inferences(reading, layout);
    keep_layout(&reading->terrain->assumed, layout);
    weald_grid *heights = &reading->terrain->heights;
    for (size_t cell = 0; cell < weald_grid_cells(heights); cell++) {
        heights->values[cell] = weald_raw_sample(file.data, layout, cell);
    }
    if (layout.depth == 32) {
        weald_loaded_raster_judge_floats(reading);
    } else if (has_wrapped(heights)) {
        read_as_signed(reading);
    } else {
        weald_loaded_raster_set_white(reading, (1 << layout.depth) - 1);
    }
    return true;
}
