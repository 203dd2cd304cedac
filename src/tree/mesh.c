/* Shares a level's triangles between leaves and bark. The steps are in meshing/. */
#include "tree/mesh.h"

#include "tree/meshing/bark.h"
#include "tree/meshing/foliage.h"

#include <assert.h>

/* The budget is BUDGET_SCALE / tolerance^BUDGET_POWER: 240 triangles at 0.03 and 11,400 at 0.0015.
 * A crown is more than a line and less than a surface, hence a power between 1 and 2. */
static const float BUDGET_SCALE = 2.6F, BUDGET_POWER = 1.29F;

static const float TOLERANCES[WEALD_DETAIL_COUNT] = {
    [WEALD_DETAIL_FULL] = 0,        [WEALD_DETAIL_FINE] = 0.0015F,   [WEALD_DETAIL_MEDIUM] = 0.005F,
    [WEALD_DETAIL_COARSE] = 0.012F, [WEALD_DETAIL_COARSEST] = 0.03F,
};

static const float FINEST_TUBES = 0.003F; /* A tolerance; bark that is finer is welded. */

weald_mesh_options weald_mesh_defaults(void) {
    return weald_mesh_detail(WEALD_DETAIL_FULL);
}

weald_mesh_options weald_mesh_detail(weald_detail detail) {
    return weald_mesh_within(TOLERANCES[detail]);
}

weald_mesh_options weald_mesh_within(float tolerance) {
    return (weald_mesh_options){.tolerance = tolerance, .welded = tolerance < FINEST_TUBES};
}

weald_mesh_options weald_mesh_preview(float tolerance) {
    return (weald_mesh_options){.tolerance = tolerance, .welded = tolerance == 0};
}

size_t weald_mesh_budget(float tolerance) {
    return tolerance > 1e-6F ? (size_t)(BUDGET_SCALE / powf(tolerance, BUDGET_POWER)) : SIZE_MAX;
}

static bool build_parts(const weald_meshing *job, weald_tree_mesh *mesh, weald_error *error) {
    size_t budget = weald_mesh_budget(job->options.tolerance);
    size_t claim = weald_foliage_claim(job, budget);
    if (!weald_bark_build(job, budget - claim, &mesh->bark, error)) {
        return false;
    }
    size_t spent = mesh->bark.indices.count / 3;
    /* A crooked trunk may overspend; it takes at most half of the leaves' claim. */
    size_t left = spent + claim / 2 < budget ? budget - spent : claim / 2;
    return weald_foliage_build(job, left, mesh, error);
}

bool weald_mesh_build(const weald_skeleton *skeleton, const weald_rig *rig, const weald_look *look,
                      const weald_mesh_options *options, weald_tree_mesh *mesh,
                      weald_error *error) {
    assert(options->tolerance >= 0 && options->root_depth >= 0);
    *mesh = (weald_tree_mesh){0};
    weald_meshing job = {.skeleton = skeleton, .rig = rig, .look = look, .options = *options};
    job.options.welded &= look->ends == WEALD_ENDS_ROUNDED; /* Dead wood does not bend. */
    if (!weald_limbs_build(skeleton, &job.limbs, error)) {
        return false;
    }
    job.detail = options->tolerance * job.limbs.size;
    bool built = build_parts(&job, mesh, error);
    weald_limbs_free(&job.limbs);
    if (!built) {
        weald_tree_mesh_free(mesh);
    }
    return built;
}

void weald_tree_mesh_free(weald_tree_mesh *mesh) {
    weald_mesh_free(&mesh->bark);
    weald_mesh_free(&mesh->leaves);
}
