/* Every parser of a user's file, behind one face, for the fuzzer and for the tests. */
#pragma once

#include "weald.h"

typedef struct {
    const char *name;
    const char *extension;                              /* For its files. */
    bool (*read)(const char *path, weald_error *error); /* And frees what it made. */
} fuzz_parser;

/* NULL past the last. */
const fuzz_parser *fuzz_parser_at(int index);
