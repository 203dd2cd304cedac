/* The species table. */
#pragma once

#include "core/file.h"

typedef struct {
    char *name;
    char *model;     /* As written, or NULL: the model is then named like the species. */
    int line;        /* In the file, for messages. */
    int priority;    /* 1 is planted first. */
    float radius;    /* Metres. */
    float height[2]; /* Metres, of the youngest and the oldest. */
    float density;   /* 0 to 1. */
} weald_species;

struct weald_table {
    weald_path path;
    weald_species *species; /* In the file's order. */
    int count;
};

enum { WEALD_SPECIES_LIMIT = 64 };
