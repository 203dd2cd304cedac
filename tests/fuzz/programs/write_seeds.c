/* usage: fuzz_write_seeds FOLDER    makes a folder of seeds in it for each parser */
#include "core/random.h"
#include "fuzz/seeds.h"

#include <stdlib.h>

static void write_seed(const fuzz_parser *parser, weald_bytes seed, void *user) {
    weald_path folder = weald_path_format("%s/%s", (const char *)user, parser->name);
    weald_path path = weald_path_format(
        "%s/seed-%jx", folder.text, (uintmax_t)weald_hash_text(seed.size, (const char *)seed.data));
    weald_output output;
    weald_error error;
    if (!weald_folder_make(folder.text, &error) || !weald_output_open(&output, path.text, &error) ||
        (fwrite(seed.data, 1, seed.size, output.stream),
         !weald_output_close(&output, true, &error))) {
        fprintf(stderr, "%s\n", error.message);
        exit(1);
    }
}

int main(int count, char **arguments) {
    if (count != 2) {
        fputs("usage: fuzz_write_seeds FOLDER\n", stderr);
        return 2;
    }
    fuzz_visit_seeds(write_seed, arguments[1]);
    return 0;
}
