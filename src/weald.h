/* Weald: from a heightmap to a forest.
 *
 *   weald_terrain_load -> weald_maps_compute -> weald_forest_create -> weald_forest_plant
 *                           weald_table_load ->                     -> weald_export_forest
 *   weald_scene_load -> weald_scene_open -> the same terrain, maps, table and forest
 *   weald_model_load -> weald_tree_grow -> weald_tree_step -> weald_tree_triangles
 *
 * Metres; x east, y north, z up, from the terrain's south-west corner.
 * A call that can fail returns false or NULL and fills its `error`. One that takes no `error` needs
 * finite numbers and indices in range. No pointer may be NULL, unless it says so or is being freed.
 * Options come from their `_defaults` function; change the fields that you need.
 * What a function creates borrows its inputs and is immutable, so threads may share it. */
#ifndef WEALD_H
#define WEALD_H

#include "weald_error.h"
#include "weald_graph.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif
#pragma GCC visibility push(default) /* The library exports what is declared here, and no more. */

/* ---- Progress -------------------------------------------------------------------------------- */

/* How a long call runs and reports. A callback may be NULL; none is called twice at once. */
typedef struct {
    int threads;   /* 0: one for each core. */
    int code_page; /* Windows' number for text that is not Unicode. 0: 1252, with a note. */
    void (*note)(void *user, const char *text);                      /* A warning or assumption. */
    bool (*progress)(void *user, const char *task, double fraction); /* Return false to cancel. */
    void *user;
} weald_context;

weald_context weald_context_defaults(void); /* All cores, silent. */

/* ---- Terrain ------------------------------------------------------------------------------- */

/* A raster. The first row is north, a value sits at its cell's centre, and NaN is missing. */
typedef struct {
    int columns, rows;
    double dx, dy; /* Cell size in metres. */
    float *values;
} weald_grid;

/* The places with x0 ≤ x < x1 and y0 ≤ y < y1. */
typedef struct {
    double x0, y0, x1, y1;
} weald_region;

/* How an image's pixels hold heights. */
typedef enum {
    WEALD_ENCODING_DETECT,
    WEALD_ENCODING_GREY,
    WEALD_ENCODING_TERRAIN_RGB,
    WEALD_ENCODING_TERRARIUM,
    WEALD_ENCODING_GSI, /* Signed centimetres, as in the tiles of Japan's mapping agency. */
} weald_encoding;

typedef enum { WEALD_ORDER_DETECT, WEALD_ORDER_LITTLE, WEALD_ORDER_BIG } weald_byte_order;

typedef struct {
    double cell_size;    /* Metres, for files that do not say. NaN: assume 1. */
    double black, white; /* An image's heights in metres. NaN: 0, and 15% of the longer side. */
    bool smooth;         /* Smooth the terraces of 8-bit images, within half a grey level. */
    weald_encoding encoding;
    int raw_size[2]; /* A RAW file's columns and rows. 0: infer a square. */
    int raw_depth;   /* Its bits a cell: 8, 16, or 32 for floats. 0: infer them. */
    weald_byte_order byte_order;
    weald_region crop; /* The part to keep, whose corner becomes the origin. Empty: all. */
    double resample;   /* Metres a cell, in the end. 0: the file's own cells. */
    bool has_no_data;  /* Whether `no_data` counts. */
    double no_data;    /* Marks missing cells: a number as the file stores it, or a grey. */
} weald_terrain_options;

typedef struct weald_terrain weald_terrain;

weald_terrain_options weald_terrain_defaults(void);
weald_terrain *weald_terrain_load(const char *path, const weald_terrain_options *options,
                                  const weald_context *context, weald_error *error);
/* Joins files that know their places. Where they overlap, the later one counts. */
weald_terrain *weald_terrain_load_tiles(const char *const *paths, int count,
                                        const weald_terrain_options *options,
                                        const weald_context *context, weald_error *error);
