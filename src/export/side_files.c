#include "export/side_files.h"

#include "core/random.h"
#include "export/encoding.h"

#include <string.h>

/* Without its extension, and with `_` for what a reader would misread. */
static weald_path plain_stem(const char *name) {
    const char *dot = strrchr(name, '.');
    weald_path stem = weald_path_format("%.*s", dot ? (int)(dot - name) : -1, name);
    for (char *letter = stem.text; *letter; letter++) {
        *letter = (unsigned char)*letter <= ' ' || strchr("@#\\\"<>[]", *letter) ? '_' : *letter;
    }
    stem.text[0] = stem.text[0] == '-' ? '_' : stem.text[0]; /* It would be an option, in MTL. */
    return stem;
}

/* A name that cannot be told from its stem gets its hash too, so that no two files share one. */
static weald_path own_stem(const char *path, const char *extension) {
    weald_path target = weald_path_target(path);
    const char *name = weald_path_leaf(target.text);
    weald_path stem = plain_stem(name);
    return strcmp(weald_path_format("%s.%s", stem.text, extension).text, name) == 0
               ? stem
               : weald_path_format("%s_%08x", stem.text, (uint32_t)weald_hash_text(0, name));
}

/* It has the extension too, so that one forest's .obj and another's .usda keep apart. */
static weald_path folder_name(const char *path) {
    const char *extension = weald_has_extension(path, ".usda") ? "usda" : "obj";
    return weald_path_format("%s_%s_textures", own_stem(path, extension).text, extension);
}

weald_path weald_side_stem(const char *path) {
    return plain_stem(weald_path_leaf(path));
}

weald_path weald_side_materials(const char *path) {
    return weald_path_format("%s.mtl", own_stem(path, "obj").text);
}

weald_path weald_side_place(const char *path, const char *name) {
    return weald_path_beside(weald_path_target(path).text, name);
}

weald_path weald_side_picture(const char *path, const weald_material *material, bool is_mask) {
    return weald_path_format("%s/%s%s.%s", folder_name(path).text, material->name.text,
                             is_mask ? "_mask" : "",
                             material->kind == WEALD_MATERIAL_GROUND ? "jpg" : "png");
}

weald_path weald_side_folder(const char *path) {
    bool has_one = weald_has_extension(path, ".obj") || weald_has_extension(path, ".usda");
    return has_one ? weald_side_place(path, folder_name(path).text) : (weald_path){0};
}

bool weald_side_picture_may_be(const char *name) {
    const char *ending = strrchr(name, '_');
    return ending ? strcmp(ending, "_bark.png") == 0 || strcmp(ending, "_leaves.png") == 0 ||
                        strcmp(ending, "_mask.png") == 0
                  : strcmp(name, "soil.jpg") == 0;
}

bool weald_side_files_check(const char *path, weald_error *error) {
    weald_path folder = weald_side_folder(path);
    weald_path materials = weald_side_place(path, weald_side_materials(path).text);
    return (!folder.text[0] || weald_output_check_folder(folder.text, error)) &&
           (!weald_has_extension(path, ".obj") || weald_output_check(materials.text, error));
}

bool weald_side_files_may_follow(const weald_output *output, weald_error *error) {
    return (fflush(output->stream) == 0 && !ferror(output->stream)) ||
           weald_cannot_write(output->path.text, error);
}

static bool write_picture(const weald_material *material, const char *path, bool is_mask,
                          weald_error *error) {
    weald_path place = weald_side_place(path, weald_side_picture(path, material, is_mask).text);
    weald_output output;
    return weald_output_open(&output, place.text, error) &&
           weald_output_close(&output, weald_material_encode(material, output.stream, error),
                              error);
}

/* Some readers take a mask's grey, and others its alpha. */
static bool write_mask(const weald_material *material, const char *path, weald_error *error) {
    const weald_image *picture = &material->picture;
    weald_material mask = *material;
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
    bool written =
        asset->materials.count == 0 || weald_folder_make(weald_side_folder(path).text, error);
    for (size_t i = 0; written && i < asset->materials.count; i++) {
        const weald_material *material = &asset->materials.items[i];
        written = write_picture(material, path, false, error) &&
                  (!with_masks || material->kind != WEALD_MATERIAL_FOLIAGE ||
                   write_mask(material, path, error));
    }
    return written;
}
