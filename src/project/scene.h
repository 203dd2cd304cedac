/* A scene: all that decides a forest, and how it is looked at. Its file is FILE.weald. */
#pragma once

#include "project/dated_edit.h"

#include <stdatomic.h>

typedef WEALD_LIST(weald_edit) weald_edit_list;

enum { WEALD_NAMED_CAMERAS = 4, WEALD_CAMERA_PLACED = -1 };

extern const char *const WEALD_CAMERA_NAMES[WEALD_NAMED_CAMERAS];

/* NaN leaves the sun or the wind to the viewer. */
typedef struct {
    int camera;          /* Among the names, or WEALD_CAMERA_PLACED. */
    double placement[5]; /* x, y, z in metres; yaw and pitch in degrees. */
    double sun[2];       /* Degrees: clockwise from north, and up. */
    double wind_speed;   /* m/s. */
    double wind_from;    /* Degrees clockwise from north. */
} weald_view_settings;

/* The text that a scene was read from, which its copies share. */
typedef struct {
    atomic_int users;
    char *text;
} weald_scene_source;

/* Paths are as the working folder sees them. Within Weald a scene is a value, which is read into
 * and cleared; weald.h hands it out behind a pointer. */
struct weald_scene {
    weald_path path;    /* Of its file; empty if it has none. */
    weald_path terrain; /* Empty for the built-in valley. */
    weald_path tiles;   /* More files of the terrain, as in tile_list.h. */
    weald_terrain_options terrain_options;
    weald_maps_options maps_options;
    weald_path table; /* Or the bare name of a shipped one. */
    int code_page;    /* Of its table and models, as in weald_context. */
    uint64_t seed;
    weald_sampler sampler;
    double year;      /* From today. */
    double stand_age; /* Whole years; NaN for a mosaic of ages. */
    bool with_dead;
    weald_dated_edit_list dated_edits;
    weald_edit_list edits;
    weald_edit_list hidden; /* Only their species count. */
    weald_view_settings view_settings;
    int terrain_line, table_line; /* Where its file names them, for messages; or 0. */
    weald_scene_source *source;   /* NULL for a new scene. */
};

weald_scene weald_scene_defaults(void);
bool weald_scene_copy(weald_scene *copy, const weald_scene *scene, weald_error *error);
void weald_scene_clear(weald_scene *scene);

/* The context's code page, if it has one, outranks the scene's. On failure the scene holds nothing
 * to free. */
bool weald_scene_read(weald_scene *scene, const char *path, const weald_context *context,
                      weald_error *error);

/* The same for UTF-8 text, as if it were the file `path`. */
bool weald_scene_parse(weald_scene *scene, const char *text, const char *path, weald_error *error);

/* What its file would hold. The caller frees it. */
char *weald_scene_text(const weald_scene *scene, weald_error *error);

/* Writes that to the scene's path, atomically, unless it could not be read again. */
bool weald_scene_write(const weald_scene *scene, weald_error *error);

/* `scene` may be NULL. */
bool weald_scene_hides(const weald_scene *scene, const char *species);
bool weald_scene_hide(weald_scene *scene, const char *species, bool hidden, weald_error *error);

/* Makes the edits of a species follow its new name; if that is NULL, drops them. */
void weald_scene_rename(weald_scene *scene, const char *species, const char *name);

/* `context`, for reading the scene's table and models. */
weald_context weald_scene_context(const weald_scene *scene, const weald_context *context);

/* The file of its table, which must be there. */
bool weald_scene_find_table(const weald_scene *scene, weald_path *path, weald_error *error);

/* The scene's forest, on its maps and table. It shares what it can with `last`, if there is one. */
weald_forest *weald_scene_forest(const weald_scene *scene, const weald_forest *last,
                                 const weald_maps *maps, const weald_table *table,
                                 const weald_context *context, weald_error *error);