weald_terrain *weald_terrain_from_grid(const weald_grid *heights, weald_error *error); /* Copies. */
weald_terrain *weald_terrain_builtin(const weald_context *context, weald_error *error);
const weald_grid *weald_terrain_heights(const weald_terrain *terrain);
/* Degrees clockwise from the y axis to true north: 0, unless a projection turns it by over 5°. */
double weald_terrain_north(const weald_terrain *terrain);
void weald_terrain_free(weald_terrain *terrain);

typedef struct {
    weald_region extent;
    float min_height, max_height;
    size_t missing_cells;
    bool is_georeferenced; /* Whether its file gave it a place on a map. */
    char system_name[256]; /* Of its reference system; empty if it has none. */
} weald_terrain_summary;

weald_terrain_summary weald_terrain_summarize(const weald_terrain *terrain);
/* Its reference system as WKT, or NULL. */
const char *weald_terrain_system(const weald_terrain *terrain);
/* Between Weald's metres and that system. Without a georeference, the two are the same. */
void weald_terrain_to_map(const weald_terrain *terrain, double x, double y, double *map_x,
                          double *map_y);
void weald_terrain_from_map(const weald_terrain *terrain, double map_x, double map_y, double *x,
                            double *y);

/* ---- Maps ---------------------------------------------------------------------------------- */

typedef enum {
    WEALD_MAP_ELEVATION,     /* Metres. */
    WEALD_MAP_FILLED,        /* Metres, with depressions filled to their spill height. */
    WEALD_MAP_SLOPE,         /* Degrees. */
    WEALD_MAP_DRAINAGE,      /* Upslope area in m². */
    WEALD_MAP_HUMIDITY,      /* The topographic wetness index. */
    WEALD_MAP_STREAM_POWER,  /* √drainage × the slope's tangent. */
    WEALD_MAP_ACCESSIBILITY, /* The sky-view factor, 0 to 1. */
    WEALD_MAP_COUNT,
} weald_map;

typedef struct {
    double water_level; /* Metres: ground at or below it is sea. -INFINITY: no sea. */
    double lake_depth;  /* Closed hollows deeper than this, in metres, are lakes. INFINITY: none. */
    double river_area;  /* m² that drain to a river's source. NaN: by cell size. INFINITY: none. */
} weald_maps_options;

typedef struct weald_maps weald_maps;

weald_maps_options weald_maps_defaults(void);
weald_maps *weald_maps_compute(const weald_terrain *terrain, const weald_maps_options *options,
                               const weald_context *context, weald_error *error);
const weald_grid *weald_maps_grid(const weald_maps *maps, weald_map map);
const char *weald_map_name(weald_map map);
void weald_maps_free(weald_maps *maps);

/* ---- Species ------------------------------------------------------------------------------- */

typedef struct weald_table weald_table;

enum { WEALD_SPECIES_LIMIT = 256 };

/* Loads a CSV file, or a shipped table by its bare name, such as "temperate". */
weald_table *weald_table_load(const char *path, const weald_context *context, weald_error *error);
/* Reads CSV from UTF-8 text, as if it were the file `path`: messages name it, and models and masks
 * are found beside it. */
weald_table *weald_table_parse(const char *text, const char *path, const weald_context *context,
                               weald_error *error);
int weald_table_count(const weald_table *table); /* At most WEALD_SPECIES_LIMIT. */
const char *weald_table_name(const weald_table *table, int species);
void weald_table_free(weald_table *table);

/* ---- Planting ------------------------------------------------------------------------------ */

typedef enum { WEALD_SAMPLER_NAIVE, WEALD_SAMPLER_CELL, WEALD_SAMPLER_EXACT } weald_sampler;

typedef enum {
    WEALD_EDIT_PLANT,  /* One tree, which displaces those that it overlaps. */
    WEALD_EDIT_REMOVE, /* The tree at exactly this place. Nothing takes its room. */
    WEALD_EDIT_SOW,    /* A stroke: gives `strength` of the room to a species, ousting others. */
    WEALD_EDIT_THIN,   /* A stroke: takes away `strength` of a species. */
    WEALD_EDIT_CLEAR,  /* A stroke: takes away every plant. */
} weald_edit_kind;

