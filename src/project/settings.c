#include "project/settings.h"

#include "core/chars.h"
#include "core/maths.h"
#include "core/text.h"
#include "forest/growth/disturbance.h"
#include "forest/growth/treatments.h"
#include "scatter/sampler_names.h"
#include "species/shipped_tables.h"

#include <assert.h>
#include <math.h>
#include <string.h>

static weald_scene *scene_of(void *target) {
    return target;
}

static int find_word(const char *text, const char *const *words, int count) {
    int index = count - 1;
    while (index >= 0 && !weald_caseless_equal(text, words[index])) {
        index--;
    }
    return index;
}

weald_string weald_spell_numbers(const double *numbers, int count) {
    weald_string list = {0};
    char *end = list.text;
    for (int i = 0; i < count && isfinite(numbers[0]); i++) {
        end = weald_put_text(weald_put_text(end, i > 0 ? ", " : ""),
                             weald_spell_double(numbers[i]).text);
    }
    return list;
}

/* ---- Files ---- */

static const char *read_path(const char *text, weald_path *path) {
    *path = weald_path_format("%s", text);
    return *text && strlen(text) < sizeof path->text ? NULL : "a file's name";
}

static const char *read_terrain(const char *text, void *scene) {
    return read_path(text, &scene_of(scene)->terrain);
}

static weald_string write_terrain(const weald_scene *scene) {
    const char *file = scene->terrain.text;
    return weald_format("%s", *file ? weald_path_from(scene->path.text, file).text : "");
}

static const char *read_tiles(const char *text, void *scene) {
    return read_path(text, &scene_of(scene)->tiles) && *text ? "files' names, with | between them"
                                                             : NULL;
}

static weald_string write_tiles(const weald_scene *scene) {
    return weald_format("%s", scene->tiles.text);
}

static const char *read_table(const char *text, void *scene) {
    scene_of(scene)->table_line = 0; /* A flag may be replacing what the file said. */
    return read_path(text, &scene_of(scene)->table);
}

/* In a scene, a bare name is always a shipped table's. Its version keeps the edits' meaning. */
static weald_string write_table(const weald_scene *scene) {
    const char *table = scene->table.text;
    bool is_bare = !strpbrk(table, "/.");
    if (!is_bare || !weald_file_exists(table)) {
        weald_path lasting = weald_table_lasting_name(table, WEALD_NEWEST_TABLE);
        if (is_bare || lasting.text[0]) {
            return weald_format("%s", lasting.text[0] ? lasting.text : table);
        }
    }
    weald_path way = weald_path_from(scene->path.text, table);
    return weald_format("%s%s", strpbrk(way.text, "/.") ? "" : "./", way.text);
}

/* ---- Terrain ---- */

static const char *read_cell_size(const char *text, void *scene) {
    double *size = &scene_of(scene)->terrain_options.cell_size;
    return weald_parse_number(text, size) && *size > 0 ? NULL : "a number above 0";
}

static weald_string write_cell_size(const weald_scene *scene) {
    return weald_spell_numbers(&scene->terrain_options.cell_size, 1);
}

static const char *read_height_range(const char *text, void *scene) {
    double heights[2];
    if (weald_parse_numbers(text, ',', heights, 2) != 2 || heights[0] == heights[1]) {
        return "two different heights in metres, such as 0,100";
    }
    scene_of(scene)->terrain_options.black = heights[0];
    scene_of(scene)->terrain_options.white = heights[1];
    return NULL;
}

static weald_string write_height_range(const weald_scene *scene) {
    const weald_terrain_options *options = &scene->terrain_options;
    return weald_spell_numbers((double[]){options->black, options->white}, 2);
}

static const char *read_yes_or_no(const char *text, bool *answer) {
    static const char *const words[] = {"no", "yes", "false", "true", "off", "on", "0", "1"};
    int word = find_word(text, words, WEALD_COUNT(words));
    *answer = word % 2 == 1;
    return word >= 0 ? NULL : "yes or no";
}

static const char *read_smooth(const char *text, void *scene) {
    return read_yes_or_no(text, &scene_of(scene)->terrain_options.smooth);
}

static weald_string write_smooth(const weald_scene *scene) {
    return weald_format("%s", scene->terrain_options.smooth ? "" : "no");
}

static const char *const ENCODINGS[] = {"auto", "grey", "terrain-rgb", "terrarium", "gsi"};

