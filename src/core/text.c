#include "core/text.h"

#include "core/chars.h"
#include "core/maths.h"
#include "core/memory.h"
#include "platform/c_locale.h"
#include "platform/encoding.h"

#include <ctype.h>
#include <errno.h>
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

const char *weald_code_page_name(int page) {
    static const char *const names[] = {"CP874",  "CP932",  "CP936",  "CP949",  "CP950",
                                        "CP1250", "CP1251", "CP1252", "CP1253", "CP1254",
                                        "CP1255", "CP1256", "CP1257", "CP1258"};
    for (int i = 0; i < WEALD_COUNT(names); i++) {
        if (strtol(names[i] + strlen("CP"), NULL, 10) == page) {
            return names[i];
        }
    }
    return NULL;
}

/* A few names are too little to tell one code page from another, so the user says which. */
static bool decode_any(weald_bytes bytes, const char *path, char *text, weald_spelling *spelling,
                       const weald_context *context, weald_error *error) {
    size_t mark_size;
    const char *declared = declared_encoding(bytes, &mark_size);
    weald_bytes body = {bytes.data + mark_size, bytes.size - mark_size};
    spelling->encoding = declared ? declared : UTF8;
    spelling->has_mark = mark_size > 0;
    if (weald_decode(spelling->encoding, body.data, body.size, text)) {
        return true;
    }
    if (declared || memchr(bytes.data, 0, bytes.size)) {
        return weald_fail(error, WEALD_ERROR_INPUT,
                          "%s: not text, or cut short; save it as plain text in UTF-8", path);
    }
    int page = context->code_page ? context->code_page : 1252;
    spelling->encoding = weald_code_page_name(page);
    if (!spelling->encoding || !weald_decode(spelling->encoding, body.data, body.size, text)) {
        return weald_fail(error, WEALD_ERROR_INPUT,
                          "%s: neither UTF-8 nor Windows-%d; save it as UTF-8, or name its code "
                          "page with --code-page",
                          path, page);
    }
    if (!context->code_page) {
        weald_note(context,
                   "%s: not UTF-8, so read as Windows-1252; if names look wrong, save it as UTF-8, "
                   "or name its code page with --code-page",
                   path);
    }
    return true;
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

weald_spelling weald_spelling_defaults(void) {
    return (weald_spelling){.encoding = UTF8, .line_end = "\n"};
}

char *weald_text_read_spelling(const char *path, size_t limit, weald_spelling *spelling,
                               const weald_context *context, weald_error *error) {
    weald_bytes bytes;
    if (!weald_file_read(path, limit, &bytes, error)) {
        return NULL;
    }
    char *text = weald_allocate(3 * bytes.size + 1, 1, error);
    bool decoded = text && decode_any(bytes, path, text, spelling, context, error);
    free(bytes.data);
    if (!decoded) {
        free(text);
        return NULL;
    }
    const char *end = text + strcspn(text, "\r\n");
    spelling->line_end = *end != '\r' ? "\n" : end[1] == '\n' ? "\r\n" : "\r";
    unify_line_ends(text);
    return text;
}

char *weald_text_read(const char *path, size_t limit, const weald_context *context,
                      weald_error *error) {
    weald_spelling ignored;
    return weald_text_read_spelling(path, limit, &ignored, context, error);
}

static bool write_lines(FILE *stream, const char *text, weald_spelling spelling, const char *path,
                        weald_error *error) {
    static const char mark[] = "\ufeff";
    weald_encoder *encoder = weald_encoder_open(spelling.encoding);
    if (!encoder) {
        return weald_fail(error, WEALD_ERROR_SYSTEM, "%s: this system cannot write %s", path,
                          spelling.encoding);
    }
    bool encoded = !spelling.has_mark || weald_encoder_write(encoder, mark, strlen(mark), stream);
    int line = 0;
    for (; encoded && *text; line++) {
        size_t length = strcspn(text, "\n");
        size_t end_length = text[length] ? strlen(spelling.line_end) : 0;
        encoded = weald_encoder_write(encoder, text, length, stream) &&
                  weald_encoder_write(encoder, spelling.line_end, end_length, stream);
        text += length + (end_length > 0);
    }
    weald_encoder_close(encoder);
    return encoded || weald_fail(error, WEALD_ERROR_INPUT,
                                 "%s: line %d has a letter that the file's encoding, %s, lacks; "
                                 "change it, or convert the file to UTF-8",
                                 path, line, spelling.encoding);
}

bool weald_text_write(const char *path, const char *text, weald_spelling spelling,
                      weald_error *error) {
    weald_output output;
    if (!weald_output_open(&output, path, error)) {
        return false;
    }
    bool written = write_lines(output.stream, text, spelling, path, error);
    /* This is someone's handiwork, so it reaches the disk before it replaces the old. */
    weald_flush_to_disk(output.stream);
    return weald_output_close(&output, written, error);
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
    char *end;
    *number = weald_c_strtod(digits, &end);
    return *end == '\0' && isfinite(*number) ? text + length : NULL;
}

bool weald_parse_number(const char *text, double *number) {
    const char *end = weald_scan_number(text, number);
    return end && *end == '\0';
}

bool weald_parse_within(const char *text, double least, double greatest, double *number) {
    return weald_parse_number(text, number) && *number >= least && *number <= greatest;
}

int weald_parse_numbers(const char *text, char separator, double *numbers, int limit) {
    for (int count = 1; count <= limit; count++) {
        text = weald_scan_number(text + strspn(text, " \t"), &numbers[count - 1]);
        if (!text) {
            break;
        }
        text += strspn(text, " \t");
        if (*text == '\0') {
            return count;
        }
        if (*text++ != separator) {
            break;
        }
    }
    return 0;
}

bool weald_parse_seed(const char *text, uint64_t *seed) {
    char *end;
    errno = 0;
    *seed = strtoull(text, &end, 10);
    return isdigit((unsigned char)text[0]) && !*end && !errno;
}

static weald_numeral spell(double number, bool is_float) {
    weald_locale *outer = weald_c_locale_enter();
    weald_numeral numeral;
    /* With fewer digits than the whole part has, printf would write an exponent. */
    int least = (int)fmin(log10(fmax(fabs(number), 1)) + 1, 17);
    for (int digits = least; digits <= 17; digits++) {
        snprintf(numeral.text, sizeof numeral.text, "%.*g", digits, number);
        double read = strtod(numeral.text, NULL);
        if ((is_float ? (float)read : read) == number) {
            break;
        }
    }
    weald_c_locale_leave(outer);
    return numeral;
}

weald_numeral weald_spell_double(double number) {
    return spell(number, false);
}

weald_numeral weald_spell_float(float number) {
    return spell(number, true);
}

weald_string weald_text_quote(const char *text) {
    weald_string quoted = {"\""};
    char *end = quoted.text + 1;
    for (; *text && end < quoted.text + sizeof quoted.text - 3; text++) {
        if (*text == '"') {
            *end++ = '"';
        }
        *end++ = *text;
    }
    *end = '"';
    return quoted;
}

weald_string weald_text_unquote(const char *text) {
    weald_string plain = weald_format("%s", text);
    size_t length = strlen(plain.text);
    if (length >= 2 && text[0] == '"' && text[length - 1] == '"') {
        char *end = plain.text;
        for (size_t i = 1; i < length - 1; i += text[i] == '"' && text[i + 1] == '"' ? 2 : 1) {
            *end++ = text[i];
        }
        *end = '\0';
    }
    return plain;
}

enum { LONGEST_WORD = 48 };

/* Levenshtein's distance, blind to letter case. */
static int edit_distance(const char *a, const char *b) {
    int length = (int)weald_length_within(b, LONGEST_WORD);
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
    int least = 2 + (int)weald_length_within(word, LONGEST_WORD) / 4;
    for (int i = 0; i < count; i++) {
        int distance = edit_distance(word, known[i]);
        if (distance < least) {
            least = distance;
            nearest = known[i];
        }
    }
    return nearest;
}
