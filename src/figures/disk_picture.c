/* A planting plan, as in the figures of Bralet and Duret: the map, with its key on the right. */
#include "figures/disk_picture.h"

#include "core/png.h"
#include "figures/crown_map.h"
#include "figures/painter.h"
#include "figures/relief.h"

/* Pixels along the map's longer side: enough to tell small disks apart, within these bounds. */
enum { LEAST_SIDE = 1000, GREATEST_SIDE = 3000, SMALLEST_DISK = 2 };

static const uint32_t DEAD_WOOD_COLOR = 0x4a3526;

typedef struct {
    const weald_table *table;
    weald_region region;
    double scale; /* Pixels to the metre. */
    float em;     /* Pixels: the unit of the layout. */
    weald_plant_counts counts;
    bool has_dead_wood;
    weald_image map, page;
    weald_crown_map crowns; /* Has no heights if no species grows. */
    weald_text_style text;
} plan;

weald_pixel weald_species_color(int species) {
    static const uint32_t colors[] = {0x12a5a0, 0xd9792b, 0x24407a, 0x8c5a2b, 0x7fb335, 0x14532d,
                                      0xe0b81f, 0xb5386f, 0x7a55b3, 0xc23b2b, 0x3d9bd1, 0x55595e};
    weald_pixel color = weald_rgb(colors[species % WEALD_COUNT(colors)]);
    /* Each later round is paler. */
    int round = species / WEALD_COUNT(colors);
    return weald_pixel_from_linear(
        glms_vec3_lerp(weald_linear(color), glms_vec3_one(), 0.12F * (float)round), 1);
}

static plan lay_out(const weald_forest *forest, weald_region region) {
    plan self = {.table = weald_forest_table(forest), .region = weald_forest_clip(forest, region)};
    float least_radius = INFINITY;
    for (int i = 0; i < self.table->count; i++) {
        const weald_species *species = &self.table->species[i];
        least_radius =
            fminf(least_radius, species->growth ? species->profile.crown_radius : species->radius);
    }
    self.has_dead_wood = weald_table_grows(self.table) && weald_forest_settings(forest).with_dead;
    double metres = fmax(self.region.x1 - self.region.x0, self.region.y1 - self.region.y0);
    double side = fmin(fmax(metres * SMALLEST_DISK / least_radius, LEAST_SIDE), GREATEST_SIDE);
    self.scale = side / metres;
    self.em = (float)round(side / 60);
    self.text = (weald_text_style){.size = self.em, .color = weald_rgb(0x2b2f33)};
    return self;
}

static bool paint_disks(void *user, const weald_plant *plants, size_t count, weald_error *error) {
    (void)error;
    plan *self = user;
    weald_count_plants(self->counts, plants, count);
    for (const weald_plant *plant = plants; plant < plants + count; plant++) {
        weald_pixel color = plant->state == WEALD_PLANT_ALIVE ? weald_species_color(plant->species)
                                                              : weald_rgb(DEAD_WOOD_COLOR);
        if (self->crowns.heights) {
            weald_crown_map_paint(&self->crowns, plant, color);
            continue;
        }
        weald_paint_disc(&self->map, (float)((plant->x - self->region.x0) * self->scale),
                         (float)((self->region.y1 - plant->y) * self->scale),
                         (float)(plant->radius * self->scale), color);
    }
    return true;
}

static bool prepare_crowns(plan *self, weald_error *error) {
    size_t pixels = (size_t)self->map.width * self->map.height;
    self->crowns = (weald_crown_map){&self->map, self->region, self->scale,
                                     weald_allocate(pixels, sizeof(float), error)};
    return self->crowns.heights != NULL;
}

static bool paint_map(plan *self, const weald_forest *forest, const weald_context *context,
                      weald_error *error) {
    weald_region region = self->region;
    return weald_image_create(&self->map,
                              (int)fmax(round((region.x1 - region.x0) * self->scale), 1),
                              (int)fmax(round((region.y1 - region.y0) * self->scale), 1), error) &&
           weald_paint_relief(&self->map, weald_forest_maps(forest), region, context, error) &&
           (!weald_table_grows(self->table) || prepare_crowns(self, error)) &&
           weald_forest_plant(forest, region, paint_disks, self, context, error);
}

typedef struct {
    const char *name;
    weald_pixel color;
    size_t count;
} key_row;

/* Dead wood follows the species. */
static key_row key_row_at(const plan *self, int row) {
    const weald_dead_wood *dead = self->counts.dead;
    return row < self->table->count ? (key_row){self->table->species[row].name,
                                                weald_species_color(row), self->counts.living[row]}
                                    : (key_row){"dead wood", weald_rgb(DEAD_WOOD_COLOR),
                                                dead->snags + dead->logs + dead->stumps};
}

static void paint_key_row(plan *self, key_row row, float left, float right, float y) {
    weald_paint_disc(&self->page, left + self->em / 2, y, self->em / 2, row.color);
    weald_paint_text(&self->page, left + 1.6F * self->em, y, self->text, row.name);
    weald_text_style number = self->text;
    number.align = WEALD_ALIGN_RIGHT;
    weald_paint_text(&self->page, right, y, number, weald_format("%zu", row.count).text);
}

static void paint_scale_bar(plan *self, float left, float right, float y) {
    double metres = weald_round_step((right - left) / self->scale);
    weald_paint_rectangle(&self->page, left, y, (float)(metres * self->scale), self->em / 4,
                          self->text.color);
    weald_paint_text(&self->page, left, y + 1.2F * self->em, self->text,
                     weald_format("%.10g m", metres).text);
}

static bool paint_page(plan *self, weald_error *error) {
    float em = self->em;
    int rows = self->table->count + self->has_dead_wood;
    float widest_name = 0;
    for (int i = 0; i < rows; i++) {
        widest_name = fmaxf(widest_name, weald_text_width(self->text, key_row_at(self, i).name));
    }
    float left = (float)self->map.width + 2.5F * em;
    float right = left + widest_name + 8 * em;
    float line = 1.7F * em;
    float key_end = 1.5F * em + line * (float)rows;
    float height = fmaxf((float)self->map.height + 2 * em, key_end + 3 * em);
    if (!weald_image_create(&self->page, (int)(right + 1.5F * em), (int)height, error)) {
        return false;
    }
    weald_paint_rectangle(&self->page, 0, 0, (float)self->page.width, height, weald_rgb(0xffffff));
    weald_paint_image(&self->page, (int)em, (int)em, &self->map);
    for (int i = 0; i < rows; i++) {
        paint_key_row(self, key_row_at(self, i), left, right, 1.5F * em + line * (float)i);
    }
    paint_scale_bar(self, left, right, key_end + em / 2);
    return true;
}

bool weald_disk_picture_write(const weald_forest *forest, weald_region region, const char *path,
                              weald_plant_counts counts, const weald_context *context,
                              weald_error *error) {
    plan self = lay_out(forest, region);
    if (!(self.region.x0 < self.region.x1 && self.region.y0 < self.region.y1)) {
        return weald_fail(error, WEALD_ERROR_INPUT,
                          "%s: the region holds none of the terrain; choose one that does", path);
    }
    weald_font *font = weald_font_load(context);
    self.text.font = font;
    self.counts = counts;
    bool written = paint_map(&self, forest, context, error) && paint_page(&self, error) &&
                   weald_png_write(&self.page, path, error);
    weald_font_free(font);
    free(self.crowns.heights);
    weald_image_free(&self.map);
    weald_image_free(&self.page);
    return written;
}
