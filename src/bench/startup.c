#include "bench/startup.h"

#include "core/file.h"
#include "core/memory.h"
#include "platform/clock.h"
#include "platform/folders.h"
#include "platform/process.h"

#include <errno.h>
#include <string.h>

/* With the last line that the command wrote to `said`, which gives the cause. */
static bool blame_command(const char *command, FILE *said, weald_error *error) {
    char last[sizeof error->message] = "", line[sizeof last];
    (void)fseek(said, 0, SEEK_SET);
    while (fgets(line, sizeof line, said)) {
        memcpy(last, line, sizeof last);
    }
    return weald_fail(error, WEALD_ERROR_SYSTEM, "'weald %s' failed: %.*s", command,
                      (int)strcspn(last, "\n"), last);
}

/* Runs `weald WORDS`, then `own_arguments`, with its output thrown away. */
static bool time_process(const char *const *words, char **own_arguments, double *seconds,
                         weald_error *error) {
    char *arguments[128] = {"weald"};
    int count = 1;
    for (; *words; words++) {
        arguments[count++] = (char *)*words;
    }
    for (char **own = own_arguments; *own && count + 1 < WEALD_COUNT(arguments); own++) {
        arguments[count++] = *own;
    }
    FILE *said = tmpfile();
    if (!said) {
        return weald_fail(error, WEALD_ERROR_SYSTEM, "cannot make a temporary file: %s",
                          strerror(errno));
    }
    double start = weald_seconds();
    bool ran = weald_run_self(arguments, said);
    *seconds = weald_seconds() - start;
    ran = ran || blame_command(arguments[1], said, error);
    fclose(said);
    return ran;
}

bool bench_startup(char **arguments, startup_times *times, weald_error *error) {
    weald_path folder;
    if (!weald_make_temporary_folder(folder.text)) {
        return weald_fail(error, WEALD_ERROR_SYSTEM,
                          "%s: cannot make a folder; set TMPDIR to one that can be written",
                          folder.text);
    }
    weald_set_environment("SDL_VIDEODRIVER", "offscreen");
    bool timed =
        time_process((const char *[]){"maps", "--format", "tif", "-o", folder.text, NULL},
                     arguments, &times->maps, error) &&
        time_process((const char *[]){"view", "--quality", "medium", "--frames", "1", NULL},
                     arguments, &times->first_frame, error);
    weald_folder_remove(folder.text);
    return timed;
}
