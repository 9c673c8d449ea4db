#include "decoder_dsp/decoder.h"

#include "decoder_dsp/fixed.h"

#include <stddef.h>

enum {
    VOTE_ROW = 200, /* late enough in a field for the burst meter to have settled */
    HALF_LINES_AT_55HZ = 572,
};

void decoder_reset(struct decoder *decoder, const struct decoder_tables *tables, int64_t now)
{
    decoder->tables = tables;
    decoder->standard = STANDARD_NTSC;
    decoder->has_detected = false;
    decoder->output_is_50hz = false;
    front_end_reset(&decoder->front, now, raster_for(false, false));
    colour_decoder_reset(&decoder->colour);
    standard_detector_restart(&decoder->detector);
    decoder->protection = (struct copy_protection){0};
}

static void use_standard(struct decoder *decoder, enum standard standard)
{
    if (standard != decoder->standard) {
        decoder->standard = standard;
        colour_decoder_unlock(&decoder->colour);
    }
}

void decoder_select_standard(struct decoder *decoder, const struct decoder_settings *settings)
{
    const bool rate_is_forced = (!decoder->front.pll.tracking || settings->free_run_binds) &&
                                settings->free_run != FREE_RUN_LAST;
    const bool forced_50hz = settings->free_run == FREE_RUN_50HZ;

    if (settings->standard != STANDARD_AUTO) {
        use_standard(decoder, settings->standard);
        standard_detector_restart(&decoder->detector);
    } else if (rate_is_forced && standard_info(decoder->standard)->is_50hz != forced_50hz) {
        use_standard(decoder, forced_50hz ? STANDARD_PAL : STANDARD_NTSC);
    }
    decoder->output_is_50hz =
        rate_is_forced ? forced_50hz : standard_info(decoder->standard)->is_50hz;
}

void decoder_restart_detection(struct decoder *decoder)
{
    standard_detector_restart(&decoder->detector);
}

static bool source_is_50hz(const struct decoder *decoder)
{
    return decoder->front.vertical.length > HALF_LINES_AT_55HZ;
}

static void detect_standard(struct decoder *decoder, const struct decoder_settings *settings,
                            int row)
{
    if (!decoder->front.vertical.locked) {
        standard_detector_restart(&decoder->detector);
    } else if (row == VOTE_ROW && settings->standard == STANDARD_AUTO) {
        use_standard(decoder, standard_detector_vote(&decoder->detector, &settings->detector,
                                                     burst_meter_read(&decoder->colour.meter),
                                                     source_is_50hz(decoder), decoder->standard));
        decoder->has_detected = decoder->has_detected || decoder->detector.decided;
    }
}

static void fill_line(struct decoded_line *line, struct flat_colour colour)
{
    for (ptrdiff_t i = 0; i < line->width / 2; i++) {
        line->bytes[4 * i] = colour.cb;
        line->bytes[4 * i + 1] = colour.y;
        line->bytes[4 * i + 2] = colour.cr;
        line->bytes[4 * i + 3] = colour.y;
    }
}

static void place_line(struct decoded_line *line, const struct decoder_settings *settings)
{
    line->width = scaler_width(&settings->scaler);
    line->picture_line = line->position.row - settings->first_row - line->position.starts_mid_line;
    if (line->picture_line < 0 || line->picture_line >= settings->rows[line->position.is_even]) {
        line->kind = LINE_BLANK;
    } else {
        line->kind =
            scaler_keeps_line(&settings->scaler, line->picture_line) ? LINE_PICTURE : LINE_DROPPED;
    }
}

