/* Opening a scene: all that it names, loaded and planted in one call. */
#include "project/scene_notes.h"

/* The table goes first, since its faults are the quickest to find. */
static bool load_inputs(weald_world *world, const weald_scene *scene, const weald_context *context,
                        weald_error *error) {
    weald_path table;
    if (!weald_scene_find_table(scene, &table, error)) {
        return false;
    }
    world->table = weald_table_load(table.text, context, error);
    world->terrain = world->table ? weald_scene_terrain(scene, context, error) : NULL;
    world->maps = world->terrain
                      ? weald_maps_compute(world->terrain, &scene->maps_options, context, error)
                      : NULL;
    return world->maps != NULL;
}

weald_world *weald_scene_open(const weald_scene *scene, const weald_context *context,
                              weald_error *error) {
    weald_context reading = context->code_page ? *context : weald_scene_context(scene, context);
    weald_world *world = weald_allocate(1, sizeof *world, error);
    if (world && load_inputs(world, scene, &reading, error)) {
        weald_scene_note_species(scene, world->table, &reading);
        world->forest = weald_scene_forest(scene, NULL, world->maps, world->table, &reading, error);
        if (world->forest) {
            return world;
        }
    }
    weald_world_free(world);
    return NULL;
}

void weald_world_free(weald_world *world) {
    if (world) {
        weald_forest_free(world->forest);
        weald_maps_free(world->maps);
        weald_terrain_free(world->terrain);
        weald_table_free(world->table);
        free(world);
    }
}
