/* The forest as a Dynamic Graph. Each kind of node adds only kinds that come after it:
 *
 *     tile_node -> ground_cover
 *               -> stand -> individual -> branch */
#pragma once

#include "lod/landscape.h"

/* A graph whose frames take a weald_draw_list as their `user`. */
weald_graph *weald_landscape_graph(const weald_landscape *landscape,
                                   const weald_graph_options *options, weald_error *error);
