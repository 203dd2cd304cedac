/* The three turtles: the course's frame, the Unity study's spherical angles, and that of The
 * Algorithmic Beauty of Plants (Prusinkiewicz and Lindenmayer 1990). They turn differently. */
#include "tree/turtle.h"

#include "core/random.h"
#include "tree/foliage.h"

#include <string.h>

static const float FARTHEST = 1e9F; /* From the origin; squares of lengths must fit a float. */
static const float THINNEST =
    1e-6F; /* The least radius, in lengths, so that decay never reaches zero. */

enum { DRAW_VARIANCE, DRAW_SIDE, DRAW_LEAF };

/* What '[' saves and ']' restores. */
typedef struct {
    vec3s position;
    vec3s heading, left, up; /* At first +y, -x and +z. */
    float theta, phi;        /* The spherical turtle's, in radians. */
    float radius;
    vec3s tropism;
    float elasticity;
    int32_t parent; /* The segment that ends here, or -1. */
    int32_t bearer; /* The last one drawn, which takes the leaves even after a move. */
} pose;

typedef struct {
    const weald_word *word;
    const weald_settings *settings;
    const weald_module *module; /* The one being read. */
    pose now;
    WEALD_LIST(pose) saved;
    bool outlining;     /* Between '{' and '}', */
    weald_leaf outline; /* where moves trace this leaf. */
    weald_skeleton *skeleton;
    weald_error *error;
} turtle;

static float parameter_or(const turtle *self, float fallback) {
    return self->module->arity ? self->word->values.items[self->module->first] : fallback;
}

/* ---- Turning ---- */

/* In radians, with the model's variance. */
static float turn_angle(const turtle *self, float degrees) {
    float variance = self->settings->variance;
    return glm_rad(fmodf(parameter_or(self, degrees), 1e6F)) *
           weald_random_between(self->module->key, DRAW_VARIANCE, 1 - variance, 1 + variance);
}

/* Turns two of the turtle's axes in their plane, the first towards the second. */
static void turn(vec3s *first, vec3s *second, float angle) {
    float cosine = cosf(angle);
    float sine = sinf(angle);
    vec3s turned = weald_along(glms_vec3_scale(*first, cosine), *second, sine);
    *second = weald_along(glms_vec3_scale(*second, cosine), *first, -sine);
    *first = turned;
}

/* Turns the heading by `leftwards` and `upwards` radians at once, without rolling. */
static void veer(pose *now, float leftwards, float upwards) {
    float angle = sqrtf(leftwards * leftwards + upwards * upwards);
    if (angle > 0) {
        vec3s side =
            weald_along(glms_vec3_scale(now->left, leftwards / angle), now->up, upwards / angle);
        vec3s turned = side;
        turn(&now->heading, &turned, angle);
        vec3s change = glms_vec3_sub(turned, side);
        now->left = weald_along(now->left, change, leftwards / angle);
        now->up = weald_along(now->up, change, upwards / angle);
    }
}

/* Rounding makes the axes drift apart over many turns. */
static void square_axes(pose *now) {
    now->heading = glms_vec3_normalize(now->heading);
    now->up = glms_vec3_crossn(now->heading, now->left);
    now->left = glms_vec3_cross(now->up, now->heading);
}

static void roll_level(pose *now) {
    vec3s level = glms_vec3_cross(weald_vec3(0, 1, 0), now->heading);
    if (glms_vec3_norm2(level) > 1e-8F) {
        now->left = glms_vec3_normalize(level);
        now->up = glms_vec3_cross(now->heading, now->left);
    }
}

static void wander(turtle *self) {
    float angle = turn_angle(self, self->settings->angle);
    float side = 2 * GLM_PIf * weald_random(self->module->key, DRAW_SIDE);
    veer(&self->now, angle * cosf(side), angle * sinf(side));
}

static void submit_to(turtle *self, vec3s tropism) {
    const float greatest = 1e3F;
    self->now.tropism = tropism;
    self->now.elasticity =
        glm_clamp(parameter_or(self, self->settings->elasticity), -greatest, greatest);
}

bool weald_turtle_obeys(weald_turtle_kind kind, char symbol) {
    static const char *const commands[] = {[WEALD_TURTLE_FRAME] = "[]+-/\\^_",
                                           [WEALD_TURTLE_SPHERICAL] = "[]+-&^",
                                           [WEALD_TURTLE_ABOP] = "[]+-&^/\\|$?~@!f{}"};
    return symbol && strchr(commands[kind], symbol);
}

