#include "models/techwell/tw286x.h"

#include "models/techwell/decoding.h"
#include "models/techwell/ports.h"

static void set_input_rates(struct tw286x *core)
{
    const model_time now = core->chip.now;
    const int64_t hz = tw_clock_hz(&core->clock);
    for (int i = 0; i < tw286x_channel_count(core) * TW_INPUTS; i++) {
        analog_input_set_rate(&core->channels[i / TW_INPUTS].inputs[i % TW_INPUTS], now, core->tick,
                              hz);
    }
    for (int i = 0; i < core->variant->groups * TW_GROUP_AUDIO; i++) {
        analog_input_set_rate(&core->audio.inputs[i / TW_GROUP_AUDIO][i % TW_GROUP_AUDIO].pin, now,
                              core->tick, hz);
    }
}

static void configure_channels(struct tw286x *core)
{
    const bool was_stopped = core->decoders_stopped;
    core->decoders_stopped = field_get(core->pages, &TW_CLKPDN) != 0;

    for (int i = 0; i < tw286x_channel_count(core); i++) {
        struct tw_channel *const channel = &core->channels[i];
        if (was_stopped && !core->decoders_stopped) {
            tw_channel_restart(channel, core->tick);
        } else if (field_get(core->pages, &TW_VOUTRST) != 0) {
            tw_output_restart(&channel->output, core->tick);
        }
        channel->output.wants_cif = tw_ports_want_cif(core);
        core->routing.channels[i].has_fast_clock = tw_clock_hz(&core->clock) > TW_NOMINAL_HZ;
        tw_channel_configure(channel, &core->routing.channels[i]);
        tw_note_video(core, channel);
    }
}

/* Works out everything that follows from the registers. */
static void configure(struct tw286x *core, bool after_reset)
{
    core->variant->route(core, &core->routing);
    if (tw_clock_configure(&core->clock, core->pages, core->chip.now)) {
        set_input_rates(core);
    }
    configure_channels(core);
    if (field_get(core->pages, &TW_AUDIORST) != 0) {
        tw_audio_restart(&core->audio, core->tick);
    }
    tw_audio_configure(&core->audio, &core->routing.audio, core->tick);
    if (core->variant->configure != NULL) {
        core->variant->configure(core, after_reset);
    }
}

static void reset(struct tw286x *core)
{
    for (int group = 0; group < core->variant->groups; group++) {
        register_page_reset(&core->pages[group], core->chip.type->registers, group);
        tw_detection_reset(&core->detection[group]);
    }
    for (int i = 0; i < tw286x_channel_count(core); i++) {
        tw_channel_reset(&core->channels[i], &core->tables, core->tick);
    }
    tw_audio_restart(&core->audio, core->tick);
    core->chip.i2c.index = 0;
    configure(core, true);
}

void tw286x_init(struct chip *chip, const struct tw286x_variant *variant, int64_t xti_hz)
{
    struct tw286x *const core = (struct tw286x *)chip;
    core->variant = variant;
    core->clock.xti_hz = xti_hz;
    decoder_tables_init(&core->tables);

    for (int i = 0; i < TW_PORTS; i++) {
        core->port_pins[i] = chip_pin_for(chip->type, TW_PIN_VD, i);
    }
    for (int i = 0; i < tw286x_channel_count(core); i++) {
        core->channels[i].number = i;
        core->channels[i].chip_page = core->pages;
        core->channels[i].group_page = &core->pages[i / TW_GROUP];
    }
    for (int group = 0; group < variant->groups; group++) {
        core->detection[group].chip_page = core->pages;
        core->detection[group].group_page = &core->pages[group];
    }
    const struct tw_audio_host host = {
        .pages = core->pages,
        .detection = core->detection,
        .clock = &core->clock,
        .aout = &chip->sinks[chip_pin_for(chip->type, TW_PIN_AOUT, 0) - chip->type->pins],
        .groups = variant->groups,
    };
    tw_audio_init(&core->audio, &host);
    reset(core);
}

