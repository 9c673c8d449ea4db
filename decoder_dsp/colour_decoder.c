#include "decoder_dsp/colour_decoder.h"

#include "decoder_dsp/secam.h"

#include <string.h>

void colour_decoder_reset(struct colour_decoder *colour)
{
    memset(colour, 0, sizeof *colour);
    for (int i = 0; i < COMB_LINES; i++) {
        colour->lines[i].timing.step = 2 << 16;
    }
    colour_decoder_unlock(colour);
}

void colour_decoder_unlock(struct colour_decoder *colour)
{
    subcarrier_pll_reset(&colour->pll);
    colour_control_reset(&colour->control);
}

struct composite_line *colour_decoder_next_line(struct colour_decoder *colour)
{
    colour->newest = (colour->newest + 1) % COMB_LINES;
    return &colour->lines[colour->newest];
}

const int16_t *colour_decoder_raw_line(const struct colour_decoder *colour, bool is_separate)
{
    const struct composite_line *const line =
        &colour->lines[(colour->newest + 1 + COMB_CENTRE) % COMB_LINES];
    return (is_separate ? line->y : line->pixels) + LINE_PAD;
}

static enum colour_system system_of(const struct colour_context *context)
{
    return standard_info(context->standard)->system;
}

static int pixel_count(const struct colour_context *context)
{
    return context->raster->pixels + LINE_OVERRUN;
}

static struct video_levels levels_of(const struct colour_context *context)
{
    return video_levels_for(context->standard, context->settings->setup);
}

static struct comb_input comb_input_of(const struct colour_decoder *colour,
                                       const struct colour_context *context)
{
    struct comb_input input = {.is_pal = system_of(context) == SYSTEM_PAL,
                               .count = pixel_count(context) / 2};
    for (int i = 0; i < COMB_LINES; i++) {
        input.lines[i] = &colour->lines[(colour->newest + 1 + i) % COMB_LINES];
    }
    return input;
}

static void follow_burst(struct colour_decoder *colour, const struct colour_context *context,
                         struct composite_line *line)
{
    const struct colour_settings *const settings = context->settings;
    if (!colour->control.has_burst) {
        subcarrier_pll_reset(&colour->pll);
        colour->pll.v_inverted = line->v_inverted;
        return;
    }
    if (!line->timing.has_burst_place) {
        subcarrier_pll_coast(&colour->pll);
        return;
    }
    const struct phasor burst =
        burst_demodulate(line->pixels + LINE_PAD, line->carrier, context->raster, context->tables);
    const bool is_split =
        burst_is_split(line->pixels + LINE_PAD, line->carrier, levels_of(context).burst,
                       context->raster, context->tables);
    line->carrier.phase += subcarrier_pll_correct(
        &colour->pll, &settings->subcarrier, context->standard, burst, is_split, context->raster);
    line->v_inverted = colour->pll.v_inverted;
    if (colour->pll.locked && colour->pll.inverted_lines == 0) {
        acc_update(&colour->control, &settings->control,
                   subcarrier_pll_burst_amplitude(&colour->pll, context->standard, burst),
                   levels_of(context).burst);
    }
}

/* The comb can afford a wide band, since it gives the luma in it back. A notch cannot. */
static enum lowpass chroma_bandwidth(const struct colour_decoder *colour,
                                     const struct colour_context *context)
{
    const bool wide = context->settings->wide_band;
    if (system_of(context) == SYSTEM_SECAM) {
        return wide ? LOWPASS_1600KHZ : LOWPASS_1300KHZ;
    }
    if (context->is_separate || (context->settings->use_comb && colour->can_comb)) {
        return wide ? LOWPASS_2100KHZ : LOWPASS_1600KHZ;
    }
    return wide ? LOWPASS_1300KHZ : LOWPASS_1000KHZ;
}

void colour_decoder_add_line(struct colour_decoder *colour, const struct colour_context *context,
                             const struct line_timing *timing, bool has_video)
{
    struct composite_line *const line = &colour->lines[colour->newest];
    line->timing = *timing;
    line->carrier = subcarrier_pll_advance(&colour->pll, &context->settings->subcarrier,
                                           context->standard, timing, context->raster);
    line->v_inverted = colour->pll.v_inverted;

    burst_meter_add_line(&colour->meter, line->pixels + LINE_PAD, timing, context->raster,
                         context->tables);
    line->is_red = burst_meter_is_red_line(&colour->meter);
    if (timing->has_picture_place) {
        colour_killer_update(&colour->control, &context->settings->control, context->standard,
                             burst_meter_read(&colour->meter));
    }
    if (system_of(context) != SYSTEM_SECAM) {
        follow_burst(colour, context, line);
    }

    colour->idle = !has_video;
    if (has_video) {
        const struct comb_input input = comb_input_of(colour, context);
        colour->can_comb = comb_distance(&input) != 0;
        demodulate(line, pixel_count(context), chroma_bandwidth(colour, context), context->tables);
    }
}

