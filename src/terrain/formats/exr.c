/* OpenEXR, through tinyexr. */
#include "core/chars.h"
#include "core/memory.h"
#include "terrain/formats/readers.h"

#include <string.h>
#include <tinyexr.h>

enum { NO_CHANNEL = -1 };

typedef struct {
    int height, alpha, green;
} channel_choice;

static bool cannot_decode(const char *reason, weald_error *error) {
    weald_error_set(
        error, WEALD_ERROR_INPUT,
        "the image is damaged, cut short or of a rare kind (%.*s); export it again as a "
        "plain EXR, with ZIP or PIZ compression",
        reason ? weald_min((int)strcspn(reason, "\n"), 200) : 7, reason ? reason : "unknown");
    FreeEXRErrorMessage(reason);
    return false;
}

/* A channel's name may follow that of its layer and a dot. */
static int find_channel(const EXRHeader *header, const char *wanted) {
    for (int i = 0; i < header->num_channels; i++) {
        const char *name = header->channels[i].name;
        if (weald_caseless_equal(strrchr(name, '.') ? strrchr(name, '.') + 1 : name, wanted)) {
            return i;
        }
    }
    return NO_CHANNEL;
}

static bool choose_channels(const EXRHeader *header, channel_choice *choice, weald_error *error) {
    static const char *const names[] = {"height", "Y", "R", "V", "Z"};
    *choice = (channel_choice){NO_CHANNEL, find_channel(header, "A"), find_channel(header, "G")};
    for (int i = 0; choice->height == NO_CHANNEL && i < WEALD_COUNT(names); i++) {
        choice->height = find_channel(header, names[i]);
    }
    if (header->num_channels == 1) {
        *choice = (channel_choice){0, NO_CHANNEL, NO_CHANNEL};
    }
    for (int i = 0; i < header->num_channels; i++) {
        if (header->channels[i].x_sampling != 1 || header->channels[i].y_sampling != 1) {
            return weald_fail(error, WEALD_ERROR_INPUT,
                              "its colours are subsampled; export it as grey or RGB");
        }
    }
    return choice->height != NO_CHANNEL ||
           weald_fail(error, WEALD_ERROR_INPUT,
                      "none of its %d channels is named height, Y or R; export the heights alone",
                      header->num_channels);
}

/* A tile, or the whole image. */
typedef struct {
    unsigned char **planes;
    int column, row, columns, rows, stride;
} exr_block;

static float sample_of(const EXRHeader *header, const exr_block *block, int channel, size_t index) {
    const void *plane = block->planes[channel];
    return header->requested_pixel_types[channel] == TINYEXR_PIXELTYPE_UINT
               ? (float)((const uint32_t *)plane)[index]
               : ((const float *)plane)[index];
}

/* Returns how many of its pixels are in colour. Heights in red alone are not. */
static size_t copy_block(const EXRHeader *header, channel_choice choice, const exr_block *block,
                         weald_grid *heights) {
    const float tint = 0.03F;
    size_t coloured = 0;
    for (int row = 0; row < block->rows && block->row + row < heights->rows; row++) {
        for (int column = 0; column < block->columns && block->column + column < heights->columns;
             column++) {
            size_t index = (size_t)row * block->stride + column;
            float value = sample_of(header, block, choice.height, index);
            float green =
                choice.green == NO_CHANNEL ? 0 : sample_of(header, block, choice.green, index);
            bool is_missing =
                choice.alpha != NO_CHANNEL && sample_of(header, block, choice.alpha, index) == 0;
            *weald_grid_at(heights, block->column + column, block->row + row) =
                is_missing ? NAN : value;
            coloured += green != 0 && fabsf(green - value) > tint;
        }
    }
    return coloured;
}

