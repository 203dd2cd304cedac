#include "lod/viewpoint.h"

#include "core/random.h"
#include "forest/expectation.h"
#include "terrain/water.h"

enum { CANDIDATES = 600 };

static weald_region subject_of(const weald_landscape *landscape) {
    weald_region region = weald_region_overlap(landscape->ground.region, landscape->options.region);
    return region.x0 < region.x1 && region.y0 < region.y1 ? region : landscape->ground.region;
}

static void place_in(weald_region region, double east, double north, double place[2]) {
    place[0] = region.x0 + east * (region.x1 - region.x0);
    place[1] = region.y0 + north * (region.y1 - region.y0);
}

/* Backs away along the line of sight until a lattice over the ground just fits the picture. */
static void frame_subject(weald_view *view, const weald_landscape *landscape, double fill) {
    const int lines = 9;
    weald_lens lens = weald_lens_of(view);
    const double *axes[2] = {lens.right, lens.up};
    const double slopes[2] = {fill * view->width / 2 / lens.focal_length,
                              fill * view->height / 2 / lens.focal_length};
    double bounds[2][2] = {{INFINITY, -INFINITY}, {INFINITY, -INFINITY}};
    for (int i = 0; i < lines * lines; i++) {
        double point[3];
        div_t at = div(i, lines);
        place_in(subject_of(landscape), at.rem / (lines - 1.0), at.quot / (lines - 1.0), point);
        point[2] = weald_ground_level(&landscape->ground, point[0], point[1]) +
                   landscape->prototypes.tallest / 2;
        for (int axis = 0; axis < 2; axis++) {
            bounds[axis][0] =
                fmin(bounds[axis][0],
                     weald_dot(point, axes[axis]) + slopes[axis] * weald_dot(point, lens.forward));
            bounds[axis][1] =
                fmax(bounds[axis][1],
                     weald_dot(point, axes[axis]) - slopes[axis] * weald_dot(point, lens.forward));
        }
    }
    double depth = fmin((bounds[0][0] - bounds[0][1]) / (2 * slopes[0]),
                        (bounds[1][0] - bounds[1][1]) / (2 * slopes[1]));
    for (int i = 0; i < 3; i++) {
        view->eye[i] = lens.right[i] * (bounds[0][0] + bounds[0][1]) / 2 +
                       lens.up[i] * (bounds[1][0] + bounds[1][1]) / 2 + lens.forward[i] * depth;
    }
}

/* The crowns' area over the ground's, as the maps predict it. */
static double wooded_share(const weald_landscape *landscape, double x, double y) {
    const weald_table *table = weald_forest_table(landscape->forest);
    weald_expectation expected[WEALD_SPECIES_LIMIT];
    weald_forest_expect(landscape->forest, x, y, expected);
    double share = 0;
    for (int row = 0; row < table->count; row++) {
        const weald_species *species = &table->species[row];
        float radius = species->growth ? expected[row].crown_radius : 1.4F * species->radius;
        share += expected[row].stocking * GLM_PI * glm_pow2(radius);
    }
    return fmin(share, 1);
}

typedef double place_score(const weald_landscape *landscape, double x, double y);

static void choose_place(const weald_landscape *landscape, place_score *score, double margin,
                         double best[2]) {
    double best_score = -INFINITY;
    place_in(subject_of(landscape), 0.5, 0.5, best);
    for (int i = 0; i < CANDIDATES; i++) {
        double place[2];
        place_in(subject_of(landscape), margin + (1 - 2 * margin) * weald_random(i, 0),
                 margin + (1 - 2 * margin) * weald_random(i, 1), place);
        double value = weald_is_barren(landscape->ground.maps, place[0], place[1])
                           ? -INFINITY
                           : score(landscape, place[0], place[1]);
        if (value > best_score) {
            best_score = value;
            best[0] = place[0];
            best[1] = place[1];
        }
    }
}

static double height_score(const weald_landscape *landscape, double x, double y) {
    return weald_ground_level(&landscape->ground, x, y);
}

