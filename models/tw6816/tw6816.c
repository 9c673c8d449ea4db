#include "models/tw6816/tw6816.h"

#include "models/tw6816/core.h"

enum { NOMINAL_XTI_HZ = 27000000, SLOW_PCI_HZ = 33000000 };
enum role { VIN, AIN, SERIAL, INTA, RST, PERR, M66EN };

#define PIN(text, its_kind, its_role, its_index)                                                   \
    {                                                                                              \
        .name = (text), .kind = (its_kind), .role = (its_role), .index = (its_index)               \
    }
#define VIDEO_PIN(n, letter, i)                                                                    \
    PIN("VIN" #n letter, PIN_VIDEO_IN, VIN, ((n)-1) * VIDEO_INPUTS + (i))
#define CHANNEL_PINS(n)                                                                            \
    VIDEO_PIN(n, "A", 0), VIDEO_PIN(n, "B", 1), VIDEO_PIN(n, "C", 2), VIDEO_PIN(n, "D", 3),        \
        PIN("AIN" #n, PIN_AUDIO_IN, AIN, (n)-1)

static const struct pin_spec pins[] = {
    CHANNEL_PINS(1),
    CHANNEL_PINS(2),
    CHANNEL_PINS(3),
    CHANNEL_PINS(4),
    PIN("SCLK", PIN_LOGIC_IO, SERIAL, WIRE_SCLK),
    PIN("SDAT", PIN_LOGIC_IO, SERIAL, WIRE_SDAT),
    PIN("INTA", PIN_LOGIC_OUT, INTA, 0),
    PIN("RST", PIN_LOGIC_IN, RST, 0),
    PIN("PERR", PIN_LOGIC_IN, PERR, 0),
    PIN("M66EN", PIN_LOGIC_IN, M66EN, 0),
};

static void set_pci_clock(struct tw6816 *core, bool m66en)
{
    core->m66en = m66en;
    core->dma.clock_hz = m66en ? 2 * SLOW_PCI_HZ : SLOW_PCI_HZ;
    clock_set_rate(&core->pci_clock, core->chip.now, core->dma.clock_hz);
}

static void init(struct chip *chip, int64_t xti_hz)
{
    struct tw6816 *const core = (struct tw6816 *)chip;
    core->xti = (struct clock){.epoch = chip->now, .hz = xti_hz};
    set_pci_clock(core, false);
    decoder_tables_init(&core->tables);
    gamma_tables_init(&core->gamma);
    audio_taps_init(&core->audio.taps);

    for (int i = 0; i < PCI_FUNCTIONS; i++) {
        core->functions[i].number = i;
        core->dma.engines[i].function = &core->functions[i];
    }
    for (int i = 0; i < TW6816_CHANNELS; i++) {
        core->decoders[i].function = &core->functions[i];
        core->decoders[i].has_fast_clock = xti_hz > NOMINAL_XTI_HZ;
    }
    core->audio.functions = &core->functions[TW6816_CHANNELS];
    core->audio.xti = &core->xti;
    core->audio.pci_clock = &core->pci_clock;
    core->serial.function = core->functions;
    core->serial.chips = &chip->surroundings->chips;
    core->serial.pci_clock = &core->pci_clock;
    tw6816_pci.reset(chip);
}

static void run_line(struct tw6816 *core, int channel)
{
    struct video_decoder *const video = &core->decoders[channel];
    const model_time now = core->line_due[channel];
    const int64_t tick = video_decoder_due(video);
    struct decoded_line line;

    video_decoder_line(video, &line);
    tw6816_schedule_line(core, channel);

    /* Pixels leave the scaler over the whole width of the crop, two ticks to each that enters. */
    const int width = video->settings[line.position.is_even].scaler.width;
    const model_time end =
        earlier(clock_time_of(&core->xti, tick + 2LL * width), core->line_due[channel]);
    video_capture_line(&core->captures[channel], video, &line, &core->gamma, now, end - now);
    dma_wake(&core->dma.engines[channel], now);
    if (line.position.row == 0) {
        audio_field_pulse(&core->audio, channel, line.position.is_even, now,
                          line.position.starts_mid_line ? 0 : video->status.period / 2);
    }
}

static void run_audio(struct tw6816 *core)
{
    const model_time now = core->audio.due;
    audio_convert(&core->audio);
    for (int i = TW6816_CHANNELS; i < PCI_FUNCTIONS; i++) {
        dma_wake(&core->dma.engines[i], now);
    }
}

struct event {
    model_time time;
    enum { EVENT_DMA, EVENT_AUDIO, EVENT_LINE } kind;
    int index;
};

/* The functions share the bus and memory, so everything happens in the order of time. */
static struct event next_event(const struct tw6816 *core)
{
    struct event event = {.kind = EVENT_DMA};
    event.time = dma_due(&core->dma, &event.index);
    if (core->audio.due < event.time) {
        event = (struct event){core->audio.due, EVENT_AUDIO, 0};
    }
    for (int i = 0; i < TW6816_CHANNELS; i++) {
        if (core->line_due[i] < event.time) {
            event = (struct event){core->line_due[i], EVENT_LINE, i};
        }
    }
    return event;
}

model_time tw6816_next_burst(const struct chip *chip)
{
    const struct tw6816 *const core = (const struct tw6816 *)chip;
    for (int i = 0; i < PCI_FUNCTIONS; i++) {
        if (core->dma.engines[i].is_enabled && core->dma.engines[i].may_master) {
            return next_event(core).time;
        }
    }
    return NEVER;
}

static void advance(struct chip *chip, model_time time)
{
    struct tw6816 *const core = (struct tw6816 *)chip;
    for (struct event event = next_event(core); !chip->in_reset && event.time <= time;
         event = next_event(core)) {
        if (event.kind == EVENT_DMA) {
            dma_step(&core->dma, event.index, event.time, chip->surroundings);
        } else if (event.kind == EVENT_AUDIO) {
            run_audio(core);
        } else {
            run_line(core, event.index);
        }
    }
}

static model_time master_due(const struct chip *chip)
{
    return ((const struct tw6816 *)chip)->serial.due;
}

static void master_step(struct chip *chip)
{
    serial_step(&((struct tw6816 *)chip)->serial);
}

static void connect(struct chip *chip, const struct pin_spec *pin, struct connection connection)
{
    struct tw6816 *const core = (struct tw6816 *)chip;
    struct analog_input *input = NULL;
    if (pin->role == VIN) {
        struct video_decoder *const video = &core->decoders[pin->index / VIDEO_INPUTS];
        if (!chip->in_reset) {
            video_decoder_sample(video, tw6816_tick(core));
        }
        input = &video->inputs[pin->index % VIDEO_INPUTS];
    } else {
        input = &core->audio.channels[pin->index].input.pin;
    }
    analog_input_connect(input, connection.analog, chip->now, tw6816_tick(core), core->xti.hz);
}

static void drive_perr(struct tw6816 *core, bool is_low)
{
    for (int i = 0; is_low && !core->perr_is_low && i < PCI_FUNCTIONS; i++) {
        function_flag(&core->functions[i], &FN_PPERR);
    }
    core->perr_is_low = is_low;
}

static void drive(struct chip *chip, const struct pin_spec *pin, int level)
{
    struct tw6816 *const core = (struct tw6816 *)chip;
    if (pin->role == SERIAL) {
        serial_drive(&core->serial, (enum serial_wire)pin->index, level == 0);
    } else if (pin->role == PERR) {
        drive_perr(core, level == 0);
    } else if (pin->role == M66EN) {
        set_pci_clock(core, level == 1);
        audio_configure(&core->audio, core->m66en, chip->now);
    } else if (pin->role == RST && chip->in_reset != (level == 0)) {
        chip->in_reset = level == 0;
        tw6816_pci.reset(chip);
    }
}

/* With `causes` all ones, it tells whether any function could interrupt. */
static bool interrupts(const struct tw6816 *core, uint32_t causes)
{
    bool any = false;
    for (const struct function *function = core->functions;
         !any && function < core->functions + PCI_FUNCTIONS; function++) {
        const uint32_t status = function_word(function, REG_INTSTAT) | causes;
        any = (status & function_word(function, REG_INTMASK)) != 0 && function_is_awake(function);
    }
    return any;
}

static int level(const struct chip *chip, const struct pin_spec *pin)
{
    const struct tw6816 *const core = (const struct tw6816 *)chip;
    if (pin->role == SERIAL) {
        return serial_level(&core->serial, (enum serial_wire)pin->index);
    }
    return pin->role == INTA ? !interrupts(core, 0) : LEVEL_Z;
}

static model_time still_until(const struct chip *chip, const struct pin_spec *pin)
{
    const struct tw6816 *const core = (const struct tw6816 *)chip;
    if (pin->role == INTA && !interrupts(core, 0) && interrupts(core, UINT32_MAX)) {
        return earlier(next_event(core).time, core->serial.due);
    }
    return pin->role == SERIAL ? core->serial.due : NEVER;
}

const struct chip_type tw6816_type = {
    .name = "tw6816",
    .size = sizeof(struct tw6816),
    .default_xti_hz = NOMINAL_XTI_HZ,
    .registers = &tw6816_registers,
    .rules = &tw6816_rules,
    .pins = pins,
    .pin_count = sizeof pins / sizeof *pins,
    .reset_pin = "RST",
    .has_pull_ups = true,
    .pci = &tw6816_pci,
    .init = init,
    .advance = advance,
    .peek = tw6816_peek,
    .master_due = master_due,
    .master_step = master_step,
    .connect = connect,
    .drive = drive,
    .level = level,
    .still_until = still_until,
};
