#include "export/asset.h"

#include <stb_image_write.h>
#include <stdarg.h>
#include <string.h>

static bool is_digit(char letter) {
    return letter >= '0' && letter <= '9';
}

static bool is_ascii_letter(char letter) {
    return (letter | ' ') >= 'a' && (letter | ' ') <= 'z';
}

weald_label weald_label_from(const char *name, const char *otherwise) {
    weald_label label = weald_label_format("%s%.48s", is_digit(name[0]) ? "_" : "", name);
    bool is_like_it = false;
    for (char *letter = label.text; *letter; letter++) {
        bool is_kept = is_digit(*letter) || is_ascii_letter(*letter);
        *letter = is_kept ? *letter : '_';
        is_like_it |= is_kept;
    }
    return is_like_it ? label : weald_label_format("%s", otherwise);
}

weald_label weald_label_format(const char *format, ...) {
    weald_label label;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(label.text, sizeof label.text, format, arguments);
    va_end(arguments);
    return label;
}

void weald_asset_free(weald_asset *asset) {
    for (size_t i = 0; i < asset->finishes.count; i++) {
        weald_image_free(&asset->finishes.items[i].picture);
    }
    for (size_t i = 0; i < asset->shapes.count * WEALD_PIECES; i++) {
        weald_piece *piece = &asset->shapes.items[i / WEALD_PIECES].pieces[i % WEALD_PIECES];
        free(piece->mesh.vertices.items);
        free(piece->mesh.indices.items);
        free(piece->traits);
    }
    free(asset->finishes.items);
    free(asset->shapes.items);
    free(asset->instances.items);
    weald_rig_free(&asset->clip.rig);
    free(asset->clip.keys);
    *asset = (weald_asset){0};
}

void weald_mesh_bound(const weald_mesh *mesh, vec3s corners[2]) {
    for (size_t i = 0; i < mesh->vertices.count; i++) {
        corners[0] = glms_vec3_minv(corners[0], mesh->vertices.items[i].position);
        corners[1] = glms_vec3_maxv(corners[1], mesh->vertices.items[i].position);
    }
}

static void print_bytes(void *stream, void *bytes, int size) {
    fwrite(bytes, 1, size, stream);
}

bool weald_asset_material_print(const weald_asset_material *finish, FILE *stream,
                                weald_error *error) {
    const int quality = 92; /* Above 90, colour is kept at full resolution. */
    const weald_image *image = &finish->picture;
    bool encoded = finish->kind == WEALD_MATERIAL_GROUND
                       ? stbi_write_jpg_to_func(print_bytes, stream, image->width, image->height,
                                                sizeof(weald_pixel), image->pixels, quality)
                       : stbi_write_png_to_func(print_bytes, stream, image->width, image->height,
                                                sizeof(weald_pixel), image->pixels, 0);
    return encoded || weald_fail(error, WEALD_ERROR_MEMORY,
                                 "out of memory for the picture of %s; close other programs",
                                 finish->name.text);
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
