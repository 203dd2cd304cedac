#include "support/check.h"

#include "core/memory.h"
#include "support/files.h"
#include "terrain/samples.h"

#include <stb_image_write.h>
#include <tinyexr.h>

int sample_height(int column, int row) {
    return 100 + 3 * column + 20 * row + column * row;
}

weald_terrain_options sample_options(void) {
    return (weald_terrain_options){.cell_size = 10, .black = 0, .white = 255, .smooth = false};
}

static int height_of_cell(int cell) {
    return sample_height(cell % SAMPLE_COLUMNS, cell / SAMPLE_COLUMNS);
}

bool sample_is_intact(const weald_terrain *terrain) {
    const weald_grid *heights = &terrain->heights;
    bool is_intact = heights->columns == SAMPLE_COLUMNS && heights->rows == SAMPLE_ROWS &&
                     fabs(heights->dx - 10) < 1e-6 && fabs(heights->dy - 10) < 1e-6;
    for (int cell = 0; is_intact && cell < SAMPLE_CELLS; cell++) {
        is_intact = fabsf(heights->values[cell] - (float)height_of_cell(cell)) < 0.2F;
    }
    return is_intact;
}

/* `how` is the count of channels, after "r" for a TGA that is packed. */
static weald_path write_image(const char *name, const char *how) {
    int channels = strchr(how, '\0')[-1] - '0';
    unsigned char samples[4 * SAMPLE_CELLS];
    for (int i = 0; i < channels * SAMPLE_CELLS; i++) {
        bool is_alpha = channels % 2 == 0 && i % channels == channels - 1;
        samples[i] = is_alpha ? UINT8_MAX : (unsigned char)height_of_cell(i / channels);
    }
    weald_path path = scratch_path(name);
    stbi_write_tga_with_rle = how[0] == 'r';
    const int columns = SAMPLE_COLUMNS;
    assert_true(weald_has_extension(name, ".png")
                    ? stbi_write_png(path.text, columns, SAMPLE_ROWS, channels, samples, 0)
                : weald_has_extension(name, ".bmp")
                    ? stbi_write_bmp(path.text, columns, SAMPLE_ROWS, channels, samples)
                    : stbi_write_tga(path.text, columns, SAMPLE_ROWS, channels, samples));
    return path;
}

/* `how` is the count of channels, after "h" for half floats. */
static weald_path write_exr(const char *name, const char *how) {
    int channels = strchr(how, '\0')[-1] - '0';
    float samples[4 * SAMPLE_CELLS];
    for (int i = 0; i < channels * SAMPLE_CELLS; i++) {
        samples[i] = i % channels == 3 ? 1 : (float)height_of_cell(i / channels) / UINT8_MAX;
    }
    weald_path path = scratch_path(name);
    assert_int_equal(
        SaveEXR(samples, SAMPLE_COLUMNS, SAMPLE_ROWS, channels, how[0] == 'h', path.text, NULL),
        TINYEXR_SUCCESS);
    return path;
}

/* `header`, and then the heights: as bytes after P5, as points after "x", otherwise as a table. */
static weald_path write_text(const char *name, const char *header) {
    weald_string text = weald_format("%s", header);
    for (int cell = 0; cell < SAMPLE_CELLS; cell++) {
        int column = cell % SAMPLE_COLUMNS;
        int height = height_of_cell(cell);
        if (header[1] == '5') {
            text = weald_format("%s%c", text.text, height);
        } else if (header[0] == 'x') {
            text = weald_format("%s%d %d %d\n", text.text, 500000 + 10 * column,
                                4000040 - 10 * (cell / SAMPLE_COLUMNS), height);
        } else {
            text =
                weald_format("%s%d%c", text.text, height, column + 1 < SAMPLE_COLUMNS ? ' ' : '\n');
        }
    }
    return scratch_text(name, text.text);
}

