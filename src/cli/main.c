/* Finds the command that the first words name. */
#include "cli/command.h"

#include "core/address_space.h"
#include "core/memory.h"
#include "core/text.h"
#include "core/unfinished.h"
#include "platform/signals.h"

#include <string.h>

extern const cli_command view_command, render_command, maps_command, plant_command, stats_command,
    tree_command, explain_command, info_command, bench_samplers_command, bench_maps_command,
    bench_trees_command, bench_batching_command, bench_frames_command, bench_edits_command;

static const cli_command *const COMMANDS[] = {
    &view_command,           &render_command,      &maps_command,        &plant_command,
    &stats_command,          &tree_command,        &explain_command,     &info_command,
    &bench_samplers_command, &bench_maps_command,  &bench_trees_command, &bench_batching_command,
    &bench_frames_command,   &bench_edits_command,
};

static void print_commands(FILE *stream) {
    fputs("Weald turns a heightmap into a living forest.\n\nusage: weald COMMAND [arguments]\n\n",
          stream);
    for (int i = 0; i < WEALD_COUNT(COMMANDS); i++) {
        fprintf(stream, "  %-16s%s\n", COMMANDS[i]->name, COMMANDS[i]->summary);
    }
    fputs("\n'weald COMMAND --help' lists a command's flags, and 'weald --version' names the "
          "release.\n"
          "example: weald render -o forest.png\n",
          stream);
}

static bool asks_for_help(const char *word) {
    return word &&
           (strcmp(word, "--help") == 0 || strcmp(word, "-h") == 0 || strcmp(word, "help") == 0);
}

/* `names` are the commands'. */
static exit_status refuse(const char *name, const char *const *names, int count) {
    const char *nearest = weald_nearest_word(name, names, count);
    if (!nearest) {
        nearest = weald_nearest_word(name, (const char *[]){"--help", "--version"}, 2);
    }
    int benchmark = read_word(weald_format("bench %s", name).text, names, count);
    if (!nearest && benchmark >= 0) {
        nearest = names[benchmark];
    }
    fprintf(stderr, "weald: unknown command '%s'; ", name);
    if (nearest) {
        fprintf(stderr, "did you mean '%s'?\n", nearest);
    } else if (strchr(name, '.')) {
        fprintf(stderr, "did you mean '%s %s'?\n", strstr(name, ".lsys") ? "tree" : "view", name);
    } else {
        fputs("'weald --help' lists them\n", stderr);
    }
    return STATUS_WRONG_CALL;
}

static exit_status run_named(const char *name, char **arguments) {
    const char *names[WEALD_COUNT(COMMANDS)];
    for (int i = 0; i < WEALD_COUNT(COMMANDS); i++) {
        names[i] = COMMANDS[i]->name;
    }
    int index = read_word(name, names, WEALD_COUNT(names));
    if (index < 0) {
        return refuse(name, names, WEALD_COUNT(names));
    }
    if (COMMANDS[index] != &view_command) { /* The window takes Ctrl-C as a wish to close. */
        weald_on_interrupt(weald_unfinished_remove_all);
    }
    return command_run(COMMANDS[index], arguments);
}

int main(int count, char **words) {
    weald_address_space_conserve();
    bool is_help = count > 1 && asks_for_help(words[1]); /* As in 'weald help render'. */
    char **first_word = words + (count > 0) + is_help;
    bool is_bench = *first_word && strcmp(*first_word, "bench") == 0;
    char **last_word = first_word + is_bench;
    if (!*last_word && !is_help) {
        print_commands(stderr);
        return STATUS_WRONG_CALL;
    }
    if (!*last_word || asks_for_help(*last_word)) {
        print_commands(stdout);
        return STATUS_DONE;
    }
    if (strcmp(*last_word, "--version") == 0) {
        puts("weald " WEALD_VERSION);
        return STATUS_DONE;
    }
    weald_string name = weald_format("%s%s", is_bench ? "bench " : "", *last_word);
    return run_named(name.text, is_help ? (char *[]){"--help", NULL} : last_word + 1);
}
