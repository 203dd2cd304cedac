/* Reading FILE.weald, of any version, and reporting every fault. */
#include "project/scene.h"

#include "core/blanks.h"
#include "core/chars.h"
#include "core/shipped.h"
#include "core/text.h"
#include "forest/hand_edits.h"
#include "project/dated_edit_text.h"
#include "project/edit_text.h"
#include "project/settings.h"
#include "species/shipped_tables.h"

#include <math.h>
#include <string.h>

typedef struct {
    weald_scene *scene;
    int line_number;
    int set_at[WEALD_MOST_SETTINGS]; /* The line of each setting. */
    double version;
    size_t edit_count;   /* Those past the limit too. */
    bool is_out_of_room; /* For dated edits. */
    weald_error faults;
} reader;

static void add_fault(reader *self, const char *fault) {
    weald_error_add(&self->faults, WEALD_ERROR_INPUT, "%s: line %d: %s", self->scene->path.text,
                    self->line_number, fault);
}

static void refuse_key(reader *self, const char *key) {
    const char *known[WEALD_MOST_SETTINGS + WEALD_EDIT_KINDS + WEALD_TREATMENT_KINDS + 2];
    int count = 0;
    for (; weald_setting_at(count); count++) {
        known[count] = weald_setting_at(count)->key;
    }
    for (int kind = 0; kind < WEALD_EDIT_KINDS; kind++) {
        known[count++] = weald_edit_key(kind);
    }
    for (int kind = 0; kind < WEALD_TREATMENT_KINDS; kind++) {
        known[count++] = weald_treatment_key(kind);
    }
    known[count++] = WEALD_HIDE_KEY;
    known[count++] = WEALD_VERSION_KEY;
    const char *nearest = weald_nearest_word(key, known, count);
    add_fault(self, weald_format("the key '%s' is unknown; %s%s%s", key,
                                 nearest ? "did you mean '" : "remove it", nearest ? nearest : "",
                                 nearest ? "'?" : "")
                        .text);
}

static const char *read_setting(reader *self, const weald_setting *setting, const char *value) {
    int *first = &self->set_at[setting - weald_setting_at(0)];
    if (*first) {
        add_fault(
            self,
            weald_format("%s is already set in line %d; remove one", setting->key, *first).text);
    }
    *first = self->line_number;
    weald_string text = weald_text_unquote(value);
    const char *expected = setting->read(text.text, self->scene);
    /* A comma parts numbers, but in a setting that takes only one. */
    char *comma = strchr(text.text, ',');
    if (!expected || !comma) {
        return expected;
    }
    *comma = '.';
    return setting->read(text.text, self->scene);
}

static const char *read_hidden(reader *self, const char *value) {
    const size_t most = 256; /* Each is compared with all the others. */
    weald_string name = weald_text_unquote(value);
    if (self->scene->hidden.count == most && !weald_scene_hides(self->scene, name.text)) {
        return "one of at most 256 hidden species";
    }
    weald_scene_hide(self->scene, name.text, true, &self->faults);
    return name.text[0] ? NULL : "the name of a species";
}

static const char *read_edit(reader *self, weald_edit_kind kind, const char *value) {
    weald_edit edit;
    const char *expected = weald_edit_read(kind, value, &edit);
    if (++self->edit_count <= WEALD_MOST_EDITS) {
        (void)weald_list_push(&self->scene->edits, edit, &self->faults);
    }
    return expected;
}

/* Returns what was expected, if the value is wrong. */
static const char *read_value(reader *self, const char *key, const char *value) {
    weald_edit_kind kind;
    if (weald_edit_kind_of(key, &kind)) {
        return read_edit(self, kind, value);
    }
    if (weald_caseless_equal(key, WEALD_VERSION_KEY)) {
        bool is_number = weald_parse_number(weald_text_unquote(value).text, &self->version);
        return is_number && self->version >= 1 && fmod(self->version, 1) == 0 ? NULL : "1 or 2";
    }
    if (weald_caseless_equal(key, WEALD_HIDE_KEY)) {
        return read_hidden(self, value);
    }
    const weald_setting *setting = weald_setting_find(key);
    if (!setting) {
        refuse_key(self, key);
    }
    return setting ? read_setting(self, setting, value) : NULL;
}

static void read_dated_edit(reader *self, const weald_scene_line *line) {
    weald_scene *scene = self->scene;
    weald_error fault;
    if (!self->is_out_of_room &&
        !weald_dated_edit_read(&scene->dated_edits, line, scene->path.text, &fault)) {
        self->is_out_of_room = fault.kind != WEALD_ERROR_INPUT;
        weald_error_add(&self->faults, fault.kind, "%s: line %d: %s: %s", scene->path.text,
                        line->number, line->typed_key, fault.message);
    }
}

static void read_line(void *user, const weald_scene_line *line) {
    reader *self = user;
    if (!line->key) {
        return;
    }
    self->line_number = line->number;
    weald_treatment_kind kind;
    if (weald_treatment_kind_of(line->key, &kind)) {
        read_dated_edit(self, line);
        return;
    }
    weald_string value = weald_scene_line_value(line);
    const char *expected = read_value(self, line->key, value.text);
    if (expected) {
        add_fault(self, weald_format("%s: expected %s, not '%.80s'", line->typed_key, expected,
                                     value.text)
                            .text);
    }
}

