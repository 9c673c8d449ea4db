#include "models/techwell/channel_output.h"

#include "decoder_dsp/fixed.h"

#include <stddef.h>
#include <string.h>

enum {

    LEAD = 2 * BT656_QUANTUM,
    /* EAV and SAV, in the full and in the half-rate stream. */
    SHORTEST_BLANKING = 4 * BT656_CODE_BYTES,
    /* How far behind the output may fall before lines are cut short. */
    MOST_LAG = 1024,
    MOST_TBC_LAG = BT656_STREAM_SIZE / 2,
    CHID_IN_CODES = 1,
    CHID_IN_BLANKING = 2,
};

enum novid_mode { NOVID_ON_LOSS, NOVID_ON_NO_VIDEO, NOVID_ON_EITHER, NOVID_NEVER };

void tw_output_restart(struct tw_channel_output *output, int64_t tick)
{
    const int64_t aligned = (tick + BT656_QUANTUM - 1) / BT656_QUANTUM * BT656_QUANTUM;
    bt656_stream_restart(&output->full, aligned);
    bt656_stream_restart(&output->cif, aligned / 2);
    output->line_count = 0;
}

static int setting(const struct tw_line_context *context, const struct field_spec *field)
{
    return (int)field_get(context->registers, field);
}

static bool reports_no_video(const struct tw_line_context *context)
{
    const enum novid_mode mode = (enum novid_mode)setting(context, &TW_NOVIDMODE);
    if (!setting(context, &TW_NOVID_656) || mode == NOVID_NEVER) {
        return false;
    }
    return (mode != NOVID_ON_NO_VIDEO && !context->status->has_video) ||
           (mode != NOVID_ON_LOSS && tw_no_video(context->status));
}

static struct bt656_style style_of(const struct tw_line_context *context)
{
    const int chid = setting(context, &TW_CHID_MD);
    return (struct bt656_style){
        .channel_id = context->id,
        .id_in_codes = (chid & CHID_IN_CODES) != 0,
        .id_in_blanking = (chid & CHID_IN_BLANKING) != 0,
        .swap_h = setting(context, &TW_EAVSWAP),
        .clear_bit7 = !setting(context, &TW_VIPCFG) || reports_no_video(context),
        .zero_padding = setting(context, &TW_CNTL656),
    };
}

static const struct raster *raster_of(const struct tw_line_context *context)
{
    return raster_for(context->status->output_is_50hz, context->settings->square_pixels);
}

static int nominal_length(const struct tw_line_context *context)
{
    return 2 * raster_of(context)->pixels;
}

static int sync_to_picture(const struct tw_line_context *context)
{
    return 2 * (raster_of(context)->first_pixel + context->settings->scaler.left);
}

/*
 * The time-base corrector holds picture lines to the nominal length, and lets vertical blanking
 * take up the difference. For a slow source it must enter the picture that much ahead.
 */
static int corrected_length(const struct decoded_line *line, const struct tw_line_context *context,
                            int gap)
{
    const int nominal = nominal_length(context);
    if (line->kind != LINE_BLANK) {
        return gap > nominal + BT656_QUANTUM || gap < -MOST_TBC_LAG
                   ? bt656_length_to_reach(gap, nominal)
                   : nominal;
    }
    const int shortfall = max_int(context->status->period + 1 - nominal, 0);
    const int reserve =
        min_int(shortfall * context->settings->rows[0] + 2 * LINE_PLL_JUMP, MOST_TBC_LAG);
    const int wanted = bt656_length_to_reach(gap + reserve, nominal);
    return max_int(clamp_int(wanted, nominal / 4 / BT656_QUANTUM * BT656_QUANTUM, 2 * nominal),
                   bt656_length_to_reach(gap, nominal));
}

static struct bt656_line lay_out(const struct decoded_line *line,
                                 const struct tw_line_context *context, int gap)
{
    const int crop = context->settings->scaler.width / 2 * 2;
    const int active = 2 * (setting(context, &TW_HA656MD) ? line->width : crop);
    int length = bt656_length_to_reach(gap, nominal_length(context));

    if (setting(context, &TW_TBC_EN)) {
        length = corrected_length(line, context, gap);
    } else if (length < active + SHORTEST_BLANKING) {
        length = min_int(active + SHORTEST_BLANKING, length + MOST_LAG);
    }
    length = max_int(length, 2 * SHORTEST_BLANKING);

    const int wanted =
        setting(context, &TW_HASYNC) ? length - 2 * setting(context, &TW_HBLEN) : active;
    return (struct bt656_line){
        .field = line->position.is_even,
        .vertical_blanking = line->kind == LINE_BLANK,
        .has_codes = line->kind != LINE_DROPPED || setting(context, &TW_VSCL_SYNC),
        .length = length,
        .active = clamp_int(wanted, 0, length - SHORTEST_BLANKING),
        .data = line->kind == LINE_BLANK ? NULL : line->bytes,
        .data_bytes = line->kind == LINE_PICTURE ? 2 * line->width : 0,
    };
}

/* Every second pixel, with no filter: Cb0 Y0 Cr0 Y2, Cb4 Y4 Cr4 Y6. */
static void write_cif_line(struct bt656_stream *stream, struct bt656_line line, bool is_dropped,
                           const struct tw_line_context *context)
{
    uint8_t bytes[MAX_WIDTH];
    line.length /= 2;
    line.active = line.active / 8 * 4;
    line.data_bytes = is_dropped ? 0 : line.data_bytes / 8 * 4;
    line.has_codes = line.has_codes && (!is_dropped || setting(context, &TW_VSCL_SYNC));
    if (line.data != NULL) {
        for (ptrdiff_t i = 0; i < line.data_bytes; i += 4) {
            memcpy(bytes + i, line.data + 2 * i, 3);
            bytes[i + 3] = line.data[2 * i + 5];
        }
        line.data = bytes;
    }
    const struct bt656_style style = style_of(context);
    bt656_write_line(stream, &line, &style);
}

void tw_output_line(struct tw_channel_output *output, const struct decoded_line *line,
                    const struct tw_line_context *context)
{
    if (output->full.end < context->now) {
        tw_output_restart(output, context->now);
    }
    const int64_t eav = output->full.end;
    const struct bt656_line laid_out =
        lay_out(line, context, (int)(context->next_due + LEAD - eav));
    const struct bt656_style style = style_of(context);

    bt656_write_line(&output->full, &laid_out, &style);
    const int64_t active = output->full.end - laid_out.active;
    output->lines[output->line_count++ % TW_LINE_HISTORY] = (struct tw_line_record){
        eav,       active, output->full.end, active - sync_to_picture(context), line->position,
        line->kind};

    if (output->wants_cif) {
        if (output->cif.end != eav / 2) {
            bt656_stream_restart(&output->cif, eav / 2);
        }
        const bool is_dropped = line->kind == LINE_PICTURE && setting(context, &TW_VSCL_ENA) &&
                                line->picture_line % 2 != 0;
        write_cif_line(&output->cif, laid_out, is_dropped, context);
    }
}

const struct tw_line_record *tw_output_line_at(const struct tw_channel_output *output, int64_t tick)
{
    for (int64_t i = output->line_count - 1; i >= 0 && i >= output->line_count - TW_LINE_HISTORY;
         i--) {
        const struct tw_line_record *const line = &output->lines[i % TW_LINE_HISTORY];
        if (line->eav <= tick) {
            return tick < line->end ? line : NULL;
        }
    }
    return NULL;
}
