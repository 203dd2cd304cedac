#include "support/check.h"

#include "forest/woodland.h"
#include "support/files.h"
#include "support/program.h"
#include "viewer/editing.h"

#include <unistd.h>

enum { SIDE = 64 };

const char WOOD_TABLE[] = "name;radius;model;height;notes;elevation\r\n"
                          "ash;2,5;stick;6;mine;0..7\r\n"
                          "yew;1,5;stick;3;;..1\r\n";

weald_path write_wood(void) {
    unsigned char image[20 + SIDE * SIDE];
    int header = sprintf((char *)image, "P5 %d %d 255\n", SIDE, SIDE);
    for (int i = 0; i < SIDE * SIDE; i++) {
        image[header + i] = (unsigned char)(i % SIDE);
    }
    scratch_bytes("ramp.pgm", image, header + SIDE * SIDE);
    scratch_text("stick.lsys", "axiom = FF[^F][_F]\nangle = 40\n");
    scratch_text("wood.csv", WOOD_TABLE);
    return scratch_text("wood.weald", "[weald]\nversion = 1\nfile = ramp.pgm\ncell_size = 2\n"
                                      "height_range = 0, 25.5\nsmooth = no\nriver_area = off\n"
                                      "species = wood.csv\ncamera = 64, 64, 200, 0, -90\n");
}

workbench *open_wood(void) {
    static const weald_context context = {.threads = 1};
    weald_error error;
    weald_scene scene;
    workbench *bench = weald_allocate(1, sizeof *bench, &error);
    assert_succeeds(bench && weald_scene_read(&scene, write_wood().text, &context, &error), error);
    assert_succeeds(workbench_open(bench, &scene, &context, &error), error);
    bench->region = (weald_region){0, 0, INFINITY, INFINITY};
    bench->asks.view_settings = scene.view_settings;
    weald_scene_clear(&scene);
    return bench;
}

void close_wood(workbench *bench) {
    workbench_close(bench);
    free(bench);
}

void settle(workbench *bench) {
    for (int look = 0; look < 2; look++) {
        bench->next_look = 0;
        do {
            workbench_update(bench, false);
            usleep(200);
        } while (editor_is_behind(&bench->work));
    }
}

pointer_ray aim_down(double x, double y) {
    return (pointer_ray){{x, y, 100}, weald_vec3(0, 0, -1), 100 - x / 20, true};
}

static weald_plant_list sorted(weald_plant_list plants) {
    woodland_sort(&plants);
    return plants;
}

weald_plant_list plants_of(const weald_forest *forest) {
    weald_plant_list plants = {0};
    weald_error error;
    assert_succeeds(weald_forest_gather(forest, (weald_region){0, 0, 1e4, 1e4}, &plants, &error),
                    error);
    return sorted(plants);
}

size_t count_of(const workbench *bench, int species) {
    weald_plant_list plants = plants_of(bench->work.shown->forest);
    size_t count = 0;
    for (size_t i = 0; i < plants.count; i++) {
        count += plants.items[i].species == species;
    }
    free(plants.items);
    return count;
}

bool are_same_plants(const weald_plant_list *first, const weald_plant_list *second) {
    bool same = first->count == second->count;
    for (size_t i = 0; same && i < first->count; i++) {
        const weald_plant *a = &first->items[i], *b = &second->items[i];
        same = a->id == b->id && a->x == b->x && a->y == b->y && a->seed == b->seed &&
               a->radius == b->radius && fabsf(a->height - b->height) < 0.006F;
    }
    return same;
}

static weald_plant plant_in_row(const char *row) {
    char *end;
    weald_plant plant = {.id = strtoull(row, &end, 10)};
    plant.species = (unsigned char)end[1];
    end = strchr(end + 1, ',');
    double numbers[7];
    for (int i = 0; i < WEALD_COUNT(numbers); i++) {
        numbers[i] = strtod(end + 1, &end);
    }
    return (weald_plant){.id = plant.id,
                         .x = numbers[0],
                         .y = numbers[1],
                         .z = numbers[2],
                         .radius = (float)numbers[3],
                         .height = (float)numbers[4],
                         .rotation = (float)numbers[5],
                         .seed = (uint32_t)numbers[6],
                         .species = plant.species};
}

weald_plant_list plant_by_command(const char *arguments) {
    program_result result = run_weald("plant %s -o trees.csv", arguments);
    check_that(result.status == 0, "%s", result.errors);
    weald_bytes file = read_whole(scratch_path("trees.csv").text);
    weald_plant_list plants = {0};
    weald_error error;
    for (const char *row = (char *)file.data; (row = strchr(row, '\n')) && *++row;) {
        assert_succeeds(weald_list_push(&plants, plant_in_row(row), &error), error);
    }
    free(file.data);
    return sorted(plants);
}

void assert_file_is(const char *name, const char *text) {
    weald_bytes file = read_whole(scratch_path(name).text);
    assert_string_equal((char *)file.data, text);
    free(file.data);
}
