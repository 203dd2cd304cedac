/* GDAL's own driver would open whatever a VRT names, with any driver, on any server. So only its
 * XML parser is used: the tiles are local files, which Weald's own readers then open. Whatever in
 * the VRT would change their values is refused, never skipped. */
#include "terrain/formats/vrt.h"

#include "core/chars.h"
#include "core/text.h"
#include "gis/xml.h"

#include <string.h>

static bool not_a_mosaic(const char *what, weald_error *error) {
    return weald_fail(error, WEALD_ERROR_INPUT,
                      "a virtual raster with %.80s, which is more than a mosaic of tiles; make a "
                      "GeoTIFF of it with gdal_translate",
                      what);
}

/* `known` has a space before and after each name. */
static bool check_children(const weald_xml *parent, const char *known, weald_error *error) {
    const char *kind = weald_xml_value(parent, "subClass", "VRTSourcedRasterBand");
    if (!weald_caseless_equal(kind, "VRTSourcedRasterBand")) {
        return not_a_mosaic(kind, error);
    }
    for (const weald_xml *node = NULL; (node = weald_xml_next(parent, node));) {
        if (!weald_caseless_find(known, weald_format(" %s ", weald_xml_name(node)).text)) {
            return not_a_mosaic(weald_format("<%s>", weald_xml_name(node)).text, error);
        }
    }
    return true;
}

/* Leaves `*number` as it is if the node has no such value. */
static bool read_number(const weald_xml *node, const char *name, double *number,
                        weald_error *error) {
    const char *text = weald_xml_value(node, name, NULL);
    return !text || weald_parse_numbers(text, ',', number, 1) == 1 ||
           weald_fail(error, WEALD_ERROR_INPUT, "in <%s>, %s is '%.40s'; make it a number",
                      weald_xml_name(node), name, text);
}

/* NaN and the infinities are missing anyway. */
static bool read_no_data(const weald_xml *node, const char *name, double *number,
                         weald_error *error) {
    const char *text = weald_xml_value(node, name, "nan");
    return weald_caseless_find(text, "nan") || weald_caseless_find(text, "inf") ||
           read_number(node, name, number, error);
}

static bool read_rectangle(const weald_xml *source, const char *name, weald_rectangle *place,
                           weald_error *error) {
    const weald_xml *node = weald_xml_child(source, name);
    return !node || (read_number(node, "xOff", &place->column, error) &&
                     read_number(node, "yOff", &place->row, error) &&
                     read_number(node, "xSize", &place->columns, error) &&
                     read_number(node, "ySize", &place->rows, error) &&
                     ((place->columns > 0 && place->rows > 0) ||
                      weald_fail(error, WEALD_ERROR_INPUT,
                                 "a <%s> is empty; give it an xSize and a ySize above 0", name)));
}

static bool find_tile(const weald_xml *source, const char *vrt, weald_path *path,
                      weald_error *error) {
    const char *name = weald_xml_value(source, "SourceFilename", "");
    if (!name[0] || strncmp(name, "/vsi", strlen("/vsi")) == 0 || strstr(name, "://")) {
        return weald_fail(error, WEALD_ERROR_INPUT,
                          "a virtual raster may name only local files, and '%.200s' is not one; "
                          "fetch or unpack the tiles, and run gdalbuildvrt on those",
                          name);
    }
    bool is_relative =
        strcmp(weald_xml_value(source, "SourceFilename.relativeToVRT", "0"), "1") == 0;
    *path = is_relative ? weald_path_named_in(vrt, name) : weald_path_format("%s", name);
    return true;
}

static bool read_source(const weald_xml *source, const char *vrt, double no_data,
                        weald_mosaic *mosaic, weald_error *error) {
    static const char known[] =
        " SourceFilename SourceBand SourceProperties SrcRect DstRect NODATA "
        "UseMaskBand ";
    weald_mosaic_tile tile = {.no_data = no_data};
    weald_path path;
    double band = 1;
    return check_children(source, known, error) && find_tile(source, vrt, &path, error) &&
           read_number(source, "SourceBand", &band, error) &&
           (band == 1 || not_a_mosaic("another band than a tile's first", error)) &&
           read_rectangle(source, "SrcRect", &tile.from, error) &&
           read_rectangle(source, "DstRect", &tile.to, error) &&
           read_no_data(source, "NODATA", &tile.no_data, error) &&
           weald_mosaic_add(mosaic, path.text, tile, error);
}