bool colour_decoder_locked(const struct colour_decoder *colour, enum standard standard)
{
    if (standard_info(standard)->system != SYSTEM_SECAM) {
        return colour->pll.locked;
    }
    return colour->control.has_burst && burst_meter_is_steady_secam(&colour->meter);
}

static void separate(const struct colour_decoder *colour, const struct colour_context *context,
                     const struct comb_input *input, int16_t *luma, struct chroma_line *chroma)
{
    const struct colour_settings *const settings = context->settings;
    const struct composite_line *const line = input->lines[COMB_CENTRE];

    if (context->is_separate || colour->idle || settings->monochrome ||
        (settings->bypass_without_burst && !colour->control.has_burst)) {
        memcpy(luma, colour_decoder_raw_line(colour, context->is_separate),
               (size_t)pixel_count(context) * sizeof *luma);
        *chroma = line->band;
        return;
    }
    if (settings->use_comb && colour->can_comb && system_of(context) != SYSTEM_SECAM) {
        context->tables->kernels->comb_separate(chroma, input, comb_distance(input),
                                                &settings->comb);
    } else {
        *chroma = line->band;
    }
    subtract_chroma(luma, line, chroma, pixel_count(context), context->tables->kernels);
}

static bool is_killed(const struct colour_decoder *colour, const struct colour_context *context)
{
    if (colour->idle || context->settings->monochrome) {
        return true;
    }
    return (!colour->control.has_burst && !context->settings->control.keep_without_burst) ||
           (context->settings->control.kill_unlocked[system_of(context)] &&
            !colour_decoder_locked(colour, context->standard));
}

static void decode_chroma(struct colour_decoder *colour, const struct colour_context *context,
                          const struct composite_line *line, struct chroma_line *chroma)
{
    const struct chroma_settings *const settings = &context->settings->chroma;
    const struct kernels *const kernels = context->tables->kernels;
    const struct video_levels levels = levels_of(context);
    const int count = pixel_count(context) / 2;

    if (settings->if_compensation != 0) {
        chroma_compensate_if(chroma, count, settings->if_compensation, line->v_inverted);
    }
    if (system_of(context) == SYSTEM_SECAM) {
        secam_decode(&colour->delayed, chroma, line, count, context->raster,
                     levels.white - levels.black, kernels);
        *chroma = colour->delayed;
        chroma_process(chroma, count, levels, 1 << ACC_BITS, 0, settings, kernels);
        return;
    }
    if (settings->averages[system_of(context)]) {
        chroma_delay_line(chroma, &colour->delayed, count, settings->averages_only_alike, kernels);
    }
    chroma_process(chroma, count, levels, acc_gain(&colour->control, &context->settings->control),
                   settings->hue, settings, kernels);
}

void colour_decoder_output(struct colour_decoder *colour, const struct colour_context *context,
                           int16_t *luma, struct chroma_line *chroma)
{
    const struct colour_settings *const settings = context->settings;
    const struct comb_input input = comb_input_of(colour, context);
    const struct kernels *const kernels = context->tables->kernels;
    const struct composite_line *const *const centre = input.lines + COMB_CENTRE;
    const int count = pixel_count(context);

    clear_margins(luma, count);
    separate(colour, context, &input, luma, chroma);
    if (settings->luma.vertical_peaking > 0 && !colour->idle) {
        luma_peak_vertically(luma, centre[-1]->low + LINE_PAD, centre[0]->low + LINE_PAD,
                             centre[1]->low + LINE_PAD, count, &settings->luma, kernels);
    }
    if (settings->luma.averages_lines) {
        kernels->average_with_delayed(luma, colour->delayed_luma, count);
    }
    luma_process(luma, count, levels_of(context), &settings->luma, kernels);

    if (is_killed(colour, context)) {
        memset(chroma, 0, sizeof *chroma);
    } else {
        decode_chroma(colour, context, centre[0], chroma);
    }
    if (settings->chroma.blue_stretch) {
        chroma_stretch_blue(chroma, luma, count / 2);
    }
}