static void steer_frame(turtle *self, char symbol) {
    pose *now = &self->now;
    float degrees = self->settings->angle;
    switch (symbol) {
    case '+': turn(&now->heading, &now->up, turn_angle(self, degrees)); break;
    case '-': turn(&now->up, &now->heading, turn_angle(self, degrees)); break;
    case '/': turn(&now->left, &now->up, turn_angle(self, degrees)); break;
    case '\\': turn(&now->up, &now->left, turn_angle(self, degrees)); break;
    case '^': turn(&now->heading, &now->left, turn_angle(self, degrees)); break;
    case '_': turn(&now->left, &now->heading, turn_angle(self, degrees)); break;
    default: break;
    }
}

static void steer_spherical(turtle *self, char symbol) {
    pose *now = &self->now;
    switch (symbol) {
    case '+': now->theta += turn_angle(self, self->settings->angle); break;
    case '-': now->theta -= turn_angle(self, self->settings->angle); break;
    case '&': now->phi += turn_angle(self, self->settings->angle2); break;
    case '^': now->phi -= turn_angle(self, self->settings->angle2); break;
    default: return;
    }
    /* From the equator, where the float nearest a right angle would leave the plane. */
    float latitude = GLM_PI_2f - now->phi;
    float level = cosf(latitude);
    now->heading = weald_vec3(level * cosf(now->theta), level * sinf(now->theta), sinf(latitude));
    now->left = weald_vec3(-sinf(now->theta), cosf(now->theta), 0);
    now->up = glms_vec3_cross(now->heading, now->left);
}

static void steer_abop(turtle *self, char symbol) {
    pose *now = &self->now;
    float degrees = self->settings->angle;
    switch (symbol) {
    case '+': turn(&now->heading, &now->left, turn_angle(self, degrees)); break;
    case '-': turn(&now->left, &now->heading, turn_angle(self, degrees)); break;
    case '&': turn(&now->up, &now->heading, turn_angle(self, degrees)); break;
    case '^': turn(&now->heading, &now->up, turn_angle(self, degrees)); break;
    case '/': turn(&now->left, &now->up, turn_angle(self, degrees)); break;
    case '\\': turn(&now->up, &now->left, turn_angle(self, degrees)); break;
    case '|':
        now->heading = glms_vec3_negate(now->heading);
        now->left = glms_vec3_negate(now->left);
        break;
    case '$': roll_level(now); break;
    case '?': wander(self); break;
    case '~': submit_to(self, self->settings->tropism); break;
    case '@': submit_to(self, now->heading); break;
    case '!': now->radius = parameter_or(self, 2 * now->radius * self->settings->decay) / 2; break;
    default: break;
    }
}

/* The book's tropism: after a segment, the heading H turns towards T by e |H × T| radians. */
static void yield_to_tropism(pose *now) {
    vec3s pull = glms_vec3_scale(now->tropism, now->elasticity);
    veer(now, glms_vec3_dot(pull, now->left), glms_vec3_dot(pull, now->up));
}

/* ---- Drawing ---- */

static bool check_size(const turtle *self, float size) {
    return size <= FARTHEST ||
           weald_fail(self->error, WEALD_ERROR_LIMIT,
                      "'%c' takes the plant past the size limit of %g; use smaller lengths and "
                      "widths, or fewer steps",
                      self->module->symbol, FARTHEST);
}

static bool advance(turtle *self) {
    pose *now = &self->now;
    square_axes(now);
    now->position =
        weald_along(now->position, now->heading, parameter_or(self, self->settings->length));
    return check_size(self, glms_vec3_norm(now->position));
}

/* An outline's leaf points at its farthest corner. */
static void trace(turtle *self) {
    vec3s reach = glms_vec3_sub(self->now.position, self->outline.position);
    float length = glms_vec3_norm(reach);
    if (length > self->outline.length) {
        self->outline.direction = glms_vec3_divs(reach, length);
        self->outline.length = length;
    }
}

