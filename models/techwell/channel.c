#include "models/techwell/channel.h"

#include "decoder_dsp/fixed.h"

#include <string.h>

enum {
    VACTIVE_60HZ = 240,
    BT601_PIXELS = 720,
    /* Mean noise on the sync tip, in Q16 of the sync amplitude: about 20 dB of SNR. */
    VERY_NOISY = Q16_ONE / 6,
    NOISE_PER_WKTH = Q16_ONE / 640,
    SAMPLES_PER_HSWIN = 4,
};

static int index_of(const struct tw_channel *channel)
{
    return channel->number % TW_GROUP;
}

static unsigned get(const struct tw_channel *channel, const struct field_spec *field)
{
    return field_get_at(channel->group_page, field, index_of(channel));
}

static void set(struct tw_channel *channel, const struct field_spec *field, unsigned value)
{
    field_set_at(channel->group_page, field, index_of(channel), value);
}

static bool holds(const struct tw_channel *channel, const struct field_spec *field, uint8_t address)
{
    return field_place_of(field, index_of(channel)).address == address;
}

static int vactive_bank(const struct tw_channel *channel)
{
    return get(channel, &TW_ATREG) == 0 && channel->decoder.output_is_50hz;
}

static enum colour_system hdelay_bank(const struct tw_channel *channel)
{
    return get(channel, &TW_ATREG) != 0 ? SYSTEM_NTSC
                                        : standard_info(channel->decoder.standard)->system;
}

static void load_settings(struct tw_channel *channel)
{
    const struct tw_channel_registers registers = {
        .chip = channel->chip_page,
        .group = channel->group_page,
        .index = index_of(channel),
        .vactive = channel->vactive[vactive_bank(channel)],
        .hdelay = channel->hdelay[hdelay_bank(channel)],
        .id_control = channel->id_control,
        .is_50hz = channel->decoder.output_is_50hz,
    };
    tw_decoder_settings(&channel->settings, &registers);
    /* A square-pixel crystal fits one line rate only, so that is where to look for sync. */
    if (channel->settings.square_pixels && channel->settings.free_run == FREE_RUN_LAST) {
        channel->settings.free_run = channel->wiring.has_fast_clock ? FREE_RUN_50HZ : FREE_RUN_60HZ;
    }
}

static unsigned normal_hblen(bool is_50hz)
{
    return (unsigned)raster_for(is_50hz, false)->pixels - BT601_PIXELS;
}

/* Detection always sets HBLEN. A forced standard leaves a value of the driver's own alone. */
static void update_hblen(struct tw_channel *channel)
{
    const unsigned hblen = field_get(channel->chip_page, &TW_HBLEN);
    if (channel->settings.standard == STANDARD_AUTO || hblen == normal_hblen(false) ||
        hblen == normal_hblen(true)) {
        field_set(channel->chip_page, &TW_HBLEN, normal_hblen(channel->decoder.output_is_50hz));
    }
}

/* Switches the banks, and HBLEN with the first channel, to the standard now in use. */
static void follow_standard(struct tw_channel *channel)
{
    const struct decoder *const decoder = &channel->decoder;
    const bool had_standard = channel->has_standard;
    channel->has_standard = had_standard || decoder->has_detected || decoder->output_is_50hz ||
                            channel->settings.standard != STANDARD_AUTO ||
                            get(channel, &TW_ATREG) != 0;

    const bool new_rate =
        !had_standard || decoder->output_is_50hz != channel->status.output_is_50hz;
    if (channel->number == 0 && channel->has_standard && new_rate && get(channel, &TW_ATREG) == 0) {
        update_hblen(channel);
    }
    /* Until then VACTIVE shows its reset value, which is the 50 Hz bank's, or what was written. */
    if (channel->has_standard) {
        set(channel, &TW_VACTIVE, channel->vactive[vactive_bank(channel)]);
    }
    set(channel, &TW_HDELAY, channel->hdelay[hdelay_bank(channel)]);
    load_settings(channel);
    channel->status = decoder_status(decoder, &channel->settings);
}

