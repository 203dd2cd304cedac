/* Tissot's indicatrix, by central differences. Steps are taken as chords through the ellipsoid,
 * which the poles and the antimeridian do not upset. */
#include "core/maths.h"
#include "gis/gdal/crs.h"
#include "gis/gdal/session.h"

static const double STEP = 10; /* Metres on the map: far above rounding, far below any curvature. */
static const double DEGREES_PER_RADIAN = 180 / GLM_PI;

typedef struct {
    OGRCoordinateTransformationH to_angles;
    double radians;                      /* In the unit of those angles. */
    double step;                         /* In the map's unit. */
    double radius, eccentricity_squared; /* Of the ellipsoid. */
} globe;

typedef struct {
    double east, north; /* Metres. */
} offset;

/* Where a place lies on the plane that touches the ellipsoid at `origin`, up to a constant. Both
 * are a longitude and a latitude in radians. */
static offset on_tangent_plane(const globe *self, const double origin[2], const double place[2]) {
    double normal = self->radius / sqrt(1 - self->eccentricity_squared * pow(sin(place[1]), 2));
    double from_axis = normal * cos(place[1]);
    double along_axis = normal * (1 - self->eccentricity_squared) * sin(place[1]);
    double turn = place[0] - origin[0];
    return (offset){from_axis * sin(turn),
                    along_axis * cos(origin[1]) - from_axis * cos(turn) * sin(origin[1])};
}

static weald_distortion distortion_at(const globe *self, const double place[2]) {
    enum { CENTRE, LEFT, RIGHT, BELOW, ABOVE, POINTS };
    static const double moves[POINTS][2] = {{0, 0}, {-1, 0}, {1, 0}, {0, -1}, {0, 1}};
    double angles[POINTS][2];
    offset ground[POINTS];
    for (int i = 0; i < POINTS; i++) {
        double x = place[0] + moves[i][0] * self->step;
        double y = place[1] + moves[i][1] * self->step;
        if (!self->to_angles || !OCTTransform(self->to_angles, 1, &x, &y, NULL)) {
            return (weald_distortion){{NAN, NAN}, NAN, NAN};
        }
        angles[i][0] = x * self->radians;
        angles[i][1] = y * self->radians;
        ground[i] = on_tangent_plane(self, angles[CENTRE], angles[i]);
    }
    offset x = {ground[RIGHT].east - ground[LEFT].east, ground[RIGHT].north - ground[LEFT].north};
    offset y = {ground[ABOVE].east - ground[BELOW].east, ground[ABOVE].north - ground[BELOW].north};
    double x_length = hypot(x.east, x.north);
    double y_length = hypot(y.east, y.north);
    double cosine = x.east * y.east + x.north * y.north;
    double sine = x.east * y.north - x.north * y.east;
    return (weald_distortion){.scale = {x_length / (2 * self->step), y_length / (2 * self->step)},
                              .north =
                                  atan2(-y.east / y_length, x.east / x_length) * DEGREES_PER_RADIAN,
                              .shear = fabs(atan2(cosine, sine)) * DEGREES_PER_RADIAN};
}

void weald_measure_distortion(const weald_crs *crs, double places[][2], int count,
                              weald_distortion *found) {
    weald_gis_begin();
    OGRSpatialReferenceH map = weald_make_horizontal(OSRClone(crs->handle));
    OGRSpatialReferenceH angles =
        OSRIsProjected(map) ? weald_make_horizontal(OSRCloneGeogCS(map)) : NULL;
    globe self = {0};
    if (angles) {
        double radius = OSRGetSemiMajor(angles, NULL);
        self = (globe){OCTNewCoordinateTransformation(map, angles),
                       OSRGetAngularUnits(angles, NULL), STEP / OSRGetLinearUnits(map, NULL),
                       radius, 1 - pow(OSRGetSemiMinor(angles, NULL) / radius, 2)};
    }
    for (int i = 0; i < count; i++) {
        found[i] = distortion_at(&self, places[i]);
    }
    OCTDestroyCoordinateTransformation(self.to_angles);
    OSRRelease(angles);
    OSRRelease(map);
    weald_gis_end();
}
