/* FILE.weald: an INI file, read with inih. */
#include "project/scene.h"

#include "core/shipped.h"
#include "core/text.h"
#include "project/edit_text.h"
#include "project/settings.h"

#include <ini.h>
#include <math.h>
#include <string.h>
#include <strings.h>

enum { VERSION = 1, SIZE_LIMIT = 16 << 20, MOST_KEYS = 64 };

static const char HIDE[] = "hide";

/* ---- Reading ---- */

typedef struct {
    weald_scene *scene;
    const char *rest; /* Of the text. */
    const char *line; /* The one being read, whole: inih's own copy is cut at 200 bytes. */
    int line_number;
    const char *copy;
    int set_at[MOST_KEYS]; /* The line of each setting. */
    double version;
    WEALD_LIST(char) remarks;
    weald_error faults;
} reader;

static void add_fault(reader *self, const char *fault) {
    weald_error_add(&self->faults, WEALD_ERROR_INPUT, "%s: line %d: %s", self->scene->path.text,
                    self->line_number, fault);
}

static const char *skip_blanks(const char *text) {
    return text + strspn(text, " \t");
}

/* Without its indent, by which inih would take it for more of the last value. */
static char *next_line(char *copy, int room, void *user) {
    reader *self = user;
    if (!*self->rest) {
        return NULL;
    }
    self->line = skip_blanks(self->rest);
    self->line_number++;
    self->copy = copy;
    size_t length = strcspn(self->line, "\n");
    self->rest = self->line + length + (self->line[length] == '\n');
    if ((*self->line == '#' || *self->line == ';') &&
        weald_list_reserve(&self->remarks, length + 2, &self->faults)) {
        self->remarks.count +=
            sprintf(self->remarks.items + self->remarks.count, "%.*s\n", (int)length, self->line);
    }
    snprintf(copy, room - 1, "%.*s", (int)length, self->line);
    return copy;
}

/* Up to the end of the line or a comment. */
static weald_path value_at(const char *start) {
    size_t length = 0;
    bool in_quotes = false;
    for (size_t i = 0; start[i] && start[i] != '\n'; i++) {
        bool is_blank = start[i] == ' ' || start[i] == '\t';
        if (!in_quotes && is_blank && (start[i + 1] == ';' || start[i + 1] == '#')) {
            break;
        }
        in_quotes ^= start[i] == '"';
        length = is_blank ? length : i + 1;
    }
    return weald_path_format("%.*s", (int)length, start);
}

static void refuse_key(reader *self, const char *key) {
    const char *known[MOST_KEYS];
    int count = 0;
    for (; weald_setting_at(count); count++) {
        known[count] = weald_setting_at(count)->key;
    }
    for (int kind = 0; kind < WEALD_EDIT_KINDS; kind++) {
        known[count++] = weald_edit_key(kind);
    }
    known[count++] = HIDE;
    known[count++] = "version";
    const char *nearest = weald_nearest_word(key, known, count);
    add_fault(self, weald_path_format("the key '%s' is unknown; %s%s%s", key,
                                      nearest ? "did you mean '" : "remove it",
                                      nearest ? nearest : "", nearest ? "'?" : "")
                        .text);
}

static const char *read_setting(reader *self, const weald_setting *setting, const char *value) {
    int *first = &self->set_at[setting - weald_setting_at(0)];
    if (*first) {
        add_fault(self, weald_path_format("%s is already set in line %d; remove one", setting->key,
                                          *first)
                            .text);
    }
    *first = self->line_number;
    weald_path text = weald_text_unquote(value);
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
    weald_path name = weald_text_unquote(value);
    weald_scene_hide(self->scene, name.text, true, &self->faults);
    return name.text[0] ? NULL : "the name of a species";
}

/* Returns what was expected, if the value is wrong. */
static const char *read_value(reader *self, const char *key, const char *value) {
    if (strcasecmp(key, "version") == 0) {
        bool is_number = weald_parse_number(weald_text_unquote(value).text, &self->version);
        return is_number && self->version >= 1 && fmod(self->version, 1) == 0 ? NULL : "1";
    }
    if (strcasecmp(key, HIDE) == 0) {
        return read_hidden(self, value);
    }
    for (int kind = 0; kind < WEALD_EDIT_KINDS; kind++) {
        if (strcasecmp(key, weald_edit_key(kind)) == 0) {
            weald_edit edit;
            const char *expected = weald_edit_read(kind, value, &edit);
            (void)weald_list_push(&self->scene->edits, edit, &self->faults);
            return expected;
        }
    }
    const weald_setting *setting = weald_setting_find(key);
    if (!setting) {
        refuse_key(self, key);
    }
    return setting ? read_setting(self, setting, value) : NULL;
}

/* No two sections share a key, so a line means the same wherever it stands. */
static int take_pair(void *user, const char *section, const char *key, const char *cut_value) {
    (void)section;
    reader *self = user;
    weald_path value = value_at(skip_blanks(self->line + (cut_value - self->copy)));
    weald_path plain_key = weald_path_format("%s", key);
    for (char *gap = plain_key.text; (gap = strpbrk(gap, " -"));) {
        *gap = '_';
    }
    const char *expected = read_value(self, plain_key.text, value.text);
    if (expected) {
        add_fault(
            self,
            weald_path_format("%s: expected %s, not '%.80s'", key, expected, value.text).text);
    }
    return true;
}

