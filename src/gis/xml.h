/* XML, through GDAL's parser, which opens no file and expands no entity of the text's own. Names
 * match in any letter case. */
#pragma once

#include "core/error.h"

typedef struct weald_xml weald_xml; /* A document, or an element of one. */

/* NULL if the text is not XML. The error then holds only the parser's words. */
weald_xml *weald_xml_parse(const char *text, weald_error *error);
void weald_xml_free(weald_xml *document);

/* The outermost element, or NULL if it has another name. */
const weald_xml *weald_xml_root(const weald_xml *document, const char *name);

const char *weald_xml_name(const weald_xml *element);

/* The child element after `previous`, or the first if that is NULL. NULL after the last. */
const weald_xml *weald_xml_next(const weald_xml *parent, const weald_xml *previous);

/* The first child of that name, or NULL. */
const weald_xml *weald_xml_child(const weald_xml *parent, const char *name);

/* The text of an attribute or a child, or else `fallback`. A path such as "a.b" goes deeper. */
const char *weald_xml_value(const weald_xml *element, const char *path, const char *fallback);
