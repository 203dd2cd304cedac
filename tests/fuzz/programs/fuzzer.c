/* libFuzzer's entry. WEALD_PARSER names the parser; its input goes through the working folder. */
#include "core/file.h"
#include "fuzz/parsers.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static const fuzz_parser *chosen_parser(void) {
    const char *name = getenv("WEALD_PARSER");
    const fuzz_parser *parser;
    for (int i = 0; name && (parser = fuzz_parser_at(i)); i++) {
        if (strcmp(parser->name, name) == 0) {
            return parser;
        }
    }
    fputs("Set WEALD_PARSER to a name from tests/fuzz/parsers.c.\n", stderr);
    exit(2);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    const fuzz_parser *parser = chosen_parser();
    weald_path path = weald_path_format("./%s%s", parser->name, parser->extension);
    remove(path.text); /* Some file systems flush a file that is written over. */
    FILE *stream = fopen(path.text, "wb");
    if (!stream || fwrite(data, 1, size, stream) != size || fclose(stream) != 0) {
        perror(path.text);
        exit(2);
    }
    weald_error error = {0};
    bool read = parser->read(path.text, &error);
    assert(read || (error.kind != WEALD_ERROR_NONE && error.message[0]));
    return 0;
}