static const char *read_encoding(const char *text, void *scene) {
    int word = find_word(*text ? text : "auto", ENCODINGS, WEALD_COUNT(ENCODINGS));
    scene_of(scene)->terrain_options.encoding = (weald_encoding)weald_max(word, 0);
    return word >= 0 ? NULL : "auto, grey, terrain-rgb, terrarium or gsi";
}

static weald_string write_encoding(const weald_scene *scene) {
    weald_encoding encoding = scene->terrain_options.encoding;
    return weald_format("%s", encoding == WEALD_ENCODING_DETECT ? "" : ENCODINGS[encoding]);
}

static const char *read_no_data(const char *text, void *scene) {
    weald_terrain_options *options = &scene_of(scene)->terrain_options;
    options->has_no_data = *text && !weald_caseless_equal(text, "off");
    return !options->has_no_data || weald_parse_number(text, &options->no_data)
               ? NULL
               : "the number that marks missing cells, or off";
}

static weald_string write_no_data(const weald_scene *scene) {
    return weald_spell_numbers(&scene->terrain_options.no_data, scene->terrain_options.has_no_data);
}

static const char *read_raw_size(const char *text, void *scene) {
    double sides[2];
    bool right = weald_parse_numbers(text, 'x', sides, 2) == 2;
    for (int i = 0; right && i < 2; i++) {
        right = sides[i] >= 1 && sides[i] <= INT32_MAX && sides[i] == floor(sides[i]);
        scene_of(scene)->terrain_options.raw_size[i] = right ? (int)sides[i] : 0;
    }
    return right ? NULL : "COLUMNSxROWS, such as 1025x513";
}

static weald_string write_raw_size(const weald_scene *scene) {
    const int *size = scene->terrain_options.raw_size;
    return size[0] > 0 ? weald_format("%dx%d", size[0], size[1]) : (weald_string){0};
}

static const char *read_raw_depth(const char *text, void *scene) {
    static const char *const words[] = {"8", "16", "32"};
    int word = find_word(text, words, WEALD_COUNT(words));
    scene_of(scene)->terrain_options.raw_depth = word >= 0 ? 8 << word : 0;
    return word >= 0 ? NULL : "8, 16 or 32";
}

static weald_string write_raw_depth(const weald_scene *scene) {
    int depth = scene->terrain_options.raw_depth;
    return depth > 0 ? weald_format("%d", depth) : (weald_string){0};
}

static const char *const BYTE_ORDERS[] = {"auto", "little", "big"};

static const char *read_byte_order(const char *text, void *scene) {
    int word = find_word(text, BYTE_ORDERS, WEALD_COUNT(BYTE_ORDERS));
    scene_of(scene)->terrain_options.byte_order = (weald_byte_order)weald_max(word, 0);
    return word >= 0 ? NULL : "auto, little or big";
}

static weald_string write_byte_order(const weald_scene *scene) {
    weald_byte_order order = scene->terrain_options.byte_order;
    return weald_format("%s", order == WEALD_ORDER_DETECT ? "" : BYTE_ORDERS[order]);
}

static const char *read_crop(const char *text, void *scene) {
    double sides[4];
    if (weald_parse_numbers(text, ',', sides, 4) != 4 || sides[0] >= sides[2] ||
        sides[1] >= sides[3]) {
        return "X0,Y0,X1,Y1 in metres, with X0 below X1 and Y0 below Y1";
    }
    scene_of(scene)->terrain_options.crop = (weald_region){sides[0], sides[1], sides[2], sides[3]};
    return NULL;
}

static weald_string write_crop(const weald_scene *scene) {
    weald_region crop = scene->terrain_options.crop;
    return weald_spell_numbers((double[]){crop.x0, crop.y0, crop.x1, crop.y1},
                               crop.x0 < crop.x1 ? 4 : 0);
}

static const char *read_resample(const char *text, void *scene) {
    double *size = &scene_of(scene)->terrain_options.resample;
    return weald_parse_number(text, size) && *size > 0 ? NULL : "metres a cell, above 0";
}

static weald_string write_resample(const weald_scene *scene) {
    return weald_spell_numbers(&scene->terrain_options.resample,
                               scene->terrain_options.resample > 0);
}

/* ---- Water ---- */

static bool read_off(const char *text, double off, double *number) {
    *number = off;
    return weald_caseless_equal(text, "off");
}

static weald_string write_or_off(double number) {
    return isinf(number) ? weald_format("off") : weald_spell_numbers(&number, 1);
}

