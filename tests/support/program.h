/* Running the built program as a user would. */
#pragma once

#include "core/error.h"

#include <cjson/cJSON.h>

typedef struct {
    int status;
    char output[1 << 16]; /* The start of standard output. */
    char errors[1 << 13]; /* The start of standard error. */
} program_result;

/* Runs `weald ARGUMENTS` by the shell, in the scratch folder, without a display. */
WEALD_PRINTF(1) program_result run_weald(const char *format, ...);

void assert_done(program_result result);

/* The JSON that a successful run printed. The caller deletes it. */
cJSON *json_of(const program_result *result);

/* NaN if it has no such number. */
double number_in(const cJSON *object, const char *key);
