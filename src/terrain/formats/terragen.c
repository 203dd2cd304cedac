/* Terragen's .ter: a mark, some chunks of fixed sizes, and heights of 16 bits from the south-west
 * corner on. All is little-endian. */
#include "terrain/formats/bytes.h"
#include "terrain/formats/raw_layout.h"
#include "terrain/formats/readers.h"

enum { MARK_SIZE = 16, NAME_SIZE = 4, FIELD_SIZE = 4, HEIGHT_SIZE = 2 };

typedef struct {
    int columns, rows;
    float metres[3];             /* In one of the file's units, along x, y and z. */
    const unsigned char *levels; /* The height scale, the base height, and then the heights. */
} terragen_header;

static int unsigned_at(const unsigned char *bytes) {
    return (int)weald_little_endian(bytes, 2);
}

static int signed_at(const unsigned char *bytes) {
    return unsigned_at(bytes) - (bytes[1] > INT8_MAX ? UINT16_MAX + 1 : 0);
}

static bool is_named(const unsigned char *chunk, const char *name) {
    return memcmp(chunk, name, NAME_SIZE) == 0;
}

static bool read_header(weald_bytes file, terragen_header *header, weald_error *error) {
    *header = (terragen_header){.metres = {30, 30, 30}};
    for (size_t at = MARK_SIZE; !header->levels;) {
        const unsigned char *chunk = file.data + (at < file.size ? at : file.size);
        bool is_scale = at + NAME_SIZE <= file.size && is_named(chunk, "SCAL");
        size_t size = NAME_SIZE + FIELD_SIZE * (is_scale ? 3 : 1);
        if (at + size > file.size) {
            return weald_cut_short(error);
        }
        const unsigned char *fields = chunk + NAME_SIZE;
        if (is_named(chunk, "SIZE")) {
            header->columns = header->rows = unsigned_at(fields) + 1;
        } else if (is_named(chunk, "XPTS")) {
            header->columns = unsigned_at(fields);
        } else if (is_named(chunk, "YPTS")) {
            header->rows = unsigned_at(fields);
        } else if (is_scale) {
            for (int axis = 0; axis < 3; axis++) {
                header->metres[axis] =
                    weald_raw_sample(fields, (weald_raw_layout){.depth = 32}, axis);
            }
        } else if (is_named(chunk, "ALTW")) {
            header->levels = fields;
        } else if (!is_named(chunk, "CRAD") && !is_named(chunk, "CRVM")) {
            return weald_fail(error, WEALD_ERROR_INPUT,
                              "byte %zu: not a chunk of a Terragen file; export it again", at);
        }
        at += size;
    }
    return (header->metres[0] > 0 && header->metres[1] > 0 && header->metres[2] > 0) ||
           weald_fail(error, WEALD_ERROR_INPUT, "its scale is not above 0; export it again");
}

bool weald_read_terragen(weald_loaded_raster *reading, weald_bytes file, weald_error *error) {
    terragen_header header;
    if (!read_header(file, &header, error)) {
        return false;
    }
    const unsigned char *number = header.levels + FIELD_SIZE;
    if ((int64_t)header.columns * header.rows * HEIGHT_SIZE > file.data + file.size - number) {
        return weald_cut_short(error);
    }
    weald_grid *heights = &reading->terrain->heights;
    heights->dx = header.metres[0];
    heights->dy = header.metres[1];
    if (!weald_loaded_raster_allocate(reading, header.columns, header.rows, error)) {
        return false;
    }
    double step = signed_at(header.levels) / (UINT16_MAX + 1.0);
    double base = signed_at(header.levels + HEIGHT_SIZE);
    for (int row = header.rows - 1; row >= 0; row--) {
        for (int column = 0; column < header.columns; column++, number += HEIGHT_SIZE) {
            *weald_grid_at(heights, column, row) =
                (float)((base + step * signed_at(number)) * header.metres[2]);
        }
    }
    return true;
}
