#include "gis/gdal/session.h"

#include "gis/support.h"
#include "platform/lock.h"

#include <cpl_http.h>
#include <gdal_frmts.h>

/* If this is set, it is the only address that GDAL's remote file systems will open. */
static const char ONLY_ADDRESS[] = "CPL_VSIL_CURL_ALLOWED_FILENAME";

/* GDAL exports these, but declares them only for C++. */
void RegisterOGRGeoPackage(void);
void RegisterOGRGeoJSON(void);
void RegisterOGRShape(void);
void RegisterOGRFlatGeobuf(void);

static void register_drivers(void) {
    GDALRegister_GTiff();
    GDALRegister_AAIGrid();
    GDALRegister_SRTMHGT();
    GDALRegister_USGSDEM();
    GDALRegister_EHdr();
    GDALRegister_ENVI();
    GDALRegister_netCDF();
    GDALRegister_PNG();
    GDALRegister_JPEG();
    GDALRegister_WEBP();
    GDALRegister_HFA();
    GDALRegister_DTED();
    GDALRegister_BT();
    GDALRegister_SAGA();
    RegisterOGRGeoPackage();
    RegisterOGRGeoJSON();
    RegisterOGRShape();
    RegisterOGRFlatGeobuf();
    GDALRegister_MEM(); /* For the warper. */
}

static CPLHTTPResult *refuse_to_fetch(const char *address, CSLConstList options,
                                      GDALProgressFunc progress, void *progress_user,
                                      CPLHTTPFetchWriteFunc write, void *write_user, void *user) {
    (void)address, (void)options, (void)progress, (void)progress_user;
    (void)write, (void)write_user, (void)user;
    CPLHTTPResult *result = CPLCalloc(1, sizeof *result);
    result->nStatus = 1;
    return result;
}

static _Thread_local int depth; /* Of the pairs of begin and end. */

void weald_gis_begin(void) {
    static weald_once once = WEALD_ONCE_INIT;
    weald_call_once(&once, register_drivers);
    CPLPushErrorHandler(CPLQuietErrorHandler);
    CPLHTTPPushFetchCallback(refuse_to_fetch, NULL);
    CPLSetThreadLocalConfigOption(ONLY_ADDRESS, "none");
    CPLErrorReset();
    depth++;
}

void weald_gis_end(void) {
    if (--depth == 0) {
        CPLSetThreadLocalConfigOption(ONLY_ADDRESS, NULL);
    }
    CPLHTTPPopFetchCallback();
    CPLPopErrorHandler();
}

weald_path weald_gis_local_name(const char *path) {
    return weald_path_format("%s%s", path[0] == '/' ? "/." : "./", path);
}

bool weald_gis_is_built(void) {
    return true;
}