static bool judge(reader *self, int stray_line, weald_error *error) {
    const char *path = self->scene->path.text;
    if (isnan(self->version)) {
        return weald_fail(error, WEALD_ERROR_INPUT,
                          "%s: not a scene, since it has no version; start it with the lines "
                          "[weald] and version = %d",
                          path, VERSION);
    }
    if (self->version > VERSION) {
        return weald_fail(
            error, WEALD_ERROR_INPUT,
            "%s: a scene of version %g, and this Weald reads up to %d; get a newer one", path,
            self->version, VERSION);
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

/* Text copied from a page has spaces that do not break. Only within quotes are they meant. */
static void plain_spaces(char *text) {
    static const char no_break[] = "\u00a0";
    bool in_quotes = false;
    char *end = text;
    for (; *text; text++) {
        in_quotes = *text != '\n' && in_quotes != (*text == '"');
        bool is_space = !in_quotes && strncmp(text, no_break, strlen(no_break)) == 0;
        *end++ = is_space ? ' ' : *text;
        text += is_space;
    }
    *end = '\0';
}

static void resolve_paths(weald_scene *scene) {
    if (scene->terrain.text[0]) {
        scene->terrain = weald_path_named_in(scene->path.text, scene->terrain.text);
    }
    if (strpbrk(scene->table.text, "/\\.")) {
        scene->table = weald_path_named_in(scene->path.text, scene->table.text);
    } else if (weald_file_exists(scene->table.text)) {
        /* A file in the working folder must not pass for the shipped table. */
        scene->table =
            weald_shipped_path("species", weald_path_format("%s.csv", scene->table.text).text);
    }
}

static int line_of(const reader *self, const char *key) {
    return self->set_at[weald_setting_find(key) - weald_setting_at(0)];
}

/* Takes `text`, which may be NULL after a failure. Free the scene whether or not this succeeds. */
static bool parse(weald_scene *scene, const char *path, char *text, weald_error *error) {
    *scene = weald_scene_defaults();
    scene->path = weald_path_format("%s", path);
    if (!text) {
        return false;
    }
    plain_spaces(text);
    reader self = {.scene = scene, .rest = text, .version = NAN};
    int stray_line = ini_parse_stream(next_line, &self, take_pair, &self);
    scene->remarks = self.remarks.items;
    scene->terrain_line = line_of(&self, "file");
    scene->table_line = line_of(&self, "species");
    free(text);
    return judge(&self, stray_line, error);
}

/* A scene that is not Unicode may name its own code page. That line is ASCII, so a first reading
 * finds it in any code page that refuses no byte. */
static char *read_text(const char *path, const weald_context *context, weald_error *error) {
    const weald_context lenient = {.threads = 1, .code_page = 1256};
    weald_context reading = *context;
    if (!reading.code_page) {
        weald_spelling spelling;
        char *text = weald_text_read_spelling(path, SIZE_LIMIT, &spelling, &lenient, error);
        if (!text || strcmp(spelling.encoding, weald_code_page_name(lenient.code_page)) != 0) {
            return text;
        }
        weald_scene glance;
        weald_error ignored; /* The true reading finds the same faults. */
        parse(&glance, path, text, &ignored);
        reading.code_page = glance.code_page;
        weald_scene_free(&glance);
    }
    return weald_text_read(path, SIZE_LIMIT, &reading, error);
}

bool weald_scene_load(weald_scene *scene, const char *path, const weald_context *context,
                      weald_error *error) {
    if (!parse(scene, path, read_text(path, context, error), error)) {
        weald_scene_free(scene);
        return false;
    }
    scene->code_page = context->code_page ? context->code_page : scene->code_page;
    resolve_paths(scene);
    return true;
}

/* ---- Writing ---- */

static void write_settings(const weald_scene *scene, FILE *stream) {
    const char *section = "";
    for (int i = 0; weald_setting_at(i); i++) {
        const weald_setting *setting = weald_setting_at(i);
        weald_path value = setting->write(scene);
        if (!value.text[0]) {
            continue;
        }
        if (strcmp(section, setting->section) != 0) {
            section = setting->section;
            fprintf(stream, "\n[%s]\n", section);
        }
        fprintf(stream, "%s = %s\n", setting->key, weald_quoted(value.text).text);
    }
}

static void write_edits(const weald_scene *scene, FILE *stream) {
    if (scene->edits.count + scene->hidden.count > 0) {
        fputs("\n[edits]\n", stream);
    }
    for (size_t i = 0; i < scene->edits.count; i++) {
        const weald_edit *edit = &scene->edits.items[i];
        fprintf(stream, "%s = %s\n", weald_edit_key(edit->kind), weald_edit_write(edit).text);
    }
    for (size_t i = 0; i < scene->hidden.count; i++) {
        fprintf(stream, "%s = %s\n", HIDE, weald_quoted(scene->hidden.items[i].species).text);
    }
}

char *weald_scene_text(const weald_scene *scene, weald_error *error) {
    if (strpbrk(scene->terrain.text, "\r\n") || strpbrk(scene->table.text, "\r\n")) {
        weald_error_set(error, WEALD_ERROR_INPUT,
                        "%s: a scene cannot name a file with a line break in its path; rename it",
                        scene->path.text);
        return NULL;
    }
    char *text = NULL;
    size_t size;
    FILE *stream = open_memstream(&text, &size);
    if (stream) {
        fprintf(stream, "%s[weald]\nversion = %d\n", scene->remarks ? scene->remarks : "", VERSION);
        write_settings(scene, stream);
        write_edits(scene, stream);
        bool written = !ferror(stream);
        if (fclose(stream) == 0 && written) {
            return text;
        }
    }
    free(text);
    weald_error_set(error, WEALD_ERROR_MEMORY, "out of memory for the scene");
    return NULL;
}

bool weald_scene_save(const weald_scene *scene, weald_error *error) {
    char *text = weald_scene_text(scene, error);
    bool saved = text && weald_text_write(scene->path.text, text, weald_spelling_defaults(), error);
    free(text);
    return saved;
}
