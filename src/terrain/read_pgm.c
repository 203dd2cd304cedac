/* Netpbm's grey maps, binary (P5) and plain (P2).
 *
 * stb_image is not used here: Debian 12's swaps the bytes of 16-bit samples, ignores the level of
 * white and accepts a file that is cut short, and to mend those is to read the whole format. */
#include "core/text.h"
#include "terrain/readers.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    const unsigned char *start, *at, *end; /* A zero byte follows the end. */
} cursor;

static void skip_blanks_and_comments(cursor *text) {
    for (bool in_comment = false; text->at < text->end; text->at++) {
        in_comment = *text->at == '#' || (in_comment && *text->at != '\n' && *text->at != '\r');
        if (!in_comment && !isspace(*text->at)) {
            return;
        }
    }
}

static bool read_whole_number(cursor *text, const char *what, int64_t *number, weald_error *error) {
    skip_blanks_and_comments(text);
    const unsigned char *first = text->at;
    for (*number = 0; isdigit(*text->at) && *number <= INT32_MAX; text->at++) {
        *number = *number * 10 + (*text->at - '0');
    }
    if (first == text->end) {
        return weald_cut_short(error);
    }
    return (text->at > first &&
            (text->at == text->end || isspace(*text->at) || *text->at == '#')) ||
           weald_fail(error, WEALD_ERROR_INPUT,
                      "byte %td: expected %s, as a whole number; export it again",
                      first - text->start, what);
}

static int64_t take_sample(cursor *data, int size) {
    const unsigned char *sample = data->at;
    data->at += size;
    return size == 2 ? sample[0] << 8 | sample[1] : sample[0];
}

/* `size` is a binary sample's, in bytes; 0 for plain text. */
static bool read_samples(weald_reading *reading, cursor *data, int size, weald_error *error) {
    weald_grid *greys = &reading->terrain->heights;
    for (size_t cell = 0; cell < weald_grid_cells(greys); cell++) {
        int64_t grey = size ? take_sample(data, size) : 0;
        if (!size && !read_whole_number(data, "a grey", &grey, error)) {
            return false;
        }
        if (grey > reading->white_level) {
            return weald_fail(
                error, WEALD_ERROR_INPUT,
                "column %zu, row %zu: grey %jd is above the header's white, %d; export it again",
                cell % greys->columns, cell / greys->columns, (intmax_t)grey, reading->white_level);
        }
        greys->values[cell] = (float)grey;
    }
    return true;
}

bool weald_read_pgm(weald_reading *reading, weald_bytes bytes, weald_error *error) {
    cursor text = {bytes.data, bytes.data + 2, bytes.data + bytes.size};
    int64_t columns;
    int64_t rows;
    int64_t white;
    if (!read_whole_number(&text, "the width", &columns, error) ||
        !read_whole_number(&text, "the height", &rows, error) ||
        !read_whole_number(&text, "the level of white", &white, error) ||
        !weald_terrain_check_size(columns, rows, error)) {
        return false;
    }
    if (text.at == text.end) {
        return weald_cut_short(error);
    }
    if (white < 1 || white > UINT16_MAX) {
        return weald_fail(error, WEALD_ERROR_INPUT,
                          "white is %jd, but a PGM's is from 1 to 65535; export it again",
                          (intmax_t)white);
    }
    reading->white_level = (int)white;
    int size = bytes.data[1] == '2' ? 0 : 1 + (white > UINT8_MAX);
    int64_t least_size = columns * rows * weald_max(size, 1);
    /* One blank ends the header, or two where Windows wrote the line's end. */
    text.at +=
        text.at[0] == '\r' && text.at[1] == '\n' && text.end - text.at >= least_size + 2 ? 2 : 1;
    if (text.end - text.at < least_size) {
        return weald_cut_short(error);
    }
    return weald_reading_allocate(reading, columns, rows, error) &&
           read_samples(reading, &text, size, error);
}

bool weald_read_plain_pgm(weald_reading *reading, weald_error *error) {
    char *text = weald_text_read(reading->path, WEALD_LARGEST_TEXT, reading->context, error);
    bool read =
        text && weald_read_pgm(reading, (weald_bytes){(unsigned char *)text, strlen(text)}, error);
    if (read) {
        weald_doubt_open_end(reading, text);
    }
    free(text);
    return read;
}