static void make_picture(struct decoder *decoder, const struct decoder_settings *settings,
                         const struct colour_context *context, struct decoded_line *line)
{
    if (settings->fill_always || (settings->fill_on_loss && !decoder->front.pll.has_video)) {
        fill_line(line, settings->fill);
        return;
    }
    LINE_ALIGNED int16_t luma[LINE_SIZE];
    LINE_ALIGNED struct chroma_line chroma;
    colour_decoder_output(&decoder->colour, context, luma + LINE_PAD, &chroma);
    if (line->kind == LINE_PICTURE) {
        scale_line(line->bytes, luma + LINE_PAD, &chroma, context->raster->pixels + LINE_OVERRUN,
                   context->raster->first_pixel, settings->colour.luma.delay, &settings->scaler,
                   decoder->tables);
    }
}

void decoder_line(struct decoder *decoder, const struct decoder_settings *settings,
                  struct decoded_line *line)
{
    decoder_select_standard(decoder, settings);
    const struct colour_context context = {
        .settings = &settings->colour,
        .raster = raster_for(decoder->output_is_50hz, settings->square_pixels),
        .tables = decoder->tables,
        .standard = decoder->standard,
        .is_separate = settings->front.is_separate,
    };
    const bool was_tracking = decoder->front.pll.tracking;
    struct composite_line *const next = colour_decoder_next_line(&decoder->colour);
    int16_t *const pixels = (context.is_separate ? next->y : next->pixels) + LINE_PAD;
    const struct line_timing timing =
        front_end_line(&decoder->front, &settings->front, context.raster, decoder->tables, pixels,
                       next->pixels + LINE_PAD);
    colour_decoder_add_line(&decoder->colour, &context, &timing, decoder->front.pll.has_video);
    copy_protection_add_line(&decoder->protection, pixels, context.raster,
                             vertical_position(&decoder->front.vertical, 0).row,
                             decoder->colour.pll.ended_stripe);
    if (was_tracking && !decoder->front.pll.tracking) {
        colour_decoder_reset(&decoder->colour);
    }

    line->position = vertical_position(&decoder->front.vertical, COMB_CENTRE);
    line->raw = colour_decoder_raw_line(&decoder->colour, context.is_separate);
    place_line(line, settings);
    /* The line above the picture is decoded too, to fill the delay line. */
    if (line->kind != LINE_BLANK || line->picture_line == -1) {
        make_picture(decoder, settings, &context, line);
    }
    detect_standard(decoder, settings, line->position.row);
}

struct decoder_status decoder_status(const struct decoder *decoder,
                                     const struct decoder_settings *settings)
{
    const struct front_end *const front = &decoder->front;
    const bool has_video = front->pll.has_video;
    const bool field_locked = has_video && front->vertical.locked;
    const bool is_50hz = source_is_50hz(decoder);
    const struct raster *const raster = raster_for(is_50hz, settings->square_pixels);
    const int period = round_shift(front->pll.period, 16);

    return (struct decoder_status){
        .has_video = has_video,
        .line_locked = line_pll_locked(&front->pll),
        .field_locked = field_locked,
        .colour_locked = has_video && colour_decoder_locked(&decoder->colour, decoder->standard),
        .has_burst = has_video && decoder->colour.control.has_burst,
        .is_even_field = vertical_position(&front->vertical, COMB_CENTRE).is_even,
        .source_is_50hz = field_locked && is_50hz,
        .is_progressive = field_locked && front->vertical.length % 2 == 0,
        .is_standard_raster = field_locked && front->vertical.length == raster->half_lines &&
                              abs_int(period - 2 * raster->pixels) <= 4,
        .is_detecting =
            has_video && settings->standard == STANDARD_AUTO && !decoder->detector.decided,
        .has_detected = decoder->has_detected,
        .standard = decoder->standard,
        .output_is_50hz = decoder->output_is_50hz,
        .noise = has_video ? front->noise : 0,
        .jump = field_locked ? front->jump : 0,
        .period = period,
        .protection =
            field_locked ? decoder->protection.status : (struct copy_protection_status){0},
        .burst_is_unsteady = has_video && decoder->colour.control.has_burst &&
                             standard_info(decoder->standard)->system != SYSTEM_SECAM &&
                             subcarrier_pll_unsteady(&decoder->colour.pll),
    };
}