/* A change made by hand. Each acts on what those before it have left, so undoing is cutting the
 * list short. A stroke is a line with round ends; strokes that overlap do not add up, so a drag is
 * just a chain of them. */
typedef struct {
    weald_edit_kind kind;
    char species[204]; /* To plant, sow or thin: its name, in any case and form of accents. */
    double x, y;       /* The tree's place, or the stroke's start. */
    double to_x, to_y; /* The stroke's end. */
    float radius;      /* The brush's, in metres. Sowing and thinning fade in its outer third. */
    float strength;    /* 0 to 1; to sow or thin. */
    uint32_t seed;     /* The planted tree's. */
} weald_edit;

typedef struct {
    double x, y;
} weald_point;

/* A circle around one point; or a polygon, whose rings each end where they return to their first
 * point. The last ring closes by itself, and a ring inside another is a hole. */
typedef struct {
    const weald_point *points;
    size_t count;
    double radius; /* A circle's; 0 for a polygon. */
} weald_area;

typedef enum {
    WEALD_TREATMENT_FELL,    /* Leaves stumps, and the ground seeds itself again. */
    WEALD_TREATMENT_BURN,    /* Likewise, but leaves charred snags. */
    WEALD_TREATMENT_SELECT,  /* Fells a share of the trees. */
    WEALD_TREATMENT_REPLANT, /* Fells, and plants a species in rows. */
} weald_treatment_kind;

/* A dated edit. It acts on growing species, from the start of its year. */
typedef struct {
    weald_treatment_kind kind;
    int year; /* -300 to 500. */
    weald_area area;
    float share;       /* To select: 0 to 1. */
    float spacing;     /* To replant: 1 to 100 metres, */
    char species[204]; /* and what. */
} weald_treatment;

typedef struct {
    uint64_t seed;
    weald_sampler sampler;
    const weald_edit *edits; /* Copied. Those that cannot act are told in the context's notes. */
    size_t edit_count;

    /* These concern species with a growth profile. */
    double year;                       /* From today, 0 to 500. */
    bool has_stand_age;                /* If not, the stands are a mosaic of ages. */
    double stand_age;                  /* Whole years since all the land was bare, at year 0. */
    bool with_dead;                    /* Lists and exports include snags, logs and stumps. */
    const weald_treatment *treatments; /* Copied, with their areas. */
    size_t treatment_count;
} weald_forest_options;

typedef enum {
    WEALD_PLANT_ALIVE,
    WEALD_PLANT_SNAG,
    WEALD_PLANT_LOG, /* Lies from its place towards its `rotation`, anticlockwise from east. */
    WEALD_PLANT_STUMP,
} weald_plant_state;

typedef struct {
    uint64_t id; /* The same in any region, and through edits that do not remove the plant. */
    double x, y, z;
    float radius, height; /* Metres. */
    float rotation;       /* Degrees, anticlockwise from above. */
    uint32_t seed;        /* Regrows this very tree from its model. */
    int species;          /* Its row in the table, from 0. */
    float maturity;       /* 0 (young) to 1 (old): the `age` that its model is given. */

    /* A timeless plant is alive, and has NaN from `age` to `crown_base`. A dead tree keeps the age
     * and sizes that it died with. */
    float age;                      /* Years. */
    float dbh;                      /* The trunk's diameter at 1.3 m, in centimetres. */
    float crown_radius, crown_base; /* Metres. */
    float crowding;                 /* 0 in the open, to 1 inside a stand. */
    float light[2]; /* East and north, towards the open side at an edge; 0 to 1 long. */
    weald_plant_state state;
    float decay; /* 0 to 1: how far it is through its time as a snag, log or stump. */
    bool is_charred;
} weald_plant;

