/* Walks the header, by the grammar in Unidata's File Format Specifications. Sizes are doubles, so
 * that no product overflows. */
#include "terrain/formats/netcdf_check.h"

#include "core/memory.h"
#include "platform/byte_order.h"
#include "platform/files.h"
#include "terrain/formats/readers.h"

static const uint32_t UNCOUNTED_RECORDS = UINT32_MAX;

typedef struct {
    FILE *stream;
    bool is_broken; /* If so, every word reads as 0. */
    bool has_long_offsets;
    WEALD_LIST(uint32_t) dimensions; /* The length of that along the records is 0. */
    double fixed_end, first_record_end;
    double record_size, unpadded_size; /* The second serves if a record has only one variable. */
    int record_variables;
} header;

static uint32_t read_word(header *self) {
    uint32_t word;
    self->is_broken = self->is_broken || fread(&word, sizeof word, 1, self->stream) != 1;
    return self->is_broken ? 0 : weald_big_endian32(word);
}

static double padded(double bytes) {
    return 4 * ceil(bytes / 4);
}

static void skip_values(header *self, double size) {
    self->is_broken |= !weald_seek(self->stream, (int64_t)padded(size * read_word(self)), SEEK_CUR);
}

static void skip_name(header *self) {
    skip_values(self, 1);
}

static double read_type_size(header *self) {
    static const int sizes[] = {1, 1, 2, 4, 4, 8};
    uint32_t type = read_word(self);
    self->is_broken |= type < 1 || type > WEALD_COUNT(sizes);
    return self->is_broken ? 0 : sizes[type - 1];
}

static uint32_t read_list_length(header *self) {
    read_word(self); /* Says which list it is. */
    return read_word(self);
}

static void skip_attributes(header *self) {
    for (uint32_t left = read_list_length(self); left > 0 && !self->is_broken; left--) {
        skip_name(self);
        skip_values(self, read_type_size(self));
    }
}

static void read_variable(header *self) {
    double size = 1;
    bool is_in_records = false;
    skip_name(self);
    for (uint32_t left = read_word(self); left > 0 && !self->is_broken; left--) {
        uint32_t dimension = read_word(self);
        self->is_broken |= dimension >= self->dimensions.count;
        uint32_t length = self->is_broken ? 1 : self->dimensions.items[dimension];
        is_in_records |= length == 0;
        size *= length ? length : 1;
    }
    skip_attributes(self);
    size *= read_type_size(self);
    read_word(self); /* The size again, but only up to 4 GiB. */
    double start = self->has_long_offsets ? 0x1p32 * read_word(self) : 0;
    start += read_word(self);
    double *end = is_in_records ? &self->first_record_end : &self->fixed_end;
    *end = fmax(*end, start + size);
    if (is_in_records) {
        self->record_variables++;
        self->record_size += padded(size);
        self->unpadded_size = size;
    }
}

static bool check(header *self, weald_error *error) {
    self->has_long_offsets = (read_word(self) & 0xff) == 2;
    uint32_t records = read_word(self);
    for (uint32_t left = read_list_length(self); left > 0 && !self->is_broken; left--) {
        skip_name(self);
        uint32_t length = read_word(self);
        if (!weald_list_push(&self->dimensions, length, error)) {
            return false;
        }
    }
    skip_attributes(self);
    for (uint32_t left = read_list_length(self); left > 0 && !self->is_broken; left--) {
        read_variable(self);
    }
    double end = self->fixed_end;
    if (records > 0 && records != UNCOUNTED_RECORDS) {
        double stride = self->record_variables == 1 ? self->unpadded_size : self->record_size;
        end = fmax(end, self->first_record_end + (records - 1) * stride);
    }
    return (!self->is_broken && weald_seek(self->stream, 0, SEEK_END) &&
            end <= (double)weald_tell(self->stream)) ||
           weald_cut_short(error);
}

bool weald_check_netcdf_length(const char *path, weald_error *error) {
    header self = {.stream = fopen(path, "rb")};
    if (!self.stream) {
        return weald_cut_short(error);
    }
    bool is_whole = check(&self, error);
    fclose(self.stream);
    free(self.dimensions.items);
    return is_whole;
}
