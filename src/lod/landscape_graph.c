#include "lod/landscape_graph.h"

#include "lod/individual.h"
#include "lod/stand.h"
#include "lod/tile_node.h"

static bool is_within_reach(const weald_node *node, const double eye[3]) {
    const weald_landscape *landscape = weald_node_user(node);
    return !landscape->limits.is_dense ||
           (weald_stand_may_refine(node, eye) && weald_individual_may_refine(node, eye));
}

weald_graph *weald_landscape_graph(const weald_landscape *landscape,
                                   const weald_graph_options *options, weald_error *error) {
    weald_tile root = weald_tile_root(landscape);
    weald_graph_options limited = *options;
    limited.may_refine = is_within_reach;
    limited.is_outdated = weald_individual_is_outgrown;
    return weald_graph_create(&weald_tile_kind, &root, (void *)landscape, &limited, error);
}
