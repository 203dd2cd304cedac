/* A lattice of probes on the terrain is carried to the mask's columns and rows. */
#include "species/mask_layout.h"

#include "core/file.h"
#include "gis/warp.h"

enum { STEPS = 32, SIDE = STEPS + 1, PROBES = SIDE * SIDE };

static const double SLIVER = 0.02; /* Of a cell: no more than the rounding in a file's header. */

/* A mask keeps this many cells over any terrain, and more over a large one. */
static const double AMPLE_CELLS = 4096.0 * 4096;
static const double MOST_CELLS = 4e8;
static const double LONGEST_SIDE = 1 << 16; /* Cells. */
static const double MOST_CELLS_READ = 4e9;

/* The share of the way from the terrain's west edge, and from its north. */
static double across_of(int probe) {
    return (double)(probe % SIDE) / STEPS;
}

static double down_of(int probe) {
    return floor((double)probe / SIDE) / STEPS;
}

static void stretch(double probes[PROBES][2], const weald_raster *mask, weald_region kept) {
    kept = kept.x1 > 0 ? kept : (weald_region){0, 0, 1, 1};
    for (int i = 0; i < PROBES; i++) {
        probes[i][0] = mask->columns * (kept.x0 + across_of(i) * (kept.x1 - kept.x0));
        probes[i][1] = mask->rows * (1 - kept.y1 + down_of(i) * (kept.y1 - kept.y0));
    }
}

static bool project(double probes[PROBES][2], weald_mask_layout *layout, const weald_raster *mask,
                    const weald_terrain *terrain, weald_error *error) {
    for (int i = 0; i < PROBES; i++) {
        probes[i][0] = terrain->heights.columns * across_of(i);
        probes[i][1] = terrain->heights.rows * down_of(i);
    }
    return weald_warp_places(&terrain->georeference, &layout->place, mask->columns, probes, PROBES,
                             error);
}

static weald_region bounds_of(double probes[PROBES][2]) {
    weald_region box = {INFINITY, INFINITY, -INFINITY, -INFINITY};
    for (int i = 0; i < PROBES; i++) {
        box = (weald_region){fmin(box.x0, probes[i][0]), fmin(box.y0, probes[i][1]),
                             fmax(box.x1, probes[i][0]), fmax(box.y1, probes[i][1])};
    }
    return box;
}

/* Whether the terrain is just the whole cells `box`, the right way up, and all within the mask. */
static bool fills(double probes[PROBES][2], weald_region box, const weald_raster *mask) {
    bool fits = box.x0 >= 0 && box.y0 >= 0 && box.x1 <= mask->columns && box.y1 <= mask->rows &&
                box.x0 < box.x1 && box.y0 < box.y1;
    for (int i = 0; fits && i < PROBES; i++) {
        fits = fabs(probes[i][0] - box.x0 - across_of(i) * (box.x1 - box.x0)) < SLIVER &&
               fabs(probes[i][1] - box.y0 - down_of(i) * (box.y1 - box.y0)) < SLIVER;
    }
    return fits;
}

static weald_window window_within(weald_region box, double margin, const weald_raster *mask) {
    int west = (int)fmin(fmax(floor(box.x0 - margin), 0), mask->columns);
    int east = (int)fmin(fmax(ceil(box.x1 + margin), 0), mask->columns);
    int north = (int)fmin(fmax(floor(box.y0 - margin), 0), mask->rows);
    int south = (int)fmin(fmax(ceil(box.y1 + margin), 0), mask->rows);
    return (weald_window){west, north, east - west, south - north};
}

/* The cells to spend on a mask that has `per_cell` for each of the terrain's. */
static double budget_for(const weald_grid *heights, double per_cell) {
    return fmin(fmax(AMPLE_CELLS, per_cell * (double)weald_grid_cells(heights)), MOST_CELLS);
}

static double reduction_of(weald_window window, bool fits, const weald_grid *heights) {
    double cells = (double)window.columns * window.rows;
    double narrowing = ceil(fmax(window.columns, window.rows) / LONGEST_SIDE);
    bool is_kept = fits && cells <= budget_for(heights, 16 * 16);
    return fmax(narrowing, is_kept ? 1 : ceil(sqrt(cells / budget_for(heights, 2 * 2))));
}

/* Splits the terrain's cells until they are a quarter of the mask's, so that redrawing it moves
 * its edges little, or until the budget is spent. */
static weald_grid shape_for(const weald_mask_layout *layout, const weald_grid *heights) {
    const double fineness = 4;
    weald_region under = layout->under;
    double terrain_cells = (double)weald_grid_cells(heights);
    double mask_cells = (under.x1 - under.x0) * (under.y1 - under.y0) / pow(layout->reduction, 2);
    double wanted = ceil(fineness * sqrt(mask_cells / terrain_cells) - SLIVER);
    double afforded = floor(sqrt(budget_for(heights, 2 * 2) / terrain_cells));
    int parts = (int)fmax(fmin(wanted, afforded), 1);
    return (weald_grid){heights->columns * parts, heights->rows * parts, heights->dx / parts,
                        heights->dy / parts, NULL};
}

static weald_string spell_middle(const weald_georeference *place, int columns, int rows) {
    double middle[2];
    weald_georeference_apply(place, columns / 2.0, rows / 2.0, middle);
    return weald_format("%.10g, %.10g %s", middle[0], middle[1],
                        place->system ? "in its reference system" : "in no reference system");
}

bool weald_mask_misses(const weald_raster *mask, const weald_terrain *terrain, weald_error *error) {
    const weald_grid *heights = &terrain->heights;
    return weald_fail(error, WEALD_ERROR_INPUT,
                      "it misses the terrain: its middle is at %s, and the terrain's at %s; check "
                      "both with gdalinfo, or remove the mask's georeference to stretch it",
                      spell_middle(&mask->georeference, mask->columns, mask->rows).text,
                      spell_middle(&terrain->georeference, heights->columns, heights->rows).text);
}

bool weald_mask_lay_out(weald_mask_layout *layout, const weald_raster *mask,
                        const weald_terrain *terrain, weald_error *error) {
    *layout =
        (weald_mask_layout){.is_placed = mask->georeference.known && terrain->georeference.known,
                            .place = mask->georeference};
    double probes[PROBES][2];
    if (!layout->is_placed) {
        stretch(probes, mask, terrain->kept);
    } else if (!project(probes, layout, mask, terrain, error)) {
        return false;
    }
    weald_region under = layout->under = bounds_of(probes);
    weald_region whole = {round(under.x0), round(under.y0), round(under.x1), round(under.y1)};
    layout->fits = fills(probes, whole, mask);
    weald_window window = window_within(layout->fits ? whole : under, 0, mask);
    if (window.columns <= 0 || window.rows <= 0) {
        return weald_mask_misses(mask, terrain, error);
    }
    if ((double)window.columns * window.rows > MOST_CELLS_READ) {
        return weald_fail(error, WEALD_ERROR_LIMIT,
                          "%d × %d of its cells lie on the terrain, past the limit of %g billion; "
                          "make them coarser with gdalwarp -tr",
                          window.columns, window.rows, MOST_CELLS_READ / 1e9);
    }
    layout->reduction = reduction_of(window, layout->fits, &terrain->heights);
    layout->window = layout->fits ? window : window_within(under, 2 * layout->reduction, mask);
    layout->shape = shape_for(layout, &terrain->heights);
    return true;
}