/* Takes the next plants, in an order that the thread count does not change. It is called on any of
 * the threads, but never twice at once. */
typedef bool weald_plant_sink(void *user, const weald_plant *plants, size_t count,
                              weald_error *error);

/* A forest is a pure function of maps, table and options: a region is that cut of the whole. */
typedef struct weald_forest weald_forest;

weald_forest_options weald_forest_defaults(void);
weald_forest *weald_forest_create(const weald_maps *maps, const weald_table *table,
                                  const weald_forest_options *options, const weald_context *context,
                                  weald_error *error);
/* What weald_forest_create would give, but sharing with `last` all that the changes leave alone.
 * Other threads may be using `last`, and either forest may be freed first. */
weald_forest *weald_forest_revise(const weald_forest *last, const weald_maps *maps,
                                  const weald_table *table, const weald_forest_options *options,
                                  const weald_context *context, weald_error *error);
/* False only if both have the same plants in `region`, with the same looks and densities. */
bool weald_forest_may_differ(const weald_forest *first, const weald_forest *second,
                             weald_region region);
bool weald_forest_plant(const weald_forest *forest, weald_region region, weald_plant_sink *sink,
                        void *user, const weald_context *context, weald_error *error);
void weald_forest_free(weald_forest *forest);

/* What opened the ground for a stand. From WEALD_ORIGIN_FELLING on, they are dated edits. */
typedef enum {
    WEALD_ORIGIN_BARE_LAND, /* As `stand_age` says. */
    WEALD_ORIGIN_OLD_AGE,   /* The trees before it died standing. */
    WEALD_ORIGIN_GAP,       /* The wind threw a few trees. */
    WEALD_ORIGIN_STORM,
    WEALD_ORIGIN_FELLING,
    WEALD_ORIGIN_FIRE,
    WEALD_ORIGIN_PLANTING,
} weald_stand_origin;

typedef struct {
    float age; /* Years since it began; NaN where no growing species has the ground. */
    weald_stand_origin origin;
    int year;    /* In which it began, counted from today. */
    int species; /* Of its leading trees, or -1. */
} weald_stand;

/* The uppermost stand at a place, in the forest's year. */
bool weald_forest_stand(const weald_forest *forest, double x, double y, weald_stand *stand,
                        weald_error *error);

typedef struct {
    weald_plant *plants;
    size_t count;
} weald_plant_array;

/* The same plants, in the same order, all in memory. On failure the array is empty. */
bool weald_forest_plant_array(const weald_forest *forest, weald_region region,
                              weald_plant_array *array, const weald_context *context,
                              weald_error *error);
void weald_plant_array_free(weald_plant_array *array);

typedef struct {
    size_t snags, logs, stumps;
} weald_dead_wood;

/* Sets an entry of `counts` to each species' living plants. `dead_wood` may be NULL. */
bool weald_forest_count(const weald_forest *forest, weald_region region, size_t *counts,
                        weald_dead_wood *dead_wood, const weald_context *context,
                        weald_error *error);
/* The part `index`, from 0, of `count` equal strips that make up a region without overlap. */
weald_region weald_forest_shard(const weald_forest *forest, weald_region region, int index,
                                int count);

/* ---- Scenes ---------------------------------------------------------------------------------- */

/* What a .weald file holds: the settings and hand edits that decide a forest. Setting changes it,
 * so no other thread may be using it then. */
typedef struct weald_scene weald_scene;

weald_scene *weald_scene_create(weald_error *error); /* The built-in valley, with all defaults. */
weald_scene *weald_scene_load(const char *path, const weald_context *context, weald_error *error);
/* Keeps the comments of the file that it was loaded from. */
bool weald_scene_save(const weald_scene *scene, const char *path, weald_error *error);
void weald_scene_free(weald_scene *scene);

enum { WEALD_SETTING_SIZE = 4096 }; /* Bytes that hold any value. */

/* Names and values are those of the file, such as "seed" and "7", but paths start from the working
 * folder. A wrong value changes nothing. A setting that is not set gives empty text. */
