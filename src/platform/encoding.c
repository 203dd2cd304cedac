#include "platform/encoding.h"

#include <errno.h>
#include <iconv.h>
#include <stdint.h>
#include <string.h>

static const char UTF8[] = "UTF-8";

bool weald_decode(const char *encoding, const void *bytes, size_t size, char *text) {
    iconv_t converter = iconv_open(UTF8, encoding);
    if ((intptr_t)converter == -1) {
        return false;
    }
    char *from = (char *)bytes;
    char *to = text;
    size_t room = 3 * size;
    /* The second call flushes a letter that was held back for an accent to follow. */
    bool whole = iconv(converter, &from, &size, &to, &room) != (size_t)-1 &&
                 iconv(converter, NULL, NULL, &to, &room) != (size_t)-1;
    iconv_close(converter);
    *to = '\0';
    return whole && text + strlen(text) == to;
}

weald_encoder *weald_encoder_open(const char *encoding) {
    iconv_t converter = iconv_open(encoding, UTF8);
    return (intptr_t)converter == -1 ? NULL : converter;
}

void weald_encoder_close(weald_encoder *encoder) {
    iconv_close(encoder);
}

bool weald_encoder_write(weald_encoder *encoder, const char *text, size_t size, FILE *stream) {
    char *from = (char *)text;
    while (size > 0) {
        char piece[256];
        char *to = piece;
        size_t room = sizeof piece;
        if (iconv(encoder, &from, &size, &to, &room) == (size_t)-1 && errno != E2BIG) {
            return false;
        }
        fwrite(piece, 1, to - piece, stream);
    }
    return true;
}