static void stand_on_ridge(weald_view *view, const weald_landscape *landscape) {
    double middle[2];
    place_in(subject_of(landscape), 0.5, 0.5, middle);
    choose_place(landscape, height_score, 0.12, view->eye);
    view->eye[2] = weald_ground_level(&landscape->ground, view->eye[0], view->eye[1]) +
                   1.5 * landscape->prototypes.tallest;
    view->yaw = atan2(middle[0] - view->eye[0], middle[1] - view->eye[1]);
    view->pitch = glm_rad(-16);
}

/* The mean slope from a place to the ground in front of it. */
static double unevenness(const weald_ground *ground, const double place[2], double yaw) {
    const double ahead = 15; /* Metres. */
    double level = weald_ground_level(ground, place[0], place[1]);
    double sum = 0;
    for (int side = -1; side <= 1; side++) {
        sum += fabs(weald_ground_level(ground, place[0] + ahead * sin(yaw + side / 2.0),
                                       place[1] + ahead * cos(yaw + side / 2.0)) -
                    level);
    }
    return sum / (3 * ahead);
}

static double mean_around(const weald_landscape *landscape, place_score *score, double x, double y,
                          double radius) {
    double mean = 0;
    for (int i = 0; i < 8; i++) {
        mean +=
            score(landscape, x + radius * cos(GLM_PI_4 * i), y + radius * sin(GLM_PI_4 * i)) / 8;
    }
    return mean;
}

/* Trees all about, and a little open where one stands. */
static double glade_score(const weald_landscape *landscape, double x, double y) {
    return 2 * fmin(mean_around(landscape, wooded_share, x, y, 30), 0.6) -
           fabs(wooded_share(landscape, x, y) - 0.45);
}

/* Up to 1 under a closed canopy of full height; less under dark foliage, such as needles. */
static double stature_score(const weald_landscape *landscape, double x, double y) {
    const float bright_green = 0.16F; /* A leaf's linear colour. */
    const weald_prototype_cache *prototypes = &landscape->prototypes;
    weald_expectation expected[WEALD_SPECIES_LIMIT];
    weald_forest_expect(landscape->forest, x, y, expected);
    float crowns = 0, sum = 0;
    for (int row = 0; row < weald_forest_table(landscape->forest)->count; row++) {
        float green = weald_model_library_find(&prototypes->library, row)->materials.leaf_color.y;
        float area = expected[row].stocking * GLM_PIf * glm_pow2(expected[row].crown_radius);
        crowns += area;
        sum += area * glm_min(expected[row].height / (0.85F * prototypes->tallest), 1) *
               weald_mix(0.4F, 1, glm_min(green / bright_green, 1));
    }
    return sum / glm_max(crowns, 1);
}

/* Gentle, sunlit ground: in a glade, or where the forest grows, inside a mature stand. */
static double woodland_score(const weald_landscape *landscape, double x, double y) {
    const weald_ground *ground = &landscape->ground;
    double trees = landscape->limits.has_growth
                       ? stature_score(landscape, x, y) +
                             2 * mean_around(landscape, stature_score, x, y, 30) +
                             2 * mean_around(landscape, stature_score, x, y, 90)
                       : glade_score(landscape, x, y);
    return trees + weald_grid_sample(&landscape->sun, x, y) -
           1.5 *
               (unevenness(ground, (double[]){x, y}, 0) + unevenness(ground, (double[]){x, y}, 2) +
                unevenness(ground, (double[]){x, y}, 4));
}

/* What a growing plant adds to a view: a stout trunk or a log some way off is good, and foliage at
 * eye height close by is bad. */
static double growing_plant_score(const weald_plant *plant, float distance, float in_front) {
    bool is_leafy = plant->state == WEALD_PLANT_ALIVE && plant->crown_base < 4 && plant->height > 1;
    float clearance = distance - (is_leafy ? plant->crown_radius : 0);
    if (!weald_plant_is_standing(plant)) {
        return in_front * 0.01 * glm_min(plant->dbh, 40) * glm_smoothstep(16, 6, distance);
    }
    double in_the_way = is_leafy ? 0.5 * plant->crown_radius * glm_smoothstep(22, 0, clearance)
                                 : 3 * glm_smoothstep(5, 2, clearance);
    return in_front * (0.04 * plant->dbh / (distance + 5) * glm_smoothstep(30, 15, distance) -
                       in_the_way) -
           3 * glm_smoothstep(1.5F, 0, clearance);
}