bool weald_scene_set(weald_scene *scene, const char *name, const char *value, weald_error *error);
bool weald_scene_get(const weald_scene *scene, const char *name, char *value, size_t size,
                     weald_error *error);
const char *weald_scene_setting_name(int index); /* NULL past the last. */

/* Adds a copy of a dated edit. `area_file`, unless it is NULL, is a vector file whose polygons
 * stand for the treatment's area; it is read when the scene is opened. */
bool weald_scene_add_treatment(weald_scene *scene, const weald_treatment *treatment,
                               const char *area_file, weald_error *error);
/* NULL past the last. It lasts until the scene changes. Sets `*area_file`, if that is not NULL. */
const weald_treatment *weald_scene_treatment(const weald_scene *scene, size_t index,
                                             const char **area_file);
void weald_scene_remove_treatment(weald_scene *scene, size_t index);

/* All that a scene names, loaded. It owns these, and does not borrow the scene. */
typedef struct {
    weald_terrain *terrain;
    weald_maps *maps;
    weald_table *table;
    weald_forest *forest;
} weald_world;

weald_world *weald_scene_open(const weald_scene *scene, const weald_context *context,
                              weald_error *error);
void weald_world_free(weald_world *world);
/* Loads the terrain alone. */
weald_terrain *weald_scene_terrain(const weald_scene *scene, const weald_context *context,
                                   weald_error *error);

/* ---- Survival -------------------------------------------------------------------------------- */

/* The chance, 0 to 1, that a plant of `species` survives at the nearest place on the terrain. */
float weald_forest_survival(const weald_forest *forest, int species, double x, double y);
/* That chance at each cell, laid out as the terrain's heights are; NaN where those are missing. */
bool weald_forest_survival_grid(const weald_forest *forest, int species, float *values,
                                const weald_context *context, weald_error *error);

typedef struct {
    const char *name, *unit;
    float value;      /* NaN if there is none, */
    const char *lack; /* and why: "missing", "level" or "no water". Otherwise NULL. */
    const char *text; /* "446.125 m", or the lack. */
} weald_map_value;

typedef struct {
    float chance;
    /* A column of the table, "water", "missing", "brush" or "hidden"; NULL if the chance is 1. */
    const char *limited_by;
    const char *reason; /* "slope, which is 31.5°; it thins out above 28° and ends at 36°" */
    const char *brief;  /* "slope: thins from 28° to 36°". Both are empty if nothing limits it. */
} weald_survival;

typedef struct {
    weald_stand stand;
    /* Its origin: "bare_land", "old_age", "gap", "storm", "felling", "fire" or "planting". */
    const char *origin;
    const char *text; /* "62 years old, led by beech: a storm opened the ground in year -62" */
} weald_stand_report;

/* What is known of one place. */
typedef struct weald_probe weald_probe;

/* `scene` is the forest's, or NULL. It tells which species are hidden. */
weald_probe *weald_explain(const weald_forest *forest, const weald_scene *scene, double x, double y,
                           weald_error *error);
/* Each weald_map, and then the other values that criteria look at. NULL past the last. */
const weald_map_value *weald_probe_value(const weald_probe *probe, int index);
const weald_survival *weald_probe_survival(const weald_probe *probe, int species); /* Likewise. */
const weald_stand_report *weald_probe_stand(const weald_probe *probe); /* NULL if there is none. */
void weald_probe_free(weald_probe *probe);

/* Says in the context's notes why each species whose count is 0 has no plant in `region`. `scene`
 * is the forest's, or NULL. */
void weald_forest_note_absences(const weald_forest *forest, const weald_scene *scene,
                                weald_region region, const size_t *counts,
                                const weald_context *context);

/* ---- Stand statistics ---------------------------------------------------------------------- */

typedef struct {
    weald_region region;
    const weald_area *areas; /* If there are any, only what is within at least one of them. */
    size_t area_count;
    double min_dbh; /* Centimetres: thinner stems, living or dead, are not counted. */
} weald_stats_options;

