/* Planting, removing and painting by hand. */
#pragma once

#include "viewer/editor/editor.h"

typedef enum {
    TOOL_LOOK,
    TOOL_PLANT,
    TOOL_REMOVE,
    TOOL_SOW,
    TOOL_THIN,
    TOOL_CLEAR,
    TOOL_FELL, /* From here on they are dated: see dated_tools.h. */
    TOOL_BURN,
    TOOL_SELECT,
    TOOL_REPLANT,
    TOOL_COUNT
} tool_kind;

/* The ray through the mouse pointer. */
typedef struct {
    double eye[3];
    vec3s ray;
    double reach;    /* Metres to the ground; INFINITY if the ray misses it. */
    bool sees_trees; /* An overlay hides them. */
} pointer_ray;

static inline weald_point pointer_ray_at(const pointer_ray *at, double distance) {
    return (weald_point){at->eye[0] + at->ray.x * distance, at->eye[1] + at->ray.y * distance};
}

/* What the tools put in a scene is rounded, so that its file stays readable. */
static inline double to_hundredths(double number) {
    return round(number * 100) / 100;
}

static inline weald_point aim_ground(const pointer_ray *at) {
    weald_point point = pointer_ray_at(at, at->reach);
    return (weald_point){to_hundredths(point.x), to_hundredths(point.y)};
}

static inline double gap_between(weald_point first, weald_point second) {
    return hypot(first.x - second.x, first.y - second.y);
}

static inline float crown_radius_of(const weald_plant *plant) {
    return isnan(plant->crown_radius) ? plant->radius : plant->crown_radius;
}

typedef struct {
    tool_kind kind;
    double radius, strength;        /* The brush's. */
    double share, spacing;          /* To select; to replant, in metres. */
    bool draws_polygons;            /* With the dated tools; otherwise circles. */
    WEALD_LIST(weald_point) stroke; /* So far; or a polygon's corners. */
    bool is_painting;               /* While the button is held. */
} toolbox;

static const double BRUSH_LEAST = 1, BRUSH_MOST = 1000; /* Metres. */

toolbox tools_defaults(void);
void tools_free(toolbox *tools);

static inline bool tools_is_brush(const toolbox *tools) {
    return tools->kind >= TOOL_SOW && tools->kind <= TOOL_CLEAR;
}

static inline bool tools_is_dated(const toolbox *tools) {
    return tools->kind >= TOOL_FELL;
}

/* Whether a drag belongs to the tool, and not to the camera. */
static inline bool tools_takes_drags(const toolbox *tools) {
    return tools_is_brush(tools) || (tools_is_dated(tools) && !tools->draws_polygons);
}

/* The first plant along the ray, or else the one over the ground that it meets. */
bool tools_pick(const weald_forest *forest, const pointer_ray *at, weald_plant *picked);

/* Plants or removes one tree. */
void tools_click(const toolbox *tools, editor *work, const pointer_ray *at);

/* A stroke is one change, made when it ends. */
void tools_paint(toolbox *tools, const pointer_ray *at);
void tools_end_stroke(toolbox *tools, editor *work);
void tools_drop_stroke(toolbox *tools);