/* A unit is 10 m, and a step a hundredth of that: 655 / 65536. The southern row is first. */
static weald_path write_terragen(const char *name, const char *unused) {
    (void)unused;
    static const char header[] = "TERRAGENTERRAIN SIZE\4\0\0\0XPTS\7\0\0\0YPTS\5\0\0\0"
                                 "SCAL\0\0\x20\x41\0\0\x20\x41\0\0\x20\x41"
                                 "CRAD\0\x10\xc7\x45"
                                 "CRVM\0\0\0\0ALTW\x8f\2\x0f\0";
    unsigned char file[sizeof header - 1 + 2 * SAMPLE_CELLS];
    unsigned char *at =
        (unsigned char *)memcpy(file, header, sizeof header - 1) + sizeof header - 1;
    for (int cell = 0; cell < SAMPLE_CELLS; cell++) {
        int height = sample_height(cell % SAMPLE_COLUMNS, SAMPLE_ROWS - 1 - cell / SAMPLE_COLUMNS);
        uint16_t steps = (uint16_t)(10 * (height - 150));
        *at++ = (unsigned char)steps;
        *at++ = (unsigned char)(steps >> 8);
    }
    return scratch_bytes(name, file, sizeof file);
}

weald_string sample_vrt(const char *west, const char *east, const char *extra) {
    return weald_format(
        "<VRTDataset rasterXSize=\"7\" rasterYSize=\"5\">\n"
        "<SRS>EPSG:32633</SRS>\n"
        "<GeoTransform> 4.99995e+05, 10, 0, 4000045, 0, -10</GeoTransform>\n"
        "<VRTRasterBand dataType=\"Int16\" band=\"1\"><NoDataValue>-1</NoDataValue>\n"
        "<SimpleSource><SourceFilename relativeToVRT=\"1\">%s</SourceFilename>\n"
        "<DstRect xOff=\"0\" yOff=\"0\" xSize=\"3\" ySize=\"5\"/></SimpleSource>\n"
        "<ComplexSource><SourceFilename relativeToVRT=\"1\">%s</SourceFilename>\n"
        "<SourceBand>1</SourceBand><SrcRect xOff=\"0\" yOff=\"0\" xSize=\"4\" ySize=\"5\"/>\n"
        "<DstRect xOff=\"3\" yOff=\"0\" xSize=\"4\" ySize=\"5\"/>%s</ComplexSource>\n"
        "</VRTRasterBand></VRTDataset>\n",
        west, east, extra);
}

#if WEALD_GDAL
#include "gis/gdal/session.h"

#include <cpl_string.h>
#include <gdal_frmts.h>
#include <gdal_utils.h>

weald_path sample_translate(const char *from, const char *name, const char *arguments) {
    weald_path path = scratch_path(name);
    weald_gis_begin();
    GDALRegister_VRT();
    GDALRegister_MEM();
    char **words = CSLTokenizeString(arguments);
    GDALTranslateOptions *options = GDALTranslateOptionsNew(words, NULL);
    GDALDatasetH source = GDALOpen(from, GA_ReadOnly);
    GDALDatasetH copy = source && options ? GDALTranslate(path.text, source, options, NULL) : NULL;
    check_that(copy, "cannot make %s: %s", name, CPLGetLastErrorMsg());
    GDALClose(copy);
    GDALClose(source);
    GDALTranslateOptionsFree(options);
    CSLDestroy(words);
    weald_gis_end();
    return path;
}

static weald_path write_placed(const char *name, const char *arguments) {
    return sample_translate(sample_named("grid.asc").text, name,
                            weald_format("-a_srs EPSG:32633 %s", arguments).text);
}

static weald_path write_plain_tiff(const char *name, const char *arguments) {
    return sample_translate(sample_named("rgb.png").text, name, arguments);
}
#endif

