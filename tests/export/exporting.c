#include "support/check.h"

#include "export/exporting.h"
#include "support/files.h"

weald_path sprig_path(void) {
    return scratch_text(
        "sprig.lsys",
        "axiom = TX\nsteps = 2\nangle = 35\nradius = 0.12\nleaves_density = 2\nleaf_size = 0.4\n"
        "X -> F[+X][-X]F[^X]X\n");
}

float wavy_hillside(double x, double y) {
    return (float)(100 + 0.7 * x + 2 * sin(y / 9));
}

void sow_sprigs(woodland *wood, const char *rows) {
    weald_path table = weald_path_format("name,radius,height,density,model\n");
    weald_path lines = weald_path_format("%s", rows);
    weald_path model = sprig_path();
    char *rest = NULL;
    for (char *row = strtok_r(lines.text, "\n", &rest); row; row = strtok_r(NULL, "\n", &rest)) {
        table = weald_path_format("%s%s,%s\n", table.text, row, model.text);
    }
    woodland_sow(wood, table.text, WEALD_SAMPLER_EXACT, 1);
}

void export_to(const char *name, const woodland *wood, weald_region region,
               const weald_export_options *options) {
    weald_error error;
    assert_succeeds(weald_export_forest(wood->forest, region, scratch_path(name).text, options,
                                        &(weald_context){.threads = 2}, &error),
                    error);
}
