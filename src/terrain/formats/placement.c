#include "terrain/formats/placement.h"

#include "core/chars.h"
#include "core/text.h"
#include "gis/units.h"

#include <ctype.h>
#include <string.h>

static const size_t LARGEST_PROJECTION = 1 << 20; /* Bytes. */

static double middle_y(const weald_terrain *terrain) {
    double middle[2];
    weald_georeference_apply(&terrain->georeference, terrain->heights.columns / 2.0,
                             terrain->heights.rows / 2.0, middle);
    return middle[1];
}

/* Whether cells with no reference system could be degrees. */
static bool may_be_degrees(const weald_terrain *terrain) {
    const double coarsest = 0.3;
    double cell[2];
    weald_georeference_cell(&terrain->georeference, cell);
    return cell[0] < coarsest && fabs(terrain->georeference.transform[0]) <= 360 &&
           fabs(middle_y(terrain)) < 90;
}

/* Few surveys in metres are finer than a minute of arc is in degrees, or in other than whole
 * millimetres. netCDF may name its axes' unit, but some programs name degrees whatever they are. */
static bool looks_like_degrees(const weald_terrain *terrain, const weald_raster_header *header) {
    const double minute = 0.0167;
    double cell[2];
    weald_georeference_cell(&terrain->georeference, cell);
    double size = cell[0];
    bool is_round = fabs(1000 * size - round(1000 * size)) < 0.01;
    bool is_in_seconds = fabs(3600 * size - round(3600 * size)) < 0.2;
    return size < minute || (is_in_seconds && !is_round) || header->has_latitudes;
}

/* ArcInfo's .prj files have a line such as "Zunits FEET". 0 if there is none. */
static double height_unit_in(const char *text) {
    static const char key[] = "Zunits";
    for (const char *line = text; *line; line += strcspn(line, "\n")) {
        line += strspn(line, " \t\n");
        char name[32];
        if (weald_caseless_equal_n(line, key, strlen(key)) &&
            sscanf(line + strlen(key), "%*[ \t]%31[^\n]", name) == 1) {
            for (size_t end = strlen(name); end > 0 && isspace((unsigned char)name[end - 1]);) {
                name[--end] = '\0';
            }
            return fmax(weald_metres_in(name), 0);
        }
    }
    return 0;
}

/* Leaves the placement without a system if no .prj file lies beside the raster. */
static bool read_projection(const weald_loaded_raster *reading, weald_raster_placement *placement,
                            weald_error *error) {
    weald_path path = weald_side_file(reading->path, ".prj");
    if (!path.text[0]) {
        return true;
    }
    char *text = weald_text_read(path.text, LARGEST_PROJECTION, reading->context, error);
    if (!text) {
        return false;
    }
    placement->crs = weald_crs_parse_esri(text);
    placement->owns_crs = true;
    placement->height_unit = height_unit_in(text);
    if (!placement->crs.handle) {
        weald_note(reading->context, "%s: not understood, so it is ignored", path.text);
    }
    free(text);
    return true;
}

static bool find_system(const weald_loaded_raster *reading, const weald_raster_header *header,
                        weald_raster_placement *placement, weald_error *error) {
    placement->crs = header->crs;
    if (!header->crs.handle && !read_projection(reading, placement, error)) {
        return false;
    }
    return !placement->crs.handle ||
           weald_crs_to_wkt(&placement->crs, &reading->terrain->georeference.system, error);
}

/* For cells that have no reference system, and could be degrees or metres. */
static void guess_unit(weald_loaded_raster *reading, const weald_raster_header *header,
                       weald_raster_placement *placement) {
    const weald_grid *grid = &reading->terrain->heights;
    reading->is_sized = !isnan(reading->options->cell_size);
    placement->given_size = reading->is_sized ? reading->options->cell_size : 0;
    placement->is_in_degrees = !reading->is_sized && looks_like_degrees(reading->terrain, header);
    weald_measure_cells(reading->terrain, placement);
    if (placement->is_in_degrees) {
        weald_note(
            reading->context,
            "%s: no reference system, but its cells look like degrees; read as %.4g × %.4g m. "
            "If they are not, give --cell-size",
            reading->path, grid->dx, grid->dy);
    } else if (!reading->is_sized) {
        weald_note(reading->context,
                   "%s: no reference system; assuming that its cells of %g are metres. If they are "
                   "degrees, say so with gdal_translate -a_srs EPSG:4326",
                   reading->path, grid->dx);
    }
}

bool weald_place_raster(weald_loaded_raster *reading, const weald_raster_header *header,
                        weald_raster_placement *placement, weald_error *error) {
    weald_terrain *terrain = reading->terrain;
    weald_grid *grid = &terrain->heights;
    double *transform = terrain->georeference.transform;
    *grid = (weald_grid){.columns = header->columns, .rows = header->rows};
    memcpy(transform, header->transform, sizeof header->transform);
    terrain->georeference.known = header->has_transform;
    if (!terrain->georeference.known) {
        return true;
    }
    double area = transform[1] * transform[5] - transform[2] * transform[4];
    if (!isnormal(area) || !isfinite(transform[0] + transform[3])) {
        return weald_fail(error, WEALD_ERROR_INPUT,
                          "its georeference gives its cells no size or no place; set them with "
                          "gdal_edit.py -a_ullr");
    }
    placement->south_first =
        transform[2] == 0 && transform[4] == 0 && transform[1] > 0 && transform[5] > 0;
    if (placement->south_first) {
        transform[3] += grid->rows * transform[5];
        transform[5] = -transform[5];
    }
    if (!find_system(reading, header, placement, error)) {
        return false;
    }
    double axis_unit = header->axis_unit ? weald_metres_in(header->axis_unit) : NAN;
    if (!placement->crs.handle && !isnan(axis_unit)) {
        placement->given_size = fabs(transform[1]) * axis_unit;
    } else if (!placement->crs.handle && may_be_degrees(terrain)) {
        guess_unit(reading, header, placement);
        return true;
    }
    placement->is_in_degrees = placement->crs.is_geographic;
    if (placement->is_in_degrees && fabs(middle_y(terrain)) > 100) {
        return weald_fail(
            error, WEALD_ERROR_INPUT,
            "its reference system is in degrees, but its latitude would be %g; give it the "
            "right system, as with gdal_edit.py -a_srs",
            middle_y(terrain));
    }
    weald_measure_cells(terrain, placement);
    return true;
}

void weald_placement_free(weald_raster_placement *placement) {
    if (placement->owns_crs) {
        weald_crs_free(&placement->crs);
    }
}

double weald_height_unit(const weald_loaded_raster *reading, const char *declared,
                         const weald_raster_placement *placement) {
    const weald_crs *crs = &placement->crs;
    if (reading->is_mask) {
        return 1;
    }
    if (!isnan(weald_metres_in(declared))) {
        return weald_metres_in(declared);
    }
    if (declared[0]) {
        weald_note(reading->context,
                   "%s: its heights are in '%s', an unknown unit; assuming metres", reading->path,
                   declared);
        return 1;
    }
    if (placement->height_unit > 0) {
        return placement->height_unit;
    }
    if (crs->height_unit > 0) {
        return crs->height_unit;
    }
    double metres = crs->is_projected ? crs->unit : 1;
    if (metres != 1) {
        weald_note(reading->context,
                   "%s: its heights have no unit; assuming that of its cells, the %s. If they are "
                   "metres, say so with gdal_edit.py -units m",
                   reading->path, crs->unit_name);
    }
    return metres;
}
