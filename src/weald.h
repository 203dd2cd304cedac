/* Weald: from a heightmap to a forest.
 *
 *   weald_terrain_load -> weald_maps_compute -> weald_forest_create -> weald_forest_plant
 *                           weald_table_load ->                     -> weald_export_forest
 *   weald_model_load -> weald_tree_grow -> weald_tree_step -> weald_tree_triangles
 *
 * Metres; x east, y north, z up, from the terrain's south-west corner.
 * A call that can fail returns false or NULL and fills its `error`. One that takes no `error` needs
 * finite numbers and indices in range. No pointer may be NULL, unless it says so or is being freed.
 * Options come from their `_defaults` function; change the fields that you need.
 * What a function creates borrows its inputs and is immutable, so threads may share it. */
#ifndef WEALD_H
#define WEALD_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif
#pragma GCC visibility push(default) /* The library exports what is declared here, and no more. */

/* ---- Errors and progress ------------------------------------------------------------------- */

typedef enum {
    WEALD_ERROR_NONE,
    WEALD_ERROR_INPUT,  /* A file or value is wrong. */
    WEALD_ERROR_LIMIT,  /* It is right, but past a stated limit. */
    WEALD_ERROR_MEMORY, /* Memory ran out. */
    WEALD_ERROR_SYSTEM, /* A write, a thread or the display failed. */
    WEALD_ERROR_CANCELLED,
} weald_error_kind;

typedef struct {
    weald_error_kind kind;
    char message[2048]; /* The place, the cause and the mend; one line for each fault. */
} weald_error;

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

/* Loads a CSV file, or a shipped table by its bare name, such as "temperate". */
weald_table *weald_table_load(const char *path, const weald_context *context, weald_error *error);
/* Reads CSV from UTF-8 text, as if it were the file `path`: messages name it, and models and masks
 * are found beside it. */
weald_table *weald_table_parse(const char *text, const char *path, const weald_context *context,
                               weald_error *error);
int weald_table_count(const weald_table *table);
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

