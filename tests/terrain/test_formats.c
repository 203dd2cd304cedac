/* What holds for every format. */
#include "support/check.h"

#include "support/files.h"
#include "terrain/formats/netcdf_check.h"
#include "terrain/lands.h"
#include "terrain/samples.h"
#include "tree/texture.h"

#include <unistd.h>

static void assert_intact(const char *path) {
    weald_terrain *terrain = land_of_file(path, sample_options(), NULL);
    const weald_grid *found = &terrain->heights;
    check_that(sample_is_intact(terrain), "%s is misread: %d × %d cells of %g m, the first at %g m",
               path, found->columns, found->rows, found->dx, found->values[0]);
    weald_terrain_free(terrain);
}

TEST(every_format_gives_the_same_terrain_under_any_extension) {
    weald_path path;
    for (int i = 0; (path = sample_write(i)).text[0]; i++) {
        assert_intact(path.text);
        weald_path misnamed =
            weald_path_format("%.*s.jpg", (int)(strrchr(path.text, '.') - path.text), path.text);
        assert_int_equal(rename(path.text, misnamed.text), 0);
        assert_intact(misnamed.text);
    }
}

#if WEALD_GDAL
/* Its library reads a header by blocks, of which the last may reach past a small file's end. */
TEST(a_classic_netcdf_file_is_read_whatever_the_length_of_its_header) {
    for (int length = 1; length < 5000; length += 1 + length / 8) {
        weald_string arguments = weald_format("-of netCDF -co FORMAT=%s -mo NOTE=x%0*d",
                                              length % 2 ? "NC" : "NC2", length / 2, 0);
        assert_intact(
            sample_translate(sample_named("float.tif").text, "noted.nc", arguments.text).text);
    }
}

TEST(a_quote_in_a_netcdf_files_name_does_not_lead_to_another_file) {
    weald_path other = sample_named("classic.nc");
    weald_bytes file = read_whole(other.text);
    land_assert_refused(scratch_bytes("classic.nc\":\"Band1", file.data, file.size).text,
                        "double quote");
    free(file.data);
}
#endif

/* Some formats end in padding, and a text's end may not show; all else must be refused. */
static void assert_cut_does_no_harm(const char *path, bool is_at_line_end) {
    land_notes notes = {0};
    weald_error error;
    weald_terrain *terrain = land_try_file(path, sample_options(), &notes, &error);
    if (!terrain) {
        assert_contains(error.message, path);
        return;
    }
    bool has_whole_rows = is_at_line_end && terrain->heights.columns == SAMPLE_COLUMNS &&
                          weald_grid_measure(&terrain->heights).missing == 0;
    check_that(sample_is_intact(terrain) || strstr(notes.text, "cut short") || has_whole_rows,
               "%s, cut to %zu bytes, is misread", path, read_whole(path).size);
    weald_terrain_free(terrain);
}

TEST(a_file_cut_at_any_length_is_refused_by_name_or_loses_nothing) {
    weald_path path;
    for (int i = 0; (path = sample_write(i)).text[0]; i++) {
        weald_bytes file = read_whole(path.text);
        size_t step = weald_has_extension(path.text, ".img") ? 23 : 1; /* It is slow to open. */
        for (size_t size = file.size; size >= step;) {
            size -= step;
            assert_int_equal(truncate(path.text, (off_t)size), 0);
            assert_cut_does_no_harm(path.text, weald_has_extension(path.text, ".xyz") && size > 0 &&
                                                   file.data[size - 1] == '\n');
        }
        free(file.data);
        remove(path.text);
    }
}

TEST(a_netcdf_file_needs_all_of_its_records) {
    weald_path path = sample_netcdf_records();
    weald_error error;
    assert_succeeds(weald_check_netcdf_length(path.text, &error), error);
    weald_bytes file = read_whole(path.text);
    for (size_t size = file.size; size-- > 0;) {
        assert_int_equal(truncate(path.text, (off_t)size), 0);
        assert_false(weald_check_netcdf_length(path.text, &error));
        assert_contains(error.message, "cut short");
    }
    free(file.data);
}

TEST(every_format_can_be_cropped_and_keeps_its_place) {
    weald_terrain_options options = sample_options();
    options.crop = (weald_region){20, 5, 45, 30};
    weald_path path;
    for (int i = 0; (path = sample_write(i)).text[0]; i++) {
        weald_terrain *part = land_of_file(path.text, options, NULL);
        assert_true(part->heights.columns == 3 && part->heights.rows == 3);
        assert_near(*weald_grid_at(&part->heights, 0, 0), sample_height(2, 2), 0.2);
        assert_near(*weald_grid_at(&part->heights, 2, 2), sample_height(4, 4), 0.2);
        double x;
        double y;
        weald_terrain_to_map(part, 0, 30, &x, &y);
        assert_near(x, part->georeference.known ? 500015 : 0, 1e-6);
        assert_near(y, part->georeference.known ? 4000025 : 30, 1e-6);
        weald_terrain_free(part);
    }
}

