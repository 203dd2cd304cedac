/* Opening a terrain reads no file but its side files, and reaches no server. The test's own socket
 * on the loopback stands for every server, and a watched file for every file. */
#include "support/check.h"

#include "support/files.h"
#include "terrain/lands.h"
#include "terrain/samples.h"

#if WEALD_GDAL
#include "gis/gdal/session.h"

#include <arpa/inet.h>
#include <hdf5.h>
#include <sys/inotify.h>
#include <sys/stat.h>
#include <unistd.h>

typedef struct {
    int server, watch;
    weald_path targets[2]; /* The watched file, and the server as GDAL names it. */
} tripwires;

static tripwires lay_tripwires(void) {
    tripwires self = {socket(AF_INET, SOCK_STREAM | SOCK_NONBLOCK, 0),
                      inotify_init1(IN_NONBLOCK),
                      {sample_named("byte.tif")}};
    struct sockaddr_in address = {.sin_family = AF_INET, .sin_addr.s_addr = htonl(INADDR_LOOPBACK)};
    socklen_t size = sizeof address;
    assert_int_equal(bind(self.server, (struct sockaddr *)&address, size), 0);
    assert_int_equal(listen(self.server, 8), 0);
    assert_int_equal(getsockname(self.server, (struct sockaddr *)&address, &size), 0);
    self.targets[1] =
        weald_path_format("/vsicurl/http://127.0.0.1:%d/a.tif", ntohs(address.sin_port));
    assert_true(inotify_add_watch(self.watch, self.targets[0].text, IN_OPEN) >= 0);
    return self;
}

/* Then trips both, to show that they were set. */
static void assert_untouched(const tripwires *self) {
    char event[256];
    check_that(accept(self->server, NULL, NULL) < 0, "the server was called");
    check_that(read(self->watch, event, sizeof event) < 0, "another file was opened");
    free(read_whole(self->targets[0].text).data);
    assert_true(read(self->watch, event, sizeof event) > 0);
    struct sockaddr_in address;
    socklen_t size = sizeof address;
    int client = socket(AF_INET, SOCK_STREAM, 0);
    assert_int_equal(getsockname(self->server, (struct sockaddr *)&address, &size), 0);
    assert_int_equal(connect(client, (struct sockaddr *)&address, size), 0);
    int call = accept(self->server, NULL, NULL);
    assert_true(call >= 0);
    close(call);
    close(client);
    close(self->server);
    close(self->watch);
}

static weald_string virtual_raster_of(const char *source) {
    return weald_format(
        "<VRTDataset rasterXSize=\"7\" rasterYSize=\"5\"><Metadata><MDI "
        "key=\"INTERNAL_MASK_FLAGS_1\">2</MDI>"
        "</Metadata><VRTRasterBand dataType=\"Byte\" band=\"1\"><SimpleSource><SourceFilename>%s"
        "</SourceFilename></SimpleSource></VRTRasterBand></VRTDataset>",
        source);
}

static void assert_loads_whole(const char *path) {
    weald_terrain *terrain = land_of_file(path, sample_options(), NULL);
    assert_true(sample_is_intact(terrain));
    weald_terrain_free(terrain);
}

TEST(an_address_is_refused_even_in_a_virtual_raster) {
    tripwires wires = lay_tripwires();
    const char *remote = wires.targets[1].text;
    const weald_path names[] = {wires.targets[1],
                                weald_path_format("%s", remote + strlen("/vsicurl/")),
                                weald_path_format("NETCDF:\"%s\":z", remote)};
    for (int i = 0; i < WEALD_COUNT(names); i++) {
        land_assert_refused(scratch_text("virtual.tif", virtual_raster_of(names[i].text).text).text,
                            "only local files");
    }
    /* As a driver's prefix, this would open the watched file. */
    weald_path prefixed = weald_path_format("GTIFF_DIR:1:%s", wires.targets[0].text);
    land_assert_refused(scratch_text("virtual.tif", virtual_raster_of(prefixed.text).text).text,
                        "No such file");
    land_assert_refused(wires.targets[1].text, "No such file");
    land_assert_refused(wires.targets[1].text + strlen("/vsicurl/"), "No such file");
    assert_untouched(&wires);
}

