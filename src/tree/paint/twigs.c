/* A foliage card's picture: a twig that branches twice within it, then its leaves or needles. */
#include "tree/paint/paint.h"

#include "core/memory.h"
#include "core/random.h"
#include "tree/paint/card_canvas.h"

enum { ORDERS = 3 }; /* The main shoot, its side shoots, and theirs. */

/* How a style branches. Lengths are in card lengths, angles in radians. */
typedef struct {
    float blade_size;
    float spacing[ORDERS - 1]; /* Between the side shoots of each order, on alternate sides. */
    float bare[ORDERS - 1];    /* How far each order runs before its first side shoot. */
    float branching;           /* How far the main shoot goes on branching. */
    float longest[ORDERS];
    float fork[2];    /* Of a shoot's first side shoot, and of its last. */
    float straighten; /* How fast shoots curve to the card's own direction, per length. */
    float crooked;    /* The greatest random turn at a node. */
    float ragged;     /* The share of its room that a shoot may leave unused. */
    float point;      /* The outline towards the tip: 1 is a wedge, 2 round, and more is square. */
    float leafy;      /* How far back from a shoot's tip it bears leaves. */
    float leaf_angle;
    float hang;         /* 0 to 1: how far leaves follow the card's direction, not their shoot's. */
    float leaf_spacing; /* In lengths of a needle or a round leaf; narrow leaves stand closer. */
} habit;

static const habit HABITS[] = {
    [WEALD_FOLIAGE_TWIG] = {.blade_size = 0.085F,
                            .spacing = {0.11F, 0.05F},
                            .bare = {0.07F, 0.08F},
                            .branching = 0.66F,
                            .longest = {1, 0.8F, 0.1F},
                            .fork = {1.2F, 0.62F},
                            .straighten = 0.25F,
                            .crooked = 0.07F,
                            .ragged = 0.16F,
                            .point = 5,
                            .leafy = 0.6F,
                            .leaf_angle = 0.9F,
                            .leaf_spacing = 0.42F},
    [WEALD_FOLIAGE_STRANDS] = {.blade_size = 0.08F,
                               .spacing = {0.04F, 0.15F},
                               .bare = {0.02F, 0.12F},
                               .branching = 0.55F,
                               .longest = {1, 1, 0.35F},
                               .fork = {1.1F, 0.4F},
                               .straighten = 3.6F,
                               .crooked = 0.07F,
                               .ragged = 0.35F,
                               .point = 6,
                               .leafy = 0.9F,
                               .leaf_angle = 0.55F,
                               .leaf_spacing = 0.62F,
                               .hang = 0.7F},
    [WEALD_FOLIAGE_SPRAY] = {.blade_size = 0.027F,
                             .spacing = {0.072F, 0.052F},
                             .bare = {0.03F, 0.06F},
                             .branching = 0.88F,
                             .longest = {1, 0.7F, 0.16F},
                             .fork = {1.0F, 0.65F},
                             .straighten = 0.35F,
                             .crooked = 0.035F,
                             .ragged = 0.25F,
                             .point = 2.2F,
                             .leafy = 1,
                             .leaf_angle = 0.9F,
                             .leaf_spacing = 0.085F},
    [WEALD_FOLIAGE_TUFTS] = {.blade_size = 0.075F,
                             .spacing = {0.066F, 0.07F},
                             .bare = {0.06F, 0.1F},
                             .branching = 0.8F,
                             .longest = {1, 0.7F, 0.17F},
                             .fork = {1.3F, 0.65F},
                             .straighten = 0.7F,
                             .crooked = 0.1F,
                             .ragged = 0.25F,
                             .point = 4,
                             .leafy = 0.16F,
                             .leaf_angle = 0.85F,
                             .leaf_spacing = 0.033F},
};

static const float NODE_LENGTH = 0.025F;

/* A straight piece of a shoot. */
typedef struct {
    vec2s from;
    float heading;   /* Clockwise from the card's direction. */
    float travelled; /* From the foot of its shoot, */
    float remaining; /* and to the tip. */
    float tone;      /* Shared by the whole shoot. */
    int order;
    uint64_t key;
} node;

typedef struct {
    const weald_leaf_paint *paint;
    const habit *habit;
    float blade_size;
    weald_card_canvas canvas;
    WEALD_LIST(node) nodes;
    weald_error *error;
} painter;

enum {
    DRAW_TURN,
    DRAW_LENGTH,
    DRAW_TONE,
    DRAW_YOUTH,
    DRAW_BREADTH,
    DRAW_CURL,
    DRAW_FOLD,
    DRAW_LAYER,
    DRAW_NEXT,
    DRAW_SIDE_SHOOT,
    DRAW_LEAVES
};

static vec2s stepped(vec2s from, float heading, float length) {
    return (vec2s){{from.x + length * sinf(heading), from.y + length * cosf(heading)}};
}