static const char *read_water_level(const char *text, void *scene) {
    double *level = &scene_of(scene)->maps_options.water_level;
    return read_off(text, -INFINITY, level) || weald_parse_number(text, level)
               ? NULL
               : "a number of metres, or off";
}

static weald_string write_water_level(const weald_scene *scene) {
    return write_or_off(scene->maps_options.water_level);
}

static const char *read_lake_depth(const char *text, void *scene) {
    double *depth = &scene_of(scene)->maps_options.lake_depth;
    return read_off(text, INFINITY, depth) || weald_parse_within(text, 0, INFINITY, depth)
               ? NULL
               : "metres from 0, or off";
}

static weald_string write_lake_depth(const weald_scene *scene) {
    return write_or_off(scene->maps_options.lake_depth);
}

static const char *read_river_area(const char *text, void *scene) {
    double *area = &scene_of(scene)->maps_options.river_area;
    return read_off(text, INFINITY, area) || (weald_parse_number(text, area) && *area > 0)
               ? NULL
               : "square metres above 0, or off";
}

static weald_string write_river_area(const weald_scene *scene) {
    return write_or_off(scene->maps_options.river_area);
}

/* ---- Forest ---- */

static const char *read_code_page(const char *text, void *scene) {
    double page;
    bool is_known = weald_parse_within(text, 1, UINT16_MAX, &page) && page == floor(page) &&
                    weald_code_page_name((int)page);
    scene_of(scene)->code_page = is_known ? (int)page : 0;
    return is_known ? NULL : WEALD_CODE_PAGES;
}

static weald_string write_code_page(const weald_scene *scene) {
    return scene->code_page ? weald_format("%d", scene->code_page) : (weald_string){0};
}

static const char *read_seed(const char *text, void *scene) {
    return weald_parse_seed(text, &scene_of(scene)->seed) ? NULL
                                                          : "a whole number from 0 to 2^64 - 1";
}

static weald_string write_seed(const weald_scene *scene) {
    return weald_format("%ju", (uintmax_t)scene->seed);
}

static const char *read_sampler(const char *text, void *scene) {
    int index = find_word(text, WEALD_SAMPLER_NAMES, WEALD_SAMPLER_COUNT);
    if (index < 0) {
        return "naive, cell or exact";
    }
    scene_of(scene)->sampler = (weald_sampler)index;
    return NULL;
}

static weald_string write_sampler(const weald_scene *scene) {
    return weald_format("%s", WEALD_SAMPLER_NAMES[scene->sampler]);
}

/* ---- Time ---- */

static const char *read_year(const char *text, void *scene) {
    return weald_parse_within(text, 0, WEALD_LAST_YEAR, &scene_of(scene)->year)
               ? NULL
               : "years from today, 0 to 500";
}

static weald_string write_year(const weald_scene *scene) {
    return weald_spell_numbers(&scene->year, scene->year > 0);
}

static const char *read_stand_age(const char *text, void *scene) {
    double *age = &scene_of(scene)->stand_age;
    *age = NAN;
    return weald_caseless_equal(text, "mosaic") ||
                   (weald_parse_within(text, 0, -WEALD_FIRST_YEAR, age) && *age == floor(*age))
               ? NULL
               : "whole years from 0 to 500, or mosaic";
}

static weald_string write_stand_age(const weald_scene *scene) {
    return weald_spell_numbers(&scene->stand_age, 1);
}

static const char *read_dead(const char *text, void *scene) {
    return read_yes_or_no(text, &scene_of(scene)->with_dead);
}

static weald_string write_dead(const weald_scene *scene) {
    return weald_format("%s", scene->with_dead ? "yes" : "");
}

/* ---- View ---- */

static const char *read_camera(const char *text, void *scene) {
    const double furthest = 1e8; /* Metres. */
    weald_view_settings *view_settings = &scene_of(scene)->view_settings;
    double *place = view_settings->placement;
    view_settings->camera = find_word(text, WEALD_CAMERA_NAMES, WEALD_NAMED_CAMERAS);
    bool right = view_settings->camera != WEALD_CAMERA_PLACED ||
                 (weald_parse_numbers(text, ',', place, 5) == 5 &&
                  hypot(hypot(place[0], place[1]), place[2]) < furthest && fabs(place[4]) <= 90);
    return right ? NULL
                 : "top, overview, ridge, ground or X,Y,Z,YAW,PITCH in metres and degrees, with a "
                   "pitch from -90 to 90";
}