/* Classes of diameter, in centimetres from 0. The last is open at the top. */
enum { WEALD_SIZE_CLASSES = 16, WEALD_SIZE_CLASS_WIDTH = 10 };

typedef struct {
    double stems, basal_area;
} weald_size_class;

/* Counts and basal areas are for a hectare of land. A figure is NaN where it has no meaning: a mean
 * of no stems, anything on no land, and all but `plants` and `cover` for timeless species. */
typedef struct {
    double stems;      /* Living. */
    double basal_area; /* In m². */
    /* The mean height of the 100 thickest stems a hectare. A species has its share of the basal
     * area as its share of those 100. */
    double top_height;
    double mean_dbh; /* Quadratic, in centimetres. */
    double cover;    /* 0 to 1: the land under the crown of any living plant, wherever it stands. */
    double snags, logs, stumps;
    double plants; /* Living, of any size, and timeless ones too. */
    weald_size_class classes[WEALD_SIZE_CLASSES];
} weald_stand_figures;

typedef struct {
    double
        hectares; /* Of land, wooded or not. Seas, lakes, rivers and missing cells are not land. */
    weald_stand_figures all;
    const weald_stand_figures *species; /* One for each row of the table. */
    int species_count;
} weald_stats;

weald_stats_options weald_stats_defaults(void); /* The whole terrain, from 7 cm. */
/* Memory does not grow with the region, and the thread count does not change the result. */
weald_stats *weald_forest_measure(const weald_forest *forest, const weald_stats_options *options,
                                  const weald_context *context, weald_error *error);
void weald_stats_free(weald_stats *stats);

/* ---- Trees --------------------------------------------------------------------------------- */

/* A grammar, a turtle and a look. */
typedef struct weald_model weald_model;

/* Loads a .lsys file, or a shipped model by its bare name, such as "oak". */
weald_model *weald_model_load(const char *path, const weald_context *context, weald_error *error);
/* `path` names the text in errors, and places the pictures that it names. */
weald_model *weald_model_parse(const char *text, const char *path, weald_error *error);
/* Loads the model that a species names. */
weald_model *weald_table_model(const weald_table *table, int species, const weald_context *context,
                               weald_error *error);
void weald_model_free(weald_model *model);

typedef enum {
    WEALD_PICTURE_BARK,  /* Opaque; repeats. */
    WEALD_PICTURE_LEAF,  /* Masked at half alpha; seen from both sides. */
    WEALD_PICTURE_CLUMP, /* Likewise: many leaves on one card, in coarse meshes. */
    WEALD_PICTURE_COUNT,
} weald_picture;

enum { WEALD_TEXTURE_SIZE = 256 };

/* Fills a square of that side with sRGB and alpha, a byte each, the top row first. */
bool weald_model_paint(const weald_model *model, weald_picture picture, uint8_t *pixels,
                       weald_error *error);

typedef struct {
    uint32_t seed;
    float height;    /* Metres. NaN: the model's own size. */
    double x, y;     /* Where it stands in the wind, */
    float rotation;  /* and how it is turned there. */
    float tolerance; /* The detail that the mesh may lose, as a share of the height. 0: none. */

    /* If not NULL, regrows that very tree, with its sizes and state, and stands in for `seed` to
     * `rotation`. Its sizes may be changed, or NaN; with a NaN `dbh` it is timeless. */
    const weald_plant *plant;
    float slope; /* The ground's rise for each metre along a log, which lies along the tree's x. */
} weald_tree_options;

/* In metres and the tree's own axes: its foot at the origin, and Y up. */
typedef struct {
    const float *positions, *normals; /* Three for each vertex. */
    const float *uvs;                 /* Two; (0, 0) is the picture's top left. */
    size_t vertex_count;
    const uint32_t *indices; /* Three for each triangle, anticlockwise. */
    size_t index_count;
} weald_triangles;

