/* Felling, burning, selecting and replanting an area, in the editor's year. Each area is one
 * change, made when its outline is complete. */
#pragma once

#include "viewer/editor/tools.h"

static inline weald_treatment_kind dated_tool_treatment(tool_kind kind) {
    return (weald_treatment_kind)(kind - TOOL_FELL);
}

/* A circle is dragged from its centre, as a stroke; a mere click gives it the brush's radius. */
void dated_tools_drag(toolbox *tools, const pointer_ray *at);
double dated_tools_radius(const toolbox *tools);
void dated_tools_end_circle(toolbox *tools, editor *work);

/* Adds a corner to the polygon. A click on its first or last corner closes it. */
void dated_tools_click(toolbox *tools, editor *work, const pointer_ray *at);
void dated_tools_close_polygon(toolbox *tools, editor *work);
