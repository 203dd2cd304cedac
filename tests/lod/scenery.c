#include "support/check.h"

#include "lod/scenery.h"

#include "lod/landscape_graph.h"

scenery *scenery_create(double side, woodland_ground *ground, const char *table) {
    weald_error error;
    scenery *self = weald_allocate(1, sizeof *self, &error);
    assert_succeeds(self, error);
    self->woods = woodland_make(64, 64, side / 64, ground, -INFINITY);
    woodland_sow(&self->woods, table, WEALD_SAMPLER_EXACT, 1);
    weald_landscape_options options = weald_landscape_defaults();
    weald_context context = weald_context_defaults();
    assert_succeeds(
        weald_landscape_create(&self->landscape, self->woods.forest, &options, &context, &error),
        error);
    weald_graph_options graph_options = weald_graph_defaults();
    self->graph = weald_landscape_graph(&self->landscape, &graph_options, &error);
    assert_succeeds(self->graph, error);
    assert_succeeds(weald_landscape_finish_bake(&self->landscape, self->graph, true, &error),
                    error);
    assert_true(weald_landscape_hold(&self->landscape, true));
    return self;
}

void scenery_free(scenery *self) {
    weald_graph_free(self->graph);
    weald_draw_list_free(&self->draw_list);
    weald_landscape_free(&self->landscape);
    woodland_free(&self->woods);
    free(self);
}

weald_view scenery_view(const scenery *self, double x, double y, double height, double yaw,
                        double pitch) {
    double z = weald_ground_level(&self->landscape.ground, x, y) + height;
    return (weald_view){{x, y, z}, yaw * GLM_PI / 180, pitch * GLM_PI / 180, 1, 320, 240};
}

static weald_frame frame_of(scenery *self, weald_view view, double elapsed) {
    return (weald_frame){.view = view,
                         .tolerance = weald_landscape_tolerance(&self->landscape, &view, 1.5),
                         .elapsed = elapsed,
                         .user = &self->draw_list};
}

void scenery_draw(scenery *self, weald_view view, double elapsed) {
    weald_frame frame = frame_of(self, view, elapsed);
    weald_draw_list_begin(&self->draw_list, &frame, &self->landscape);
    weald_error error;
    assert_succeeds(weald_graph_evaluate(self->graph, &frame, &error), error);
}

void scenery_look(scenery *self, weald_view view) {
    weald_frame frame = frame_of(self, view, 0);
    weald_error error;
    assert_succeeds(weald_graph_settle(self->graph, &frame, &error), error);
    scenery_draw(self, view, 0);
}
