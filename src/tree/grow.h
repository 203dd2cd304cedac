/* From a model and a seed to one individual. */
#pragma once

#include "tree/life/life.h"
#include "tree/model.h"
#include "tree/skeleton.h"

typedef struct {
    uint32_t seed;
    int steps;            /* Negative: the model's own. */
    float age;            /* 0 (young) to 1 (old). NaN: the seed's own. */
    bool deterministic;   /* Take each symbol's first unweighted rule. */
    weald_tree_life life; /* The model may read it; weald_grown_tree_create enforces it. */
} weald_grow_options;

weald_grow_options weald_grow_defaults(void);

/* The derived word as text. The caller frees it. */
char *weald_grow_word(const weald_model *model, const weald_grow_options *options,
                      weald_error *error);

/* The skeleton as the turtle draws it, with its radii and leaves. */
bool weald_grow_skeleton(const weald_model *model, const weald_grow_options *options,
                         weald_skeleton *skeleton, weald_error *error);

/* The same, simplified: what meshes and physics are built on. */
bool weald_grow_tree(const weald_model *model, const weald_grow_options *options,
                     weald_skeleton *skeleton, weald_error *error);