static void copy_image(const weald_loaded_raster *reading, const EXRHeader *header,
                       channel_choice choice, const EXRImage *image) {
    weald_grid *heights = &reading->terrain->heights;
    size_t coloured = 0;
    if (image->images) {
        exr_block whole = {image->images, 0, 0, image->width, image->height, image->width};
        coloured = copy_block(header, choice, &whole, heights);
    }
    for (int i = 0; image->tiles && i < image->num_tiles; i++) {
        const EXRTile *tile = &image->tiles[i];
        int64_t column = (int64_t)tile->offset_x * header->tile_size_x;
        int64_t row = (int64_t)tile->offset_y * header->tile_size_y;
        if (column >= 0 && row >= 0 && column < heights->columns && row < heights->rows) {
            exr_block block = {tile->images, (int)column,  (int)row,
                               tile->width,  tile->height, header->tile_size_x};
            coloured += copy_block(header, choice, &block, heights);
        }
    }
    if (coloured > weald_grid_cells(heights) / 100) {
        weald_note(reading->context,
                   "%s: it is in colour, and does not look like heights; its red is used",
                   reading->path);
    }
}

/* Nothing that tinyexr unpacks shrinks to less than a thousandth. */
static bool may_hold(const EXRHeader *header, int64_t columns, int64_t rows, size_t file_size) {
    double least_unpacked = 2.0 * (double)columns * (double)rows * header->num_channels;
    double packing = header->compression_type == TINYEXR_COMPRESSIONTYPE_NONE ? 1 : 1100;
    bool has_tiles = header->tile_size_x > 0 && header->tile_size_y > 0 &&
                     (int64_t)header->tile_size_x * header->tile_size_y <= 1 << 24;
    return least_unpacked <= packing * (double)file_size && (!header->tiled || has_tiles);
}

static bool decode(weald_loaded_raster *reading, weald_bytes file, EXRHeader *header,
                   weald_error *error) {
    const EXRBox2i *window = &header->data_window;
    int64_t columns = (int64_t)window->max_x - window->min_x + 1;
    int64_t rows = (int64_t)window->max_y - window->min_y + 1;
    channel_choice choice;
    if (!choose_channels(header, &choice, error) ||
        !weald_terrain_check_size(columns, rows, error) ||
        !(may_hold(header, columns, rows, file.size) || weald_cut_short(error)) ||
        !weald_loaded_raster_allocate(reading, columns, rows, error)) {
        return false;
    }
    for (int i = 0; i < header->num_channels; i++) {
        if (header->pixel_types[i] == TINYEXR_PIXELTYPE_HALF) {
            header->requested_pixel_types[i] = TINYEXR_PIXELTYPE_FLOAT;
        }
    }
    header->line_order =
        0; /* It is only the order in the file, but tinyexr would flip the image. */
    EXRImage image;
    InitEXRImage(&image);
    image.num_channels = header->num_channels; /* Or tinyexr leaks the planes when it fails. */
    const char *reason = NULL;
    if (LoadEXRImageFromMemory(&image, header, file.data, file.size, &reason) != TINYEXR_SUCCESS) {
        return cannot_decode(reason, error);
    }
    copy_image(reading, header, choice, &image);
    FreeEXRImage(&image);
    weald_loaded_raster_judge_floats(reading);
    return true;
}

bool weald_read_exr(weald_loaded_raster *reading, weald_bytes file, weald_error *error) {
    EXRVersion version;
    if (ParseEXRVersionFromMemory(&version, file.data, file.size) != TINYEXR_SUCCESS) {
        return cannot_decode(NULL, error);
    }
    if (version.multipart || version.non_image) {
        return weald_fail(error, WEALD_ERROR_INPUT,
                          "a deep EXR, or one of several parts; export the heights alone");
    }
    EXRHeader header;
    InitEXRHeader(&header);
    const char *reason = NULL;
    bool read = ParseEXRHeaderFromMemory(&header, &version, file.data, file.size, &reason) ==
                        TINYEXR_SUCCESS
                    ? decode(reading, file, &header, error)
                    : cannot_decode(reason, error);
    FreeEXRHeader(&header);
    return read;
}
