#include "core/unicode.h"

#include "core/chars.h"
#include "core/memory.h"

#include <string.h>
#include <utf8proc.h>

static bool is_ascii(const char *text) {
    while (*text && (unsigned char)*text < 0x80) {
        text++;
    }
    return !*text;
}

static void copy_name(weald_normal_name *normal, const char *name) {
    size_t length = strlen(name);
    length = length < sizeof normal->text ? length : sizeof normal->text - 1;
    memcpy(normal->text, name, length);
    normal->text[length] = '\0';
}

static weald_normal_name normalised(const char *name, utf8proc_option_t options) {
    weald_normal_name normal;
    utf8proc_int32_t letters[sizeof normal.text]; /* Then their UTF-8, in the same room. */
    options |= UTF8PROC_NULLTERM | UTF8PROC_STABLE | UTF8PROC_COMPOSE;
    utf8proc_ssize_t count = is_ascii(name)
                                 ? 0
                                 : utf8proc_decompose((const utf8proc_uint8_t *)name, 0, letters,
                                                      WEALD_COUNT(letters), options);
    bool is_mapped =
        count > 0 && count < WEALD_COUNT(letters) && utf8proc_reencode(letters, count, options) > 0;
    copy_name(&normal, is_mapped ? (const char *)letters : name);
    return normal;
}

weald_normal_name weald_name_composed(const char *name) {
    return normalised(name, 0);
}

weald_normal_name weald_name_folded(const char *name) {
    weald_normal_name folded = normalised(name, UTF8PROC_CASEFOLD);
    for (char *letter = folded.text; *letter; letter++) {
        *letter = weald_lower_case(*letter);
    }
    return folded;
}

bool weald_name_is_same(const char *first, const char *second) {
    size_t same = 0;
    while (first[same] && weald_lower_case(first[same]) == weald_lower_case(second[same])) {
        same++;
    }
    if ((unsigned char)(first[same] | second[same]) < 0x80) {
        return first[same] == second[same];
    }
    return strcmp(weald_name_folded(first).text, weald_name_folded(second).text) == 0;
}
