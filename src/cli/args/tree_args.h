/* The arguments of `weald tree`. */
#pragma once

#include "cli/args/life_args.h"
#include "viewer/studio/studio.h"

typedef enum {
    TREE_NO_FILE,
    TREE_TEXT,
    TREE_CSV,
    TREE_OBJ,
    TREE_GLB,
    TREE_USDA,
    TREE_PNG
} tree_format;

typedef struct {
    const char *model;
    const char *output; /* Or NULL. */
    tree_format format;
    bool opens_window;
    life_args life;
    weald_export_options export; /* All but what the request says. */
    studio_options studio;       /* All but its model's path. */
} tree_args;

/* Reads them, fills in what follows from them, and refuses those that do not go together. */
exit_status tree_parse(invocation *call, tree_args *arguments);

/* Whether the file is the final mesh, with its materials. */
bool tree_is_exported(const tree_args *arguments);
