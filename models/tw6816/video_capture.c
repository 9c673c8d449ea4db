#include "models/tw6816/video_capture.h"

_Static_assert(4 * MAX_WIDTH <= FIFO_LONGEST_LINE, "the FIFO must take a line of RGB32");

static struct pixel_format format_of(const struct function *function, bool is_even,
                                     const uint8_t *gamma)
{
    const bool is_separate = is_even && function_get(function, &CAP_ODDEVENSEP);
    return (struct pixel_format){
        .colorf = (enum colorf)function_get(function, is_separate ? &CAP_COLORF2 : &CAP_COLORF),
        .bswap = (int)function_get(function, is_separate ? &CAP_BSWAP2 : &CAP_BSWAP),
        .uvswap = function_get(function, &CAP_UVSWAP),
        .uvsign = function_get(function, &CAP_UVSIGN),
        .gamma = function_get(function, &CAP_GAMMA) ? gamma : NULL,
        .has_pattern = function_get(function, &CAP_RGB_PAT),
        .rgb_sel = (int)function_get(function, &CAP_RGB_SEL),
        .s_dm = (int)function_get(function, &CAP_S_DM),
        .s_bc = (int)function_get(function, &CAP_S_BC),
    };
}

static void begin_field(struct video_capture *capture, const struct function *function,
                        bool is_even)
{
    const unsigned dropped = function_get(function, is_even ? &CAP_F2VREF : &CAP_F1VREF);
    unsigned *const to_drop = &capture->to_drop[is_even];
    *to_drop = *to_drop < dropped ? *to_drop : dropped;
    capture->drops_field = *to_drop > 0;
    *to_drop = capture->drops_field ? *to_drop - 1 : dropped;
    capture->rows = 0;
}

void video_capture_line(struct video_capture *capture, const struct video_decoder *video,
                        const struct decoded_line *line, const struct gamma_tables *gamma,
                        model_time now, model_time duration)
{
    struct function *const function = video->function;
    const bool is_even = line->position.is_even;
    if (fifo_overflows(&function->fifo)) {
        function_flag(function, &FN_FFOF);
    }
    if (line->position.row == 0) {
        begin_field(capture, function, is_even);
    }
    if (capture->drops_field || !function_get(function, &FN_FIFO_EN) ||
        !function_get(function, is_even ? &CAP_EVEN_EN : &CAP_ODD_EN)) {
        return;
    }
    if (line->position.row == 0) {
        const bool is_swapped = function_get(function, &CAP_SYNCSWAP);
        fifo_put_flag(&function->fifo, is_even != is_swapped ? FLAG_EVEN_FIELD : FLAG_ODD_FIELD, 0);
    }
    if (line->kind == LINE_PICTURE) {
        const struct pixel_format format =
            format_of(function, is_even, gamma->at[video->status.output_is_50hz]);
        uint8_t bytes[FIFO_LONGEST_LINE];
        const int count = pack_pixels(bytes, line->bytes, line->width, capture->rows++, &format);
        fifo_put_flag(&function->fifo, FLAG_LINE, count);
        fifo_put(&function->fifo, bytes, count, now, duration);
    }
}
