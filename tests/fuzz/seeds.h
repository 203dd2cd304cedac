/* Good files for each parser. */
#pragma once

#include "core/file.h"
#include "fuzz/parsers.h"

typedef void fuzz_seed_visitor(const fuzz_parser *parser, weald_bytes seed, void *user);

void fuzz_visit_seeds(fuzz_seed_visitor *visit, void *user);