/* Take `seed`, `height`, `x`, `y` and `rotation` from a weald_plant to regrow that very tree. */
typedef struct {
    uint32_t seed;
    float height;    /* Metres. NaN: the model's own size. */
    double x, y;     /* Where it stands in the wind, */
    float rotation;  /* and how it is turned there. */
    float tolerance; /* The detail that the mesh may lose, as a share of the height. 0: none. */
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

    size_t *counts;    /* If not NULL, gains a forest's plants: an entry for each species. */
    size_t *triangles; /* If not NULL, is set to those of one tree's finest mesh. */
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

/* ---- Kinds of node for the lazy evaluation graph (Perbet, Dynamic Graph) ------------------- */

typedef struct weald_node weald_node;
typedef struct weald_canvas weald_canvas; /* Takes what a frame draws. */

typedef struct {
    double min[3], max[3];
} weald_box;

/* A child's origin in its parent's axes, and the size there of the child's unit. */
typedef struct {
    double offset[3];
    double scale;
} weald_placement;

typedef enum { WEALD_FIELD_INT, WEALD_FIELD_FLOAT, WEALD_FIELD_DOUBLE } weald_field_type;

/* One of a node's values that the inspector shows and changes. */
typedef struct {
    const char *name;
    weald_field_type type;
    size_t offset;   /* Within the node's values. */
    double min, max; /* What it may be changed to. If they are equal, it is only shown. */
} weald_field;

/* What becomes of a node when the model changes under it. A renewed node is drawn as it was until
 * its successor is prepared. That one then takes over the children whose ids it has too, so they
 * must not point into its values. */
typedef enum {
    WEALD_KEEP,
    WEALD_RENEW,
    WEALD_RENEW_FIRST,       /* Before the others: it is quick, or matters most. */
    WEALD_RENEW_WITH_PARENT, /* At once, on the drawing thread: it is a mere part of its parent. */
} weald_renewal;

/* Only `name`, `bounds` and `draw` are required. */
typedef struct {
    const char *name;
    size_t size; /* Of a node's values, in bytes. */
    const weald_field *fields;
    int field_count;

    /* Slow work, done once, off the drawing thread, when the node is first seen. It may read its
     * ancestors' values. Its parent stands in for it until it is done. */
    bool (*prepare)(weald_node *node, weald_error *error);
    /* Frees what `prepare` made, even if that failed or never ran; children go first. */
    void (*release)(weald_node *node);

    /* Around the node and all its descendants. Asked before `prepare`, and again after it, when it
     * may shrink. */
    weald_box (*bounds)(const weald_node *node);
    /* The size of the detail that `draw` lacks. The node is refined while this looks larger than
     * the view's tolerance, from the nearest point of its bounds. 0: it is exact. INFINITY: it is a
     * mere group, which is ready only when its children are. */
    double (*precision)(const weald_node *node);
    /* Calls weald_node_add_child for each child. Quick; called after `prepare`. */
    bool (*children)(weald_node *node, weald_error *error);
    /* Called in each frame for every prepared, visible node, parents first, near before far, and
     * also where its children have replaced it: see weald_node_presence. */
    void (*draw)(weald_node *node, weald_canvas *canvas);
    /* Calls weald_canvas_occluder for solid parts of what is drawn, which may hide other nodes.
     * Called after the node's ordinary children are drawn, and before its optional ones. */
    void (*occlude)(const weald_node *node, weald_canvas *canvas);
    /* For picking: how far along a unit `direction` a ray first meets what `draw` draws; INFINITY
     * if it does not. Without it, a node is picked by its bounds. */
    double (*meet)(const weald_node *node, const double from[3], const double direction[3]);

    /* The range of precisions over which this node hands over to its children, as a share of the
     * tolerance. 0: the hand-over depends on time alone, and a view at rest draws one level. */
    double blend;
    /* It fades in as soon as it is ready and its parent is too coarse. Its parent does not wait
     * for it, and it is drawn after its ordinary siblings, which may hide it. */
    bool optional;
    weald_renewal renewal;
} weald_node_kind;

/* Copies `values`. `id` is unique among the siblings. */
bool weald_node_add_child(weald_node *node, uint64_t id, const weald_node_kind *kind,
                          weald_placement placement, const void *values, weald_error *error);

void *weald_node_values(const weald_node *node);
weald_node *weald_node_parent(const weald_node *node);
weald_node *weald_node_child(const weald_node *node, uint64_t id); /* NULL if it is not alive. */
const weald_node_kind *weald_node_kind_of(const weald_node *node);
uint64_t weald_node_id(const weald_node *node);
void *weald_node_user(const weald_node *node); /* What the graph was created with. */

/* Counts `bytes` that the node holds against the graph's budget, until it dies. */
void weald_node_charge(weald_node *node, size_t bytes);

/* 0 to 1: how far the node's children have taken over from it. It moves smoothly both ways. */
float weald_node_maturity(const weald_node *node);
/* 0 to 1: how far the node has taken over from its parent. */
float weald_node_presence(const weald_node *node);
/* 0 to 1: how far the child `id` has taken over. The node stands in for the rest, even at full
 * maturity: a turn of the camera may expose a child that is not ready. A child that is out of
 * sight needs no stand-in, and gives the node's maturity. */
float weald_node_child_shown(const weald_node *node, uint64_t id);
/* Whether the camera sees it in this frame. A node that is only kept, for its shadow, is drawn
 * without being in view. */
bool weald_node_in_view(const weald_node *node);

/* A flat, convex, solid quadrilateral in the current node's axes. */
void weald_canvas_occluder(weald_canvas *canvas, const double corners[4][3]);

/* The eye, in the current node's axes. */
const double *weald_canvas_eye(const weald_canvas *canvas);

/* ---- Models of your own: `weald view --model FILE.so` -------------------------------------- */

/* A flat, convex face in the current node's axes. Only its front is drawn. */
typedef struct {
    double corners[4][3]; /* Anticlockwise, from the front. */
    int count;            /* 3 or 4. */
    float color[3];       /* sRGB, 0 to 1. Weald lights it. */
    bool patterned; /* The corners take the shape's pattern at (0, 0), (1, 0), (1, 1) and (0, 1). */
} weald_face;

/* One of a box's six faces, in no colour yet. The sides are -x, +x, -y, +y, -z and +z. */
weald_face weald_box_face(const weald_box *box, int side);

void weald_canvas_face(weald_canvas *canvas, const weald_face *face);
void weald_canvas_box(weald_canvas *canvas, const weald_box *box, const float color[3]);

/* The pixels that one of the current node's units spans, at the distance of `point`. */
double weald_canvas_pixels(const weald_canvas *canvas, const double point[3]);
/* Seconds since the window opened; 0 in a picture. */
double weald_canvas_time(const weald_canvas *canvas);

/* A whole model: the paper's shape function. A library defines one, as `weald_user_shape`. */
typedef struct {
    const weald_node_kind *kind; /* The root's. */
    const void *values;          /* The root's, or NULL for zeros. */
    double tolerance;            /* Pixels. */

    /* The rest may stay zero. */
    void (*pattern)(double u, double v, float tint[3]); /* Multiplies a patterned face's colour. */
    const uint64_t *dive; /* The ids that --depth follows, in a cycle; NULL: each first child. */
    int dive_length;
} weald_shape;

extern const weald_shape weald_user_shape;

#pragma GCC visibility pop
#ifdef __cplusplus
}
#endif

#endif
