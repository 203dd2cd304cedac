/* One tree as a table or a mesh, in its pose at the request's time. */
#include "cli/tree_files.h"

#include "export/export.h"
#include "export/obj.h"
#include "export/skeleton_csv.h"

typedef struct {
    weald_grown_tree grown;
    weald_sway *sway;
} posed_tree;

/* It stands as the first tree of a picture does, and so takes the same pose. */
static bool grow_and_blow(posed_tree *tree, const weald_model *model, const studio_request *request,
                          weald_error *error) {
    *tree = (posed_tree){0};
    weald_grown_tree *grown = &tree->grown;
    if (!studio_grow(model, request, 0, grown, error)) {
        return false;
    }
    weald_stance at_origin = {.scale = weald_skeleton_scale(&grown->skeleton)};
    tree->sway = weald_sway_create(&grown->skeleton, &grown->rig, &grown->look, at_origin, error);
    if (!tree->sway) {
        return false;
    }
    weald_sway_advance(tree->sway, &request->wind, request->time);
    if (request->stage != STUDIO_MESH && request->wind.speed > 0) {
        weald_pose_skeleton(weald_sway_poses(tree->sway), &grown->rig, &grown->skeleton);
    }
    return true;
}

static studio_counts counts_of(const posed_tree *tree) {
    return (studio_counts){.segments = tree->grown.skeleton.segments.count,
                           .leaves = tree->grown.skeleton.leaves.count,
                           .bones = tree->grown.rig.bones.count - 1};
}

static void free_tree(posed_tree *tree) {
    weald_sway_free(tree->sway);
    weald_grown_tree_free(&tree->grown);
}

static bool write_mesh(const posed_tree *tree, const studio_request *request, const char *path,
                       studio_counts *counts, weald_error *error) {
    weald_tree_mesh mesh = {0};
    bool built = studio_mesh(&tree->grown, request, 0, &mesh, error);
    if (built && request->wind.speed > 0) {
        weald_pose_mesh(weald_sway_poses(tree->sway), &mesh.bark);
        weald_pose_mesh(weald_sway_poses(tree->sway), &mesh.leaves);
    }
    counts->triangles = (mesh.bark.indices.count + mesh.leaves.indices.count) / 3;
    bool written = built && (!path || weald_obj_write(&mesh, path, error));
    weald_tree_mesh_free(&mesh);
    return written;
}

static bool print_sections(const weald_skeleton *skeleton, FILE *stream, weald_error *error) {
    weald_sections sections = {0};
    bool built = studio_sections(skeleton, &sections, error);
    if (built) {
        weald_sections_csv_print(&sections, stream);
    }
    free(sections.items);
    return built;
}

bool tree_write(const weald_model *model, const studio_request *request, const char *path,
                FILE *stream, studio_counts *counts, weald_error *error) {
    posed_tree tree;
    bool written = grow_and_blow(&tree, model, request, error);
    if (written) {
        *counts = counts_of(&tree);
        if (request->stage == STUDIO_ROUGH || request->stage == STUDIO_MESH) {
            written = write_mesh(&tree, request, path, counts, error);
        } else if (stream && request->stage == STUDIO_FRAMES) {
            written = print_sections(&tree.grown.skeleton, stream, error);
        } else if (stream) {
            weald_skeleton_csv_print(&tree.grown.skeleton, stream);
        }
    }
    free_tree(&tree);
    return written;
}

bool tree_export(const weald_model *model, const studio_request *request,
                 weald_export_options options, const char *path, studio_counts *counts,
                 weald_error *error) {
    posed_tree tree;
    bool grown = grow_and_blow(&tree, model, request, error);
    *counts = counts_of(&tree);
    free_tree(&tree);
    options.tolerance = (float)request->tolerance;
    options.wind_speed = request->wind.speed;
    options.time = request->time;
    options.triangles = &counts->triangles;
    return grown && weald_export_grown(model, &request->grow, path, &options, error);
}
