/* The steps from a model to a plant: derive, draw, thicken, avoid, simplify and clothe. */
#include "tree/grow.h"

#include "core/random.h"
#include "tree/avoid.h"
#include "tree/foliage.h"
#include "tree/language/derive.h"
#include "tree/pipe.h"
#include "tree/simplify.h"
#include "tree/turtle.h"

/* The parts of a seed. */
enum { PART_SETTINGS, PART_WORD, PART_FOLIAGE };

weald_grow_options weald_grow_defaults(void) {
    return (weald_grow_options){
        .seed = 1, .steps = -1, .age = NAN, .life = weald_tree_life_timeless()};
}

/* The individual's settings and word. */
static bool derive(const weald_model *model, const weald_grow_options *options,
                   weald_settings *settings, weald_word *word, weald_error *error) {
    float age = isnan(options->age) ? weald_age_of_seed(options->seed) : glm_clamp_zo(options->age);
    float constants[WEALD_CONSTANT_LIMIT];
    weald_bindings individual = {constants, NULL, weald_hash(options->seed, PART_SETTINGS)};
    if (!weald_tree_life_check(&options->life, error) ||
        !weald_grammar_constants(&model->grammar, individual.key, age, &options->life, constants,
                                 error) ||
        !weald_declarations_settle(&model->declared, &model->grammar, &individual, settings,
                                   error)) {
        return false;
    }
    weald_derivation derivation = {.key = weald_hash(options->seed, PART_WORD),
                                   .constants = constants,
                                   .steps = options->steps < 0 ? (int)lroundf(settings->steps)
                                                               : options->steps,
                                   .deterministic = options->deterministic};
    return weald_derive(&model->grammar, &derivation, word, error);
}

char *weald_grow_word(const weald_model *model, const weald_grow_options *options,
                      weald_error *error) {
    weald_settings settings;
    weald_word word;
    if (!derive(model, options, &settings, &word, error)) {
        return NULL;
    }
    char *text = weald_word_text(&word, error);
    weald_word_free(&word);
    return text;
}

/* Pruned wood leaves its pipes behind, as in a real tree. */
static bool shape_wood(weald_skeleton *skeleton, const weald_settings *settings,
                       weald_error *error) {
    return (settings->radii != WEALD_RADII_PIPE || weald_pipe_radii(skeleton, settings, error)) &&
           (settings->avoid == WEALD_AVOID_NONE || weald_skeleton_avoid(skeleton, settings, error));
}

/* As in the course, thin wood gets its leaves after it is simplified. */
static bool grow(const weald_model *model, const weald_grow_options *options, bool simplified,
                 weald_skeleton *skeleton, weald_error *error) {
    *skeleton = (weald_skeleton){0};
    weald_settings settings;
    weald_word word;
    if (!derive(model, options, &settings, &word, error)) {
        return false;
    }
    uint64_t foliage_key = weald_hash(options->seed, PART_FOLIAGE);
    bool grown =
        weald_turtle_draw(&word, &settings, skeleton, error) &&
        shape_wood(skeleton, &settings, error) &&
        (!simplified ||
         weald_skeleton_simplify(skeleton, weald_simplify_threshold(model), NULL, error)) &&
        (!settings.leafy_twigs || weald_foliage_place(skeleton, &settings, foliage_key, error));
    weald_word_free(&word);
    if (!grown) {
        weald_error_locate(error, "%s", model->grammar.path);
        weald_skeleton_free(skeleton);
    }
    return grown;
}

bool weald_grow_skeleton(const weald_model *model, const weald_grow_options *options,
                         weald_skeleton *skeleton, weald_error *error) {
    return grow(model, options, false, skeleton, error);
}

bool weald_grow_tree(const weald_model *model, const weald_grow_options *options,
                     weald_skeleton *skeleton, weald_error *error) {
    return grow(model, options, true, skeleton, error);
}
