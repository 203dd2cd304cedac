#include "core/png.h"

#include "core/file.h"

#include <stb_image_write.h>

static void write_bytes(void *stream, void *bytes, int size) {
    fwrite(bytes, 1, size, stream);
}

bool weald_png_write(const weald_image *image, const char *path, weald_error *error) {
    weald_output output;
    if (!weald_output_open(&output, path, error)) {
        return false;
    }
    bool encoded =
        stbi_write_png_to_func(write_bytes, output.stream, image->width, image->height,
                               sizeof(weald_pixel), image->pixels, 0) ||
        weald_fail(error, WEALD_ERROR_MEMORY, "%s: out of memory; try a smaller picture", path);
    return weald_output_close(&output, encoded, error);
}
