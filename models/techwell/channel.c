#include "models/techwell/channel.h"

#include "decoder_dsp/fixed.h"

enum { BT601_PIXELS = 720 };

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

static int shared(const struct tw_channel *channel, const struct field_spec *field)
{
    return (int)field_get(channel->chip_page, field);
}

/* A bit of MISC2, or of the channel's own copy of it. */
static int misc2(const struct tw_channel *channel, const struct field_spec *common,
                 const struct field_spec *copy)
{
    if (index_of(channel) > 0 && field_get(channel->group_page, &TW_BGCTL) != 0) {
        return (int)field_get_at(channel->group_page, copy, index_of(channel) - 1);
    }
    return (int)field_get(channel->group_page, common);
}

static struct tw_banks banks_of(const struct tw_channel *channel)
{
    return tw_banks_for(&channel->decoder, get(channel, &TW_ATREG));
}

static void load_controls(struct tw_channel *channel)
{
    struct tw_controls *const controls = &channel->controls;
#define LOAD_OWN(name) controls->name = (int)get(channel, &TW_##name);
#define LOAD_SHARED(name) controls->name = shared(channel, &TW_##name);
#define LOAD_MISC2(name) controls->name = misc2(channel, &TW_##name, &TW_OWN_##name);
    TW_CHANNEL_CONTROLS(LOAD_OWN)
    TW_WINDOW_CONTROLS(LOAD_OWN)
    TW_LOOP_CONTROLS(LOAD_SHARED)
    TW_MISC2_CONTROLS(LOAD_MISC2)
    controls->VACTIVE = (int)channel->shadows.vactive[banks_of(channel).vactive];
    controls->HDELAY = (int)channel->shadows.hdelay[banks_of(channel).hdelay];
    controls->is_50hz = channel->decoder.output_is_50hz;
    controls->has_fast_clock = channel->wiring.has_fast_clock;
}

static void load_settings(struct tw_channel *channel)
{
    struct decoder_settings *const settings = &channel->settings;
    load_controls(channel);
    tw_decoder_settings(settings, &channel->controls);

    const int hue_steps = sign_extend((unsigned)channel->controls.HUE >> 2, 6);
    settings->colour.chroma.hue = (uint32_t)hue_steps * (QUARTER_TURN / 32);
    settings->colour.chroma.averages[SYSTEM_PAL] = !shared(channel, &TW_PDLY);
    settings->colour.bypass_without_burst = shared(channel, &TW_YCOMB);
    settings->colour.comb.fixed = shared(channel, &TW_COMBMD);
    settings->front.vertical.broad_halves = shared(channel, &TW_VINT) ? 2 : 3;
    settings->rows[1] -= shared(channel, &TW_NTSC656);
    settings->scaler.centred_chroma = shared(channel, &TW_YCBCR422);
    if (shared(channel, &TW_LIM16)) {
        settings->scaler.range = (struct sample_range){16, 235, 239};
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

static void update_status(struct tw_channel *channel)
{
    channel->status = decoder_status(&channel->decoder, &channel->settings);
    channel->status_is_shown = false;
}

/* Switches the banks, and HBLEN with the first channel, to the standard now in use. */
static void follow_standard(struct tw_channel *channel)
{
    const struct decoder *const decoder = &channel->decoder;
    const bool had_standard = channel->has_standard;
    channel->has_standard =
        had_standard || tw_knows_standard(decoder, &channel->settings, get(channel, &TW_ATREG));

    const bool new_rate =
        !had_standard || decoder->output_is_50hz != channel->status.output_is_50hz;
    if (channel->number == 0 && channel->has_standard && new_rate && get(channel, &TW_ATREG) == 0) {
        update_hblen(channel);
    }
    /* Until then VACTIVE shows its reset value, which is the 50 Hz bank's, or what was written. */
    if (channel->has_standard) {
        set(channel, &TW_VACTIVE, channel->shadows.vactive[banks_of(channel).vactive]);
    }
    set(channel, &TW_HDELAY, channel->shadows.hdelay[banks_of(channel).hdelay]);
    load_settings(channel);
    update_status(channel);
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
        channel->controls.id_control[i] = banked[i]->banked_reset;
    }
    tw_shadows_reset(&channel->shadows, get(channel, &TW_HDELAY));
    channel->early_vactive = get(channel, &TW_VACTIVE);
    channel->wrote_early_vactive = false;
    channel->has_standard = false;
    channel->decoder.tables = tables;
    tw_channel_restart(channel, tick);
}

void tw_channel_sample(struct tw_channel *channel, int64_t tick)
{
    analog_input_feed(channel->adc_is_off ? NULL : &channel->inputs[channel->input],
                      &channel->decoder.front, tick);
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
    update_status(channel);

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

/*
 * Before there is a standard, writes go to the 60 Hz bank. Its high bits are not the ones on show,
 * so a driver that merely hands those back, or writes the low byte alone, must not change them.
 * But a new low byte that makes a length which fits a 60 Hz field is meant as it stands.
 */
static void write_early_vactive(struct tw_channel *channel, uint8_t address)
{
    const unsigned shown = get(channel, &TW_VACTIVE);
    const unsigned changed = shown ^ channel->early_vactive;
    const bool takes_low = (changed & 0xFF) != 0;
    const bool takes_high =
        changed > 0xFF || (takes_low && 2 * shown < (unsigned)raster_for(false, false)->half_lines);
    const unsigned taken = (takes_low ? 0xFFU : 0) | (takes_high ? ~0xFFU : 0);
    channel->shadows.vactive[0] = (channel->shadows.vactive[0] & ~taken) | (shown & taken);
    channel->early_vactive = shown;
    channel->wrote_early_vactive =
        channel->wrote_early_vactive || holds(channel, &TW_VACTIVE_LO, address);
}

static void write_crop(struct tw_channel *channel, uint8_t address)
{
    if (channel->has_standard) {
        channel->shadows.vactive[banks_of(channel).vactive] = get(channel, &TW_VACTIVE);
    } else {
        write_early_vactive(channel, address);
    }
    tw_shadows_write_hdelay(&channel->shadows, banks_of(channel), channel->has_standard,
                            get(channel, &TW_HDELAY));
}

void tw_channel_written(struct tw_channel *channel, uint8_t address, int64_t tick)
{
    if (holds(channel, &TW_IDX, address)) {
        set(channel, &TW_NSEN,
            tw_write_id_control(&channel->controls, get(channel, &TW_IDX), get(channel, &TW_NSEN)));
    }
    if (holds(channel, &TW_VACTIVE_HI, address) || holds(channel, &TW_VACTIVE_LO, address) ||
        holds(channel, &TW_HDELAY_LO, address)) {
        write_crop(channel, address);
    }
    if (!channel->has_standard && channel->wrote_early_vactive && get(channel, &TW_ATREG) != 0) {
        channel->shadows.vactive[0] = channel->early_vactive;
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
    if (channel->status_is_shown) {
        return;
    }
    channel->status_is_shown = true;
    const struct tw_status_bits bits = tw_status_bits(&channel->status, &channel->controls);
#define SHOW(name) set(channel, &TW_##name, (unsigned)bits.name);
    TW_STATUS_BITS(SHOW)
#undef SHOW
}
