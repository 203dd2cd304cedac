/* The species table. */
#pragma once

#include "core/file.h"
#include "core/maths.h"
#include "species/criterion.h"
#include "species/growth_profile.h"
#include "species/layer.h"
#include "species/mask_classes.h"

typedef struct {
    char *name;        /* With its accents composed, as is the layer. */
    char *folded_name; /* For looking it up. */
    char *model;       /* As written, or NULL: the model is then named like the species. */
    char *layer;       /* NULL for the default. Disks compete only within their layer. */
    char *mask;        /* As written, or NULL. */
    char *growth;      /* Its profile, as written; NULL if the species is timeless. */
    vec3s tint;        /* The leaves' colour in linear light, if `is_tinted`; otherwise white. */
    bool is_tinted;
    int line;         /* In the file, for messages. */
    int priority;     /* 1 is planted first. */
    float radius;     /* Metres. */
    float height[2];  /* Metres, of the youngest and the oldest. */
    float density;    /* 0 to 1. */
    float patch;      /* Metres across its stands; 0 if it does not clump. */
    float cover;      /* The share of the terrain that those stands take, 0 to 1. */
    float relief;     /* The metres that percentiles of elevation span at the least. */
    float site_index; /* Of a growing species: top height at 100 years on the best ground. */
    weald_growth_profile profile;
    weald_mask_classes mask_classes;
    weald_criterion criteria[WEALD_LAYER_LIMIT]; /* One for each of the table's `layers`. */
} weald_species;

static inline const char *weald_species_model(const weald_species *species) {
    return species->model            ? species->model
           : *species->profile.model ? species->profile.model
                                     : species->name;
}

struct weald_table {
    weald_path path;
    weald_species *species; /* In the file's order. */
    int count;
    char separator;
    int header_line;
    weald_layer_list layers; /* What its criteria can look at. */
};

/* weald_table_parse, for a table whose columns may name other layers than the built-in ones. */
weald_table *weald_table_parse_with(const weald_layer_list *layers, const char *text,
                                    const char *path, const weald_context *context,
                                    weald_error *error);

static inline bool weald_table_grows(const weald_table *table) {
    for (int i = 0; i < table->count; i++) {
        if (table->species[i].growth) {
            return true;
        }
    }
    return false;
}

/* The species of that name, in any letter case and form of accents, or -1. */
int weald_table_row(const weald_table *table, const char *name);
