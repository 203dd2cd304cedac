/* Masked software occlusion culling (Hasselgren, Andersson and Akenine-Möller 2016).
 *
 * Coverage is exact, one bit at each pixel's centre, so occluders that share an edge leave no crack
 * between them. Depth is a cautious bound for each tile of 8 × 8 pixels. It is kept as nearness,
 * which is linear across a flat occluder. */
#include "graph/occlusion.h"

#include <string.h>

enum { TILE = 8, MOST_CORNERS = 8 };

static const double NEAR_SHARE = 1e-6;    /* Of its farthest depth: where an occluder is cut off. */
static const double DEPTH_MARGIN = 1e-6;  /* So that rounding never hides what touches a face. */
static const double JOINT_OVERLAP = 1e-6; /* Pixels, so that rounding never opens a joint. */
static const double BOX_MARGIN = 1;       /* Pixels, for the samples between pixels' centres. */
static const uint64_t EVERY_ROW = 0x0101010101010101U;

typedef struct {
    double x, y;
} pixel_point;

/* An occluder on the screen. Its nearness is base + per_x × x + per_y × y. */
typedef struct {
    pixel_point corners[MOST_CORNERS];
    int count;
    double base, per_x, per_y, least;
} outline;

/* The pixels from `first` up to `end`. */
typedef struct {
    int first, end;
} pixel_span;

/* The pixels, of `count`, whose centres lie between `low` and `high`. */
static pixel_span centres_between(double low, double high, int count) {
    return (pixel_span){count - (int)weald_lesser(weald_greater(count + 0.5 - low, 0), count),
                        (int)weald_lesser(weald_greater(high + 0.5, 0), count)};
}

/* A bit for each pixel of `pixels` within the tile number `tile`. */
static uint64_t bits_within(pixel_span pixels, int tile) {
    int first = weald_clamp(pixels.first - tile * TILE, 0, TILE);
    int end = weald_clamp(pixels.end - tile * TILE, 0, TILE);
    return ((1U << end) - 1) & ~((1U << first) - 1);
}

/* A byte of ones for each row of `rows` within the tile number `tile`. */
static uint64_t bytes_within(pixel_span rows, int tile) {
    int above = weald_max(rows.first - tile * TILE, 0);
    int below = weald_max((tile + 1) * TILE - rows.end, 0);
    return (UINT64_MAX << TILE * above) & (UINT64_MAX >> TILE * below);
}

bool weald_occlusion_clear(weald_occlusion *occlusion, const weald_lens *lens, weald_error *error) {
    occlusion->lens = *lens;
    occlusion->columns = (lens->width + TILE - 1) / TILE;
    occlusion->rows = (lens->height + TILE - 1) / TILE;
    size_t count = (size_t)occlusion->columns * occlusion->rows;
    if (!weald_list_reserve(&occlusion->tiles, count, error)) {
        return false;
    }
    memset(occlusion->tiles.items, 0, count * sizeof(weald_occlusion_tile));
    return true;
}

void weald_occlusion_free(weald_occlusion *occlusion) {
    free(occlusion->tiles.items);
}

/* Finds the plane's nearness over the screen; false if the eye sees it edge on. */
static bool fit_plane(const weald_projected corners[4], double unit, outline *shape) {
    const weald_projected *a = &corners[0], *b = &corners[1], *c = &corners[2], *d = &corners[3];
    double one[3] = {c->x - a->x, c->y - a->y, c->depth - a->depth};
    double other[3] = {d->x - b->x, d->y - b->y, d->depth - b->depth};
    double normal[3];
    weald_cross(one, other, normal);
    double scale = 1 / (unit * weald_dot(normal, (double[3]){a->x, a->y, a->depth}));
    shape->per_x = normal[0] * scale;
    shape->per_y = normal[1] * scale;
    shape->base = normal[2] * scale;
    return isfinite(scale);
}

