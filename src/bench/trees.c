#include "bench/trees.h"

#include "core/parallel.h"
#include "platform/clock.h"

#include <stdio.h>
#include <string.h>

enum { BONE_LIMIT = 64, SWAYING_PER_SEED = 8 };

static bool grow_tree(weald_grown_tree *tree, const weald_model *model, uint32_t seed,
                      weald_error *error) {
    weald_tree_description description = weald_tree_description_defaults();
    description.growth.seed = seed;
    description.bone_limit = BONE_LIMIT;
    return weald_grown_tree_create(tree, model, &description, error);
}

static bool time_levels(const weald_grown_tree *tree, double weight, model_cost *cost,
                        weald_error *error) {
    for (int level = 0; level < WEALD_DETAIL_COUNT; level++) {
        weald_tree_mesh mesh;
        double start = weald_seconds();
        if (!weald_grown_tree_mesh(tree, weald_mesh_detail(level), &mesh, error)) {
            return false;
        }
        cost->mesh_ms[level] += weight * (weald_seconds() - start) * 1e3;
        cost->triangles[level] +=
            weight * (double)(mesh.bark.indices.count + mesh.leaves.indices.count) / 3;
        weald_tree_mesh_free(&mesh);
    }
    return true;
}

static bool time_tree(const weald_model *model, uint32_t seed, double weight, model_cost *cost,
                      weald_error *error) {
    weald_grown_tree tree;
    double start = weald_seconds();
    bool timed = grow_tree(&tree, model, seed, error);
    cost->grow_ms += weight * (weald_seconds() - start) * 1e3;
    cost->segments += weight * (double)tree.skeleton.segments.count;
    cost->leaves += weight * (double)tree.skeleton.leaves.count;
    timed = timed && time_levels(&tree, weight, cost, error);
    weald_grown_tree_free(&tree);
    return timed;
}

static bool make_tree(void *model, size_t index, int worker, weald_error *error) {
    (void)worker;
    weald_grown_tree tree;
    weald_tree_mesh mesh = {0};
    bool made = grow_tree(&tree, model, (uint32_t)index + 1, error) &&
                weald_grown_tree_mesh(&tree, weald_mesh_defaults(), &mesh, error);
    weald_tree_mesh_free(&mesh);
    weald_grown_tree_free(&tree);
    return made;
}

bool bench_model(const char *path, int seeds, model_cost *cost, const weald_context *context,
                 weald_error *error) {
    const char *slash = strrchr(path, '/');
    const char *name = slash ? slash + 1 : path;
    snprintf(cost->model, sizeof cost->model, "%.*s", (int)strcspn(name, "."), name);
    weald_model *model = weald_model_load(path, context, error);
    bool timed = model != NULL;
    for (int done = 0; timed && done < seeds; done++) {
        timed = time_tree(model, done + 1, 1.0 / seeds, cost, error) &&
                weald_progress(context, cost->model, (done + 1.0) / seeds, error);
    }
    double start = weald_seconds();
    timed = timed && weald_parallel_for(NULL, seeds, make_tree, model, context, error);
    cost->all_threads_ms = (weald_seconds() - start) * 1e3 / seeds;
    timed = timed &&
            bench_motion(model, (size_t)seeds * SWAYING_PER_SEED, context, &cost->motion, error);
    weald_model_free(model);
    return timed;
}
