/* Converting text between UTF-8 and other encodings, named as "UTF-16LE" or "CP1252" are. */
#pragma once

#include <stdbool.h>
#include <stdio.h>

/* Writes UTF-8 and a final zero to `text`, which has room for 3 * size + 1 bytes. False if the
 * bytes are not text in that encoding, or hold a zero. */
bool weald_decode(const char *encoding, const void *bytes, size_t size, char *text);

typedef struct weald_encoder weald_encoder;

/* From UTF-8. NULL if the system lacks the encoding. */
weald_encoder *weald_encoder_open(const char *encoding);
void weald_encoder_close(weald_encoder *encoder);

/* False if the encoding lacks one of the letters. */
bool weald_encoder_write(weald_encoder *encoder, const char *text, size_t size, FILE *stream);