void tw_channel_restart(struct tw_channel *channel, int64_t tick)
{
    decoder_reset(&channel->decoder, channel->decoder.tables, tick);
    tw_output_restart(&channel->output, tick);
    channel->fields_on_input = 0;
}

void tw_channel_reset(struct tw_channel *channel, const struct decoder_tables *tables, int64_t tick)
{
    static const struct field_spec *const banked[ID_BANKS] = {&TW_NSEN, &TW_SSEN, &TW_PSEN,
                                                              &TW_WKTH};
    for (int i = 0; i < ID_BANKS; i++) {
        channel->id_control[i] = banked[i]->banked_reset;
    }
    for (int i = 0; i < SYSTEM_COUNT; i++) {
        channel->hdelay[i] = get(channel, &TW_HDELAY);
    }
    channel->vactive[0] = VACTIVE_60HZ;
    channel->vactive[1] = get(channel, &TW_VACTIVE);
    channel->early_vactive = channel->vactive[1];
    channel->wrote_early_vactive = false;
    channel->has_standard = false;
    channel->decoder.tables = tables;
    tw_channel_restart(channel, tick);
}

void tw_channel_sample(struct tw_channel *channel, int64_t tick)
{
    struct front_end *const front = &channel->decoder.front;
    const int64_t first = front_end_fed(front);
    const int count = (int)(tick - first);
    if (count <= 0) {
        return;
    }
    int16_t *const samples = front_end_feed(front, count);
    if (channel->adc_is_off) {
        memset(samples, 0, (size_t)count * sizeof *samples);
    } else {
        analog_input_read(&channel->inputs[channel->input], first, samples, count);
    }
}

static void start_field(struct tw_channel *channel, int64_t tick)
{
    channel->field_tick = tick;
    if (channel->wiring.frames_per_turn > 0 &&
        ++channel->fields_on_input >= 2 * channel->wiring.frames_per_turn) {
        channel->fields_on_input = 0;
        channel->input = !channel->input;
    }
}

void tw_channel_run_line(struct tw_channel *channel)
{
    const int64_t tick = tw_channel_due(channel);
    const struct decoder_status before = channel->status;
    struct decoded_line line;

    tw_channel_sample(channel, tick);
    decoder_line(&channel->decoder, &channel->settings, &line);
    if (channel->decoder.standard != before.standard ||
        channel->decoder.output_is_50hz != before.output_is_50hz ||
        channel->decoder.has_detected != before.has_detected) {
        follow_standard(channel);
    }
    channel->status = decoder_status(&channel->decoder, &channel->settings);

    const struct tw_line_context context = {
        .registers = channel->chip_page,
        .settings = &channel->settings,
        .status = &channel->status,
        .id = channel->number + (channel->wiring.id_shows_input ? TW_GROUP * channel->input : 0),
        .now = tick,
        .next_due = tw_channel_due(channel),
    };
    tw_output_line(&channel->output, &line, &context);
    if (line.position.row == 0) {
        start_field(channel, tick);
        channel->field_lead = line.position.starts_mid_line ? 0 : channel->status.period / 2;
    }
}

/* A write of zeros to the low bits only selects a bank. */
static void write_id_control(struct tw_channel *channel)
{
    const unsigned bank = get(channel, &TW_IDX);
    if (get(channel, &TW_NSEN) != 0) {
        channel->id_control[bank] = (uint8_t)get(channel, &TW_NSEN);
    }
    set(channel, &TW_NSEN, channel->id_control[bank]);
}

/*
 * Before there is a standard, writes go to the 60 Hz bank. Its high bits are not the ones on show,
 * so a driver that merely hands those back, or writes the low byte alone, must not change them.
 */
