#include "forest/stats/series.h"

#include "core/text.h"

#include <math.h>

#define FIELD(name) offsetof(weald_stand_figures, name)

const weald_figure_column WEALD_FIGURE_COLUMNS[] = {
    [WEALD_FIGURE_STEMS] = {"stems_per_ha", "stems", "/ha", 1, FIELD(stems)},
    [WEALD_FIGURE_BASAL_AREA] = {"basal_area", "basal area", "m²/ha", 1, FIELD(basal_area)},
    [WEALD_FIGURE_TOP_HEIGHT] = {"top_height", "top height", "m", 1, FIELD(top_height)},
    [WEALD_FIGURE_MEAN_DBH] = {"mean_dbh", "mean dbh", "cm", 1, FIELD(mean_dbh)},
    [WEALD_FIGURE_COVER] = {"cover", "cover", "0-1", 2, FIELD(cover)},
    [WEALD_FIGURE_SNAGS] = {"snags_per_ha", "snags", "/ha", 1, FIELD(snags)},
    [WEALD_FIGURE_LOGS] = {"logs_per_ha", "logs", "/ha", 1, FIELD(logs)},
    [WEALD_FIGURE_STUMPS] = {"stumps_per_ha", "stumps", "/ha", 1, FIELD(stumps)},
    [WEALD_FIGURE_PLANTS] = {"plants_per_ha", "plants", "/ha", 1, FIELD(plants)},
};

double weald_figure_value(const weald_stand_figures *figures, weald_figure figure) {
    return *(const double *)((const char *)figures + WEALD_FIGURE_COLUMNS[figure].offset);
}

int weald_first_size_class(double min_dbh) {
    return (int)fmin(min_dbh / WEALD_SIZE_CLASS_WIDTH, WEALD_SIZE_CLASSES - 1);
}

int weald_end_size_class(const weald_stand_figures *figures) {
    int end = WEALD_SIZE_CLASSES;
    while (end > 0 && !(figures->classes[end - 1].stems > 0)) {
        end--;
    }
    return end;
}

weald_numeral weald_size_class_name(int size, double min_dbh) {
    weald_numeral from = weald_spell_double(fmax(size * WEALD_SIZE_CLASS_WIDTH, min_dbh)), name;
    if (size == WEALD_SIZE_CLASSES - 1) {
        snprintf(name.text, sizeof name.text, "%.8s+", from.text);
    } else {
        snprintf(name.text, sizeof name.text, "%.8s-%d", from.text,
                 (size + 1) * WEALD_SIZE_CLASS_WIDTH);
    }
    return name;
}
