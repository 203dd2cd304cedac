/* Netpbm's grey maps, binary (P5) and plain (P2).
 *
 * stb_image decodes the binary kind. It ignores the level of white and accepts a file that is cut
 * short, so the header is checked here first. The plain kind, which it lacks, is read here too. */
#include "terrain/formats/readers.h"

#include <ctype.h>
#include <stb_image.h>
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

static bool keep_grey(const weald_loaded_raster *reading, size_t cell, int64_t grey,
                      weald_error *error) {
    weald_grid *greys = &reading->terrain->heights;
    greys->values[cell] = (float)grey;
    return grey <= reading->white_level ||
           weald_fail(
               error, WEALD_ERROR_INPUT,
               "column %zu, row %zu: grey %jd is above the header's white, %d; export it again",
               cell % greys->columns, cell / greys->columns, (intmax_t)grey, reading->white_level);
}

static bool read_plain_samples(const weald_loaded_raster *reading, cursor *text,
                               weald_error *error) {
    bool going = true;
    for (size_t cell = 0; going && cell < weald_grid_cells(&reading->terrain->heights); cell++) {
        int64_t grey;
        going = read_whole_number(text, "a grey", &grey, error) &&
                keep_grey(reading, cell, grey, error);
    }
    return going;
}

static uint16_t *decode_with_stb(const void *file, size_t size) {
    int columns;
    int rows;
    int channels;
    return stbi_load_16_from_memory(file, (int)size, &columns, &rows, &channels, 1);
}

/* Debian 12's stb_image hands 16-bit samples over in the file's byte order. Another may not. */
static bool read_binary_samples(const weald_loaded_raster *reading, weald_bytes file,
                                weald_error *error) {
    static const char grey_of_one[] = "P5 1 1 65535\n\0\1";
    uint16_t *one = decode_with_stb(grey_of_one, sizeof grey_of_one);
    uint16_t *samples =
        one ? decode_with_stb(file.data, file.size < INT32_MAX ? file.size : INT32_MAX) : NULL;
    bool going = samples || weald_out_of_memory(error);
    for (size_t cell = 0; going && cell < weald_grid_cells(&reading->terrain->heights); cell++) {
        int grey = *one == 1 ? samples[cell] : __builtin_bswap16(samples[cell]);
        going =
            keep_grey(reading, cell, reading->white_level > UINT8_MAX ? grey : grey >> 8, error);
    }
    stbi_image_free(samples);
    stbi_image_free(one);
    return going;
}

bool weald_read_pgm(weald_loaded_raster *reading, weald_bytes bytes, weald_error *error) {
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
    weald_loaded_raster_set_white(reading, (int)white);
    int size = bytes.data[1] == '2' ? 0 : 1 + (white > UINT8_MAX);
    int64_t least_size = columns * rows * weald_max(size, 1);
    size_t end = text.at++ - bytes.data; /* One blank ends the header. */
    if (text.end - text.at < least_size) {
        return weald_cut_short(error);
    }
    if (memcmp(&bytes.data[end], "\r\n", 2) == 0 && text.end - text.at > least_size) {
        memmove(&bytes.data[end], &bytes.data[end + 1], least_size + 1); /* Windows wrote two. */
    }
    return weald_loaded_raster_allocate(reading, columns, rows, error) &&
           (size ? read_binary_samples(reading, bytes, error)
                 : read_plain_samples(reading, &text, error));
}

bool weald_read_plain_pgm(weald_loaded_raster *reading, weald_error *error) {
    char *text = weald_read_numbers_text(reading, error);
    char *start = text ? text + strspn(text, " \t\n") : NULL;
    bool read =
        start &&
        (strncmp(start, "P2", 2) == 0 ||
         weald_fail(error, WEALD_ERROR_INPUT, "something stands before its P2; export it again")) &&
        weald_read_pgm(reading, (weald_bytes){(unsigned char *)start, strlen(start)}, error);
    if (read) {
        weald_doubt_open_end(reading, strchr(text, '\0')[-1]);
    }
    free(text);
    return read;
}
