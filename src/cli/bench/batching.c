/* weald bench batching: the Unity study's table, trees × frames a second, with Weald's own row. */
#include "bench/batching.h"
#include "cli/command.h"
#include "platform/clock.h"

static const char *const METHOD_NAMES[STUDY_METHOD_COUNT] = {"per_piece", "merged", "full_path"};

typedef struct {
    int trees;
    double seconds; /* For each method. */
    int size[2];
    const char *folder; /* For a picture of each, or NULL. */
} bench_options;

typedef struct {
    size_t trees, meshes;
    int frames;
    double frame_time; /* The mean, in seconds. */
} measurement;

static const char *read_trees(const char *text, void *target) {
    const int *trees = target;
    return !read_count(text, target) && *trees % STUDY_TREES_PER_ROW == 0 && *trees <= 1000
               ? NULL
               : "a multiple of 10, up to 1000";
}

/* The first frame is not timed, since it compiles shaders and uploads meshes. */
static bool measure(study_scene *scene, study_method method, double seconds, measurement *result,
                    weald_error *error) {
    *result = (measurement){.trees = study_tree_count(scene, method)};
    bool drawn = study_draw(scene, method, 0, error);
    double start = weald_seconds();
    for (double spent = 0; drawn && spent < seconds;) {
        drawn = study_draw(scene, method, ++result->frames, error);
        spent = weald_seconds() - start;
        result->frame_time = spent / result->frames;
    }
    result->meshes = study_mesh_count(scene, method);
    return drawn;
}

static bool measure_all(study_scene *scene, const bench_options *options, measurement *results,
                        invocation *call) {
    weald_error *error = &call->error;
    for (study_method method = 0; method < STUDY_METHOD_COUNT; method++) {
        if (!weald_progress(&call->context, "drawing", (double)method / STUDY_METHOD_COUNT,
                            error) ||
            !measure(scene, method, options->seconds, &results[method], error)) {
            return false;
        }
        if (options->folder) {
            weald_path path = weald_path_format("%s/%s.png", options->folder, METHOD_NAMES[method]);
            if (!framebuffer_save(&scene->session.target, 1, path.text, error)) {
                return false;
            }
        }
    }
    return weald_progress(&call->context, "drawing", 1, error);
}

static double tree_rate(const measurement *result) {
    return (double)result->trees / result->frame_time;
}

static double gain(const measurement *results, study_method method) {
    return tree_rate(&results[method]) / tree_rate(&results[STUDY_PER_PIECE]);
}

static bool print_as_json(const measurement *results, weald_error *error) {
    cJSON *list = cJSON_CreateArray();
    for (study_method method = 0; method < STUDY_METHOD_COUNT; method++) {
        cJSON *entry = cJSON_CreateObject();
        cJSON_AddStringToObject(entry, "method", METHOD_NAMES[method]);
        cJSON_AddNumberToObject(entry, "trees", (double)results[method].trees);
        cJSON_AddNumberToObject(entry, "meshes", (double)results[method].meshes);
        cJSON_AddNumberToObject(entry, "frames", results[method].frames);
        cJSON_AddNumberToObject(entry, "ms", results[method].frame_time * 1e3);
        cJSON_AddNumberToObject(entry, "trees_times_fps", tree_rate(&results[method]));
        cJSON_AddNumberToObject(entry, "gain", gain(results, method));
        cJSON_AddItemToArray(list, entry);
    }
    return print_json(list, error);
}

static void print_as_table(const study_scene *scene, const measurement *results) {
    printf("%dx%d on %s\nThe baselines' two trees have %zu and %zu pieces.\n\n", scene->view.width,
           scene->view.height, display_driver(), scene->individuals[0].piece_count,
           scene->individuals[1].piece_count);
    printf("%-12s%7s%8s%11s%9s%13s%9s\n", "method", "trees", "meshes", "ms", "fps", "trees x fps",
           "gain");
    for (study_method method = 0; method < STUDY_METHOD_COUNT; method++) {
        const measurement *result = &results[method];
        printf("%-12s%7zu%8zu%11.1f%9.2f%13.1f%9.1f\n", METHOD_NAMES[method], result->trees,
               result->meshes, result->frame_time * 1e3, 1 / result->frame_time, tree_rate(result),
               gain(results, method));
    }
}

static exit_status run(invocation *call) {
    bench_options options = {.trees = 200, .seconds = 3, .size = {1280, 720}};
    flags_add(&call->flags, "--trees", "N", read_trees, &options.trees,
              "in the scene, in rows of 10 (default: 200)");
    flags_add(&call->flags, "--seconds", "S", read_positive, &options.seconds,
              "time each method for at least this long (default: 3)");
    flags_add(&call->flags, "--size", "WxH", read_size, options.size, "pixels (default: 1280x720)");
    flags_add(&call->flags, "-o", "DIR", read_text, &options.folder,
              "save each method's last frame there");
    call_parse(call);
    if (options.folder && !(weald_output_check_folder(options.folder, &call->error) &&
                            weald_folder_make(options.folder, &call->error))) {
        return STATUS_FAILED;
    }
    study_scene scene;
    measurement results[STUDY_METHOD_COUNT];
    bool done = study_open(&scene, options.trees / STUDY_TREES_PER_ROW, options.size,
                           &call->context, &call->error) &&
                measure_all(&scene, &options, results, call);
    if (done && call->json) {
        done = print_as_json(results, &call->error);
    } else if (done) {
        print_as_table(&scene, results);
    }
    study_close(&scene);
    return status_of(done);
}

const cli_command bench_batching_command = {
    .name = "bench batching",
    .summary = "Time 200 trees drawn piece by piece, merged, and by levels of detail.",
    .example = "weald bench batching -o frames",
    .run = run,
};
