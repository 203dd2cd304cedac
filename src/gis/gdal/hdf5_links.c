#include "gis/dataset.h"
#include "gis/gdal/session.h"

#include <hdf5.h>

static bool is_stored_elsewhere(hid_t dataset) {
    hid_t properties = H5Dget_create_plist(dataset);
    bool elsewhere =
        H5Pget_external_count(properties) != 0 || H5Pget_layout(properties) == H5D_VIRTUAL;
    H5Pclose(properties);
    return elsewhere;
}

/* Above 0, which ends the visit, if the link leads out of the file. */
static herr_t leads_out(hid_t group, const char *name, const H5L_info_t *link, void *user) {
    (void)user;
    if (link->type != H5L_TYPE_HARD) {
        return link->type != H5L_TYPE_SOFT;
    }
    hid_t object = H5Oopen(group, name, H5P_DEFAULT);
    bool elsewhere = H5Iget_type(object) == H5I_DATASET && is_stored_elsewhere(object);
    H5Oclose(object);
    return object < 0 ? -1 : elsewhere;
}

bool weald_check_hdf5_links(const char *path, weald_error *error) {
    herr_t outcome;
    H5E_BEGIN_TRY {
        hid_t file = H5Fopen(weald_gis_local_name(path).text, H5F_ACC_RDONLY, H5P_DEFAULT);
        outcome = H5Lvisit(file, H5_INDEX_NAME, H5_ITER_NATIVE, leads_out, NULL);
        H5Fclose(file);
    }
    H5E_END_TRY
    return outcome == 0 ||
           weald_fail(
               error, WEALD_ERROR_INPUT, "%s",
               outcome > 0
                   ? "it takes values from other files; make one whole file of it with nccopy"
                   : "the file is damaged or cut short; copy or export it again");
}
