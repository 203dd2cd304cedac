/* --model: `view` and `render` on a generic model. Only this flag can name a library to run. */
#include "cli/args/model_args.h"

#include "core/text.h"
#include "viewer/model_view.h"

static const char *read_depth(const char *text, void *target) {
    const int deepest = 1000;
    double depth;
    if (!weald_parse_number(text, &depth) || depth < 0 || depth > deepest ||
        depth != floor(depth)) {
        return "a whole number from 0 to 1000";
    }
    *(int *)target = (int)depth;
    return NULL;
}

void model_add_flags(model_args *model, flag_set *flags) {
    *model = (model_args){.occlusion = true};
    flags_add(flags, "--model", "NAME", read_text, &model->name,
              "in place of a forest: sierpinski-cube, sierpinski-tetrahedron or FILE.so");
    flags_add(flags, "--depth", "N", read_depth, &model->depth,
              "start N levels down in the model (default: 0)");
    flags_add(flags, "--no-occlusion", NULL, read_switch_off, &model->occlusion,
              "draw the model's hidden nodes too, to compare frame times");
}

exit_status model_check(const model_args *model, invocation *call) {
    if (model->name || (model->depth == 0 && model->occlusion)) {
        return STATUS_DONE;
    }
    return call_wrong(call, "%s is not for a forest; leave it out, or add --model NAME",
                      model->occlusion ? "--depth" : "--no-occlusion");
}

static model_options options_of(const model_args *model, const int size[2],
                                const invocation *call) {
    return (model_options){
        model->name, model->depth, model->occlusion, call->context.threads, {size[0], size[1]}};
}

static bool print_report(const model_report *report, invocation *call) {
    const weald_graph_statistics *graph = &report->graph;
    if (!call->json) {
        printf("%d levels, %zu nodes drawn, %zu occluded, %zu triangles, %.1f ms a frame\n",
               graph->depth, graph->visited, graph->occluded, report->triangles,
               1000 * report->seconds);
        return true;
    }
    cJSON *result = cJSON_CreateObject();
    if (!cJSON_AddNumberToObject(result, "levels", graph->depth) ||
        !cJSON_AddNumberToObject(result, "nodes", (double)graph->visited) ||
        !cJSON_AddNumberToObject(result, "occluded", (double)graph->occluded) ||
        !cJSON_AddNumberToObject(result, "triangles", (double)report->triangles) ||
        !cJSON_AddNumberToObject(result, "ms", 1000 * report->seconds)) {
        cJSON_Delete(result);
        result = NULL; /* Which print_json reports as a lack of memory. */
    }
    return print_json(result, &call->error);
}

bool model_view(const model_args *model, const int size[2], int frames, invocation *call) {
    model_options options = options_of(model, size, call);
    model_report report;
    return model_window_run(&options, frames, &call->context, &report, &call->error) &&
           print_report(&report, call);
}

bool model_render(const model_args *model, const int size[2], const char *path, invocation *call) {
    model_options options = options_of(model, size, call);
    model_report report;
    return model_picture_save(&options, path, &report, &call->error) && print_report(&report, call);
}
