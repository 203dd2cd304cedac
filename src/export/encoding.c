#include "export/encoding.h"

#include <stb_image_write.h>
#include <string.h>

static void print_bytes(void *stream, void *bytes, int size) {
    fwrite(bytes, 1, size, stream);
}

bool weald_material_encode(const weald_material *material, FILE *stream, weald_error *error) {
    const int quality = 92; /* Above 90, colour is kept at full resolution. */
    const weald_image *image = &material->picture;
    bool encoded = material->kind == WEALD_MATERIAL_GROUND
                       ? stbi_write_jpg_to_func(print_bytes, stream, image->width, image->height,
                                                sizeof(weald_pixel), image->pixels, quality)
                       : stbi_write_png_to_func(print_bytes, stream, image->width, image->height,
                                                sizeof(weald_pixel), image->pixels, 0);
    return encoded || weald_fail(error, WEALD_ERROR_MEMORY,
                                 "out of memory for the picture of %s; close other programs",
                                 material->name.text);
}

void weald_print_quoted(const char *text, FILE *stream) {
    fputc('"', stream);
    for (; *text; text++) {
        if (strchr("\"\\", *text)) {
            fputc('\\', stream);
        }
        /* The two escape control characters differently, and no name has one. */
        fputc((unsigned char)*text < ' ' ? ' ' : *text, stream);
    }
    fputc('"', stream);
}
