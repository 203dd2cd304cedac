/* The stages that are diagrams, as strokes: skeletons with their nodes, sections with frames. */
#pragma once

#include "graph/graph.h"
#include "render/strokes.h"
#include "viewer/studio/row.h"

/* Replaces `strokes`. What would be too small to read in this view is left out or made finer. */
bool studio_diagram(const studio_row *row, const weald_view *view, stroke_list *strokes,
                    weald_error *error);
