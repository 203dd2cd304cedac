#include "cli/args/zone_args.h"

#include "core/text.h"
#include "forest/area.h"
#include "forest/area_file.h"

#include <math.h>
#include <string.h>

static const char *read_file_and_field(const char *text, void *target) {
    zone_args *args = target;
    const char *colon = strrchr(text, ':');
    if (!colon || colon == text || !colon[1]) {
        return "FILE:FIELD, such as stands.gpkg:name";
    }
    args->file = weald_path_format("%.*s", (int)(colon - text), text);
    args->field = colon + 1;
    return NULL;
}

void zone_args_add_flags(zone_args *args, flag_set *flags) {
    *args = (zone_args){0};
    flags_add(flags, "--by", "FILE:FIELD", read_file_and_field, args,
              "a result for each value of a field, within the polygons that have it");
}

typedef struct {
    const char *name;
    double number; /* That the name spells; otherwise INFINITY. */
    weald_area area;
} named_area;

static int compare_names(const void *first, const void *second) {
    const named_area *a = first, *b = second;
    return a->number != b->number ? (a->number > b->number) - (a->number < b->number)
                                  : strcmp(a->name, b->name);
}

static bool name_areas(const zone_args *args, named_area *named, weald_error *error) {
    int field = weald_polygons_field(&args->layer, args->field, error);
    for (size_t i = 0; field >= 0 && i < args->layer.features.count; i++) {
        const weald_polygon_feature *feature = &args->layer.features.items[i];
        const char *value = feature->values[field];
        named[i] = (named_area){*value ? value : "(no value)", .area = weald_area_of(feature)};
        if (!weald_parse_number(named[i].name, &named[i].number)) {
            named[i].number = INFINITY;
        }
        const char *fault = weald_area_fault(&named[i].area);
        if (fault) {
            return weald_fail(error, WEALD_ERROR_INPUT, "feature %jd: %s",
                              (intmax_t)feature->number, fault);
        }
    }
    return field >= 0;
}

static bool group_areas(zone_args *args, named_area *named, size_t count, weald_error *error) {
    qsort(named, count, sizeof *named, compare_names);
    for (size_t i = 0; i < count; i++) {
        args->areas[i] = named[i].area;
        cli_zone zone = {named[i].name, &args->areas[i], 0};
        bool is_new = i == 0 || strcmp(named[i].name, named[i - 1].name) != 0;
        if (is_new && !weald_list_push(&args->zones, zone, error)) {
            return false;
        }
        args->zones.items[args->zones.count - 1].area_count++;
    }
    return true;
}

bool zone_args_load(zone_args *args, const weald_terrain *terrain, invocation *call) {
    weald_error *error = &call->error;
    if (!args->field) {
        return weald_list_push(&args->zones, (cli_zone){0}, error);
    }
    if (!weald_area_file_read(&args->layer, args->file.text, WEALD_POLYGONS_APART, terrain,
                              &call->context, error)) {
        return false;
    }
    size_t count = args->layer.features.count;
    named_area *named = weald_allocate(count, sizeof *named, error);
    args->areas = weald_allocate(count, sizeof *args->areas, error);
    bool loaded = named && args->areas && name_areas(args, named, error) &&
                  group_areas(args, named, count, error);
    if (!loaded) {
        weald_error_locate(error, "%s", args->file.text);
    }
    free(named);
    return loaded;
}

void zone_args_free(zone_args *args) {
    free(args->zones.items);
    free(args->areas);
    weald_polygons_free(&args->layer);
}
