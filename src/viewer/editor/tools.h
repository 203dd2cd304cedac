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
    TOOL_COUNT
} tool_kind;

/* The ray through the mouse pointer. */
typedef struct {
    double eye[3];
    vec3s ray;
    double reach;    /* Metres to the ground; INFINITY if the ray misses it. */
    bool sees_trees; /* An overlay hides them. */
} aim;

typedef struct {
    double x, y;
} ground_point;

static inline ground_point aim_point(const aim *at, double distance) {
    return (ground_point){at->eye[0] + at->ray.x * distance, at->eye[1] + at->ray.y * distance};
}

typedef struct {
    tool_kind kind;
    double radius, strength;         /* The brush's. */
    WEALD_LIST(ground_point) stroke; /* So far. */
    bool is_painting;
} toolbox;

static const double BRUSH_LEAST = 1, BRUSH_MOST = 1000; /* Metres. */

toolbox tools_defaults(void);
void tools_free(toolbox *tools);

static inline bool tools_is_brush(const toolbox *tools) {
    return tools->kind >= TOOL_SOW;
}

/* The first plant along the ray, or else the one over the ground that it meets. */
bool tools_pick(const weald_forest *forest, const aim *at, weald_plant *picked);

/* Plants or removes one tree. */
void tools_click(const toolbox *tools, editor *work, const aim *at);

/* A stroke is one change, made when it ends. */
void tools_paint(toolbox *tools, const aim *at);
void tools_end_stroke(toolbox *tools, editor *work);
void tools_drop_stroke(toolbox *tools);