static bool read_band(const weald_xml *band, const char *vrt, weald_mosaic *mosaic,
                      weald_error *error) {
    static const char known[] = " SimpleSource ComplexSource AveragedSource NoDataValue "
                                "HideNoDataValue Scale Offset UnitType ColorInterp ColorTable "
                                "Description Metadata Histograms Overview CategoryNames "
                                "GDALRasterAttributeTable ";
    double no_data = NAN;
    mosaic->scale = 1;
    snprintf(mosaic->unit, sizeof mosaic->unit, "%s", weald_xml_value(band, "UnitType", ""));
    bool going = check_children(band, known, error) &&
                 read_no_data(band, "NoDataValue", &no_data, error) &&
                 read_number(band, "Scale", &mosaic->scale, error) &&
                 read_number(band, "Offset", &mosaic->offset, error);
    mosaic->has_units = mosaic->unit[0] || mosaic->scale != 1 || mosaic->offset != 0;
    for (const weald_xml *node = NULL; going && (node = weald_xml_next(band, node));) {
        if (weald_caseless_find(weald_xml_name(node), "Source")) {
            going = read_source(node, vrt, no_data, mosaic, error);
        }
    }
    return going && (mosaic->tiles.count > 0 ||
                     weald_fail(error, WEALD_ERROR_INPUT,
                                "a virtual raster with no tiles; make it with gdalbuildvrt"));
}

/* Colours are decoded from the tiles themselves, so the bands after the first add nothing. */
static bool read_bands(const weald_xml *root, const char *vrt, weald_mosaic *mosaic,
                       weald_error *error) {
    const weald_xml *first = NULL;
    for (const weald_xml *node = NULL; (node = weald_xml_next(root, node));) {
        if (!weald_caseless_equal(weald_xml_name(node), "VRTRasterBand")) {
            continue;
        }
        if (first && !weald_caseless_find("Green Blue Alpha",
                                          weald_xml_value(node, "ColorInterp", "none"))) {
            return not_a_mosaic("several bands", error);
        }
        first = first ? first : node;
    }
    return first ? read_band(first, vrt, mosaic, error) : not_a_mosaic("no band", error);
}

static bool read_frame(const weald_xml *root, weald_mosaic *mosaic, weald_error *error) {
    double columns = 0, rows = 0;
    if (!read_number(root, "rasterXSize", &columns, error) ||
        !read_number(root, "rasterYSize", &rows, error)) {
        return false;
    }
    if (!(columns >= 1 && rows >= 1 && columns <= INT32_MAX && rows <= INT32_MAX)) {
        return weald_fail(error, WEALD_ERROR_INPUT,
                          "a virtual raster needs a rasterXSize and a rasterYSize from 1 to 2^31");
    }
    mosaic->columns = (int)columns;
    mosaic->rows = (int)rows;
    weald_georeference *place = &mosaic->georeference;
    const char *transform = weald_xml_value(root, "GeoTransform", NULL);
    const char *system = weald_xml_value(root, "SRS", "");
    place->known = transform != NULL;
    if (transform && weald_parse_numbers(transform, ',', place->transform, 6) != 6) {
        return weald_fail(error, WEALD_ERROR_INPUT,
                          "its <GeoTransform> is '%.200s'; make it six numbers, parted by commas",
                          transform);
    }
    if (transform && (place->transform[2] != 0 || place->transform[4] != 0 ||
                      place->transform[1] <= 0 || place->transform[5] >= 0)) {
        return not_a_mosaic("cells that are not north-up", error);
    }
    return !system[0] || (place->system = weald_copy_text(system, error));
}

bool weald_parse_vrt(const char *text, const char *path, weald_mosaic *mosaic, weald_error *error) {
    static const char known[] = " SRS GeoTransform VRTRasterBand Metadata MaskBand OverviewList ";
    weald_error fault;
    weald_xml *document = weald_xml_parse(text, &fault);
    const weald_xml *root = document ? weald_xml_root(document, "VRTDataset") : NULL;
    bool read = root ? check_children(root, known, error) && read_frame(root, mosaic, error) &&
                           read_bands(root, path, mosaic, error)
                     : weald_fail(error, WEALD_ERROR_INPUT,
                                  "a virtual raster that is damaged or cut short (%.200s); make it "
                                  "again with gdalbuildvrt",
                                  document ? "no <VRTDataset>" : fault.message);
    weald_xml_free(document);
    return read;
}
