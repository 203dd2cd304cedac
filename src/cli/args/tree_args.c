/* Which stage goes into which kind of file, and the flags that say so. */
#include "cli/args/tree_args.h"

#include "cli/args/export_args.h"
#include "core/text.h"

#include <string.h>

static const char *const EXTENSIONS[] = {
    [TREE_TEXT] = ".txt", [TREE_CSV] = ".csv",   [TREE_OBJ] = ".obj",
    [TREE_GLB] = ".glb",  [TREE_USDA] = ".usda", [TREE_PNG] = ".png"};

/* What each stage is written as, where it is not drawn. */
static const tree_format FORMAT_OF_STAGE[STUDIO_STAGE_COUNT] = {
    [STUDIO_STRING] = TREE_TEXT, [STUDIO_SKELETON] = TREE_CSV, [STUDIO_SIMPLIFIED] = TREE_CSV,
    [STUDIO_ROUGH] = TREE_OBJ,   [STUDIO_FRAMES] = TREE_CSV,   [STUDIO_MESH] = TREE_OBJ};

/* The stage that a file gets if none is named. */
static const studio_stage STAGE_OF_FORMAT[] = {
    [TREE_NO_FILE] = STUDIO_MESH, [TREE_TEXT] = STUDIO_STRING, [TREE_CSV] = STUDIO_SIMPLIFIED,
    [TREE_OBJ] = STUDIO_MESH,     [TREE_GLB] = STUDIO_MESH,    [TREE_USDA] = STUDIO_MESH,
    [TREE_PNG] = STUDIO_MESH};

static bool scan_whole(const char *text, double least, double greatest, double *number) {
    return weald_parse_within(text, least, greatest, number) && *number == floor(*number);
}

static const char *read_stage(const char *text, void *target) {
    int index = read_word(text, STUDIO_STAGE_NAMES, STUDIO_STAGE_COUNT);
    *(studio_stage *)target = (studio_stage)weald_max(index, 0);
    return index >= 0 ? NULL : "string, skeleton, simplified, rough, frames or mesh";
}

static const char *read_tree_seed(const char *text, void *target) {
    double number;
    bool right = scan_whole(text, 0, UINT32_MAX, &number);
    *(uint32_t *)target = right ? (uint32_t)number : 0;
    return right ? NULL : "a whole number from 0 to 4294967295, as in the seed column of trees.csv";
}

static const char *read_steps(const char *text, void *target) {
    double number;
    bool right = scan_whole(text, 0, INT32_MAX, &number);
    *(int *)target = right ? (int)number : 0;
    return right ? NULL : "a whole number from 0";
}

static const char *read_tree_count(const char *text, void *target) {
    return !read_count(text, target) && *(int *)target <= STUDIO_MOST_TREES
               ? NULL
               : "a whole number from 1 to 64";
}

static const char *read_ages(const char *text, void *target) {
    double first;
    double last = NAN;
    const char *rest = weald_scan_number(text, &first);
    if (!rest || first < 0 || first > 1 ||
        (*rest && !(strncmp(rest, "..", 2) == 0 && weald_parse_within(rest + 2, 0, 1, &last)))) {
        return "a number from 0 (young) to 1 (old), or two such as 0..1";
    }
    studio_request *request = target;
    request->grow.age = (float)first;
    request->last_age = (float)last;
    return NULL;
}

static const char *read_tolerance(const char *text, void *target) {
    return weald_parse_within(text, 0, 1, target) ? NULL
                                                  : "a share of the tree's height, from 0 to 1";
}

static const char *read_wind_speed(const char *text, void *target) {
    return weald_parse_within(text, 0, 100, target) ? NULL : "a speed from 0 to 100 m/s";
}

static const char *read_camera(const char *text, void *target) {
    static const char *const shots[] = {"whole", "near", "trunk"};
    const double farthest = 1e6; /* Metres. */
    int shot = read_word(text, shots, WEALD_COUNT(shots));
    double numbers[5];
    if (shot >= 0) {
        *(studio_camera *)target = (studio_camera){.framing = (studio_framing)shot};
    } else if (read_numbers(text, ',', numbers, 5) == 5 && fabs(numbers[4]) <= 90 &&
               fabs(numbers[0]) + fabs(numbers[1]) + fabs(numbers[2]) <= farthest) {
        *(studio_camera *)target = (studio_camera){STUDIO_PLACED,
                                                   {numbers[0], numbers[1], numbers[2]},
                                                   fmod(numbers[3], 360) * GLM_PI / 180,
                                                   numbers[4] * GLM_PI / 180};
    } else {
        return "whole, near, trunk, or X,Y,Z,YAW,PITCH within 1000 km, with a pitch from -90 to 90";
    }
    return NULL;
}

