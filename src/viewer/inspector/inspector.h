/* The paper's tools, for any graph: freeze, step, browse, pick, change, and curves of cost.
 *
 * It takes Tab and F1 to F5, and while its panel is open, a click that does not drag. */
#pragma once

#include "graph/graph.h"

#include <SDL.h>

typedef struct inspector inspector;

inspector *inspector_create(weald_error *error);
void inspector_free(inspector *tools);

/* Whether the event was the inspector's alone. */
bool inspector_take_event(inspector *tools, const SDL_Event *event);

/* Before the evaluation. While frozen, it sets the frame's `frozen`, and its `elapsed` to 0. */
void inspector_filter(inspector *tools, weald_frame *frame);

/* After the evaluation, with that same frame, once nothing points into the nodes any more: it may
 * change the graph. The graph may be another one in each frame. */
void inspector_draw(inspector *tools, weald_graph *graph, const weald_frame *frame);