static bool move(turtle *self) {
    vec3s from = self->now.position;
    if (!advance(self)) {
        return false;
    }
    if (self->outlining) {
        trace(self);
    }
    if (!glms_vec3_eqv(from, self->now.position)) {
        self->now.parent = -1;
    }
    return true;
}

static bool draw(turtle *self) {
    const weald_settings *settings = self->settings;
    pose *now = &self->now;
    weald_segment segment = {.parent = now->parent, .p0 = now->position};
    if (!advance(self) || !check_size(self, now->radius)) {
        return false;
    }
    segment.p1 = now->position;
    if (glms_vec3_distance2(segment.p0, segment.p1) < FLT_MIN) {
        now->position = segment.p0;
        return true;
    }
    float thinnest = THINNEST * settings->length;
    segment.r0 = glm_max(now->radius, thinnest);
    if (settings->turtle == WEALD_TURTLE_ABOP) {
        yield_to_tropism(now);
    } else {
        now->radius *= settings->decay;
    }
    segment.r1 = glm_max(now->radius, thinnest);
    now->parent = now->bearer = (int32_t)self->skeleton->segments.count;
    return weald_list_push(&self->skeleton->segments, segment, self->error);
}

static weald_leaf leaf_here(const turtle *self, float length) {
    const pose *now = &self->now;
    return (weald_leaf){now->bearer, now->position, now->heading, now->up, length};
}

static bool add_leaf(turtle *self, weald_leaf leaf) {
    if (leaf.length <= 0) {
        return true;
    }
    weald_leaf_pose(&leaf, self->settings, weald_hash(self->module->key, DRAW_LEAF));
    return check_size(self, leaf.length) &&
           weald_list_push(&self->skeleton->leaves, leaf, self->error);
}

static bool close_branch(turtle *self) {
    bool bears = self->settings->turtle == WEALD_TURTLE_SPHERICAL;
    weald_leaf leaf = leaf_here(self, self->settings->leaf_size);
    if (self->saved.count > 0) {
        self->now = self->saved.items[--self->saved.count];
    }
    return !bears || add_leaf(self, leaf);
}

static bool read_abop(turtle *self, char symbol) {
    if (symbol == 'f') {
        return move(self);
    }
    if (symbol == '}' && self->outlining) {
        self->outlining = false;
        return add_leaf(self, self->outline);
    }
    if (symbol == '{') {
        self->outlining = true;
        self->outline = leaf_here(self, 0);
    }
    steer_abop(self, symbol);
    return true;
}

static bool read_module(turtle *self) {
    const weald_settings *settings = self->settings;
    char symbol = self->module->symbol;
    if (symbol == '[') {
        return weald_list_push(&self->saved, self->now, self->error);
    }
    if (symbol == ']') {
        return close_branch(self);
    }
    if (settings->draw.has[(int)symbol]) {
        return self->outlining ? move(self) : draw(self);
    }
    if (settings->leaves.has[(int)symbol]) {
        return add_leaf(self, leaf_here(self, parameter_or(self, settings->leaf_size)));
    }
    switch (settings->turtle) {
    case WEALD_TURTLE_FRAME: steer_frame(self, symbol); break;
    case WEALD_TURTLE_SPHERICAL: steer_spherical(self, symbol); break;
    case WEALD_TURTLE_ABOP: return read_abop(self, symbol);
    }
    return true;
}

bool weald_turtle_draw(const weald_word *word, const weald_settings *settings,
                       weald_skeleton *skeleton, weald_error *error) {
    turtle self = {.word = word, .settings = settings, .skeleton = skeleton, .error = error};
    self.now = (pose){.heading = {{0, 1, 0}},
                      .left = {{-1, 0, 0}},
                      .up = {{0, 0, 1}},
                      .theta = GLM_PI_2f,
                      .phi = GLM_PI_2f,
                      .radius = settings->radii == WEALD_RADII_DECAY ? settings->radius : 0,
                      .tropism = settings->tropism,
                      .elasticity = settings->elasticity,
                      .parent = -1};
    bool drawn = true;
    for (size_t i = 0; drawn && i < word->modules.count; i++) {
        self.module = &word->modules.items[i];
        drawn = read_module(&self);
    }
    free(self.saved.items);
    return drawn && (skeleton->segments.count > 0 ||
                     weald_fail(error, WEALD_ERROR_INPUT,
                                "the word draws no segment; add an F, or take more steps"));
}
