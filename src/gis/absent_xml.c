/* Stands in for gis/gdal/xml.c in a build without GDAL. It is apart from absent.c so that the
 * fuzzer can link the true parser in its place. */
#include "gis/support.h"
#include "gis/xml.h"

#pragma GCC diagnostic ignored "-Wunused-parameter"

#if !WEALD_GDAL
weald_xml *weald_xml_parse(const char *text, weald_error *error) {
    weald_needs_gdal(error);
    return NULL;
}

void weald_xml_free(weald_xml *document) {
}

const weald_xml *weald_xml_root(const weald_xml *document, const char *name) {
    return NULL;
}

const char *weald_xml_name(const weald_xml *element) {
    return "";
}

const weald_xml *weald_xml_next(const weald_xml *parent, const weald_xml *previous) {
    return NULL;
}

const weald_xml *weald_xml_child(const weald_xml *parent, const char *name) {
    return NULL;
}

const char *weald_xml_value(const weald_xml *element, const char *path, const char *fallback) {
    return fallback;
}
#endif
