/* Reading and changing a node's fields, and expanding a node, between two evaluations. */
#include "graph/visitor.h"

#include "graph/node.h"

#include <assert.h>
#include <string.h>

bool weald_graph_unfold(weald_graph *graph, weald_node *node, weald_error *error) {
    return weald_graph_pause(graph, error) && weald_node_prepare_now(node, error) &&
           weald_node_expand(node, error);
}

/* A field's value, as it is stored. */
typedef union {
    int as_int;
    float as_float;
    double as_double;
} field_value;

static size_t size_of(const weald_field *field) {
    static const size_t sizes[] = {[WEALD_FIELD_INT] = sizeof(int),
                                   [WEALD_FIELD_FLOAT] = sizeof(float),
                                   [WEALD_FIELD_DOUBLE] = sizeof(double)};
    return sizes[field->type];
}

double weald_node_read(const weald_node *node, const weald_field *field) {
    assert(node->state == WEALD_NODE_READY);
    field_value value = {0};
    memcpy(&value, node->values + field->offset, size_of(field));
    switch (field->type) {
    case WEALD_FIELD_INT: return value.as_int;
    case WEALD_FIELD_FLOAT: return value.as_float;
    default: return value.as_double;
    }
}

static field_value store(const weald_field *field, double value) {
    switch (field->type) {
    case WEALD_FIELD_INT: return (field_value){.as_int = (int)lround(value)};
    case WEALD_FIELD_FLOAT: return (field_value){.as_float = (float)value};
    default: return (field_value){.as_double = value};
    }
}

bool weald_graph_change(weald_graph *graph, weald_node *node, const weald_field *field,
                        double value, weald_error *error) {
    if (!(field->min < field->max)) {
        return weald_fail(error, WEALD_ERROR_INPUT,
                          "a %s's %s is only shown; give the field a range to change it",
                          node->kind->name, field->name);
    }
    if (!weald_graph_pause(graph, error)) {
        return false;
    }
    field_value bytes = store(field, fmin(fmax(value, field->min), field->max));
    weald_node_rewrite(node, field->offset, &bytes, size_of(field));
    node->drawn = 0; /* So that it refines again at once, as if it had just come into sight. */
    return weald_node_prepare_now(node, error);
}
