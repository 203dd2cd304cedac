/* Reading a profile: lines of "key = value", with comments after # or ;. */
#include "species/growth_profile.h"

#include "core/blanks.h"
#include "core/memory.h"
#include "core/random.h"
#include "core/shipped.h"
#include "core/text.h"

#include <math.h>
#include <string.h>

typedef struct {
    const char *name;
    size_t offset;
    double least, greatest;
    double usual; /* NaN if it is required. */
} profile_key;

#define FIELD(name) #name, offsetof(weald_growth_profile, name)

static const profile_key KEYS[] = {
    {FIELD(site_index), 0.5, 80, NAN},      {FIELD(height_rate), 0.003, 0.5, 0.02},
    {FIELD(height_shape), 0.5, 4, 1.3},     {FIELD(diameter), 2, 200, 20},
    {FIELD(diameter_by_height), 0.2, 2, 1}, {FIELD(diameter_by_age), 0, 1, 0.3},
    {FIELD(density_index), 5, 5000, 550},   {FIELD(thinning), 1, 2.5, 1.6},
    {FIELD(crown_radius), 0.1, 10, 1.3},    {FIELD(crown_spread), 0, 0.5, 0.07},
    {FIELD(crown_base), 0, 0.9, 0.5},       {FIELD(longevity), 20, 1000, NAN},
    {FIELD(shade_tolerance), 0, 1, 0.5},
};

enum { MODEL_KEY = WEALD_COUNT(KEYS), KEY_COUNT, LONGEST_LINE = 400 };

static const char *const SHIPPED[] = {"alder", "beech", "birch", "douglas", "fir",   "hazel",
                                      "larch", "oak",   "pine",  "spruce",  "willow"};

static float *value_of(weald_growth_profile *profile, int key) {
    return (float *)((char *)profile + KEYS[key].offset);
}

static const char *name_of(int key) {
    return key == MODEL_KEY ? "model" : KEYS[key].name;
}

/* ---- Parsing ---- */

typedef struct {
    weald_growth_profile *profile;
    int line;
    int given_on[KEY_COUNT]; /* The line of each key; 0 until it is met. */
} profile_parser;

/* In lower case, with underscores between the words. */
static char *plain_spelling(char *name) {
    for (char *letter = name; *letter; letter++) {
        bool is_capital = *letter >= 'A' && *letter <= 'Z';
        *letter = (char)(strchr(" -", *letter) ? '_' : is_capital ? *letter - 'A' + 'a' : *letter);
    }
    return name;
}

static bool find_key(const char *name, int *key, weald_error *error) {
    const char *names[KEY_COUNT];
    for (*key = 0; *key < KEY_COUNT; ++*key) {
        names[*key] = name_of(*key);
        if (strcmp(names[*key], name) == 0) {
            return true;
        }
    }
    const char *near = weald_nearest_word(name, names, KEY_COUNT);
    return weald_fail(error, WEALD_ERROR_INPUT, "there is no key '%s'; %s", name,
                      near ? weald_format("did you mean '%s'?", near).text
                           : "see the manual's page on growth");
}

static bool read_model(profile_parser *self, const char *value, weald_error *error) {
    weald_string name = weald_text_unquote(value);
    size_t size = strlen(name.text) + 1;
    if (size > sizeof self->profile->model) {
        return weald_fail(error, WEALD_ERROR_INPUT, "the model's name is too long; shorten it");
    }
    memcpy(self->profile->model, name.text, size);
    return true;
}

static bool read_number(profile_parser *self, int key, const char *value, weald_error *error) {
    weald_string written = weald_text_unquote(value), plain = written;
    char *comma = strchr(plain.text, ',');
    if (comma) {
        *comma = '.';
    }
    double number;
    if (!weald_parse_within(plain.text, KEYS[key].least, KEYS[key].greatest, &number)) {
        return weald_fail(error, WEALD_ERROR_INPUT, "%s is '%s'; write a number from %s to %s",
                          name_of(key), written.text, weald_spell_double(KEYS[key].least).text,
                          weald_spell_double(KEYS[key].greatest).text);
    }
    if (comma && strlen(comma) == strlen(",000") && number >= 1 &&
        number * 1000 <= KEYS[key].greatest) {
        return weald_fail(error, WEALD_ERROR_INPUT,
                          "%s is '%s', whose comma could be a decimal mark or part thousands; "
                          "write it without one",
                          name_of(key), written.text);
    }
    *value_of(self->profile, key) = (float)number;
    return true;
}