/* All that follows the decoders. */
static void run(struct tw286x *core, int64_t tick)
{
    if (!core->chip.in_reset) {
        tw_audio_advance(&core->audio, tick);
    }
    if (core->variant->advance != NULL) {
        core->variant->advance(core, tick);
    }
    tw_ports_send(core, tick);
    core->tick = tick;
}

void tw286x_advance(struct chip *chip, model_time time)
{
    struct tw286x *const core = (struct tw286x *)chip;
    const int64_t end = tw_clock_tick_at(&core->clock, time);
    while (core->tick < end) {
        const int64_t decoded = tw_decode_ahead(core, end);
        while (core->tick < decoded) {
            run(core, decoded - core->tick > TW_PORT_BLOCK ? core->tick + TW_PORT_BLOCK : decoded);
        }
    }
    tw_dac_advance(&core->audio.dac, time, *core->audio.host.aout);
}

uint8_t tw286x_peek(struct chip *chip, int group, uint16_t address)
{
    struct tw286x *const core = (struct tw286x *)chip;
    for (int i = 0; i < TW_GROUP; i++) {
        tw_channel_show_status(&core->channels[group * TW_GROUP + i]);
    }
    for (int i = 0; i < TW_GROUP_AUDIO; i++) {
        tw_audio_input_show(&core->audio.inputs[group][i], &core->pages[group], i);
    }
    tw_detection_show(&core->detection[group]);
    return core->pages[group].value[address];
}

uint8_t tw286x_read(struct chip *chip, uint16_t address)
{
    struct tw286x *const core = (struct tw286x *)chip;
    const int group = chip_page_for(chip, address);

    (void)tw286x_peek(chip, group, address);
    tw_detection_was_read(&core->detection[group], address);
    return register_read(&core->pages[group], address);
}

static void sample_inputs(struct tw286x *core)
{
    for (int i = 0; i < tw286x_channel_count(core); i++) {
        if (!core->decoders_stopped && !core->chip.in_reset) {
            tw_channel_sample(&core->channels[i], core->tick);
        }
    }
}

void tw286x_write(struct chip *chip, uint16_t address, uint8_t value)
{
    struct tw286x *const core = (struct tw286x *)chip;
    const int group = chip_page_for(chip, address);

    sample_inputs(core);
    tw_detection_show(&core->detection[group]);
    register_write(&core->pages[group], address, value);
    for (int i = 0; i < TW_GROUP; i++) {
        tw_channel_written(&core->channels[group * TW_GROUP + i], address, core->tick);
    }
    configure(core, false);
    register_end_write(&core->pages[group], address);
}

static struct analog_input *analog_input_of(struct tw286x *core, const struct pin_spec *pin)
{
    if (pin->role == TW_PIN_VIN) {
        return &core->channels[pin->index / TW_INPUTS].inputs[pin->index % TW_INPUTS];
    }
    return &core->audio.inputs[pin->index / TW_GROUP_AUDIO][pin->index % TW_GROUP_AUDIO].pin;
}

void tw286x_connect(struct chip *chip, const struct pin_spec *pin, struct connection connection)
{
    struct tw286x *const core = (struct tw286x *)chip;
    if (pin->role == TW_PIN_ALINKI) {
        const struct tw286x *const behind = (const struct tw286x *)connection.link;
        core->audio.behind = behind != NULL ? &behind->audio.link : NULL;
        return;
    }
    sample_inputs(core);
    analog_input_connect(analog_input_of(core, pin), connection.analog, chip->now, core->tick,
                         tw_clock_hz(&core->clock));
}

void tw286x_drive(struct chip *chip, const struct pin_spec *pin, int level)
{
    struct tw286x *const core = (struct tw286x *)chip;
    if (pin->role == TW_PIN_SERIAL) {
        tw_audio_drive(&core->audio, (enum tw_audio_pin)pin->index, level, chip->now);
    } else if (pin->role == TW_PIN_RSTB && chip->in_reset != (level == 0)) {
        chip->in_reset = level == 0;
        reset(core);
    }
}
