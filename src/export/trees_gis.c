#include "export/trees_gis.h"

#include "export/encoding.h"
#include "export/growth_columns.h"
#include "gis/crs.h"
#include "gis/geopackage.h"
#include "gis/support.h"
#include "platform/c_locale.h"

static void place_on_map(const weald_terrain *terrain, const weald_plant *plant, double place[2]) {
    weald_terrain_to_map(terrain, plant->x, plant->y, &place[0], &place[1]);
}

static const char *model_of(const weald_forest *forest, const weald_plant *plant) {
    return weald_species_model(&weald_forest_table(forest)->species[plant->species]);
}

/* ---- GeoPackage ---- */

static const weald_attribute FIELDS[] = {
    {"id", WEALD_ATTRIBUTE_INTEGER},      {"species", WEALD_ATTRIBUTE_TEXT},
    {"seed", WEALD_ATTRIBUTE_INTEGER},    {"z", WEALD_ATTRIBUTE_REAL},
    {"radius", WEALD_ATTRIBUTE_REAL},     {"height", WEALD_ATTRIBUTE_REAL},
    {"rotation", WEALD_ATTRIBUTE_REAL},   {"age", WEALD_ATTRIBUTE_REAL},
    {"dbh", WEALD_ATTRIBUTE_REAL},        {"crown_radius", WEALD_ATTRIBUTE_REAL},
    {"crown_base", WEALD_ATTRIBUTE_REAL}, {"state", WEALD_ATTRIBUTE_TEXT},
    {"model", WEALD_ATTRIBUTE_TEXT}};

typedef struct {
    const weald_forest *forest;
    weald_plant_counts counts;
    weald_geopackage *file;
    const weald_plant *plants; /* Those being added. */
} package;

static double rounded(double value, double parts) {
    return round(value * parts) / parts;
}

static void describe_plant(const void *user, size_t index, weald_point_feature *point) {
    const package *self = user;
    const weald_plant *plant = &self->plants[index];
    double place[2];
    place_on_map(weald_forest_maps(self->forest)->terrain, plant, place);
    bool grows = weald_plant_grows(plant);
    *point = (weald_point_feature){
        place[0],
        place[1],
        plant->z,
        {{.integer = (int64_t)plant->id},
         {.text = weald_table_name(weald_forest_table(self->forest), plant->species)},
         {.integer = plant->seed},
         {.real = rounded(plant->z, 1000)},
         {.real = rounded(plant->radius, 1000)},
         {.real = rounded(plant->height, 100)},
         {.real = rounded(plant->rotation, 10)},
         {.real = rounded(plant->age, 10)},
         {.real = rounded(plant->dbh, 10)},
         {.real = rounded(plant->crown_radius, 100)},
         {.real = rounded(plant->crown_base, 100)},
         {.text = grows ? weald_state_name(plant->state) : NULL},
         {.text = grows ? model_of(self->forest, plant) : NULL}}};
}

static bool add_features(void *user, const weald_plant *plants, size_t count, weald_error *error) {
    package *self = user;
    self->plants = plants;
    weald_count_plants(self->counts, plants, count);
    return weald_geopackage_add(self->file, count, describe_plant, self, error);
}

bool weald_geopackage_write(const weald_forest *forest, weald_region region, const char *path,
                            weald_plant_counts counts, const weald_context *context,
                            weald_error *error) {
    weald_point_layer layer = {"trees", weald_forest_maps(forest)->terrain->georeference.system,
                               FIELDS, WEALD_COUNT(FIELDS)};
    package self = {forest, counts, weald_geopackage_create(path, layer, error), NULL};
    if (!self.file) {
        return false;
    }
    bool filled = weald_forest_plant(forest, region, add_features, &self, context, error);
    return weald_geopackage_close(self.file, filled, error);
}

/* ---- GeoJSON ---- */

