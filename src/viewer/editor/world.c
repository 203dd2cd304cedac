#include "viewer/editor/world.h"

#include "core/random.h"
#include "project/settings.h"
#include "tree/model.h"

#include <stdatomic.h>
#include <string.h>

/* A terrain or its maps. */
struct world_part {
    atomic_int holders;
    weald_terrain *terrain;
    weald_maps *maps;
};

static world_part *share(world_part *part) {
    part->holders++;
    return part;
}

static world_part *create_part(weald_error *error) {
    world_part *part = weald_allocate(1, sizeof *part, error);
    return part ? share(part) : NULL;
}

static void release_part(world_part *part) {
    if (part && --part->holders == 0) {
        weald_maps_free(part->maps);
        weald_terrain_free(part->terrain);
        free(part);
    }
}

world *world_create(const draft *source, weald_error *error) {
    world *fresh = weald_allocate(1, sizeof *fresh, error);
    if (fresh && !draft_copy(&world_hold(fresh)->source, source, error)) {
        world_release(fresh);
        return NULL;
    }
    return fresh;
}

world *world_hold(world *held) {
    held->holders++;
    return held;
}

void world_release(world *held) {
    if (held && --held->holders == 0) {
        weald_forest_free(held->forest);
        release_part(held->maps_part);
        release_part(held->terrain_part);
        draft_free(&held->source);
        free(held->files.items);
        free(held);
    }
}

static bool has_read(const world *reader, const world_file *file) {
    for (size_t i = 0; reader && i < reader->files.count; i++) {
        const world_file *read = &reader->files.items[i];
        if (read->version == file->version && strcmp(read->path.text, file->path.text) == 0) {
            return true;
        }
    }
    return false;
}

static world_file file_at(weald_path path) {
    return (world_file){path, weald_file_version(path.text)};
}

/* A model is read here only to find its faults, before any slow work. */
static bool check_model(world *next, const world *last, const weald_species *species,
                        weald_error *error) {
    const weald_table *table = world_table(next);
    const char *name = weald_species_model(species);
    weald_path path;
    /* A file that is not there yet is watched too, since it would outrank a shipped model. */
    weald_path own =
        weald_path_format("%s%s", name, weald_has_extension(name, ".lsys") ? "" : ".lsys");
    if (!weald_list_push(&next->files, file_at(weald_path_named_in(table->path.text, own.text)),
                         error)) {
        return false;
    }
    if (!weald_model_find(name, table->path.text, &path, error)) {
        weald_error_locate(error, "%s: row %d", table->path.text, species->line);
        return !species->model; /* It is then drawn as another. */
    }
    world_file file = file_at(path);
    if (!weald_list_push(&next->files, file, error)) {
        return false;
    }
    if (!last || has_read(last, &file)) {
        return true;
    }
    const weald_context silent = {.threads = 1, .code_page = next->source.scene.code_page};
    weald_model *model = weald_model_load(path.text, &silent, error);
    bool is_valid = model != NULL;
    weald_model_free(model);
    return is_valid;
}

/* Each world reads its table anew, and the profiles with it. */
static bool watch_profile(world *next, const char *name, weald_error *error) {
    bool watched = true;
    for (int place = 0; watched && name && place < WEALD_PROFILE_PLACES; place++) {
        weald_path path = weald_growth_profile_place(name, world_table(next)->path.text, place);
        watched = weald_list_push(&next->files, file_at(path), error);
    }
    return watched;
}

static bool watch_areas(world *next, weald_error *error) {
    const weald_dated_edit_list *edits = &next->source.scene.dated_edits;
    bool watched = true;
    for (size_t i = 0; watched && i < edits->count; i++) {
        const char *name = edits->items[i].file;
        world_file file = name ? file_at(weald_path_format("%s", name)) : (world_file){0};
        watched = !name || has_read(next, &file) || weald_list_push(&next->files, file, error);
    }
    return watched;
}

static bool check_species(world *next, const world *last, weald_error *error) {
    const weald_table *table = world_table(next);
    for (int i = 0; i < table->count; i++) {
        const char *mask = table->species[i].mask;
        if (!watch_profile(next, table->species[i].growth, error) ||
            !check_model(next, last, &table->species[i], error) ||
            (mask &&
             !weald_list_push(&next->files, file_at(weald_path_named_in(table->path.text, mask)),
                              error))) {
            return false;
        }
    }
    return true;
}

/* A file that has gone counts as unchanged, so that the terrain outlives it. */
static bool is_unchanged(const world *last, world_file file) {
    return file.version == 0 || has_read(last, &file);
}

static world_file tile_of(const weald_terrain *terrain, size_t index) {
    return file_at(weald_path_format("%s", terrain->tiles.items[index]));
}

static bool build_terrain(world *next, const world *last, const weald_context *context,
                          weald_error *error) {
    const weald_scene *scene = &next->source.scene;
    world_file file = file_at(scene->terrain);
    bool is_same = last && weald_settings_agree(scene, &last->source.scene, "terrain") &&
                   is_unchanged(last, file);
    for (size_t i = 0; is_same && i < last->terrain->tiles.count; i++) {
        is_same = is_unchanged(last, tile_of(last->terrain, i));
    }
    if (is_same) {
        next->terrain_part = share(last->terrain_part);
    } else if ((next->terrain_part = create_part(error))) {
        next->terrain_part->terrain = weald_scene_terrain(scene, context, error);
    }
    next->terrain = next->terrain_part ? next->terrain_part->terrain : NULL;
    bool built = next->terrain && weald_list_push(&next->files, file, error);
    for (size_t i = 0; built && i < next->terrain->tiles.count; i++) {
        built = weald_list_push(&next->files, tile_of(next->terrain, i), error);
    }
    return built;
}

static bool build_maps(world *next, const world *last, const weald_context *context,
                       weald_error *error) {
    const weald_scene *scene = &next->source.scene;
    if (last && last->terrain == next->terrain &&
        weald_settings_agree(scene, &last->source.scene, "water")) {
        next->maps_part = share(last->maps_part);
    } else if ((next->maps_part = create_part(error))) {
        next->maps_part->maps =
            weald_maps_compute(next->terrain, &scene->maps_options, context, error);
    }
    next->maps = next->maps_part ? next->maps_part->maps : NULL;
    return next->maps != NULL;
}

bool world_build(world *next, const world *last, const weald_context *context, weald_error *error) {
    if (!check_species(next, last, error) || !watch_areas(next, error) ||
        !build_terrain(next, last, context, error) || !build_maps(next, last, context, error)) {
        return false;
    }
    const weald_forest *former = last && last->maps == next->maps ? last->forest : NULL;
    next->forest = weald_scene_forest(&next->source.scene, former, next->maps, world_table(next),
                                      context, error);
    /* The panels' histograms are made now, so that the window need not wait for them. Those of
     * noise would be made again for each seed, wanted or not. */
    bool built = next->forest != NULL;
    const weald_layer_list *layers = &world_table(next)->layers;
    for (int layer = 0; built && layer < layers->count; layer++) {
        weald_layer_view view;
        built = layers->items[layer]->follows_seed ||
                weald_habitats_layer(weald_forest_habitats(next->forest), layer, &view, error);
    }
    return built;
}

uint64_t world_staleness(const world *of) {
    uint64_t staleness = 0;
    for (size_t i = 0; i < of->files.count; i++) {
        uint64_t version = weald_file_version(of->files.items[i].path.text);
        if (version != of->files.items[i].version) {
            staleness = weald_hash(staleness + i, version);
        }
    }
    return staleness;
}
