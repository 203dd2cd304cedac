#include "terrain/formats/band.h"

#include "terrain/formats/readers.h"

bool weald_band_begin(weald_band_reader *self, const weald_dataset *dataset, const weald_band *band,
                      weald_window window, weald_error *error) {
    *self = (weald_band_reader){.dataset = dataset,
                                .band = band,
                                .window = window,
                                .given_no_data = NAN,
                                .numbers = weald_allocate(window.columns, sizeof(double), error),
                                .scale = band->scale,
                                .offset = band->offset};
    return self->numbers != NULL;
}

void weald_band_end(weald_band_reader *self) {
    free(self->numbers);
}

bool weald_band_read_row(void *user, int row, float *values, weald_error *error) {
    weald_band_reader *self = user;
    weald_window window = self->window;
    weald_band_run run = {self->dataset, self->band->number, window.column, window.row + row,
                          window.columns};
    if (!weald_dataset_read(run, self->numbers, error)) {
        return false;
    }
    for (int column = 0; column < window.columns; column++) {
        double number = self->numbers[column];
        if ((float)number == self->given_no_data) {
            number = NAN;
        } else if (self->is_in_units && weald_is_usual_no_data(number)) {
            self->undeclared = number;
            number = NAN;
        }
        values[column] = (float)(self->is_in_units ? number * self->scale + self->offset : number);
    }
    return true;
}