/* Keeps what is deeper than `near` (Sutherland and Hodgman 1974), and divides by depth. */
static void clip_corners(const weald_projected corners[4], double near, outline *shape) {
    shape->count = 0;
    for (int i = 0; i < 4; i++) {
        const weald_projected *from = &corners[i], *to = &corners[(i + 1) % 4];
        if (from->depth >= near) {
            shape->corners[shape->count++] =
                (pixel_point){from->x / from->depth, from->y / from->depth};
        }
        if ((from->depth >= near) != (to->depth >= near)) {
            double share = (near - from->depth) / (to->depth - from->depth);
            shape->corners[shape->count++] =
                (pixel_point){(from->x + share * (to->x - from->x)) / near,
                              (from->y + share * (to->y - from->y)) / near};
        }
    }
}

static bool trace_outline(const weald_lens *lens, const weald_zone *zone,
                          const double corners[4][3], outline *shape) {
    weald_projected projected[4];
    double farthest = 0;
    for (int i = 0; i < 4; i++) {
        double offset[3];
        weald_subtract(corners[i], zone->eye, offset);
        projected[i] = weald_lens_project(lens, offset);
        farthest = weald_greater(farthest, projected[i].depth);
    }
    double unit = exp2(zone->magnitude);
    if (!(farthest > 0) || !fit_plane(projected, unit, shape)) {
        return false;
    }
    shape->least = 1 / (farthest * unit);
    clip_corners(projected, NEAR_SHARE * farthest, shape);
    return shape->count >= 3;
}

/* The pixels that the outline covers in each row of one band of tiles. */
static void scan_band(const outline *shape, const weald_lens *lens, int band,
                      pixel_span rows[TILE]) {
    double left[TILE], right[TILE];
    for (int row = 0; row < TILE; row++) {
        left[row] = INFINITY;
        right[row] = -INFINITY;
    }
    for (int i = 0, before = shape->count - 1; i < shape->count; before = i++) {
        bool descends = shape->corners[before].y < shape->corners[i].y;
        pixel_point top = shape->corners[descends ? before : i];
        pixel_point bottom = shape->corners[descends ? i : before];
        pixel_span crossed = centres_between(top.y - band * TILE, bottom.y - band * TILE, TILE);
        double lean = bottom.y > top.y ? (bottom.x - top.x) / (bottom.y - top.y) : 0;
        for (int row = crossed.first; row < crossed.end; row++) {
            double x = top.x + lean * (band * TILE + row + 0.5 - top.y);
            left[row] = weald_lesser(left[row], x);
            right[row] = weald_greater(right[row], x);
        }
    }
    for (int row = 0; row < TILE; row++) {
        rows[row] =
            centres_between(left[row] - JOINT_OVERLAP, right[row] + JOINT_OVERLAP, lens->width);
    }
}

/* The pixels of a tile that lie beyond the picture's edge, which count as covered. */
static uint64_t off_screen(const weald_lens *lens, int column, int band) {
    return ~(bits_within((pixel_span){0, lens->width}, column) * EVERY_ROW &
             bytes_within((pixel_span){0, lens->height}, band));
}

static void cover_tile(weald_occlusion_tile *tile, uint64_t mask, double nearness) {
    if (mask == UINT64_MAX) {
        tile->whole = nearness;
        tile->mask = tile->part > nearness ? tile->mask : 0;
        return;
    }
    if (tile->mask && nearness < tile->part && !(mask & ~tile->mask)) {
        return; /* It is behind what is known, and would only weaken the bound. */
    }
    tile->part = tile->mask & ~mask ? weald_lesser(tile->part, nearness) : nearness;
    tile->mask |= mask;
    if (tile->mask == UINT64_MAX) {
        *tile = (weald_occlusion_tile){.whole = tile->part};
    }
}