static weald_string write_camera(const weald_scene *scene) {
    const weald_view_settings *view_settings = &scene->view_settings;
    return view_settings->camera == WEALD_CAMERA_PLACED
               ? weald_spell_numbers(view_settings->placement, 5)
               : weald_format("%s", WEALD_CAMERA_NAMES[view_settings->camera]);
}

static const char *read_sun(const char *text, void *scene) {
    double *angles = scene_of(scene)->view_settings.sun;
    if (weald_parse_numbers(text, ',', angles, 2) != 2 || angles[1] < 1 || angles[1] > 90) {
        return "AZIMUTH,ELEVATION in degrees, with an elevation from 1 to 90";
    }
    angles[0] = fmod(angles[0], 360);
    return NULL;
}

static weald_string write_sun(const weald_scene *scene) {
    return weald_spell_numbers(scene->view_settings.sun, 2);
}

static const char *read_wind(const char *text, void *scene) {
    return weald_parse_within(text, 0, 100, &scene_of(scene)->view_settings.wind_speed)
               ? NULL
               : "a speed from 0 to 100 m/s";
}

static weald_string write_wind(const weald_scene *scene) {
    return weald_spell_numbers(&scene->view_settings.wind_speed, 1);
}

static const char *read_wind_from(const char *text, void *scene) {
    return weald_parse_within(text, 0, 360, &scene_of(scene)->view_settings.wind_from)
               ? NULL
               : "compass degrees from 0 to 360";
}

static weald_string write_wind_from(const weald_scene *scene) {
    return weald_spell_numbers(&scene->view_settings.wind_from, 1);
}

static const weald_setting SETTINGS[] = {
    {"terrain", "file", read_terrain, write_terrain},
    {"terrain", "tiles", read_tiles, write_tiles},
    {"terrain", "cell_size", read_cell_size, write_cell_size},
    {"terrain", "height_range", read_height_range, write_height_range},
    {"terrain", "smooth", read_smooth, write_smooth},
    {"terrain", "encoding", read_encoding, write_encoding},
    {"terrain", "no_data", read_no_data, write_no_data},
    {"terrain", "raw_size", read_raw_size, write_raw_size},
    {"terrain", "raw_depth", read_raw_depth, write_raw_depth},
    {"terrain", "byte_order", read_byte_order, write_byte_order},
    {"terrain", "crop", read_crop, write_crop},
    {"terrain", "resample", read_resample, write_resample},
    {"water", "water_level", read_water_level, write_water_level},
    {"water", "lake_depth", read_lake_depth, write_lake_depth},
    {"water", "river_area", read_river_area, write_river_area},
    {"forest", "species", read_table, write_table},
    {"forest", "code_page", read_code_page, write_code_page},
    {"forest", "seed", read_seed, write_seed},
    {"forest", "sampler", read_sampler, write_sampler},
    {"forest", "year", read_year, write_year},
    {"forest", "stand_age", read_stand_age, write_stand_age},
    {"forest", "dead", read_dead, write_dead},
    {"view", "camera", read_camera, write_camera},
    {"view", "sun", read_sun, write_sun},
    {"view", "wind", read_wind, write_wind},
    {"view", "wind_from", read_wind_from, write_wind_from},
};

static_assert(WEALD_COUNT(SETTINGS) <= WEALD_MOST_SETTINGS, "raise WEALD_MOST_SETTINGS");

const weald_setting *weald_setting_at(int index) {
    return index < WEALD_COUNT(SETTINGS) ? &SETTINGS[index] : NULL;
}

const weald_setting *weald_setting_find(const char *key) {
    for (int i = 0; i < WEALD_COUNT(SETTINGS); i++) {
        if (weald_caseless_equal(key, SETTINGS[i].key)) {
            return &SETTINGS[i];
        }
    }
    return NULL;
}

bool weald_settings_agree(const weald_scene *first, const weald_scene *second,
                          const char *section) {
    weald_scene moved = *second; /* Where its file lies has no say. */
    moved.path = first->path;
    for (const weald_setting *next = SETTINGS; next < SETTINGS + WEALD_COUNT(SETTINGS); next++) {
        if ((!section || strcmp(next->section, section) == 0) &&
            strcmp(next->write(first).text, next->write(&moved).text) != 0) {
            return false;
        }
    }
    return true;
}