static float signed_random(uint64_t key, uint64_t part) {
    return weald_random_between(key, part, -1, 1);
}

/* ---- Shoots ---- */

/* Shoots keep far enough from the card's edges for their leaves to fit. */
static bool has_room(const painter *self, vec2s place) {
    const float widest = 0.4F;
    float margin = 0.75F * self->blade_size + NODE_LENGTH / 2;
    float across = fabsf(place.x) / glm_max(self->canvas.aspect / 2 - margin, NODE_LENGTH);
    float along = (place.y - widest) / (1 - widest - margin);
    float power = self->habit->point;
    return place.y < widest ? across < 1 : powf(across, power) + powf(along, power) < 1;
}

static node next_node(const painter *self, node at) {
    const habit *style = self->habit;
    at.from = stepped(at.from, at.heading, NODE_LENGTH);
    at.heading += style->crooked * signed_random(at.key, DRAW_TURN) -
                  NODE_LENGTH * (at.order ? style->straighten * at.heading
                                          : 12 * at.heading + 30 * at.from.x);
    at.travelled += NODE_LENGTH;
    at.remaining -= NODE_LENGTH;
    at.key = weald_hash(at.key, DRAW_NEXT);
    return at;
}

static float room_ahead(const painter *self, node at) {
    while (at.travelled < self->habit->longest[at.order] && has_room(self, at.from)) {
        at = next_node(self, at);
    }
    return at.travelled;
}

static bool grow_shoot(painter *self, node at, float most) {
    const habit *style = self->habit;
    float unused = at.order ? style->ragged * weald_random(at.key, DRAW_LENGTH) : 0;
    float length = glm_min(room_ahead(self, at), most) * (1 - unused);
    float side = signed_random(at.key, DRAW_SIDE_SHOOT) < 0 ? -1 : 1;
    float next_fork = at.order < ORDERS - 1 ? style->bare[at.order] : INFINITY;
    float last_fork = glm_min(style->branching, length - 2 * NODE_LENGTH);
    at.tone += 0.2F * signed_random(at.key, DRAW_TONE);
    for (at.remaining = length; at.remaining > 0; at = next_node(self, at)) {
        if (!weald_list_push(&self->nodes, at, self->error)) {
            return false;
        }
        if (at.travelled >= next_fork && at.travelled < last_fork) {
            float fork = weald_mix(style->fork[0], style->fork[1], at.travelled / last_fork);
            node shoot = {at.from, at.heading + side * fork, .tone = at.tone, .order = at.order + 1,
                          .key = weald_hash(at.key, DRAW_SIDE_SHOOT)};
            if (!grow_shoot(self, shoot, at.order ? 0.5F * at.remaining : 1)) {
                return false;
            }
            next_fork += style->spacing[at.order];
            side = -side;
        }
    }
    return true;
}

static void paint_wood(painter *self, const node *at) {
    const float tip_width = 0.0042F;
    const float widening = 0.009F;
    vec3s color = weald_linear(self->paint->stalk_color);
    float width = tip_width + widening * at->remaining / (float)(1 + at->order);
    weald_stroke stroke = {
        at->from, stepped(at->from, at->heading, NODE_LENGTH), {width, width}, {color, color}};
    weald_card_canvas_stroke(&self->canvas, &stroke);
}

/* ---- Leaves and needles ---- */

static vec3s leaf_color(const painter *self, float youth, float tone) {
    vec3s color = glms_vec3_lerp(weald_linear(self->paint->color),
                                 weald_linear(self->paint->second_color), glm_clamp_zo(youth));
    return glms_vec3_scale(color, tone);
}

/* `depth` is 0 for the leaves in front and 1 for those behind, which get less light. */
static void paint_blade(painter *self, const node *at, vec2s foot, float heading, float depth,
                        uint64_t key) {
    float youth =
        0.45F * (1 - at->remaining / 0.15F) + 0.9F * glm_pow2(weald_random(key, DRAW_YOUTH));
    float tone =
        at->tone * weald_mix(1.3F, 0.55F, depth) * (1 + 0.22F * signed_random(key, DRAW_TONE));
    weald_blade blade = {.shape = self->paint->blade,
                         .foot = foot,
                         .direction = stepped(glms_vec2_zero(), heading, 1),
                         .length = self->blade_size *
                                   weald_random_between(key, DRAW_LENGTH, 0.72F, 1.15F),
                         .breadth = 1 - 0.5F * glm_pow2(weald_random(key, DRAW_BREADTH)),
                         .curl = 0.16F * signed_random(key, DRAW_CURL),
                         .fold = 0.16F * signed_random(key, DRAW_FOLD),
                         .color = leaf_color(self, youth, tone)};
    float half_width = blade.length * weald_blade_half_width(blade.shape);
    if (weald_card_canvas_holds(&self->canvas, stepped(foot, heading, blade.length), 0.01F) &&
        weald_card_canvas_holds(&self->canvas, stepped(foot, heading, blade.length / 2),
                                half_width)) {
        weald_card_canvas_blade(&self->canvas, &blade);
    }
}

