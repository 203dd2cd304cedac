/* The stages that are diagrams, as strokes: skeletons with their nodes, sections with frames. */
#pragma once

#include "render/strokes.h"
#include "scene/graph/graph.h"
#include "viewer/studio/row.h"

/* Replaces `strokes`. What would be too small to read in this view is left out or made finer. */
bool studio_sketch(const studio_row *row, const weald_view *view, stroke_list *strokes,
                   weald_error *error);
