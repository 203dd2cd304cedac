#include "core/text.h"

#include "core/maths.h"
#include "core/memory.h"

#include <ctype.h>
#include <iconv.h>
#include <locale.h>
#include <string.h>

static const char UTF8[] = "UTF-8";

/* The encoding that a byte-order mark, or the zero bytes of wide text, declares. */
static const char *declared_encoding(weald_bytes bytes, size_t *mark_size) {
    static const struct {
        const char *mark, *encoding;
        size_t size;
    } marks[] = {{"\xff\xfe\0\0", "UTF-32LE", 4},
                 {"\0\0\xfe\xff", "UTF-32BE", 4},
                 {"\xef\xbb\xbf", UTF8, 3},
                 {"\xff\xfe", "UTF-16LE", 2},
                 {"\xfe\xff", "UTF-16BE", 2}};
    for (int i = 0; i < WEALD_COUNT(marks); i++) {
        if (bytes.size >= marks[i].size && memcmp(bytes.data, marks[i].mark, marks[i].size) == 0) {
            *mark_size = marks[i].size;
            return marks[i].encoding;
        }
    }
    *mark_size = 0;
    const unsigned char *start = bytes.data;
    if (bytes.size >= 4 && !start[0] != !start[1] && !start[0] == !start[2] &&
        !start[1] == !start[3]) {
        return start[0] ? "UTF-16LE" : "UTF-16BE";
    }
    return NULL;
}

/* Whether `bytes` are text in `encoding`. `text` has room for three times as many. */
static bool decode(weald_bytes bytes, const char *encoding, char *text) {
    iconv_t converter = iconv_open(UTF8, encoding);
    if ((intptr_t)converter == -1) {
        return false;
    }
    char *from = (char *)bytes.data;
    char *to = text;
    size_t room = 3 * bytes.size;
    bool whole = iconv(converter, &from, &bytes.size, &to, &room) != (size_t)-1;
    iconv_close(converter);
    *to = '\0';
    return whole && text + strlen(text) == to;
}

static bool decode_any(weald_bytes bytes, const char *path, char *text,
                       const weald_context *context, weald_error *error) {
    size_t mark_size;
    const char *declared = declared_encoding(bytes, &mark_size);
    weald_bytes body = {bytes.data + mark_size, bytes.size - mark_size};
    if (decode(body, declared ? declared : UTF8, text)) {
        return true;
    }
    if (!declared && decode(body, "WINDOWS-1252", text)) {
        weald_note(context,
                   "%s: not UTF-8, so read as Windows-1252; if names look wrong, save it as UTF-8",
                   path);
        return true;
    }
    return weald_fail(error, WEALD_ERROR_INPUT,
                      "%s: not text, or cut short; save it as plain text in UTF-8", path);
}

static void unify_line_ends(char *text) {
    char *to = text;
    for (const char *from = text; *from; from++) {
        if (from[0] != '\r' || from[1] != '\n') {
            *to++ = *from == '\r' ? '\n' : *from;
        }
    }
    *to = '\0';
}

char *weald_text_read(const char *path, size_t limit, const weald_context *context,
                      weald_error *error) {
    weald_bytes bytes;
    if (!weald_file_read(path, limit, &bytes, error)) {
        return NULL;
    }
    char *text = weald_allocate(3 * bytes.size + 1, 1, error);
    bool decoded = text && decode_any(bytes, path, text, context, error);
    free(bytes.data);
    if (!decoded) {
        free(text);
        return NULL;
    }
    unify_line_ends(text);
    return text;
}

static const char *skip_digits(const char *text) {
    return text + strspn(text, "0123456789");
}

static const char *skip_sign(const char *text) {
    return text + (*text == '+' || *text == '-');
}

static const char *end_of_number(const char *text) {
    const char *end = skip_digits(skip_sign(text));
    if (end[0] == '.' && end[1] != '.') {
        end = skip_digits(end + 1);
    }
    if ((*end == 'e' || *end == 'E') && isdigit((unsigned char)*skip_sign(end + 1))) {
        end = skip_digits(skip_sign(end + 1));
    }
    return end;
}

const char *weald_scan_number(const char *text, double *number) {
    char digits[128] = {0};
    size_t length = end_of_number(text) - text;
    if (length == 0 || length >= sizeof digits) {
        return NULL;
    }
    memcpy(digits, text, length);
    locale_t plain = newlocale(LC_ALL_MASK, "C", (locale_t)0);
    char *end;
    *number = strtod_l(digits, &end, plain);
    freelocale(plain);
    return *end == '\0' && isfinite(*number) ? text + length : NULL;
}

bool weald_parse_number(const char *text, double *number) {
    const char *end = weald_scan_number(text, number);
    return end && *end == '\0';
}

enum { LONGEST_WORD = 48 };

/* Levenshtein's distance, blind to letter case. */
static int edit_distance(const char *a, const char *b) {
    int length = (int)strnlen(b, LONGEST_WORD);
    int row[LONGEST_WORD + 1] = {0};
    for (int j = 0; j <= length; j++) {
        row[j] = j;
    }
    for (; *a; a++) {
        int diagonal = row[0]++;
        for (int j = 1; j <= length; j++) {
            int swap = diagonal + (tolower((unsigned char)*a) != tolower((unsigned char)b[j - 1]));
            diagonal = row[j];
            row[j] = weald_min(swap, 1 + weald_min(row[j], row[j - 1]));
        }
    }
    return row[length];
}

const char *weald_nearest_word(const char *word, const char *const *known, int count) {
    const char *nearest = NULL;
    int least = 2 + (int)strnlen(word, LONGEST_WORD) / 4;
    for (int i = 0; i < count; i++) {
        int distance = edit_distance(word, known[i]);
        if (distance < least) {
            least = distance;
            nearest = known[i];
        }
    }
    return nearest;
}