static const struct {
    const char *name;
    weald_path (*write)(const char *name, const char *how);
    const char *how;
} SAMPLES[] = {
    {"grey.png", write_image, "1"},
    {"rgb.png", write_image, "3"},
    {"rgb.bmp", write_image, "3"},
    {"rgba.bmp", write_image, "4"},
    {"grey.tga", write_image, "1"},
    {"packed.tga", write_image, "r4"},
    {"grey.exr", write_exr, "1"},
    {"half.exr", write_exr, "h4"},
    {"binary.pgm", write_text, "P5 7 5 255\n"},
    {"plain.pgm", write_text, "P2 7 5 255\n"},
    {"land.ter", write_terragen, ""},
#if WEALD_GDAL
    {"grid.asc", write_text,
     "ncols 7\nnrows 5\nxllcorner 499995\nyllcorner 3999995\ncellsize 10\n"},
    {"points.xyz", write_text, "x y z\n"},
    {"byte.tif", write_placed, "-ot Byte -co COMPRESS=PACKBITS"},
    {"short.tif", write_placed, "-ot Int16 -co COMPRESS=LZW -co PREDICTOR=2 -co ENDIANNESS=BIG"},
    {"long.tif", write_placed, "-ot UInt32 -co COMPRESS=ZSTD -co BIGTIFF=YES"},
    {"float.tif", write_placed,
     "-ot Float32 -co COMPRESS=DEFLATE -co PREDICTOR=3 -co TILED=YES -co BLOCKXSIZE=16 -co "
     "BLOCKYSIZE=16"},
    {"double.tif", write_placed, "-ot Float64 -co COMPRESS=LERC"},
    {"packed.tif", write_placed, "-ot UInt16 -scale 100 101 0 10 -a_scale 0.1 -a_offset 100"},
    {"grey.tif", write_plain_tiff, "-b 1"},
    {"rgb.tif", write_plain_tiff, "-co PHOTOMETRIC=RGB"},
    {"inverse.tif", write_plain_tiff, "-b 1 -scale 0 255 255 0 -co PHOTOMETRIC=MINISWHITE"},
    {"share.tif", write_plain_tiff, "-b 1 -ot Float32 -scale 0 255 0 1"},
    {"short.bil", write_placed, "-of EHdr -ot Int16"},
    {"real.flt", write_placed, "-of EHdr -ot Float32"},
    {"envi.dat", write_placed, "-of ENVI -ot Float32"},
    {"erdas.img", write_placed, "-of HFA -ot Byte -co BLOCKSIZE=32 -co COMPRESSED=YES"},
    {"binary.bt", write_placed, "-of BT -ot Int16"},
    {"exact.webp", write_plain_tiff, "-of WEBP -co LOSSLESS=YES"},
    {"usgs.dem", write_placed, "-of USGSDEM -ot Int16 -co RESAMPLE=NEAREST"},
    {"classic.nc", write_placed, "-of netCDF -ot Int16"},
    {"modern.nc", write_placed, "-of netCDF -ot Float32 -co FORMAT=NC4 -co COMPRESS=DEFLATE"},
#endif
};

weald_path sample_netcdf_records(void) {
    enum { DIMENSIONS = 10, VARIABLES, ATTRIBUTES, SHORT = 3, FLOAT = 5, START = 4 * 39 };
    /* clang-format off */
    uint32_t words[] = {
        0x43444601, 2,
        DIMENSIONS, 2, 1, 't' << 24, 0, 1, 'x' << 24, 3,
        ATTRIBUTES, 1, 1, 'n' << 24, SHORT, 1, 0,
        VARIABLES, 2,
        1, 'a' << 24, 2, 0, 1, 0, 0, SHORT, 8, START,
        1, 'b' << 24, 2, 0, 1, 0, 0, FLOAT, 12, START + 8,
        1, 2, 3, 4, 5,
        6, 7, 8, 9, 10,
    };
    /* clang-format on */
    for (int i = 0; i < WEALD_COUNT(words); i++) {
        words[i] = htobe32(words[i]);
    }
    return scratch_bytes("records.nc", words, sizeof words);
}

weald_path sample_write(int index) {
    return index < WEALD_COUNT(SAMPLES)
               ? SAMPLES[index].write(SAMPLES[index].name, SAMPLES[index].how)
               : (weald_path){0};
}

weald_path sample_named(const char *name) {
    int index = 0;
    while (index < WEALD_COUNT(SAMPLES) && strcmp(SAMPLES[index].name, name) != 0) {
        index++;
    }
    check_that(index < WEALD_COUNT(SAMPLES), "no sample is named %s", name);
    return sample_write(index);
}
