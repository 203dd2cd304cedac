#include "terrain/formats/signatures.h"

#include "core/memory.h"

#include <string.h>

enum { SURE_SIZE = 4 }; /* Bytes of a signature. */

static const char UNPACK[] = "unpack it, and name the terrain inside";
static const char TO_PNG[] = "convert it to a 16-bit PNG";
static const char TO_TIFF[] = "make a GeoTIFF of it with gdal_translate";
static const char TO_GRID[] = "make a GeoTIFF of its ground, as with PDAL or gdal_grid";

#define AT(offset, literal) offset, literal, sizeof(literal) - 1
#define START(literal) AT(0, literal)

static const struct {
    size_t offset;
    const char *bytes;
    size_t size;
    weald_file_format format;
} SIGNATURES[] = {
    {START("\x89PNG"), {.decode = weald_read_png}},
    {START("\xff\xd8\xff"), {.decode = weald_read_jpeg}},
    {START("P5"), {.decode = weald_read_pgm}},
    {START("BM"), {.decode = weald_read_bmp}},
    {START("\x76\x2f\x31\x01"), {.decode = weald_read_exr}},
    {START("TERRAGENTERRAIN "), {.decode = weald_read_terragen}},
    {AT(8, "WEBP"), {.decode = weald_read_webp}},
    {START("II*\0"), {.open = weald_read_tiff}},
    {START("MM\0*"), {.open = weald_read_tiff}},
    {START("II+\0"), {.open = weald_read_tiff}},
    {START("MM\0+"), {.open = weald_read_tiff}},
    {START("CDF\1"), {.open = weald_read_netcdf_3}},
    {START("CDF\2"), {.open = weald_read_netcdf_3}},
    {START("\x89HDF"), {.open = weald_read_netcdf_4}},
    {START("EHFA_HEADER_TAG"), {.open = weald_read_erdas}},
    {START("UHL1"), {.open = weald_read_dted}},
    {AT(80, "UHL1"), {.open = weald_read_dted}},  /* After one label of a tape, */
    {AT(160, "UHL1"), {.open = weald_read_dted}}, /* or two. */
    {START("binterr"), {.decode = weald_read_binary_terrain}},
    {AT(68, "GPKG"), {.open = weald_read_geopackage}},
    {AT(68, "GP10"), {.open = weald_read_geopackage}},
    {AT(68, "GP11"), {.open = weald_read_geopackage}},

    {START("PK\3\4"), {.name = "an archive", .mend = UNPACK}},
    {START("\x1f\x8b\x08"), {.name = "an archive", .mend = UNPACK}},
    {START("7z\xbc\xaf"), {.name = "an archive", .mend = UNPACK}},
    {START("Rar!"), {.name = "an archive", .mend = UNPACK}},
    {START("\xfd\x37zXZ"), {.name = "an archive", .mend = UNPACK}},
    {START("\x28\xb5\x2f\xfd"), {.name = "an archive", .mend = UNPACK}},
    {AT(4, "1AY&SY"), {.name = "an archive", .mend = UNPACK}},
    {AT(257, "ustar"), {.name = "an archive", .mend = UNPACK}},

    {START("GIF8"), {.name = "a GIF image", .mend = TO_PNG}},
    {START("8BPS"), {.name = "a Photoshop image", .mend = TO_PNG}},
    {START("gimp xcf"), {.name = "a GIMP image", .mend = TO_PNG}},
    {START("DDS "), {.name = "a DDS texture", .mend = TO_PNG}},
    {START("\xabKTX"), {.name = "a KTX texture", .mend = TO_PNG}},
    {START("qoif"), {.name = "a QOI image", .mend = TO_PNG}},
    {START("#?RADIANCE"), {.name = "a Radiance image", .mend = TO_PNG}},
    {START("P6\n"), {.name = "a PPM image", .mend = TO_PNG}},
    {START("P7\n"), {.name = "a PAM image", .mend = TO_PNG}},
    {START("Pf\n"), {.name = "a PFM image", .mend = TO_PNG}},
    {START("PF\n"), {.name = "a PFM image", .mend = TO_PNG}},
    {START("\1\xda\0"), {.name = "an SGI image", .mend = TO_PNG}},
    {START("\1\xda\1"), {.name = "an SGI image", .mend = TO_PNG}},
    {AT(4, "ftyp"), {.name = "an AVIF or HEIF image, or a video", .mend = TO_PNG}},
    {AT(4, "JXL "), {.name = "a JPEG XL image", .mend = TO_PNG}},
    {START("RIFF"), {.name = "a sound or a video", .mend = "name a terrain"}},

    {AT(4, "jP  "), {.name = "a JPEG 2000 image", .mend = TO_TIFF}},
    {START("\xff\x4f\xff\x51"), {.name = "a JPEG 2000 image", .mend = TO_TIFF}},
    {START("SQLite format 3"), {.name = "an MBTiles or other SQLite file", .mend = TO_TIFF}},
    {START("PMTiles"), {.name = "a PMTiles file", .mend = UNPACK}},
    {START("%PDF"), {.name = "a PDF file", .mend = TO_TIFF}},
    {START("CDF\5"), {.name = "a netCDF file of the CDF-5 kind", .mend = TO_TIFF}},
    {START("\x0e\3\x13\1"), {.name = "an HDF4 file", .mend = TO_TIFF}},
    {START("GRIB"), {.name = "a GRIB file", .mend = TO_TIFF}},
    {START("NITF"), {.name = "an NITF file", .mend = TO_TIFF}},
    {START("DSAA"), {.name = "a Surfer grid", .mend = TO_TIFF}},
    {START("DSBB"), {.name = "a Surfer grid", .mend = TO_TIFF}},
    {START("DSRB"), {.name = "a Surfer grid", .mend = TO_TIFF}},
    {START("HF2\0"), {.name = "an HF2 heightfield", .mend = TO_TIFF}},
    {START("trrn"), {.name = "a Leveller heightfield", .mend = TO_TIFF}},
    {START("RUU CROSS"), {.name = "a PCRaster map", .mend = TO_TIFF}},
    {START("PCIDSK"), {.name = "a PCIDSK file", .mend = TO_TIFF}},
    {START("SIMPLE  ="), {.name = "a FITS file", .mend = TO_TIFF}},
    {START("LBLSIZE"), {.name = "a VICAR image", .mend = TO_TIFF}},
    {START("PDS_VERSION"), {.name = "a PDS image", .mend = TO_TIFF}},
    {START("Object = IsisCube"), {.name = "an ISIS cube", .mend = TO_TIFF}},
    {START("HEAD74"), {.name = "an ERDAS LAN file", .mend = TO_TIFF}},
    {START("SIGDEM"), {.name = "a SIGDEM file", .mend = TO_TIFF}},
    {START("HGPC"), {.name = "a Vertical Mapper grid", .mend = TO_TIFF}},
    {START("RSW\0"), {.name = "a Panorama raster", .mend = TO_TIFF}},
    {START("MTW\0"), {.name = "a Panorama raster", .mend = TO_TIFF}},
    {START("KRO\1"), {.name = "a KRO image", .mend = TO_TIFF}},
    {START("IT01"), {.name = "a FIT image", .mend = TO_TIFF}},
    {START("IT02"), {.name = "a FIT image", .mend = TO_TIFF}},
    {START("Lerc2 "), {.name = "a LERC tile", .mend = TO_TIFF}},
    {START("CntZImage"), {.name = "a LERC tile", .mend = TO_TIFF}},
    {START("\x93NUMPY"), {.name = "a NumPy array", .mend = "write it as RAW with tofile()"}},

    {START("LASF"), {.name = "a lidar point cloud", .mend = TO_GRID}},
    {START("ASTM-E57"), {.name = "a lidar point cloud", .mend = TO_GRID}},
    {START("\0\0\x27\x0a"), {.name = "a shapefile", .mend = TO_GRID}},
    {START("ply\n"), {.name = "a mesh", .mend = TO_GRID}},
    {START("glTF"), {.name = "a mesh", .mend = TO_GRID}},
    {START("Kaydara FBX"), {.name = "a mesh", .mend = TO_GRID}},
};

