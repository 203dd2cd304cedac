#include "figures/crown_map.h"

typedef struct {
    double x, y, radius; /* Metres. */
    float rim, top;      /* Heights above the ground. */
} dome;

/* It darkens towards the rim, so that crowns of one species stay apart where they meet. */
static void paint_dome(const weald_crown_map *map, dome shape, weald_pixel color) {
    const float rim_light = 0.35F;
    const weald_image *image = map->image;
    double x = (shape.x - map->region.x0) * map->scale, y = (map->region.y1 - shape.y) * map->scale;
    double radius = shape.radius * map->scale;
    int last_column = (int)glm_clamp((float)(x + radius), -1, (float)image->width - 1);
    int last_row = (int)glm_clamp((float)(y + radius), -1, (float)image->height - 1);
    for (int row = (int)fmin(fmax(y - radius, 0), image->height); row <= last_row; row++) {
        for (int column = (int)fmin(fmax(x - radius, 0), image->width); column <= last_column;
             column++) {
            double east = column + 0.5 - x, south = row + 0.5 - y;
            double inside = 1 - (east * east + south * south) / (radius * radius);
            float rise = sqrtf((float)fmax(inside, 0));
            float height = glm_lerp(shape.rim, shape.top, rise);
            float *shown = &map->heights[(size_t)row * image->width + column];
            if (inside > 0 && height > *shown) {
                *shown = height;
                *weald_image_at(image, column, row) = weald_pixel_from_linear(
                    glms_vec3_scale(weald_linear(color), glm_lerp(rim_light, 1, rise)), 1);
            }
        }
    }
}

/* A log is a chain of marks along its length. None is drawn thinner than shows on a close map. */
static void paint_dead_wood(const weald_crown_map *map, const weald_plant *plant,
                            weald_pixel color) {
    const float above_all = 1000;     /* Metres. */
    const double least_radius = 0.15; /* Metres. */
    double radius = fmax(plant->dbh / 200, least_radius);
    double length = plant->state == WEALD_PLANT_LOG ? plant->height : 0;
    double bearing = glm_rad(plant->rotation);
    for (int mark = 0; mark * radius / 2 <= length; mark++) {
        double along = mark * radius / 2;
        paint_dome(map,
                   (dome){plant->x + along * cos(bearing), plant->y + along * sin(bearing), radius,
                          above_all, above_all + 1},
                   color);
    }
}

void weald_crown_map_paint(const weald_crown_map *map, const weald_plant *plant,
                           weald_pixel color) {
    if (plant->state != WEALD_PLANT_ALIVE) {
        paint_dead_wood(map, plant, color);
        return;
    }
    bool is_timeless = isnan(plant->crown_radius);
    paint_dome(map,
               (dome){plant->x, plant->y, is_timeless ? plant->radius : plant->crown_radius,
                      is_timeless ? plant->height / 2 : plant->crown_base, plant->height},
               color);
}
