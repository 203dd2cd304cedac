/* The files that an OBJ or USD file refers to. Their names hold nothing that either must escape. */
#pragma once

#include "core/file.h"
#include "scene/asset.h"

/* The file's own name, without its folder and its extension. */
weald_path weald_side_stem(const char *path);

/* From the file's folder: "forest.mtl". */
weald_path weald_side_materials(const char *path);

/* From the file's folder: "forest_obj_textures/oak_bark.png". A mask holds only the alpha. */
weald_path weald_side_picture(const char *path, const weald_material *material, bool is_mask);

/* Where one of those is written: beside the file itself, if `path` is a link to it. */
weald_path weald_side_place(const char *path, const char *name);

/* Where the pictures of `path` go; empty if its format has none beside it. */
weald_path weald_side_folder(const char *path);

/* Whether a picture there might have this name. */
bool weald_side_picture_may_be(const char *name);

/* Whether the side files of `path` could be written. */
bool weald_side_files_check(const char *path, weald_error *error);

/* Whether the main file has been written whole. They come after it, so that a full disk leaves an
 * older file with its own. */
bool weald_side_files_may_follow(const weald_output *output, weald_error *error);

/* Writes every material's picture and, if asked, the masks of foliage. */
bool weald_side_pictures_write(const weald_asset *asset, const char *path, bool with_masks,
                               weald_error *error);