weald_file_format weald_format_by_signature(const char *start, size_t size) {
    for (int i = 0; i < WEALD_COUNT(SIGNATURES); i++) {
        if (size >= SIGNATURES[i].offset + SIGNATURES[i].size &&
            memcmp(start + SIGNATURES[i].offset, SIGNATURES[i].bytes, SIGNATURES[i].size) == 0) {
            weald_file_format format = SIGNATURES[i].format;
            format.is_sure = SIGNATURES[i].size >= SURE_SIZE;
            return format;
        }
    }
    return (weald_file_format){0};
}

weald_file_format weald_format_by_extension(const char *path) {
    static const struct {
        const char *extension, *label, *name;
    } rasters[] = {
        {".rst", ".rdc", "an Idrisi raster"},
        {".gri", ".grd", "a raster of R's"},
        {".ers", ".ers", "an ER Mapper raster"},
        {".mp#", ".mpr", "an ILWIS raster"},
        {".adf", NULL, "an ArcInfo grid"},
        {".gtx", NULL, "a GTX grid"},
        {".byn", NULL, "a BYN grid"},
        {".ace2", NULL, "an ACE2 tile"},
        {".arg", NULL, "an ARG raster"},
        {".rsc", ".rsc", "a ROI_PAC raster"},
    };
    for (int i = 0; i < WEALD_COUNT(rasters); i++) {
        if (weald_has_extension(path, rasters[i].extension) ||
            (rasters[i].label && weald_side_file(path, rasters[i].label).text[0])) {
            return (weald_file_format){.name = rasters[i].name, .mend = TO_TIFF};
        }
    }
    return (weald_file_format){0};
}
