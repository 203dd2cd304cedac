#include "support/check.h"

#include "support/files.h"
#include "support/program.h"

#include <sys/wait.h>

static void read_start(const char *name, char *text, size_t size) {
    weald_bytes bytes = read_whole(scratch_path(name).text);
    snprintf(text, size, "%s", (const char *)bytes.data);
    free(bytes.data);
}

program_result run_weald(const char *format, ...) {
    char arguments[4096];
    va_list list;
    va_start(list, format);
    vsnprintf(arguments, sizeof arguments, format, list);
    va_end(list);

    char line[3 * sizeof arguments];
    snprintf(line, sizeof line,
             "cd '%s' && unset DISPLAY WAYLAND_DISPLAY && { '%s' %s; } >stdout 2>stderr",
             scratch_path("").text, WEALD_PROGRAM, arguments);
    int outcome = system(line);
    program_result result = {.status = WIFEXITED(outcome) ? WEXITSTATUS(outcome) : -1};
    read_start("stdout", result.output, sizeof result.output);
    read_start("stderr", result.errors, sizeof result.errors);
    check_that(!strstr(result.errors, "Sanitizer") && !strstr(result.errors, "runtime error:"),
               "%s", result.errors);
    return result;
}

void assert_done(program_result result) {
    check_that(result.status == 0, "exit status %d: %s", result.status, result.errors);
}

cJSON *json_of(const program_result *result) {
    assert_done(*result);
    cJSON *json = cJSON_Parse(result->output);
    check_that(json, "not JSON: %s", result->output);
    return json;
}

double number_in(const cJSON *object, const char *key) {
    return cJSON_GetNumberValue(cJSON_GetObjectItem(object, key));
}
