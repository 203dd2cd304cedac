#include "cli/command.h"

#include "cli/console.h"
#include "core/text.h"

#include <errno.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

static exit_status conclude(invocation *call, exit_status status) {
    if (status == STATUS_DONE && (fflush(stdout) != 0 || ferror(stdout))) {
        status = status_of(weald_fail(&call->error, WEALD_ERROR_SYSTEM,
                                      "cannot write to standard output: %s", strerror(errno)));
    }
    if (status != STATUS_DONE) {
        console_say(call->context.user, call->error.message);
    }
    if (status == STATUS_WRONG_CALL) {
        fprintf(stderr, "See 'weald %s --help'.\n", call->command->name);
    }
    return status;
}

static void print_help(const invocation *call) {
    printf("usage: weald %s", call->command->name);
    flags_print_operands(&call->flags, stdout);
    printf(" [flags]\n\n%s\n\n", call->command->summary);
    flags_print_help(&call->flags, stdout);
    printf("\nexample: %s\n", call->command->example);
}

static const char *read_code_page(const char *text, void *page) {
    return read_count(text, page) || !weald_code_page_name(*(int *)page) ? WEALD_CODE_PAGES : NULL;
}

void call_parse(invocation *call) {
    flags_add(&call->flags, "--code-page", "N", read_code_page, &call->context.code_page,
              "Windows' code page of text that is not Unicode (default: 1252)");
    flags_add(&call->flags, "--threads", "N", read_threads, &call->context.threads,
              "threads to use (default: all cores)");
    flags_add(&call->flags, "--json", NULL, read_switch, &call->json, "print the result as JSON");
    for (char **argument = call->arguments; *argument; argument++) {
        if (strcmp(*argument, "--help") == 0 || strcmp(*argument, "-h") == 0) {
            print_help(call);
            exit(conclude(call, STATUS_DONE));
        }
    }
    if (!flags_parse(&call->flags, call->arguments, &call->error)) {
        exit(conclude(call, STATUS_WRONG_CALL));
    }
}

exit_status call_wrong(invocation *call, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(call->error.message, sizeof call->error.message, format, arguments);
    va_end(arguments);
    return STATUS_WRONG_CALL;
}

bool print_json(cJSON *result, weald_error *error) {
    char *text = cJSON_Print(result);
    cJSON_Delete(result);
    if (!text) {
        return weald_fail(error, WEALD_ERROR_MEMORY, "out of memory for the JSON result");
    }
    puts(text);
    cJSON_free(text);
    return true;
}

exit_status command_run(const cli_command *command, char **arguments) {
    console terminal;
    invocation call = {
        .command = command, .arguments = arguments, .context = console_open(&terminal)};
    return conclude(&call, command->run(&call));
}
