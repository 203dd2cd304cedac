/* Reading one named file, which is a raster or a list of tiles. */
#include "core/text.h"
#include "gis/support.h"
#include "terrain/formats/identify.h"
#include "terrain/formats/vrt.h"

static bool read_vrt(weald_loaded_raster *reading, weald_error *error) {
    const size_t largest = 64 << 20; /* Bytes. */
    if (!weald_gis_is_built()) {
        return weald_needs_gdal(error);
    }
    weald_mosaic mosaic = {0};
    char *text = weald_text_read(reading->path, largest, reading->context, error);
    bool read = text && weald_parse_vrt(text, reading->path, &mosaic, error) &&
                weald_read_mosaic(reading, &mosaic, error);
    weald_mosaic_free(&mosaic);
    free(text);
    return read;
}

bool weald_read_any(weald_loaded_raster *reading, weald_error *error) {
    weald_file_format format;
    return weald_identify(reading, &format, error) &&
           weald_read_as(reading, format.is_vrt ? (weald_file_format){.open = read_vrt} : format,
                         error);
}
