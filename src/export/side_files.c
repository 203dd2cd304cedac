#include "export/side_files.h"

#include <string.h>

static weald_path plain_name(const char *path) {
    const char *slash = strrchr(path, '/');
    weald_path name = weald_path_format("%s", slash ? slash + 1 : path);
    for (char *letter = name.text; *letter; letter++) {
        *letter = (unsigned char)*letter <= ' ' || strchr("@#\\\"<>[]", *letter) ? '_' : *letter;
    }
    name.text[0] = name.text[0] == '-' ? '_' : name.text[0]; /* It would be an option, in MTL. */
    return name;
}

weald_path weald_side_stem(const char *path) {
    weald_path name = plain_name(path);
    char *dot = strrchr(name.text, '.');
    if (dot) {
        *dot = '\0';
    }
    return name;
}

/* It has the extension too, so that one forest's .obj and another's .usda keep apart. */
static weald_path folder_name(const char *path) {
    const char *dot = strrchr(path, '.');
    return weald_path_format("%s_%s_textures", weald_side_stem(path).text, dot ? dot + 1 : "");
}

weald_path weald_side_picture(const char *path, const weald_finish *finish, bool is_mask) {
    return weald_path_format("%s/%s%s.%s", folder_name(path).text, finish->name.text,
                             is_mask ? "_mask" : "",
                             finish->kind == WEALD_FINISH_GROUND ? "jpg" : "png");
}

bool weald_side_files_may_follow(const weald_output *output, weald_error *error) {
    return (fflush(output->stream) == 0 && !ferror(output->stream)) ||
           weald_cannot_write(output->path.text, error);
}

static bool write_picture(const weald_finish *finish, const char *path, bool is_mask,
                          weald_error *error) {
    weald_path place = weald_path_beside(path, weald_side_picture(path, finish, is_mask).text);
    weald_output output;
    return weald_output_open(&output, place.text, error) &&
           weald_output_close(&output, weald_finish_print(finish, output.stream, error), error);
}

/* Some readers take a mask's grey, and others its alpha. */
static bool write_mask(const weald_finish *finish, const char *path, weald_error *error) {
    const weald_image *picture = &finish->picture;
    weald_finish mask = *finish;
    if (!weald_image_create(&mask.picture, picture->width, picture->height, error)) {
        return false;
    }
    for (int i = 0; i < picture->width * picture->height; i++) {
        memset(&mask.picture.pixels[i], picture->pixels[i].alpha, sizeof(weald_pixel));
    }
    bool written = write_picture(&mask, path, true, error);
    weald_image_free(&mask.picture);
    return written;
}

bool weald_side_pictures_write(const weald_asset *asset, const char *path, bool with_masks,
                               weald_error *error) {
    bool written = asset->finishes.count == 0 ||
                   weald_folder_make(weald_path_beside(path, folder_name(path).text).text, error);
    for (size_t i = 0; written && i < asset->finishes.count; i++) {
        const weald_finish *finish = &asset->finishes.items[i];
        written = write_picture(finish, path, false, error) &&
                  (!with_masks || finish->kind != WEALD_FINISH_FOLIAGE ||
                   write_mask(finish, path, error));
    }
    return written;
}