static void assert_patched_is_refused(const char *name, size_t offset, const char *bytes,
                                      size_t count, const char *cause) {
    weald_bytes file = read_whole(sample_named(name).text);
    memcpy(file.data + offset, bytes, count);
    land_assert_refused(scratch_bytes("boast", file.data, file.size).text, cause);
    free(file.data);
}

/* The most address space that the process has had. Room that is made but never touched shows only
 * there. */
static long peak_kilobytes(void) {
    FILE *status = fopen("/proc/self/status", "r");
    assert_non_null(status);
    char line[256];
    while (fgets(line, sizeof line, status) && strncmp(line, "VmPeak:", strlen("VmPeak:")) != 0) {
    }
    fclose(status);
    assert_contains(line, "VmPeak:");
    return strtol(line + strlen("VmPeak:"), NULL, 10);
}

TEST(a_header_that_claims_more_than_its_file_holds_is_refused_in_little_memory) {
    long before = peak_kilobytes();
    assert_patched_is_refused("grey.png", 16, "\0\0\x3e\x80\0\0\x3e\x80", 8, "cut short");
    assert_patched_is_refused("grey.png", 16, "\0\1\x3e\x80\0\0\x3e\x80", 8, "limit");
    assert_patched_is_refused("rgb.bmp", 18, "\x80\x3e\0\0\x80\x3e\0\0", 8, "cut short");
    assert_patched_is_refused("grey.tga", 12, "\x80\x3e\x80\x3e", 4, "cut short");
    assert_patched_is_refused("packed.tga", 12, "\x80\x3e\x80\x3e", 4, "cut short");
    assert_patched_is_refused("land.ter", 28, "\x80\x3e\0\0YPTS\x80\x3e", 10, "cut short");
    weald_bytes exr = read_whole(sample_named("grey.exr").text);
    const unsigned char *window = memmem(exr.data, exr.size, "dataWindow", strlen("dataWindow"));
    assert_patched_is_refused("grey.exr", window - exr.data + 29, "\x80\x3e\0\0\x80\x3e\0\0", 8,
                              "cut short");
    free(exr.data);
    if (WEALD_GDAL) {
        assert_patched_is_refused("binary.bt", 10, "\x80\x3e\0\0\x80\x3e\0\0", 8, "cut short");
        assert_patched_is_refused("exact.webp", 21, "\xff\xff\xff\x0f", 4, "limit");
        assert_patched_is_refused("byte.tif", 18, "\x80\x3e\0\0\1\1\3\0\1\0\0\0\x80\x3e", 14,
                                  "cut short");
        land_assert_refused(
            scratch_text("a.asc", "ncols 16000\nnrows 16000\ncellsize 1\n1 2 3\n").text,
            "cut short");
        scratch_text("boast.hdr", "nrows 16000\nncols 16000\nnbits 16\n");
        land_assert_refused(scratch_text("boast.bil", "\1\2\3\4").text, "cut short");
    }
    assert_true(peak_kilobytes() - before < 200000); /* Each claim is for a gigabyte. */
}

TEST(a_models_picture_that_claims_too_much_is_refused_in_little_memory) {
    weald_bytes file = read_whole(sample_named("rgb.png").text);
    memcpy(file.data + 16, "\0\0\x20\0\0\0\x20\0", 8);
    scratch_bytes("boast.png", file.data, file.size);
    free(file.data);
    const weald_context context = {.threads = 1};
    weald_error error;
    weald_model *model = weald_model_load(
        scratch_text("own.lsys", "axiom = F\nleaf_image = boast.png\n").text, &context, &error);
    assert_succeeds(model, error);
    long before = peak_kilobytes();
    weald_image image;
    assert_false(weald_leaf_texture(model, &image, &error));
    assert_contains(error.message, "cut short");
    assert_true(peak_kilobytes() - before < 100000); /* It claims 200 MB. */
    weald_model_free(model);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_header_that_claims_more_than_its_file_holds_is_refused_in_little_memory),
        cmocka_unit_test(a_models_picture_that_claims_too_much_is_refused_in_little_memory),
        cmocka_unit_test(every_format_gives_the_same_terrain_under_any_extension),
#if WEALD_GDAL
        cmocka_unit_test(a_classic_netcdf_file_is_read_whatever_the_length_of_its_header),
        cmocka_unit_test(a_quote_in_a_netcdf_files_name_does_not_lead_to_another_file),
#endif
        cmocka_unit_test(a_netcdf_file_needs_all_of_its_records),
        cmocka_unit_test(every_format_can_be_cropped_and_keeps_its_place),
        cmocka_unit_test(a_file_cut_at_any_length_is_refused_by_name_or_loses_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
