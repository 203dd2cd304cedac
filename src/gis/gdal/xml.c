#include "gis/xml.h"

#include "core/string.h"

#include <cpl_error.h>
#include <cpl_minixml.h>

static CPLXMLNode *node_of(const weald_xml *element) {
    return (CPLXMLNode *)element;
}

weald_xml *weald_xml_parse(const char *text, weald_error *error) {
    CPLPushErrorHandler(CPLQuietErrorHandler);
    CPLXMLNode *tree = CPLParseXMLString(text);
    if (!tree) {
        weald_error_set(error, WEALD_ERROR_INPUT, "%.200s", CPLGetLastErrorMsg());
    }
    CPLPopErrorHandler();
    return (weald_xml *)tree;
}

void weald_xml_free(weald_xml *document) {
    CPLDestroyXMLNode(node_of(document));
}

const weald_xml *weald_xml_root(const weald_xml *document, const char *name) {
    return weald_xml_child(document, weald_format("=%s", name).text);
}

const char *weald_xml_name(const weald_xml *element) {
    return node_of(element)->pszValue;
}

const weald_xml *weald_xml_next(const weald_xml *parent, const weald_xml *previous) {
    const CPLXMLNode *node = previous ? node_of(previous)->psNext : node_of(parent)->psChild;
    while (node && node->eType != CXT_Element) {
        node = node->psNext;
    }
    return (const weald_xml *)node;
}

const weald_xml *weald_xml_child(const weald_xml *parent, const char *name) {
    return (const weald_xml *)CPLGetXMLNode(node_of(parent), name);
}

const char *weald_xml_value(const weald_xml *element, const char *path, const char *fallback) {
    return CPLGetXMLValue(node_of(element), path, fallback);
}