static void write_early_vactive(struct tw_channel *channel, uint8_t address)
{
    const unsigned shown = get(channel, &TW_VACTIVE);
    const unsigned changed = shown ^ channel->early_vactive;
    const unsigned taken = ((changed & 0xFF) != 0 ? 0xFFU : 0) | (changed > 0xFF ? ~0xFFU : 0);
    channel->vactive[0] = (channel->vactive[0] & ~taken) | (shown & taken);
    channel->early_vactive = shown;
    channel->wrote_early_vactive =
        channel->wrote_early_vactive || holds(channel, &TW_VACTIVE_LO, address);
}

static void write_crop(struct tw_channel *channel, uint8_t address)
{
    if (channel->has_standard) {
        channel->vactive[vactive_bank(channel)] = get(channel, &TW_VACTIVE);
    } else {
        write_early_vactive(channel, address);
    }
    /* Real drivers write HDELAY before there is a standard, and count on it for any. */
    for (enum colour_system bank = 0; bank < SYSTEM_COUNT; bank++) {
        if (bank == hdelay_bank(channel) || !channel->has_standard) {
            channel->hdelay[bank] = get(channel, &TW_HDELAY);
        }
    }
}

void tw_channel_written(struct tw_channel *channel, uint8_t address, int64_t tick)
{
    if (holds(channel, &TW_IDX, address)) {
        write_id_control(channel);
    }
    if (holds(channel, &TW_VACTIVE_HI, address) || holds(channel, &TW_VACTIVE_LO, address) ||
        holds(channel, &TW_HDELAY_LO, address)) {
        write_crop(channel, address);
    }
    if (!channel->has_standard && channel->wrote_early_vactive && get(channel, &TW_ATREG) != 0) {
        channel->vactive[0] = channel->early_vactive;
    }
    if (get(channel, &TW_ATSTART) != 0) {
        decoder_restart_detection(&channel->decoder);
    }
    if (get(channel, &TW_VDECRST) != 0) {
        tw_channel_restart(channel, tick);
    }
}

void tw_channel_configure(struct tw_channel *channel, const struct tw_channel_wiring *wiring)
{
    channel->wiring = *wiring;
    if (wiring->frames_per_turn == 0) {
        channel->input = wiring->input;
        channel->fields_on_input = 0;
    }
    channel->adc_is_off =
        get(channel, &TW_V_ADC_PWDN) != 0 || field_get(channel->chip_page, &TW_VREF) != 0;
    load_settings(channel);
    decoder_select_standard(&channel->decoder, &channel->settings);
    follow_standard(channel);
}

void tw_channel_show_status(struct tw_channel *channel)
{
    const struct decoder_status *const status = &channel->status;
    const int hswin = (int)field_get(channel->chip_page, &TW_HSWIN);

    set(channel, &TW_VDLOSS, !status->has_video);
    set(channel, &TW_HLOCK, status->line_locked);
    set(channel, &TW_SLOCK, status->colour_locked);
    set(channel, &TW_FIELD, status->is_even_field);
    set(channel, &TW_VLOCK, status->field_locked);
    set(channel, &TW_MONO, !status->has_burst);
    set(channel, &TW_DET50, status->source_is_50hz);

    set(channel, &TW_CSBAD, status->burst_is_unsteady);
    set(channel, &TW_MVCSN, status->protection.has_pulses);
    set(channel, &TW_CSTRIPE, status->protection.stripe_lines > 0);
    set(channel, &TW_CTYPE, status->protection.stripe_lines == 2);

    set(channel, &TW_VCR, status->jump > SAMPLES_PER_HSWIN * (hswin + 1));
    set(channel, &TW_WKAIR, status->noise > VERY_NOISY);
    set(channel, &TW_WKAIR1, status->noise > NOISE_PER_WKTH * channel->id_control[ID_WKTH]);
    set(channel, &TW_VSTD, status->is_standard_raster);
    set(channel, &TW_NINTL, status->is_progressive);

    set(channel, &TW_DETSTUS, status->is_detecting);
    set(channel, &TW_STDNOW, status->standard);
}
