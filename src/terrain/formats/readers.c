/* What the readers share. */
#include "terrain/formats/readers.h"

#include "core/text.h"

#include <ctype.h>
#include <string.h>

bool weald_loaded_raster_allocate(weald_loaded_raster *reading, int64_t columns, int64_t rows,
                                  weald_error *error) {
    weald_grid *heights = &reading->terrain->heights;
    weald_grid shape = {(int)columns, (int)rows, heights->dx, heights->dy, NULL};
    return weald_terrain_check_size(columns, rows, error) &&
           weald_grid_create(heights, &shape, error);
}

void weald_name_file(const char *path, weald_error *error) {
    if (strncmp(error->message, path, strlen(path)) != 0 || error->message[strlen(path)] != ':') {
        weald_error_locate(error, "%s", path);
    }
}

void weald_reading_drop(weald_loaded_raster *reading, double number) {
    weald_grid *grid = &reading->terrain->heights;
    float missing = weald_value_of(reading->stored, number);
    for (size_t cell = 0; grid->values && !isnan(missing) && cell < weald_grid_cells(grid);
         cell++) {
        grid->values[cell] = grid->values[cell] == missing ? NAN : grid->values[cell];
    }
}

void weald_note_undeclared(const weald_loaded_raster *reading, double no_data) {
    weald_note(reading->context,
               "%s: cells of %g are read as missing, though the file does not declare it",
               reading->path, no_data);
}

void weald_loaded_raster_judge_floats(weald_loaded_raster *reading) {
    const float overshoot = 0.1F; /* Which filters leave in an image. */
    weald_grid *heights = &reading->terrain->heights;
    float undeclared = 0;
    weald_reading_drop(reading, weald_given_no_data(reading));
    for (size_t cell = 0; cell < weald_grid_cells(heights); cell++) {
        if (weald_is_usual_no_data(heights->values[cell])) {
            undeclared = heights->values[cell];
            heights->values[cell] = NAN;
        }
    }
    if (undeclared != 0) {
        weald_note_undeclared(reading, undeclared);
    }
    weald_grid_range range = weald_grid_measure(heights);
    if (range.least >= -overshoot && range.greatest <= 1 + overshoot) {
        reading->white_level = 1;
    } else {
        weald_note(reading->context, "%s: its values, %g to %g, have no unit; assuming metres",
                   reading->path, range.least, range.greatest);
    }
}

char *weald_read_numbers_text(const weald_loaded_raster *reading, weald_error *error) {
    static const char minus[] = "\u2212", no_break[] = "\u00a0";
    char *text = weald_text_read(reading->path, WEALD_LARGEST_FILE, reading->context, error);
    if (!text) {
        return NULL;
    }
    char *end = text;
    for (const char *at = text; *at;) {
        bool is_minus = *at == minus[0] && strncmp(at, minus, strlen(minus)) == 0;
        bool is_space = *at == no_break[0] && strncmp(at, no_break, strlen(no_break)) == 0;
        *end++ = is_minus ? '-' : is_space ? ' ' : *at;
        at += is_minus ? strlen(minus) : is_space ? strlen(no_break) : 1;
    }
    *end = '\0';
    return text;
}

void weald_doubt_open_end(const weald_loaded_raster *reading, char last) {
    if (!isspace((unsigned char)last)) {
        weald_note(
            reading->context,
            "%s: its last line has no end; if the file is cut short, the last height is wrong",
            reading->path);
    }
}
