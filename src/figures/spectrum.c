/* Periodograms (Lagae and Dutré 2008), by the fast Fourier transform of Cooley and Tukey. */
#include "figures/spectrum.h"

#include <assert.h>
#include <complex.h>

static void reverse_bits(float complex *values, int count) {
    for (int index = 1, mirror = 0; index < count; index++) {
        int bit = count / 2;
        for (; mirror & bit; bit /= 2) {
            mirror ^= bit;
        }
        mirror |= bit;
        if (index < mirror) {
            float complex held = values[index];
            values[index] = values[mirror];
            values[mirror] = held;
        }
    }
}

/* In place. `roots` are the first half of the `count` roots of unity. */
static void transform(float complex *values, int count, const float complex *roots) {
    reverse_bits(values, count);
    for (int half = 1; half < count; half *= 2) {
        int stride = count / (2 * half);
        for (float complex *even = values; even < values + count; even += 2 * half) {
            for (int i = 0; i < half; i++) {
                float complex odd = even[half + i] * roots[i * stride];
                even[half + i] = even[i] - odd;
                even[i] += odd;
            }
        }
    }
}

/* Transforms each row, and then turns rows into columns. */
static void transform_and_transpose(float complex *values, int side, const float complex *roots) {
    for (int row = 0; row < side; row++) {
        transform(values + row * side, side, roots);
    }
    for (int row = 0; row < side; row++) {
        for (int column = 0; column < row; column++) {
            float complex held = values[row * side + column];
            values[row * side + column] = values[column * side + row];
            values[column * side + row] = held;
        }
    }
}

bool weald_periodogram_add(weald_grid *power, const weald_survivor_list *spots, int64_t size,
                           weald_error *error) {
    int side = power->columns;
    assert(power->rows == side && (side & (side - 1)) == 0);
    size_t cells = weald_grid_cells(power);
    float complex *values = weald_allocate(cells + side / 2, sizeof *values, error);
    if (!values) {
        return false;
    }
    float complex *roots = values + cells;
    for (int i = 0; i < side / 2; i++) {
        roots[i] = (float complex)cexp(-2 * GLM_PI * I * i / side);
    }
    for (size_t i = 0; i < spots->count; i++) {
        int64_t column = (int64_t)spots->items[i].x * side / size;
        int64_t row = side - 1 - (int64_t)spots->items[i].y * side / size;
        values[row * side + column] += (column + row) % 2 ? -1.0F : 1.0F; /* Centres frequency 0. */
    }
    transform_and_transpose(values, side, roots);
    transform_and_transpose(values, side, roots);
    values[cells / 2 + side / 2] = 0;
    for (size_t cell = 0; cell < cells && spots->count > 0; cell++) {
        power->values[cell] += crealf(values[cell] * conjf(values[cell])) / (float)spots->count;
    }
    free(values);
    return true;
}
