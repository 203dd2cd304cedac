/* Opens a scene, says what would grow at one place, and plants the hectare around it. */
#include <weald.h>

#include <stdio.h>

static bool describe(const weald_world *world, const weald_scene *scene, double x, double y,
                     const weald_context *context, weald_error *error) {
    weald_probe *probe = weald_explain(world->forest, scene, x, y, error);
    if (!probe) {
        return false;
    }
    for (int species = 0; species < weald_table_count(world->table); species++) {
        const weald_survival *survival = weald_probe_survival(probe, species);
        printf("%s: %.2f %s\n", weald_table_name(world->table, species), survival->chance,
               survival->reason);
    }
    weald_probe_free(probe);

    weald_plant_array trees;
    weald_region hectare = {x - 50, y - 50, x + 50, y + 50};
    if (!weald_forest_plant_array(world->forest, hectare, &trees, context, error)) {
        return false;
    }
    printf("%zu plants stand in that hectare.\n", trees.count);
    weald_plant_array_free(&trees);
    return true;
}

/* Takes a .weald file; without one, the built-in valley. */
int main(int argc, char **argv) {
    weald_context context = weald_context_defaults();
    weald_error error;
    weald_scene *scene =
        argc > 1 ? weald_scene_load(argv[1], &context, &error) : weald_scene_create(&error);
    weald_world *world = scene && weald_scene_set(scene, "seed", "7", &error)
                             ? weald_scene_open(scene, &context, &error)
                             : NULL;
    bool described = world && describe(world, scene, 420, 310, &context, &error);
    if (!described) {
        fprintf(stderr, "%s\n", error.message);
    }
    weald_world_free(world);
    weald_scene_free(scene);
    return described ? 0 : 1;
}
