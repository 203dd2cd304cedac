/* Clearings lie where they do in the hills: meadows on level floors and benches, balds on crests,
 * and dry turf on sunny flanks. Noise of four sizes breaks these up, from open country down to the
 * gap of a few fallen trees. Landforms are told by the topographic position index (Weiss 2001). */
#include "species/glade.h"

#include "core/memory.h"
#include "core/parallel.h"
#include "core/random.h"
#include "species/patch_noise.h"
#include "terrain/water.h"

static const double SPUR_REACH = 70; /* Metres to the ground that a place is compared with. */

/* Each size is in gaps; its weight is beside that of the landforms. */
static const struct {
    double size;
    float weight;
} BLOTCHES[] = {{1, 0.17F}, {4.3, 0.36F}, {17, 0.4F}, {71, 0.6F}};

typedef struct {
    float prominence; /* Metres above the ground around. */
    float steepness, sunniness;
} landform;

typedef struct {
    const weald_maps *maps;
    const weald_grid *noise;
    weald_grid ground, *openness; /* Of one shape. */
    int reach;                    /* In its cells. */
    landform usual;               /* The root mean square of each measure. */
    weald_noise_placement mottles[WEALD_COUNT(BLOTCHES)];
} glade_job;

static weald_grid shape_over(const weald_grid *heights) {
    const double least_cell = 5; /* Metres. */
    const double most_cells = 1e6;
    weald_region whole = weald_grid_region(heights);
    double cell = fmax(least_cell, sqrt(whole.x1 * whole.y1 / most_cells));
    int columns = (int)fmin(ceil(whole.x1 / cell), most_cells);
    int rows = (int)fmin(ceil(whole.y1 / cell), most_cells);
    return (weald_grid){columns, rows, whole.x1 / columns, whole.y1 / rows, NULL};
}

/* The sea is left out like missing ground: its bed has no landforms. */
static bool resample_row(void *user, size_t row, int worker, weald_error *error) {
    (void)worker, (void)error;
    const glade_job *job = user;
    const weald_grid *ground = &job->ground;
    const weald_grid *heights = &job->maps->terrain->heights;
    double y = (ground->rows - 0.5 - (double)row) * ground->dy;
    for (int column = 0; column < ground->columns; column++) {
        double x = (column + 0.5) * ground->dx;
        bool is_land = weald_is_above_sea(job->maps, weald_grid_nearest(heights, x, y));
        *weald_grid_at(ground, column, (int)row) = is_land ? weald_grid_sample(heights, x, y) : NAN;
    }
    return true;
}

/* How much higher the ground is at an offset; NaN off the terrain. */
static float rise_to(const weald_grid *ground, int column, int row, int east, int north) {
    bool is_inside = column + east >= 0 && column + east < ground->columns && row - north >= 0 &&
                     row - north < ground->rows;
    return is_inside ? *weald_grid_at(ground, column + east, row - north) -
                           *weald_grid_at(ground, column, row)
                     : NAN;
}

static landform landform_at(const glade_job *job, int column, int row) {
    static const float ways[4][2] = {{1, 0}, {0.707F, 0.707F}, {0, 1}, {-0.707F, 0.707F}};
    landform form = {0};
    vec2s uphill = {0};
    for (int i = 0; i < 4; i++) {
        int east = weald_floor(ways[i][0] * (float)job->reach + 0.5F);
        int north = weald_floor(ways[i][1] * (float)job->reach + 0.5F);
        float ahead = rise_to(&job->ground, column, row, east, north);
        float behind = rise_to(&job->ground, column, row, -east, -north);
        /* Ground that is unknown is taken to go on as it came. */
        ahead = isnan(ahead) ? (isnan(behind) ? 0 : -behind) : ahead;
        behind = isnan(behind) ? -ahead : behind;
        form.prominence -= ahead + behind;
        uphill.x += (ahead - behind) * ways[i][0];
        uphill.y += (ahead - behind) * ways[i][1];
    }
    form.steepness = glms_vec2_norm(uphill);
    form.sunniness = uphill.y;
    return form;
}

static landform usual_landform(const glade_job *job) {
    const int samples = 4096;
    const float least = 0.5F; /* So that level ground has no landforms. */
    landform squares = {0};
    int count = 0;
    for (int i = 0; i < samples; i++) {
        int column = (int)(weald_hash(i, 0) % job->ground.columns);
        int row = (int)(weald_hash(i, 1) % job->ground.rows);
        landform form = landform_at(job, column, row);
        squares.prominence += glm_pow2(form.prominence);
        squares.steepness += glm_pow2(form.steepness);
        count += !isnan(*weald_grid_at(&job->ground, column, row));
    }
    float steepness = least + sqrtf(squares.steepness / (float)weald_max(count, 1));
    return (landform){least + sqrtf(squares.prominence / (float)weald_max(count, 1)), steepness,
                      steepness};
}

static float openness_of(landform form, landform usual) {
    float crest = glm_clamp(form.prominence / usual.prominence, -1, 2.5F);
    float levelness = glm_clamp_zo(1 - 1.5F * form.steepness / usual.steepness);
    float sunniness = glm_clamp(form.sunniness / usual.sunniness, -1.5F, 1.5F);
    return 0.2F * crest + 0.75F * levelness + 0.2F * sunniness;
}

static bool open_row(void *user, size_t row, int worker, weald_error *error) {
    (void)worker, (void)error;
    const glade_job *job = user;
    const weald_grid *ground = &job->ground;
    double y = (ground->rows - 0.5 - (double)row) * ground->dy;
    for (int column = 0; column < ground->columns; column++) {
        double x = (column + 0.5) * ground->dx;
        float openness = openness_of(landform_at(job, column, (int)row), job->usual);
        for (int i = 0; i < WEALD_COUNT(BLOTCHES); i++) {
            openness +=
                BLOTCHES[i].weight * weald_patch_noise_at(job->noise, job->mottles[i], x, y);
        }
        *weald_grid_at(job->openness, column, (int)row) = openness;
    }
    return true;
}

bool weald_glades_create(weald_grid *openness, const weald_maps *maps, const weald_grid *noise,
                         uint64_t key, const weald_context *context, weald_error *error) {
    weald_grid shape = shape_over(&maps->terrain->heights);
    double cell = fmax(shape.dx, shape.dy);
    double gap = fmax(40, 3 * cell); /* Metres. */
    glade_job job = {.maps = maps,
                     .noise = noise,
                     .openness = openness,
                     .reach = (int)fmin(fmax(SPUR_REACH / cell, 5), 20)};
    for (int i = 0; i < WEALD_COUNT(BLOTCHES); i++) {
        job.mottles[i] = weald_patch_noise_place(weald_hash(key, i), BLOTCHES[i].size * gap);
    }
    bool made = weald_grid_create(&job.ground, &shape, error) &&
                weald_grid_create(openness, &shape, error) &&
                weald_parallel_for(NULL, shape.rows, resample_row, &job, context, error);
    if (made) {
        job.usual = usual_landform(&job);
        made = weald_parallel_for(NULL, shape.rows, open_row, &job, context, error);
    }
    weald_grid_free(&job.ground);
    return made;
}
