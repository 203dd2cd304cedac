/* What every command shares: its arguments, its messages and its exit status. */
#pragma once

#include "cli/flags.h"

#include <cjson/cJSON.h>

typedef enum { STATUS_DONE, STATUS_FAILED, STATUS_WRONG_CALL } exit_status;

typedef struct invocation invocation;

typedef struct {
    const char *name; /* One word, or two: "bench samplers". */
    const char *summary;
    const char *example;
    exit_status (*run)(invocation *call);
} cli_command;

/* One run of a command. */
struct invocation {
    const cli_command *command;
    char **arguments;
    flag_set flags;
    weald_context context; /* Notes and a progress bar, on standard error. */
    bool json;
    weald_error error; /* Printed if the command does not end with STATUS_DONE. */
};

/* Adds --code-page, --threads and --json, and reads the arguments into the flags' targets. Exits
 * after --help or a wrong call. */
void call_parse(invocation *call);

WEALD_PRINTF(2) exit_status call_wrong(invocation *call, const char *format, ...);

static inline exit_status status_of(bool succeeded) {
    return succeeded ? STATUS_DONE : STATUS_FAILED;
}

/* Prints `result` on standard output, and frees it. */
bool print_json(cJSON *result, weald_error *error);

/* Runs the command and reports how it ended. */
exit_status command_run(const cli_command *command, char **arguments);
