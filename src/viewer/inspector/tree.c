/* The paper's visualiser: the graph as a tree to browse, and a node's own small interface. */
#include "viewer/inspector/tree.h"

#include "viewer/ui.h"

#include <inttypes.h>

enum { LEVELS_ABOVE_SELECTION = 8, LEVELS_IN_NAME = 8 };

static const struct {
    const char *word;
    uint32_t color;
} VERDICTS[] = {
    [WEALD_VERDICT_DRAWN] = {"drawn", 0xf0f2e8},
    [WEALD_VERDICT_OCCLUDED] = {"occluded", 0xc59cf0},
    [WEALD_VERDICT_OUTSIDE] = {"outside", 0x7fb2e5},
    [WEALD_VERDICT_WAITING] = {"waiting", 0xf2c94c},
    [WEALD_VERDICT_UNUSED] = {"unused", 0x8c9088},
    [WEALD_VERDICT_FAILED] = {"failed", 0xff6b5e},
};

void inspector_select(inspector_selection *selection, const weald_node *node, weald_error *error) {
    selection->exists = node && weald_node_address(node, &selection->address, error) &&
                        weald_address_copy(&selection->top, &selection->address, error);
    selection->to_reveal = selection->exists;
    size_t depth = selection->exists ? selection->top.count : 0;
    selection->top.count = depth > LEVELS_ABOVE_SELECTION ? depth - LEVELS_ABOVE_SELECTION : 0;
}

weald_node *inspector_selected(const inspector_selection *selection, const weald_graph *graph) {
    return selection->exists ? weald_graph_find(graph, &selection->address) : NULL;
}

typedef struct {
    const weald_node *selected, *clicked;
    bool reveals;
} tree_browser;

static bool is_ancestor(const weald_node *node, const weald_node *descendant) {
    while (descendant) {
        descendant = weald_node_parent(descendant);
        if (descendant == node) {
            return true;
        }
    }
    return false;
}

static void show_branch(tree_browser *tree, const weald_node *node) {
    weald_node_report report = weald_node_describe(node);
    char label[128];
    snprintf(label, sizeof label, "%s %" PRIu64 "  %s", weald_node_kind_of(node)->name,
             report.step.id, VERDICTS[report.verdict].word);
    ui_tree_row branch = {
        .id = report.step.id,
        .label = label,
        .color = VERDICTS[report.verdict].color,
        .is_leaf = report.child_count == 0,
        .selected = node == tree->selected,
        .reveal = tree->reveals,
        .leads_to_selection = tree->reveals && is_ancestor(node, tree->selected),
    };
    bool clicked;
    bool open = ui_begin_tree_row(&branch, &clicked);
    tree->clicked = clicked ? node : tree->clicked;
    if (open) {
        for (size_t i = 0; i < report.child_count; i++) {
            show_branch(tree, report.children[i]);
        }
        ui_end_tree_row();
    }
}

void inspector_show_tree(inspector_selection *selection, const weald_graph *graph,
                         weald_error *error) {
    const weald_node *top;
    while (!(top = weald_graph_find(graph, &selection->top))) {
        selection->top.count--;
    }
    if (selection->top.count > 0) {
        bool rises = ui_button("Up");
        ui_same_line();
        ui_text("from level %zu", selection->top.count);
        if (rises) {
            inspector_select(selection, top, error);
            top = weald_graph_find(graph, &selection->top);
        }
    }
    tree_browser tree = {.selected = inspector_selected(selection, graph),
                         .reveals = selection->to_reveal};
    selection->to_reveal = false;
    ui_begin_scrolling("tree", 0);
    show_branch(&tree, top);
    ui_end_scrolling();
    if (tree.clicked) {
        selection->exists = weald_node_address(tree.clicked, &selection->address, error);
    }
}

/* Writes the end of the node's global identifier, and returns its length. */
static int format_address(const weald_node *node, int levels, char *text, size_t size) {
    const weald_node *parent = weald_node_parent(node);
    if (!parent || levels == 0) {
        return snprintf(text, size, "%s", parent ? "..." : "root");
    }
    int length = format_address(parent, levels - 1, text, size);
    return length + snprintf(text + length, size - length, "/%" PRIu64, weald_node_id(node));
}

static inspector_change show_fields(weald_node *node) {
    inspector_change change = {0};
    const weald_node_kind *kind = weald_node_kind_of(node);
    for (int i = 0; i < kind->field_count; i++) {
        const weald_field *field = &kind->fields[i];
        double value = weald_node_read(node, field);
        const char *format = field->type == WEALD_FIELD_INT ? "%.0f" : "%.6g";
        if (!(field->min < field->max)) {
            ui_text("%s: %.10g", field->name, value);
        } else if (ui_slider(field->name, &value, field->min, field->max, format)) {
            change = (inspector_change){node, field, value};
        }
    }
    return change;
}

inspector_change inspector_show_node(weald_node *node) {
    if (!node) {
        ui_text("Click one in the scene or the tree. F5 goes to its parent.");
        return (inspector_change){0};
    }
    weald_node_report report = weald_node_describe(node);
    char address[(LEVELS_IN_NAME + 1) * sizeof "/18446744073709551615"];
    format_address(node, LEVELS_IN_NAME, address, sizeof address);
    double size[3];
    weald_subtract(report.bounds.max, report.bounds.min, size);
    ui_text("%s %s: %s", weald_node_kind_of(node)->name, address, VERDICTS[report.verdict].word);
    ui_text("size %.3g × %.3g × %.3g, precision %.3g", size[0], size[1], size[2], report.precision);
    ui_text("maturity %.2f, presence %.2f, %zu children, %.0f KiB", weald_node_maturity(node),
            weald_node_presence(node), report.child_count, (double)report.bytes / 1024);
    return report.ready ? show_fields(node) : (inspector_change){0};
}