/* GDAL only finds the places: its own writer would not notice a full disk. */
typedef struct {
    const weald_forest *forest;
    weald_plant_counts counts;
    weald_reprojection *to_degrees;
    weald_output output;
    bool has_features;
} collection;

static void print_growth(const weald_forest *forest, const weald_plant *plant, FILE *stream) {
    if (!weald_plant_grows(plant)) {
        fputs(",\"age\":null,\"dbh\":null,\"crown_radius\":null,\"crown_base\":null,"
              "\"state\":null,\"model\":null",
              stream);
        return;
    }
    fprintf(stream,
            ",\"age\":%.1f,\"dbh\":%.1f,\"crown_radius\":%.2f,\"crown_base\":%.2f,"
            "\"state\":\"%s\",\"model\":",
            plant->age, plant->dbh, plant->crown_radius, plant->crown_base,
            weald_state_name(plant->state));
    weald_print_quoted(model_of(forest, plant), stream);
}

static bool print_feature(collection *self, const weald_plant *plant, weald_error *error) {
    FILE *stream = self->output.stream;
    double place[2];
    place_on_map(weald_forest_maps(self->forest)->terrain, plant, place);
    weald_reproject(self->to_degrees, &place, 1);
    if (isnan(place[0])) {
        return weald_fail(error, WEALD_ERROR_INPUT,
                          "%s: the tree at %.0f,%.0f has no place in WGS 84; check the terrain's "
                          "reference system, or write a .gpkg",
                          self->output.path.text, plant->x, plant->y);
    }
    fprintf(stream,
            "%s\n{\"type\":\"Feature\",\"geometry\":{\"type\":\"Point\",\"coordinates\":"
            "[%.8f,%.8f,%.3f]},\"properties\":{\"id\":%ju,\"species\":",
            self->has_features ? "," : "", remainder(place[0], 360), place[1], plant->z,
            (uintmax_t)plant->id);
    weald_print_quoted(weald_table_name(weald_forest_table(self->forest), plant->species), stream);
    fprintf(stream, ",\"seed\":%u,\"z\":%.3f,\"radius\":%.3f,\"height\":%.2f,\"rotation\":%.1f",
            plant->seed, plant->z, plant->radius, plant->height, plant->rotation);
    print_growth(self->forest, plant, stream);
    fputs("}}", stream);
    self->has_features = true;
    weald_count_plants(self->counts, plant, 1);
    return !ferror(stream) || weald_cannot_write(self->output.path.text, error);
}

static bool print_features(void *user, const weald_plant *plants, size_t count,
                           weald_error *error) {
    weald_locale *outer = weald_c_locale_enter();
    bool printed = true;
    for (size_t i = 0; printed && i < count; i++) {
        printed = print_feature(user, &plants[i], error);
    }
    weald_c_locale_leave(outer);
    return printed;
}

bool weald_geojson_write(const weald_forest *forest, weald_region region, const char *path,
                         weald_plant_counts counts, const weald_context *context,
                         weald_error *error) {
    if (!weald_gis_is_built()) {
        return weald_needs_gdal_to_write(path, "write a .csv", error);
    }
    const char *known = weald_forest_maps(forest)->terrain->georeference.system;
    collection self = {forest, counts, weald_reprojection_create(known, NULL), {0}, false};
    if (!self.to_degrees) {
        return weald_fail(
            error, WEALD_ERROR_INPUT,
            "%s: GeoJSON is in WGS 84, but the terrain has no reference system on "
            "Earth; write a .gpkg or a .csv, or give it one with gdal_translate -a_srs",
            path);
    }
    bool written = weald_output_open(&self.output, path, error);
    if (written) {
        fputs("{\"type\":\"FeatureCollection\",\"name\":\"trees\",\"features\":[",
              self.output.stream);
        written = weald_forest_plant(forest, region, print_features, &self, context, error);
        fputs("\n]}\n", self.output.stream);
        written = weald_output_close(&self.output, written, error);
    }
    weald_reprojection_free(self.to_degrees);
    return written;
}