/* How good the view along `yaw` is: no crown in the face, and many trees further on. */
static double suitability(const weald_plant_list *plants, const weald_landscape *landscape,
                          const double place[2], double yaw) {
    vec2s ahead = {{(float)sin(yaw), (float)cos(yaw)}};
    double score = 0;
    for (const weald_plant *plant = plants->items; plant < plants->items + plants->count; plant++) {
        vec2s offset = {{(float)(plant->x - place[0]), (float)(plant->y - place[1])}};
        float distance = glms_vec2_norm(offset) + 0.01F;
        float in_front = glm_smoothstep(0.45F, 0.9F, glms_vec2_dot(offset, ahead) / distance);
        if (!weald_plant_is_timeless(plant)) {
            score += growing_plant_score(plant, distance, in_front);
            continue;
        }
        float clearance = distance - 1.5F * plant->radius;
        score += in_front * (0.04 * plant->height / (distance + 10) -
                             4 * glm_smoothstep(5, 1, clearance)) -
                 3 * glm_smoothstep(1, -2, clearance);
    }
    /* Light from the side gives the trees their form. */
    return score + 0.6 * fabs(sin(yaw - glm_rad((float)landscape->options.daylight.azimuth)));
}

static bool stand_among_trees(weald_view *view, const weald_landscape *landscape,
                              weald_error *error) {
    const double search_radius = 20, view_distance = 60; /* Metres. */
    double start[2];
    choose_place(landscape, woodland_score, 0.2, start);
    weald_region spot = {start[0], start[1], start[0], start[1]};
    weald_plant_list plants = {0};
    bool gathered = weald_gather_drawn(landscape->forest, &landscape->limits,
                                       weald_region_widened(spot, view_distance),
                                       (weald_plant_filter){.with_dead = true}, &plants, error);
    double best_score = -INFINITY;
    for (int i = 0; gathered && i < CANDIDATES; i++) {
        double place[2] = {start[0], start[1]};
        if (i > 0) {
            place_in(weald_region_overlap(weald_region_widened(spot, search_radius),
                                          subject_of(landscape)),
                     weald_random(i, 2), weald_random(i, 3), place);
        }
        double yaw = 2 * GLM_PI * weald_random(i, 4);
        double score = suitability(&plants, landscape, place, yaw) -
                       4 * unevenness(&landscape->ground, place, yaw) -
                       100 * weald_is_barren(landscape->ground.maps, place[0], place[1]);
        if (score > best_score) {
            best_score = score;
            *view =
                (weald_view){{place[0], place[1]}, yaw, 0, view->field, view->width, view->height};
        }
    }
    free(plants.items);
    double level = weald_ground_level(&landscape->ground, view->eye[0], view->eye[1]);
    double rise =
        weald_ground_level(&landscape->ground, view->eye[0] + search_radius * sin(view->yaw),
                           view->eye[1] + search_radius * cos(view->yaw)) -
        level;
    view->eye[2] = level + WEALD_EYE_HEIGHT;
    view->pitch = glm_rad(9) + 0.7 * atan2(rise, search_radius);
    return gathered;
}

bool weald_viewpoint_find(weald_view *view, weald_viewpoint viewpoint,
                          const weald_landscape *landscape, weald_error *error) {
    if (viewpoint == WEALD_VIEW_GROUND) {
        return stand_among_trees(view, landscape, error);
    }
    if (viewpoint == WEALD_VIEW_RIDGE) {
        stand_on_ridge(view, landscape);
        return true;
    }
    bool from_above = viewpoint == WEALD_VIEW_TOP;
    view->yaw = from_above ? 0 : glm_rad(16);
    view->pitch = from_above ? -GLM_PI_2 : glm_rad(-34);
    frame_subject(view, landscape, from_above ? 1 : 0.99);
    return true;
}