static void cover_band(weald_occlusion *occlusion, const outline *shape, int band) {
    pixel_span rows[TILE];
    scan_band(shape, &occlusion->lens, band, rows);
    pixel_span any = rows[0], all = rows[0];
    for (int row = 1; row < TILE; row++) {
        any =
            (pixel_span){weald_min(any.first, rows[row].first), weald_max(any.end, rows[row].end)};
        all =
            (pixel_span){weald_max(all.first, rows[row].first), weald_min(all.end, rows[row].end)};
    }
    /* The nearness at the farthest corner of the band's first tile. */
    double start = shape->base + shape->per_y * TILE * (band + (shape->per_y < 0)) +
                   shape->per_x * TILE * (shape->per_x < 0);
    for (int column = any.first / TILE; column * TILE < any.end; column++) {
        weald_occlusion_tile *tile = &occlusion->tiles.items[band * occlusion->columns + column];
        double nearness = weald_greater(start + shape->per_x * TILE * column, shape->least);
        if (nearness <= tile->whole) {
            continue;
        }
        bool is_inside = all.first <= column * TILE && (column + 1) * TILE <= all.end;
        uint64_t mask = is_inside ? UINT64_MAX : 0;
        for (int row = 0; row < TILE && !is_inside; row++) {
            mask |= bits_within(rows[row], column) << TILE * row;
        }
        if (mask) {
            cover_tile(tile, mask | off_screen(&occlusion->lens, column, band), nearness);
        }
    }
}

void weald_occlusion_add(weald_occlusion *occlusion, const weald_zone *zone,
                         const double corners[4][3]) {
    outline shape;
    if (!trace_outline(&occlusion->lens, zone, corners, &shape)) {
        return;
    }
    double top = INFINITY, bottom = -INFINITY;
    for (int i = 0; i < shape.count; i++) {
        top = weald_lesser(top, shape.corners[i].y);
        bottom = weald_greater(bottom, shape.corners[i].y);
    }
    pixel_span rows = centres_between(top, bottom, occlusion->lens.height);
    for (int band = rows.first / TILE; band * TILE < rows.end; band++) {
        cover_band(occlusion, &shape, band);
    }
}

/* The pixels round a box, and its least depth; false if it reaches behind the eye. */
static bool frame_box(const weald_lens *lens, const double eye[3], const weald_box *box,
                      pixel_span *columns, pixel_span *rows, double *depth) {
    weald_projected corners[8];
    double offset[3];
    weald_subtract(box->min, eye, offset);
    corners[0] = weald_lens_project(lens, offset);
    for (int axis = 0; axis < 3; axis++) {
        double side[3] = {0};
        side[axis] = box->max[axis] - box->min[axis];
        weald_projected edge = weald_lens_project(lens, side);
        for (int i = 0; i < 1 << axis; i++) {
            corners[i + (1 << axis)] = (weald_projected){
                corners[i].x + edge.x, corners[i].y + edge.y, corners[i].depth + edge.depth};
        }
    }
    pixel_point low = {INFINITY, INFINITY}, high = {-INFINITY, -INFINITY};
    *depth = INFINITY;
    for (int i = 0; i < 8; i++) {
        if (!(corners[i].depth > 0)) {
            return false;
        }
        pixel_point point = {corners[i].x / corners[i].depth, corners[i].y / corners[i].depth};
        low = (pixel_point){weald_lesser(low.x, point.x), weald_lesser(low.y, point.y)};
        high = (pixel_point){weald_greater(high.x, point.x), weald_greater(high.y, point.y)};
        *depth = weald_lesser(*depth, corners[i].depth);
    }
    *columns = centres_between(low.x - BOX_MARGIN, high.x + BOX_MARGIN, lens->width);
    *rows = centres_between(low.y - BOX_MARGIN, high.y + BOX_MARGIN, lens->height);
    return true;
}

bool weald_occlusion_hides(const weald_occlusion *occlusion, const weald_zone *zone,
                           const weald_box *box) {
    pixel_span columns, rows;
    double depth;
    if (!frame_box(&occlusion->lens, zone->eye, box, &columns, &rows, &depth)) {
        return false;
    }
    double nearness = (1 + DEPTH_MARGIN) / (depth * exp2(zone->magnitude));
    for (int band = rows.first / TILE; band * TILE < rows.end; band++) {
        const weald_occlusion_tile *tiles = &occlusion->tiles.items[band * occlusion->columns];
        for (int column = columns.first / TILE; column * TILE < columns.end; column++) {
            const weald_occlusion_tile *tile = &tiles[column];
            if (tile->whole > nearness) {
                continue;
            }
            uint64_t pixels = bits_within(columns, column) * EVERY_ROW & bytes_within(rows, band);
            if (tile->part <= nearness || pixels & ~tile->mask) {
                return false;
            }
        }
    }
    return true;
}
