#include "viewer/editor/dated_tools.h"

#include "viewer/editor/changes.h"

#include <assert.h>

static_assert(TOOL_REPLANT - TOOL_FELL == WEALD_TREATMENT_REPLANT, "the tools follow the kinds");

static void treat(const toolbox *tools, editor *work, weald_area area) {
    const weald_species *species = editor_species(work);
    weald_treatment treatment = {dated_tool_treatment(tools->kind), (int)work->year, area,
                                 .share = (float)to_hundredths(tools->share),
                                 .spacing = (float)to_hundredths(tools->spacing)};
    snprintf(treatment.species, sizeof treatment.species, "%s", species->name);
    if (!editor_check_growth(work)) {
        return;
    }
    if (tools->kind == TOOL_REPLANT && !species->growth) {
        editor_notify(work, "%s does not grow, so it cannot be replanted; choose another species",
                      species->name);
    } else {
        change_by_treating(work, &treatment);
    }
}

/* ---- Circles ---- */

void dated_tools_drag(toolbox *tools, const pointer_ray *at) {
    if (isfinite(at->reach)) {
        tools->is_painting = true;
        tools->stroke.count = tools->stroke.count > 0;
        weald_error ignored; /* The circle then keeps the brush's radius. */
        (void)weald_list_push(&tools->stroke, aim_ground(at), &ignored);
    }
}

double dated_tools_radius(const toolbox *tools) {
    const weald_point *points = tools->stroke.items;
    return to_hundredths(tools->stroke.count < 2
                             ? tools->radius
                             : fmax(gap_between(points[0], points[1]), BRUSH_LEAST));
}

void dated_tools_end_circle(toolbox *tools, editor *work) {
    if (tools->stroke.count > 0) {
        treat(tools, work, (weald_area){tools->stroke.items, 1, dated_tools_radius(tools)});
    }
    tools_drop_stroke(tools);
}

/* ---- Polygons ---- */

void dated_tools_click(toolbox *tools, editor *work, const pointer_ray *at) {
    const double nearness = 0.012; /* Radians, as seen from the eye: some pixels. */
    if (!isfinite(at->reach)) {
        return;
    }
    weald_point place = aim_ground(at);
    const weald_point *corners = tools->stroke.items;
    size_t count = tools->stroke.count;
    weald_error error;
    if (count > 0 && fmin(gap_between(place, corners[0]), gap_between(place, corners[count - 1])) <
                         nearness * at->reach) {
        dated_tools_close_polygon(tools, work);
    } else if (!weald_list_push(&tools->stroke, place, &error)) {
        editor_refuse(work, &error);
    }
}

void dated_tools_close_polygon(toolbox *tools, editor *work) {
    if (tools->stroke.count < 3) {
        editor_notify(work, "A polygon needs three corners or more; click the next one");
        return;
    }
    treat(tools, work, (weald_area){tools->stroke.items, tools->stroke.count, 0});
    tools_drop_stroke(tools);
}