static bool judge(reader *self, int stray_line, weald_error *error) {
    const char *path = self->scene->path.text;
    if (isnan(self->version)) {
        return weald_fail(error, WEALD_ERROR_INPUT,
                          "%s: not a scene, since it has no version; start it with the lines "
                          "[weald] and version = %d",
                          path, WEALD_SCENE_VERSION);
    }
    if (self->version > WEALD_SCENE_VERSION) {
        return weald_fail(
            error, WEALD_ERROR_INPUT,
            "%s: a scene of version %g, and this Weald reads up to %d; get a newer one", path,
            self->version, WEALD_SCENE_VERSION);
    }
    if (self->edit_count > WEALD_MOST_EDITS) {
        return weald_fail(error, WEALD_ERROR_LIMIT,
                          "%s: %zu hand edits, and the limit is %d; paint a mask in their stead",
                          path, self->edit_count, WEALD_MOST_EDITS);
    }
    if (stray_line != 0) {
        self->line_number = stray_line;
        add_fault(self, "neither [section] nor key = value; mend it, or start it with #");
    }
    if (self->faults.kind != WEALD_ERROR_NONE) {
        *error = self->faults;
        return false;
    }
    return true;
}

/* Version 1 could not name a table's version, and was written for the first. */
static void resolve_table(weald_scene *scene, double version) {
    bool is_bare = !strpbrk(scene->table.text, "/\\.");
    if (!is_bare) {
        scene->table = weald_path_named_in(scene->path.text, scene->table.text);
    }
    weald_path lasting =
        weald_table_lasting_name(scene->table.text, version == 1 ? 1 : WEALD_NEWEST_TABLE);
    scene->table = lasting.text[0] ? lasting : scene->table;
    if ((is_bare || lasting.text[0]) && weald_file_exists(scene->table.text)) {
        /* A file in the working folder must not pass for the shipped table. */
        scene->table =
            weald_shipped_path("species", weald_path_format("%s.csv", scene->table.text).text);
    }
}

static void resolve_paths(weald_scene *scene, double version) {
    if (scene->terrain.text[0]) {
        scene->terrain = weald_path_named_in(scene->path.text, scene->terrain.text);
    }
    resolve_table(scene, version);
}

static int line_of(const reader *self, const char *key) {
    return self->set_at[weald_setting_find(key) - weald_setting_at(0)];
}

/* Takes `text`, which may be NULL after a failure. Free the scene whether or not this succeeds. */
static bool parse(weald_scene *scene, const char *path, char *text, weald_error *error) {
    *scene = weald_scene_defaults();
    scene->path = weald_path_format("%s", path);
    scene->source = text ? weald_allocate(1, sizeof *scene->source, error) : NULL;
    if (!scene->source) {
        free(text);
        return false;
    }
    *scene->source = (weald_scene_source){.users = 1, .text = text};
    weald_plain_spaces(text);
    reader self = {.scene = scene, .version = NAN};
    int stray_line = weald_scene_lines(text, read_line, &self);
    scene->terrain_line = line_of(&self, "file");
    scene->table_line = line_of(&self, "species");
    resolve_paths(scene, self.version);
    return judge(&self, stray_line, error);
}

/* A scene that is not Unicode may name its own code page. That line is ASCII, so a first reading
 * finds it in any code page that refuses no byte. */
static char *read_text(const char *path, const weald_context *context, weald_error *error) {
    const weald_context lenient = {.threads = 1, .code_page = 1256};
    weald_context reading = *context;
    if (!reading.code_page) {
        weald_spelling spelling;
        char *text =
            weald_text_read_spelling(path, WEALD_SCENE_SIZE_LIMIT, &spelling, &lenient, error);
        if (!text || strcmp(spelling.encoding, weald_code_page_name(lenient.code_page)) != 0) {
            return text;
        }
        weald_scene glance;
        weald_error ignored; /* The true reading finds the same faults. */
        parse(&glance, path, text, &ignored);
        reading.code_page = glance.code_page;
        weald_scene_clear(&glance);
    }
    return weald_text_read(path, WEALD_SCENE_SIZE_LIMIT, &reading, error);
}

bool weald_scene_read(weald_scene *scene, const char *path, const weald_context *context,
                      weald_error *error) {
    if (!parse(scene, path, read_text(path, context, error), error)) {
        weald_scene_clear(scene);
        return false;
    }
    scene->code_page = context->code_page ? context->code_page : scene->code_page;
    return true;
}

bool weald_scene_parse(weald_scene *scene, const char *text, const char *path, weald_error *error) {
    if (strlen(text) > WEALD_SCENE_SIZE_LIMIT) {
        return weald_fail(error, WEALD_ERROR_LIMIT, "%s: larger than the limit of %d GiB", path,
                          WEALD_SCENE_SIZE_LIMIT >> 30);
    }
    bool parsed = parse(scene, path, weald_copy_text(text, error), error);
    if (!parsed) {
        weald_scene_clear(scene);
    }
    return parsed;
}