typedef struct {
    float speed;     /* The mean, in m/s. */
    float direction; /* Where it blows to, in radians anticlockwise from east. */
} weald_wind;

/* One individual with its mesh and its motion. It changes, so give each thread its own. */
typedef struct weald_tree weald_tree;

weald_wind weald_wind_defaults(void);
weald_tree_options weald_tree_defaults(void);
weald_tree *weald_tree_grow(const weald_model *model, const weald_tree_options *options,
                            weald_error *error);
/* Those that show one picture. The arrays last as long as the tree, and follow its steps. */
weald_triangles weald_tree_triangles(const weald_tree *tree, weald_picture picture);
void weald_tree_step(weald_tree *tree, const weald_wind *wind, double time); /* To that second. */
void weald_tree_free(weald_tree *tree);

/* ---- Export -------------------------------------------------------------------------------- */

/* A format ignores what it has no use for. Meshes are Y-up: x east, y up, z south. */
typedef struct {
    float tolerance; /* Detail that trees may lose, in heights. NaN: 0 for one; more in a forest. */

    int variants;      /* A forest's trees are copies of this many of each species; 1 to 64. */
    bool instancing;   /* In .glb, by EXT_mesh_gpu_instancing; otherwise a node for each tree. */
    bool with_terrain; /* Under a forest's meshes. */

    float height;     /* One tree's, in metres. NaN: the model's own size. */
    bool lods;        /* In .glb, adds its coarser levels. */
    bool animate;     /* In .glb, adds a skin and a looping clip, in place of a pose. */
    float wind_speed; /* In m/s; poses or animates it. NaN: calm, or a breeze to animate it. */
    double time;      /* The second of that pose, or of the clip's start. */

    size_t *counts;    /* If not NULL, gains a forest's living plants: an entry for each species. */
    size_t *triangles; /* If not NULL, is set to those of one tree's finest mesh. */
    weald_dead_wood *dead_wood; /* If not NULL, gains the rest of the forest's plants. */
} weald_export_options;

weald_export_options weald_export_defaults(void);
/* The extension picks the format: .csv, .gpkg, .geojson, .png (disks), .glb, .usda or .obj. Too
 * many trees for it are a WEALD_ERROR_LIMIT that names a region that fits; nothing is written. */
bool weald_export_forest(const weald_forest *forest, weald_region region, const char *path,
                         const weald_export_options *options, const weald_context *context,
                         weald_error *error);
/* As .glb, .usda or .obj. The last two keep their pictures in a folder beside the file. */
bool weald_export_tree(const weald_model *model, uint32_t seed, const char *path,
                       const weald_export_options *options, weald_error *error);

typedef enum {
    WEALD_MAP_FORMAT_PNG,   /* Coloured, with legends. */
    WEALD_MAP_FORMAT_TIF,   /* GeoTIFF of float32. */
    WEALD_MAP_FORMAT_PNG16, /* Grey masks. */
} weald_map_format;

typedef struct {
    weald_map_format format;
    /* If not NULL, is asked about every path before any is written. To refuse, it fills `error`. */
    bool (*may_write)(void *user, const char *path, weald_error *error);
    void *user;
} weald_map_export_options;

typedef struct {
    const char *name, *path, *unit;
    float min, max;
    double black, white; /* The values that those stand for, in a grey mask. */
} weald_map_file;

typedef struct weald_map_files weald_map_files;

weald_map_export_options weald_map_export_defaults(void);
/* Writes each weald_map and then each species' survival. Makes the folder if it is missing. */
weald_map_files *weald_export_maps(const weald_forest *forest, const char *folder,
                                   const weald_map_export_options *options,
                                   const weald_context *context, weald_error *error);
/* NULL past the last. */
const weald_map_file *weald_map_files_at(const weald_map_files *files, int index);
void weald_map_files_free(weald_map_files *files);

#pragma GCC visibility pop
#ifdef __cplusplus
}
#endif

#endif
