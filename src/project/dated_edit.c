#include "project/dated_edit.h"

#include "core/random.h"
#include "forest/area_file.h"
#include "forest/growth/treatments.h"
#include "platform/lock.h"
#include "terrain/terrain.h"

#include <stdatomic.h>
#include <string.h>

struct weald_area_source {
    atomic_int users;
    weald_point *points;
    char *file;

    weald_mutex lock;
    weald_polygon_layer layer; /* The file as it was last read; empty before that. */
    uint64_t fingerprint;      /* Of the file and the terrain then. */
};

static void release(weald_area_source *source) {
    if (--source->users == 0) {
        weald_polygons_free(&source->layer);
        free(source->points);
        free(source->file);
        free(source);
    }
}

static weald_point *copy_points(const weald_area *area, weald_error *error) {
    weald_point *points = weald_allocate(area->count, sizeof *points, error);
    return points ? memcpy(points, area->points, area->count * sizeof *points) : NULL;
}

/* Edits that name one file share its source, so that it is read once. */
static weald_area_source *source_for(const weald_dated_edit_list *list, const weald_area *area,
                                     const char *file, weald_error *error) {
    for (size_t i = 0; file && i < list->count; i++) {
        if (list->items[i].file && strcmp(list->items[i].file, file) == 0) {
            list->items[i].source->users++;
            return list->items[i].source;
        }
    }
    weald_area_source *source = weald_allocate(1, sizeof *source, error);
    if (!source) {
        return NULL;
    }
    *source = (weald_area_source){.users = 1,
                                  .points = file ? NULL : copy_points(area, error),
                                  .file = file ? weald_copy_text(file, error) : NULL,
                                  .lock = WEALD_MUTEX_INIT};
    if (!source->points && !source->file) {
        release(source);
        return NULL;
    }
    return source;
}

static const char *fault_of(weald_treatment treatment, const char *file) {
    const weald_point anywhere = {0, 0};
    treatment.area = file ? (weald_area){&anywhere, 1, 1} : treatment.area;
    if (file && (!weald_vector_driver(file) || strpbrk(file, "\r\n"))) {
        return "its area is none of circle X Y R, polygon X Y X Y X Y ..., or a file that ends "
               "in " WEALD_VECTOR_EXTENSIONS;
    }
    if (treatment.kind == WEALD_TREATMENT_REPLANT &&
        (!treatment.species[0] || !memchr(treatment.species, 0, sizeof treatment.species))) {
        return "its species has no name, or one that is too long; give one of the table's";
    }
    return weald_treatment_fault(&treatment);
}

bool weald_dated_edits_add(weald_dated_edit_list *list, const weald_treatment *treatment,
                           const char *file, weald_error *error) {
    const char *fault = fault_of(*treatment, file);
    if (fault) {
        return weald_fail(error, WEALD_ERROR_INPUT, "%s", fault);
    }
    if (list->count == WEALD_MOST_TREATMENTS) {
        return weald_fail(error, WEALD_ERROR_LIMIT,
                          "a scene is limited to %d dated edits; join some areas in a vector file",
                          WEALD_MOST_TREATMENTS);
    }
    weald_area_source *source =
        weald_list_reserve(list, 1, error) ? source_for(list, &treatment->area, file, error) : NULL;
    if (!source) {
        return false;
    }
    weald_treatment kept = {.kind = treatment->kind, .year = treatment->year};
    if (!file) {
        kept.area = (weald_area){source->points, treatment->area.count, treatment->area.radius};
    }
    if (kept.kind == WEALD_TREATMENT_SELECT) {
        kept.share = treatment->share;
    } else if (kept.kind == WEALD_TREATMENT_REPLANT) {
        kept.spacing = treatment->spacing;
        snprintf(kept.species, sizeof kept.species, "%s", treatment->species);
    }
    list->items[list->count++] = (weald_dated_edit){kept, source->file, source, 0};
    return true;
}

void weald_dated_edits_remove(weald_dated_edit_list *list, size_t index) {
    release(list->items[index].source);
    memmove(&list->items[index], &list->items[index + 1],
            (--list->count - index) * sizeof *list->items);
}

