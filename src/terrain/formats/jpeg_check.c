#include "terrain/formats/jpeg_check.h"

#include <jpeglib.h>
#include <setjmp.h>

#include <jerror.h> /* After jpeglib.h, whose version it needs. */

typedef struct {
    struct jpeg_decompress_struct decoder;
    struct jpeg_error_mgr errors;
    jmp_buf way_out;
    bool is_whole;
} inspection;

static void give_up(j_common_ptr decoder) {
    longjmp(((inspection *)decoder)->way_out, 1);
}

static void heed_warning(j_common_ptr decoder, int level) {
    int code = decoder->err->msg_code;
    if (level < 0 &&
        (code == JWRN_HIT_MARKER || code == JWRN_JPEG_EOF || code == JWRN_MUST_RESYNC)) {
        ((inspection *)decoder)->is_whole = false;
        give_up(decoder);
    }
}

/* At an eighth of the size, which reads every block but transforms none. */
static void skim(inspection *self, weald_bytes file) {
    j_decompress_ptr decoder = &self->decoder;
    if (setjmp(self->way_out)) {
        return;
    }
    jpeg_create_decompress(decoder);
    jpeg_mem_src(decoder, file.data, file.size);
    jpeg_read_header(decoder, TRUE);
    decoder->scale_denom = 8;
    jpeg_start_decompress(decoder);
    JSAMPARRAY row = decoder->mem->alloc_sarray(
        (j_common_ptr)decoder, JPOOL_IMAGE, decoder->output_width * decoder->output_components, 1);
    while (decoder->output_scanline < decoder->output_height) {
        jpeg_read_scanlines(decoder, row, 1);
    }
}

bool weald_jpeg_is_whole(weald_bytes file) {
    inspection self = {.is_whole = true};
    self.decoder.err = jpeg_std_error(&self.errors);
    self.errors.error_exit = give_up;
    self.errors.emit_message = heed_warning;
    skim(&self, file);
    jpeg_destroy_decompress(&self.decoder);
    return self.is_whole;
}