/* The bytes of a line before its comment. A semicolon starts one only after a blank. */
static size_t length_of_statement(const char *start) {
    const char *end = start;
    for (bool in_quotes = false; *end && *end != '\n'; end++) {
        bool follows_blank = end == start || strchr(" \t", end[-1]);
        if (!in_quotes && (*end == '#' || (*end == ';' && follows_blank))) {
            break;
        }
        in_quotes ^= *end == '"';
    }
    return (size_t)(end - start);
}

static bool read_line(profile_parser *self, const char *start, weald_error *error) {
    size_t length = length_of_statement(start);
    if (length > LONGEST_LINE) {
        return weald_fail(error, WEALD_ERROR_LIMIT, "a line may hold %d bytes before its comment",
                          LONGEST_LINE);
    }
    char copy[LONGEST_LINE + 1] = "";
    memcpy(copy, start, length);
    weald_plain_spaces(copy);
    char *line = weald_trim(copy), *equals = strpbrk(line, "=:");
    if (!equals) { /* As in a scene, a [section] only groups the keys. */
        return !*line || (*line == '[' && line[strlen(line) - 1] == ']') ||
               weald_fail(error, WEALD_ERROR_INPUT, "'%s': write 'key = value'", line);
    }
    *equals = '\0';
    int key;
    if (!find_key(plain_spelling(weald_trim(line)), &key, error)) {
        return false;
    }
    if (self->given_on[key]) {
        return weald_fail(error, WEALD_ERROR_INPUT, "%s is already given on line %d; remove one",
                          name_of(key), self->given_on[key]);
    }
    self->given_on[key] = self->line;
    char *value = weald_trim(equals + 1);
    return key == MODEL_KEY ? read_model(self, value, error) : read_number(self, key, value, error);
}

bool weald_growth_profile_parse(const char *text, const char *path, weald_growth_profile *profile,
                                weald_error *error) {
    *profile = (weald_growth_profile){0};
    profile_parser self = {.profile = profile};
    while (*text) {
        self.line++;
        if (!read_line(&self, text, error)) {
            weald_error_locate(error, "%s: line %d", path, self.line);
            return false;
        }
        text += strcspn(text, "\n");
        text += *text == '\n';
    }
    for (int key = 0; key < MODEL_KEY; key++) {
        if (!self.given_on[key] && isnan(KEYS[key].usual)) {
            return weald_fail(error, WEALD_ERROR_INPUT, "%s: %s is missing; add it", path,
                              name_of(key));
        }
        if (!self.given_on[key]) {
            *value_of(profile, key) = (float)KEYS[key].usual;
        }
    }
    return true;
}

/* ---- Finding the file ---- */

weald_path weald_growth_profile_place(const char *name, const char *table, int place) {
    weald_string file = weald_format("%s.growth", name);
    switch (place) {
    case 0: return weald_path_named_in(table, file.text);
    case 1: return weald_path_named_in(table, name);
    default: return weald_shipped_path("species/growth", plain_spelling(file.text));
    }
}

static bool find_file(const char *name, const char *table, weald_path *path, weald_error *error) {
    for (int place = 0; place < WEALD_PROFILE_PLACES; place++) {
        *path = weald_growth_profile_place(name, table, place);
        if (weald_file_exists(path->text)) {
            return true;
        }
    }
    weald_string mend = weald_format("name a file beside the table, or one of %s", SHIPPED[0]);
    for (int i = 1; i < WEALD_COUNT(SHIPPED); i++) {
        mend = weald_format("%s, %s", mend.text, SHIPPED[i]);
    }
    const char *near = weald_nearest_word(name, SHIPPED, WEALD_COUNT(SHIPPED));
    return weald_fail(error, WEALD_ERROR_INPUT, "there is no growth profile '%s'; %s", name,
                      near ? weald_format("did you mean '%s'?", near).text : mend.text);
}

bool weald_growth_profile_load(const char *name, const char *table, weald_growth_profile *profile,
                               const weald_context *context, weald_error *error) {
    weald_path path;
    char *text = find_file(name, table, &path, error)
                     ? weald_text_read(path.text, WEALD_PROFILE_BYTES, context, error)
                     : NULL;
    bool loaded = text && weald_growth_profile_parse(text, path.text, profile, error);
    free(text);
    return loaded;
}

/* ---- Using it ---- */

double weald_height_share(const weald_growth_profile *profile, double age) {
    return pow(expm1(-profile->height_rate * age) / expm1(-profile->height_rate * 100.0),
               profile->height_shape);
}

uint64_t weald_growth_profile_hash(const weald_growth_profile *profile) {
    weald_growth_profile copy = *profile;
    uint64_t hash = weald_hash_text(0, profile->model);
    for (int key = 0; key < MODEL_KEY; key++) {
        hash = weald_hash_number(hash, *value_of(&copy, key));
    }
    return hash;
}