bool weald_dated_edits_copy(weald_dated_edit_list *copy, const weald_dated_edit_list *list,
                            weald_error *error) {
    *copy = (weald_dated_edit_list){0};
    if (!weald_list_reserve(copy, list->count, error)) {
        return false;
    }
    for (; copy->count < list->count; copy->count++) {
        copy->items[copy->count] = list->items[copy->count];
        copy->items[copy->count].source->users++;
    }
    return true;
}

void weald_dated_edits_free(weald_dated_edit_list *list) {
    for (size_t i = 0; i < list->count; i++) {
        release(list->items[i].source);
    }
    free(list->items);
    *list = (weald_dated_edit_list){0};
}

static bool has_same_area(const weald_dated_edit *a, const weald_dated_edit *b) {
    if (a->file || b->file) {
        return a->file && b->file && strcmp(a->file, b->file) == 0;
    }
    const weald_area *first = &a->treatment.area, *second = &b->treatment.area;
    bool is_same = first->count == second->count && first->radius == second->radius;
    for (size_t i = 0; is_same && a->source != b->source && i < first->count; i++) {
        is_same =
            first->points[i].x == second->points[i].x && first->points[i].y == second->points[i].y;
    }
    return is_same;
}

bool weald_dated_edit_is_same(const weald_dated_edit *a, const weald_dated_edit *b) {
    const weald_treatment *first = &a->treatment, *second = &b->treatment;
    return first->kind == second->kind && first->year == second->year &&
           first->share == second->share && first->spacing == second->spacing &&
           strcmp(first->species, second->species) == 0 && has_same_area(a, b);
}

bool weald_dated_edits_agree(const weald_dated_edit_list *a, const weald_dated_edit_list *b) {
    bool agree = a->count == b->count;
    for (size_t i = 0; agree && i < a->count; i++) {
        agree = weald_dated_edit_is_same(&a->items[i], &b->items[i]);
    }
    return agree;
}

/* ---- On a terrain ---- */

static uint64_t fingerprint_of(const char *file, const weald_terrain *terrain) {
    const weald_georeference place = weald_terrain_place(terrain);
    uint64_t key = weald_hash_text(weald_file_version(file), place.system ? place.system : "");
    for (int i = 0; i < WEALD_COUNT(place.transform); i++) {
        key = weald_hash_number(key, place.transform[i]);
    }
    key = weald_hash_number(weald_hash_number(key, terrain->heights.dx), terrain->heights.dy);
    return weald_hash(key, terrain->heights.rows);
}

/* The source must be locked. */
static bool refresh(weald_area_source *source, const weald_terrain *terrain,
                    const weald_context *context, weald_error *error) {
    uint64_t fingerprint = fingerprint_of(source->file, terrain);
    if (source->layer.features.count > 0 && fingerprint == source->fingerprint) {
        return true;
    }
    weald_polygons_free(&source->layer);
    source->fingerprint = fingerprint;
    if (weald_area_file_read(&source->layer, source->file, WEALD_POLYGONS_UNITED, terrain, context,
                             error)) {
        weald_area area = weald_area_of(source->layer.features.items);
        const char *fault = weald_area_fault(&area);
        if (!fault) {
            return true;
        }
        weald_error_set(error, WEALD_ERROR_INPUT, "%s: %s", source->file, fault);
    }
    weald_polygons_free(&source->layer);
    return false;
}

bool weald_dated_edit_place(const weald_dated_edit *edit, const weald_terrain *terrain,
                            weald_treatment *placed, const weald_context *context,
                            weald_error *error) {
    weald_area_source *source = edit->source;
    *placed = edit->treatment;
    weald_lock(&source->lock);
    bool is_known = !edit->file || refresh(source, terrain, context, error);
    if (is_known && edit->file) {
        placed->area = weald_area_of(source->layer.features.items);
    }
    placed->area.points = is_known ? copy_points(&placed->area, error) : NULL;
    weald_unlock(&source->lock);
    return placed->area.points != NULL;
}
