#include "species/mask_values.h"

#include "core/file.h"
#include "core/memory.h"
#include "core/random.h"

#include <string.h>

static void list_value(weald_mask_survey *survey, float value) {
    int place = 0;
    while (place < survey->count && survey->listed[place] < value) {
        place++;
    }
    if (place < survey->count && survey->listed[place] == value) {
        return;
    }
    survey->is_continuous = value != floorf(value) || survey->count == WEALD_MOST_LISTED_VALUES;
    if (!survey->is_continuous) {
        float *at = &survey->listed[place];
        memmove(at + 1, at, (survey->count++ - place) * sizeof *at);
        *at = value;
    }
}

void weald_mask_survey_add(weald_mask_survey *survey, const float *values, int count) {
    weald_grid_range range = {survey->least, survey->greatest, 0};
    weald_range_add(&range, values, count);
    survey->least = range.least;
    survey->greatest = range.greatest;
    survey->cells += count - range.missing;
    for (int i = 0; i < count && !survey->is_continuous; i++) {
        if (!isnan(values[i]) && (i == 0 || values[i] != values[i - 1])) {
            list_value(survey, values[i]);
        }
    }
}

bool weald_mask_survey_sample(weald_mask_survey *survey, const weald_raster *raster,
                              weald_error *error) {
    const int64_t enough = 1 << 24; /* Cells. */
    const int widest = 1 << 16;
    const int tallest = 256;
    int64_t width = weald_min(raster->block_columns, widest);
    int64_t height = weald_min(raster->block_rows, tallest);
    int64_t across = (raster->columns + width - 1) / width;
    int64_t blocks = across * ((raster->rows + height - 1) / height);
    int64_t stride = ((int64_t)raster->columns * raster->rows + enough - 1) / enough;
    float *values = weald_allocate(2 * width, sizeof(float), error);
    bool going = values != NULL;
    for (int64_t first = 0; going && first < blocks; first += stride) {
        int64_t block = first + (int64_t)(weald_hash(0, first) % stride);
        int column = (int)(block % across * width);
        int count = weald_min((int)width, raster->columns - column);
        int64_t top = block / across * height;
        for (int64_t row = top; going && row < top + height && row < raster->rows; row++) {
            going = raster->read(raster->source, (weald_run){column, (int)row, count}, values,
                                 values + width, error);
            weald_mask_survey_add(survey, values, going ? count : 0);
        }
    }
    free(values);
    return going;
}

static weald_string spell_values(const weald_mask_survey *survey) {
    if (survey->is_continuous) {
        return weald_format("up to %g", survey->greatest);
    }
    weald_string text = weald_format("%s", survey->count ? "" : "all missing");
    for (int i = 0; i < survey->count; i++) {
        text = weald_format("%s%s%.0f", text.text, i ? ", " : "", survey->listed[i]);
    }
    return text;
}

/* A few whole numbers, each many times over. A painter's few greys differ in reaching the light. */
static bool looks_like_classes(const weald_mask_survey *survey, int white) {
    int kinds = survey->count - (survey->listed[0] == 0);
    return !survey->is_continuous && kinds >= 2 && survey->cells >= 2 * (size_t)survey->count &&
           (!white || 2 * survey->greatest < (float)white);
}

static void note_meaning(const weald_mask_survey *survey, const weald_raster *raster,
                         const char *path, const weald_context *context) {
    if (looks_like_classes(survey, raster->white)) {
        weald_note(context,
                   "%s: its values (%s) look like classes, but are taken for amounts. To plant on "
                   "some classes only, list them in the table's column mask_classes",
                   path, spell_values(survey).text);
    }
    if (raster->has_colours) {
        weald_note(context, "%s: it is in colour, and its brightness is the mask", path);
    }
    if (raster->has_palette) {
        weald_note(context, "%s: its values count, not the colours of its palette", path);
    }
}

bool weald_mask_scale(weald_grid *mask, const weald_mask_survey *survey, const weald_raster *raster,
                      const char *path, const weald_context *context, weald_error *error) {
    if (survey->least < 0) {
        return weald_fail(error, WEALD_ERROR_INPUT,
                          "a mask cannot hold %g; scale its values from 0 to 1, or choose some in "
                          "the table's column mask_classes",
                          survey->least);
    }
    note_meaning(survey, raster, path, context);
    bool is_grey = raster->white > 1 && survey->greatest != 1;
    float full = is_grey ? 1 : fmaxf(survey->greatest, 1);
    if (full > 1 || (raster->white > 1 && !is_grey)) {
        weald_note(context, "%s: taking its greatest value, %g, for a mask of 1", path, full);
    }
    double step = is_grey ? 1.0 / raster->white : 1;
    for (size_t cell = 0; cell < weald_grid_cells(mask); cell++) {
        mask->values[cell] = (float)(step * mask->values[cell]) / full;
    }
    return true;
}

void weald_mask_note_empty(const weald_mask_survey *survey, const weald_mask_classes *classes,
                           const char *path, const weald_context *context) {
    if (classes->count) {
        weald_note(context, "%s: none of mask_classes is on the terrain, where its values are %s",
                   path, spell_values(survey).text);
    } else {
        weald_note(context, "%s: it is 0 or missing all over the terrain", path);
    }
}