/* The samples' maker registers GDAL's virtual driver, as a program that uses the library might. */
TEST(side_files_that_point_elsewhere_are_not_followed) {
    tripwires wires = lay_tripwires();
    weald_path path = sample_named("short.tif");
    for (int i = 0; i < 2; i++) {
        const char *target = wires.targets[i].text;
        scratch_text("short.tif.msk", virtual_raster_of(target).text);
        scratch_text("short.tif.ovr", virtual_raster_of(target).text);
        assert_loads_whole(path.text);
        remove(scratch_path("short.tif.ovr").text);
        scratch_text("short.tif.aux.xml",
                     weald_format("<PAMDataset><SRS>%s</SRS><Metadata "
                                  "domain=\"OVERVIEWS\"><MDI key=\"OVERVIEW_FILE\">%s"
                                  "</MDI></Metadata></PAMDataset>",
                                  target, target)
                         .text);
        assert_loads_whole(path.text);
        remove(scratch_path("short.tif.aux.xml").text);
    }
    assert_untouched(&wires);
}

TEST(a_tiff_that_names_its_overviews_is_read_without_them) {
    tripwires wires = lay_tripwires();
    for (int i = 0; i < 2; i++) {
        weald_path path = sample_named("long.tif");
        GDALDatasetH dataset = GDALOpen(path.text, GA_Update);
        GDALSetMetadataItem(dataset, "OVERVIEW_FILE", wires.targets[i].text, "OVERVIEWS");
        GDALClose(dataset);
        assert_loads_whole(path.text);
        remove(path.text);
    }
    assert_untouched(&wires);
}

TEST(a_netcdf_that_keeps_values_in_another_file_is_refused) {
    tripwires wires = lay_tripwires();
    weald_path path = scratch_path("outside.nc");
    hid_t file = H5Fcreate(path.text, H5F_ACC_TRUNC, H5P_DEFAULT, H5P_DEFAULT);
    hid_t space = H5Screate_simple(2, (hsize_t[]){4, 4}, NULL);
    hid_t storage = H5Pcreate(H5P_DATASET_CREATE);
    H5Pset_external(storage, wires.targets[0].text, 0, 16);
    H5Dclose(H5Dcreate2(file, "z", H5T_NATIVE_UCHAR, space, H5P_DEFAULT, storage, H5P_DEFAULT));
    H5Pclose(storage);
    H5Sclose(space);
    H5Fclose(file);
    land_assert_refused(path.text, "other files");
    file = H5Fcreate(path.text, H5F_ACC_TRUNC, H5P_DEFAULT, H5P_DEFAULT);
    H5Lcreate_external(wires.targets[0].text, "z", file, "z", H5P_DEFAULT, H5P_DEFAULT);
    H5Fclose(file);
    land_assert_refused(path.text, "other files");
    assert_untouched(&wires);
}

TEST(a_pipe_in_a_side_files_place_is_not_waited_for) {
    weald_path path = sample_named("double.tif");
    assert_int_equal(mkfifo(scratch_path("double.tif.aux.xml").text, 0600), 0);
    assert_int_equal(mkfifo(scratch_path("double.prj").text, 0600), 0);
    assert_loads_whole(path.text);
}

int main(void) {
    setenv("no_proxy", "*", 1);
    setenv("GDAL_HTTP_TIMEOUT", "1", 1); /* The server never answers. */
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_address_is_refused_even_in_a_virtual_raster),
        cmocka_unit_test(side_files_that_point_elsewhere_are_not_followed),
        cmocka_unit_test(a_tiff_that_names_its_overviews_is_read_without_them),
        cmocka_unit_test(a_netcdf_that_keeps_values_in_another_file_is_refused),
        cmocka_unit_test(a_pipe_in_a_side_files_place_is_not_waited_for),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
#else
TEST(a_virtual_raster_is_refused) {
    land_assert_refused(scratch_text("virtual.tif", "<VRTDataset/>").text, "GDAL");
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(a_virtual_raster_is_refused)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
#endif
