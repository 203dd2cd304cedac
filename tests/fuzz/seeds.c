#include "support/check.h"

#include "core/memory.h"
#include "fuzz/seeds.h"
#include "support/files.h"
#include "terrain/samples.h"

static weald_path in_project(const char *name) {
    return weald_path_format("%s/%s", WEALD_SOURCE_FOLDER, name);
}

static weald_path write_text(const char *text) {
    return scratch_text("seed", text);
}

static weald_path write_raw(const char *depth) {
    enum { SIDE = 9 };
    uint16_t greys[SIDE * SIDE];
    float metres[SIDE * SIDE];
    for (int cell = 0; cell < SIDE * SIDE; cell++) {
        greys[cell] = (uint16_t)(99 * sample_height(cell % SIDE, cell / SIDE));
        metres[cell] = (float)greys[cell] / 77;
    }
    return strcmp(depth, "16") == 0 ? scratch_bytes("seed", greys, sizeof greys)
                                    : scratch_bytes("seed", metres, sizeof metres);
}

static weald_path write_netcdf(const char *unused) {
    (void)unused;
    return sample_netcdf_records();
}

static weald_path write_vrt(const char *extra) {
    return write_text(sample_vrt("west.tif", "tiles\\east.tif", extra).text);
}

static const struct {
    const char *parser;
    weald_path (*find)(const char *name);
    const char *name;
} SEEDS[] = {
    {"pgm", sample_named, "binary.pgm"},
    {"pgm", sample_named, "plain.pgm"},
    {"pgm", write_text, "P5\r\n# deep\r\n2 1\r\n40000\r\n\1\2\3\4"},
    {"raw", write_raw, "16"},
    {"raw", write_raw, "32"},
    {"image", sample_named, "rgb.png"},
    {"image", sample_named, "rgba.bmp"},
    {"image", sample_named, "packed.tga"},
    {"image", sample_named, "half.exr"},
    {"ascii_grid", write_text,
     "ncols 2\r\nnrows 2\r\nxllcorner 0\r\ndx 1,5\r\nNODATA_value -1\r\n1e2 nan\r\n-1 +.5\r\n"},
    {"xyz", write_text,
     "A title\nid,north,east,height\n1,0,0,0\n2,0,1,nan\n3,1,0,2e1\n4,1,1,-3.5\n"},
    {"xyz", write_text, "\xef\xbb\xbf# metres\n0,5;0,5;1\n1,5;0,5;2\n0,5;1,5;3\n1,5;1,5;4\n"},
    {"xyz", write_text, "0 1 2\n0 2 3\n1 0 4\n1 1 5\n1 2 6\n"},
    {"terragen", sample_named, "land.ter"},
    {"vrt", write_vrt, "<NODATA>nan</NODATA>"},
    {"netcdf", write_netcdf, ""},
    {"table", in_project, "species/report.csv"},
    {"table", in_project, "species/temperate.csv"},
    {"table", write_text, "name,radius,mask,mask_classes\nfir,3,cover.tif,\"41, 42 90..95\"\n"},
    {"table", write_text, "name,growth,site_index,radius\nfir,fir,28.5,\nbush,,,2\n"},
    {"profile", in_project, "species/growth/spruce.growth"},
    {"profile", write_text,
     "; Elm.\r\n[growth]\r\nSite Index: \"28,5\" ; m\r\nlongevity=2e2\r\nmodel = \"elm #2\"\r\n"},
    {"model", in_project, "species/birch.lsys"},
    {"model", in_project, "species/examples/abop_signals.lsys"},
    {"model", in_project, "species/examples/course_weights.lsys"},
    {"scene", in_project, "tests/project/version_1/hill.weald"},
    {"scene", write_text,
     "version = 2\nyear = 12.5\nstand_age = 80\ndead = yes\n[edits]\n"
     "fell = -20, circle 1.5 2 3 # first\nburn = 0, polygon 0 0 9 0 9 9 0 0 1 1 2 1 2 2\n"
     "select = 5, \"lots/a, b.gpkg\", 0.25\n"
     "replant = \"7, lots.shp, \"\"fir, tall\"\", 2.5\"\n"},
};

void fuzz_visit_seeds(fuzz_seed_visitor *visit, void *user) {
    const fuzz_parser *parser;
    for (int index = 0; (parser = fuzz_parser_at(index)); index++) {
        int count = 0;
        for (int i = 0; i < WEALD_COUNT(SEEDS); i++) {
            if (strcmp(SEEDS[i].parser, parser->name) == 0) {
                weald_bytes seed = read_whole(SEEDS[i].find(SEEDS[i].name).text);
                visit(parser, seed, user);
                free(seed.data);
                count++;
            }
        }
        check_that(count > 0, "the parser %s has no seed", parser->name);
    }
}