static void add_tree_flags(flag_set *flags, tree_args *arguments) {
    studio_request *request = &arguments->studio.request;
    flags_add(flags, "MODEL", NULL, read_text, &arguments->model,
              "a .lsys file, or a shipped model such as oak");
    flags_add(flags, "-o", "FILE", read_text, &arguments->output,
              "write a .obj, .glb, .usda, .png, .csv or .txt (default: open the studio)");
    flags_add(flags, "--stage", "STAGE", read_stage, &request->stage,
              "string, skeleton, simplified, rough, frames or mesh (default)");
    flags_add(flags, "--seed", "N", read_tree_seed, &request->grow.seed,
              "the individual; a seed from trees.csv regrows that tree (default: 1)");
    flags_add(flags, "--steps", "N", read_steps, &request->grow.steps,
              "how often the rules are applied (default: the model's own)");
    flags_add(flags, "--age", "A[..B]", read_ages, request,
              "0 young to 1 old, or a range along a row (default: the seed's own)");
    flags_add(flags, "--deterministic", NULL, read_switch, &request->grow.deterministic,
              "take each symbol's first unweighted rule");
    flags_add(flags, "--tolerance", "SHARE", read_tolerance, &request->tolerance,
              "a coarser mesh, that may lose detail of this share of the height");
}

static void add_picture_flags(flag_set *flags, studio_options *studio) {
    flags_add(flags, "--count", "N", read_tree_count, &studio->request.count,
              "draw N individuals side by side (default: 1)");
    flags_add(flags, "--camera", "CAMERA", read_camera, &studio->camera,
              "whole (default), near, trunk or X,Y,Z,YAW,PITCH");
    flags_add(flags, "--size", "WxH", read_size, studio->size,
              "of the picture or the window (default: 1280x720)");
    flags_add(flags, "--frames", "N", read_count, &studio->frame_limit,
              "close the window after N frames");
}

static tree_format format_of(const char *path) {
    for (tree_format format = TREE_TEXT; path && format <= TREE_PNG; format++) {
        if (weald_has_extension(path, EXTENSIONS[format])) {
            return format;
        }
    }
    return TREE_NO_FILE;
}

static exit_status check_agreement(invocation *call, const tree_args *arguments) {
    const studio_request *request = &arguments->studio.request;
    tree_format natural = FORMAT_OF_STAGE[request->stage];
    bool is_drawable = request->stage != STUDIO_STRING;
    bool is_picture = arguments->format == TREE_PNG && is_drawable;
    if (arguments->output && arguments->format == TREE_NO_FILE) {
        return call_wrong(call, "-o: '%s' must end in .obj, .glb, .usda, .png, .csv or .txt",
                          arguments->output);
    }
    if (arguments->output && arguments->format != natural && !is_picture &&
        !tree_is_exported(arguments)) {
        return call_wrong(call, "-o: the stage '%s' is written as %s%s, not as %s",
                          STUDIO_STAGE_NAMES[request->stage], EXTENSIONS[natural],
                          is_drawable ? " or .png" : "", EXTENSIONS[arguments->format]);
    }
    if (request->count > 1 && !is_picture && !arguments->opens_window) {
        return call_wrong(call, "--count is for a .png or the studio; other results hold one "
                                "tree, so run once for each --seed");
    }
    if (request->count == 1 && !isnan(request->last_age)) {
        return call_wrong(call, "--age: a range needs a row of trees; add --count");
    }
    if (request->tolerance > 0 && request->stage != STUDIO_MESH && !arguments->opens_window) {
        return call_wrong(call, "--tolerance is for the stage 'mesh'");
    }
    if (request->stage == STUDIO_ROUGH && !isnan(arguments->export.height)) {
        return call_wrong(call, "--height is for the stage 'mesh'");
    }
    return export_check_flags(&arguments->export, arguments->output, call);
}

bool tree_is_exported(const tree_args *arguments) {
    return arguments->output && weald_format_has_meshes(weald_format_of(arguments->output)) &&
           arguments->studio.request.stage == STUDIO_MESH;
}

exit_status tree_parse(invocation *call, tree_args *arguments) {
    *arguments = (tree_args){.studio = {.size = {1280, 720}}};
    studio_request *request = &arguments->studio.request;
    *request = (studio_request){.stage = STUDIO_STAGE_COUNT,
                                .grow = weald_grow_defaults(),
                                .last_age = NAN,
                                .count = 1,
                                .wind = weald_wind_defaults()};
    double speed = NAN;
    double time = NAN;
    add_tree_flags(&call->flags, arguments);
    life_add_flags(&arguments->life, &call->flags);
    flags_add(&call->flags, "--wind", "M_PER_S", read_wind_speed, &speed,
              "bend the tree (default: calm; 5 with --time or --animate, and in the studio)");
    flags_add(&call->flags, "--time", "SECONDS", read_number, &time, "the pose at that time");
    export_add_tree_flags(&arguments->export, &call->flags);
    add_picture_flags(&call->flags, &arguments->studio);
    call_parse(call);

    arguments->format = format_of(arguments->output);
    if (request->stage == STUDIO_STAGE_COUNT) {
        request->stage = STAGE_OF_FORMAT[arguments->format];
    }
    arguments->opens_window =
        !arguments->output && !call->json && FORMAT_OF_STAGE[request->stage] == TREE_OBJ;
    if (!isnan(speed)) {
        request->wind.speed = (float)speed;
    } else if (isnan(time) && !arguments->opens_window && !arguments->export.animate) {
        request->wind.speed = 0;
    }
    request->time = isnan(time) ? 0 : weald_wind_time(time);
    exit_status status = life_settle(&arguments->life, &arguments->export.height, request, call);
    return status == STATUS_DONE ? check_agreement(call, arguments) : status;
}