static void paint_needle(painter *self, const node *at, vec2s foot, float heading, float depth,
                         uint64_t key) {
    const float width = 0.0052F;
    float youth = 1.1F - at->remaining / 0.14F;
    float tone =
        at->tone * weald_mix(1.35F, 0.55F, depth) * (1 + 0.2F * signed_random(key, DRAW_TONE));
    float length = self->blade_size * weald_random_between(key, DRAW_LENGTH, 0.75F, 1.1F);
    weald_stroke needle = {
        foot,
        stepped(foot, heading, length),
        {width, 0.7F * width},
        {leaf_color(self, youth - 0.4F, 0.62F * tone), leaf_color(self, youth, 1.25F * tone)}};
    if (weald_card_canvas_holds(&self->canvas, needle.to, width)) {
        weald_card_canvas_stroke(&self->canvas, &needle);
    }
}

enum { LAYERS = 3 };

/* Paints those of the node's leaves that lie in this layer. They close up around a shoot's tip. */
static void paint_leaves(painter *self, const node *at, int layer) {
    const habit *style = self->habit;
    bool needles =
        self->paint->style == WEALD_FOLIAGE_SPRAY || self->paint->style == WEALD_FOLIAGE_TUFTS;
    float breadth = needles ? 1 : sqrtf(2 * weald_blade_half_width(self->paint->blade));
    float spacing = style->leaf_spacing * breadth * self->blade_size;
    int last = (int)(at->remaining / spacing);
    int first = weald_max(0, weald_floor((at->remaining - NODE_LENGTH) / spacing) + 1);
    for (int i = first; i <= last && (float)i * spacing < style->leafy; i++) {
        uint64_t key = weald_hash(at->key, DRAW_LEAVES + i);
        if ((int)(LAYERS * weald_random(key, DRAW_LAYER)) != layer) {
            continue;
        }
        float from_tip = (float)i * spacing;
        float opening = glm_min(1, needles ? 0.3F + 2 * from_tip / self->blade_size : (float)i);
        float spread = needles && self->paint->style == WEALD_FOLIAGE_TUFTS
                           ? 1.25F * sqrtf(weald_random(key, DRAW_TURN))
                           : 1 + 0.35F * signed_random(key, DRAW_TURN);
        float heading = (1 - style->hang) * at->heading +
                        (i % 2 ? 1.0F : -1.0F) * style->leaf_angle * opening * spread;
        vec2s foot = stepped(at->from, at->heading, at->remaining - from_tip);
        (needles ? paint_needle : paint_blade)(self, at, foot, heading, (float)layer / (LAYERS - 1),
                                               key);
    }
}

static bool paint_twig(painter *self) {
    self->habit = &HABITS[self->paint->style];
    self->blade_size =
        isnan(self->paint->blade_size) ? self->habit->blade_size : self->paint->blade_size;
    node foot = {.tone = 1, .key = weald_hash(self->paint->style, self->paint->blade)};
    if (!grow_shoot(self, foot, 1)) {
        return false;
    }
    for (int layer = LAYERS - 1; layer >= 0; layer--) {
        for (size_t i = 0; i < self->nodes.count; i++) {
            paint_leaves(self, &self->nodes.items[i], layer);
        }
        for (size_t i = 0; layer == LAYERS - 1 && i < self->nodes.count; i++) {
            paint_wood(self, &self->nodes.items[i]);
        }
    }
    return true;
}

static void paint_single(painter *self) {
    float widest = 0.48F * self->canvas.aspect / weald_blade_half_width(self->paint->blade);
    weald_blade blade = {.shape = self->paint->blade,
                         .direction = {{0, 1}},
                         .length = 0.99F,
                         .breadth = glm_min(1, widest),
                         .fold = 0.06F,
                         .color = leaf_color(self, 0, 1)};
    weald_card_canvas_blade(&self->canvas, &blade);
}

bool weald_paint_foliage(const weald_leaf_paint *paint, float aspect, weald_image *image,
                         weald_error *error) {
    if (paint->style == WEALD_FOLIAGE_TRIANGLE) {
        for (int i = 0; i < image->width * image->height; i++) {
            image->pixels[i] = paint->color;
        }
        return true;
    }
    painter self = {.paint = paint, .error = error};
    bool painted = weald_card_canvas_create(&self.canvas, image->width, aspect, error);
    if (painted && paint->style == WEALD_FOLIAGE_SINGLE) {
        paint_single(&self);
    } else if (painted) {
        painted = paint_twig(&self);
    }
    if (painted) {
        weald_card_canvas_resolve(&self.canvas, weald_linear(paint->color), image);
    }
    weald_card_canvas_free(&self.canvas);
    free(self.nodes.items);
    return painted;
}
