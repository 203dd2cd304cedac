/* weald tree: one plant, as text, a table, a mesh or a picture, or in the studio. */
#include "cli/args/tree_args.h"
#include "cli/inputs.h"
#include "cli/tree_files.h"

/* What was made: the word, for the stage 'string', or else the counts. */
typedef struct {
    char *word;
    studio_counts counts;
} tree_result;

static bool grow_into(FILE *stream, const weald_model *model, const tree_args *arguments,
                      tree_result *result, weald_error *error) {
    const studio_request *request = &arguments->studio.request;
    if (tree_is_exported(arguments)) {
        return tree_export(model, request, arguments->export, arguments->output, &result->counts,
                           error);
    }
    if (request->stage != STUDIO_STRING) {
        return tree_write(model, request, arguments->output, stream, &result->counts, error);
    }
    result->word = weald_grow_word(model, &request->grow, error);
    if (result->word && stream) {
        fprintf(stream, "%s\n", result->word);
    }
    return result->word != NULL;
}

static bool write_file(invocation *call, const tree_args *arguments, tree_result *result) {
    weald_error *error = &call->error;
    weald_model *model = weald_model_load(arguments->studio.model_path, &call->context, error);
    bool written = model != NULL;
    if (written && (arguments->format == TREE_TEXT || arguments->format == TREE_CSV)) {
        weald_output output;
        written = weald_output_open(&output, arguments->output, error) &&
                  weald_output_close(
                      &output, grow_into(output.stream, model, arguments, result, error), error);
    } else if (written) {
        written = grow_into(call->json ? NULL : stdout, model, arguments, result, error);
    }
    weald_model_free(model);
    return written;
}

static bool report_json(const tree_args *arguments, const tree_result *result, weald_error *error) {
    const studio_request *request = &arguments->studio.request;
    cJSON *json = cJSON_CreateObject();
    cJSON_AddStringToObject(json, "model", arguments->model);
    cJSON_AddStringToObject(json, "stage", STUDIO_STAGE_NAMES[request->stage]);
    cJSON_AddNumberToObject(json, "seed", request->grow.seed);
    cJSON_AddNumberToObject(json, "age", round(studio_age(request) * 1e6) / 1e6);
    if (result->word) {
        cJSON_AddStringToObject(json, "word", result->word);
    } else {
        cJSON_AddNumberToObject(json, "segments", (double)result->counts.segments);
        cJSON_AddNumberToObject(json, "leaves", (double)result->counts.leaves);
        cJSON_AddNumberToObject(json, "bones", (double)result->counts.bones);
        cJSON_AddNumberToObject(json, "triangles", (double)result->counts.triangles);
    }
    return print_json(json, error);
}

static bool report(invocation *call, const tree_args *arguments, const tree_result *result) {
    if (call->json) {
        return report_json(arguments, result, &call->error);
    }
    if (arguments->output && !result->word) {
        printf("%s: %zu segments", arguments->output, result->counts.segments);
        if (result->counts.triangles > 0) {
            printf(", %zu triangles", result->counts.triangles);
        }
        putchar('\n');
    }
    return true;
}

static exit_status run(invocation *call) {
    tree_args arguments;
    exit_status status = tree_parse(call, &arguments);
    if (status != STATUS_DONE) {
        return status;
    }
    weald_path path;
    if (!weald_model_find(arguments.model, NULL, &path, &call->error) ||
        !life_follow_profile(&arguments.life, path.text, &arguments.studio.request, call) ||
        (arguments.output &&
         !(inputs_of_model_are_spared(path.text, arguments.output, &call->error) &&
           weald_output_check(arguments.output, &call->error)))) {
        return STATUS_FAILED;
    }
    arguments.studio.model_path = path.text;
    if (arguments.opens_window) {
        return status_of(studio_open(&arguments.studio, &call->context, &call->error));
    }
    tree_result result = {0};
    bool made = arguments.format == TREE_PNG
                    ? studio_save_picture(&arguments.studio, arguments.output, &result.counts,
                                          &call->context, &call->error)
                    : write_file(call, &arguments, &result);
    status = status_of(made && report(call, &arguments, &result));
    free(result.word);
    return status;
}

const cli_command tree_command = {
    .name = "tree",
    .summary = "Grow one plant: write or draw any stage of it, or open the studio.",
    .example = "weald tree oak --count 4 --age 0..1 -o oaks.png",
    .run = run,
};
