#include "forest/growth/territory.h"

#include "core/random.h"

enum { MOST_NEIGHBOURS = 64 }; /* The squares that a neighbourhood may touch. */
enum { DRAW_PATTERN = 0x7e44, DRAW_TURN };

static const float NEIGHBOURHOOD = WEALD_SITE_NEIGHBOURHOOD / 1000.0F;

static weald_point2i *square_at(const weald_site_grid *grid, int64_t column, int64_t row) {
    const weald_box2i *squares = &grid->squares;
    return &grid->sites[(row - squares->y0) * (squares->x1 - squares->x0) + column - squares->x0];
}

bool weald_site_grid_create(weald_site_grid *grid, weald_box2i box, weald_error *error) {
    grid->squares = weald_cells_over(box, WEALD_SITE_SQUARE);
    size_t count = (grid->squares.x1 - grid->squares.x0) * (grid->squares.y1 - grid->squares.y0);
    grid->sites = weald_allocate(count, sizeof *grid->sites, error);
    for (size_t i = 0; grid->sites && i < count; i++) {
        grid->sites[i].x = -1;
    }
    return grid->sites != NULL;
}

void weald_site_grid_add(weald_site_grid *grid, weald_point2i site) {
    *square_at(grid, site.x / WEALD_SITE_SQUARE, site.y / WEALD_SITE_SQUARE) = site;
}

void weald_site_grid_free(weald_site_grid *grid) {
    free(grid->sites);
}

/* Writes their offsets in metres, and returns their number. */
static int find_neighbours(const weald_site_grid *grid, weald_point2i site, vec2s *offsets) {
    weald_box2i near = weald_box2i_grown((weald_box2i){site.x, site.y, site.x + 1, site.y + 1},
                                         WEALD_SITE_NEIGHBOURHOOD);
    near = weald_box2i_overlap(weald_cells_over(near, WEALD_SITE_SQUARE), grid->squares);
    int count = 0;
    for (int64_t row = near.y0; row < near.y1; row++) {
        for (int64_t column = near.x0; column < near.x1; column++) {
            weald_point2i other = *square_at(grid, column, row);
            offsets[count] = (vec2s){{(float)(other.x - site.x) / WEALD_MILLIMETRES,
                                      (float)(other.y - site.y) / WEALD_MILLIMETRES}};
            float squared = glms_vec2_norm2(offsets[count]);
            count += (other.x >= 0) & (squared > 0) & (squared < NEIGHBOURHOOD * NEIGHBOURHOOD);
        }
    }
    return count;
}

/* Neighbours count less as they near the rim, which steadies the sum inside a stand. */
static weald_exposure exposure_among(const vec2s *offsets, int count, float closed) {
    const float sheltered_hectares = 0.0225F; /* In closed forest, the sum over `closed`. */
    const float rim = 0.7F;                   /* Of the neighbourhood's area. */
    float sum = 0;
    vec2s pull = {0};
    for (int i = 0; i < count; i++) {
        float area = glms_vec2_norm2(offsets[i]) / (NEIGHBOURHOOD * NEIGHBOURHOOD);
        float weight = glm_min((1 - area) / rim, 1);
        sum += weight;
        pull = glms_vec2_sub(pull, glms_vec2_scale(offsets[i], weight));
    }
    float openness = 1 - glm_smoothstep(0.2F, 0.9F, sum / (sheltered_hectares * closed));
    float lopsidedness = glm_clamp_zo(glms_vec2_norm(pull) / NEIGHBOURHOOD - 0.3F);
    return (weald_exposure){openness, glms_vec2_scale_as(pull, lopsidedness * sqrtf(openness))};
}

/* A unit vector in any direction, by arithmetic that is the same on every machine. */
static vec2s direction_of(uint64_t key) {
    return glms_vec2_normalize((vec2s){
        {weald_random(key, DRAW_TURN) - 0.5F + 0x1p-26F, weald_random(~key, DRAW_TURN) - 0.5F}});
}

void weald_territory_of(weald_territory *territory, const weald_growth *growth,
                        const weald_site_grid *grid, weald_point2i site, uint64_t key,
                        float closed) {
    const float margin = 0.25F; /* Metres that trunks keep from a border. */
    vec2s offsets[MOST_NEIGHBOURS];
    int count = find_neighbours(grid, site, offsets);
    territory->exposure = exposure_among(offsets, count, closed);

    const vec2s *pattern =
        growth->patterns[weald_hash(key, DRAW_PATTERN) % WEALD_SPOT_PATTERNS].spots;
    vec2s turn = direction_of(key);
    float east[WEALD_SITE_SPOTS], north[WEALD_SITE_SPOTS], excess[WEALD_SITE_SPOTS];
    /* A site in the open keeps to the area that it would have in a stand. */
    float reach = WEALD_SITE_REACH / 1000.0F * weald_mix(1, 0.75F, territory->exposure.openness);
    for (int spot = 0; spot < WEALD_SITE_SPOTS; spot++) {
        east[spot] = pattern[spot].x * turn.x - pattern[spot].y * turn.y;
        north[spot] = pattern[spot].x * turn.y + pattern[spot].y * turn.x;
        excess[spot] = east[spot] * east[spot] + north[spot] * north[spot] - reach * reach;
    }
    for (int i = 0; i < count; i++) {
        float distance = glms_vec2_norm(offsets[i]);
        float border = distance * (distance / 2 - margin);
        for (int spot = 0; spot < WEALD_SITE_SPOTS; spot++) {
            excess[spot] = glm_max(excess[spot],
                                   east[spot] * offsets[i].x + north[spot] * offsets[i].y - border);
        }
    }
    territory->usable = 0;
    for (int spot = 0; spot < WEALD_SITE_SPOTS; spot++) {
        territory->usable |= (uint64_t)(excess[spot] < 0) << spot;
        territory->spots[spot] =
            (weald_point2i){site.x + (int32_t)(east[spot] * WEALD_MILLIMETRES),
                            site.y + (int32_t)(north[spot] * WEALD_MILLIMETRES)};
    }
}

weald_exposure weald_exposure_at(const weald_territory *territory, weald_point2i site, int spot) {
    weald_exposure own = territory->exposure;
    float outwards = (own.light.x * (float)(territory->spots[spot].x - site.x) +
                      own.light.y * (float)(territory->spots[spot].y - site.y)) /
                     WEALD_SITE_REACH;
    own.openness = glm_clamp_zo(own.openness + 1.2F * outwards);
    return own;
}
