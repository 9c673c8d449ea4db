#include "models/ak8859vn/ak8859vn.h"

#include "decoder_dsp/fixed.h"
#include "models/ak8859vn/core.h"

#include <string.h>

#define NOMINAL_XTI_HZ 24576000
#define SETTLING_TIME (10 * MILLISECOND)

enum clkmode { CLKMODE_AUTO, CLKMODE_LINE_LOCKED, CLKMODE_FRAME_LOCKED, CLKMODE_FIXED };

enum {
    GENERAL_CALL_RESET = 0x06,
    /* A source whose lines jump by more samples than this, as a tape's do, is not followed. */
    STEADY_JUMP = 20,
};

static const struct register_group groups[] = {{&ak8859vn_table, 0, 0, {"", "", ""}, NULL}};
static const struct register_map registers = {groups, 1, NULL, false};

static const struct pin_spec pins[AK_PINS] = {
    {.name = "AIN1", .kind = PIN_VIDEO_IN, .role = AK_AIN1},
    {.name = "AIN2", .kind = PIN_VIDEO_IN, .role = AK_AIN2},
    {.name = "DATA", .kind = PIN_PORT_OUT, .role = AK_DATA},
    {.name = "DTCLK", .kind = PIN_LOGIC_OUT, .role = AK_DTCLK},
    {.name = "HD", .kind = PIN_LOGIC_OUT, .role = AK_HD},
    {.name = "VD_F", .kind = PIN_LOGIC_OUT, .role = AK_VD_F},
    {.name = "VAR", .kind = PIN_LOGIC_OUT, .role = AK_VAR},
    {.name = "PDN", .kind = PIN_LOGIC_IN, .role = AK_PDN},
};

static enum ak_clock_mode choose_clock(const struct ak8859vn *ak)
{
    if (!ak->status.has_video) {
        return AK_CLOCK_FIXED;
    }
    switch (ak_get(&ak->page, &AK_CLKMODE)) {
    case CLKMODE_AUTO:
        return ak->status.jump > STEADY_JUMP ? AK_CLOCK_FRAME_LOCKED : AK_CLOCK_LINE_LOCKED;
    case CLKMODE_LINE_LOCKED:
        return AK_CLOCK_LINE_LOCKED;
    case CLKMODE_FRAME_LOCKED:
        return AK_CLOCK_FRAME_LOCKED;
    default:
        return AK_CLOCK_FIXED;
    }
}

static void load_settings(struct ak8859vn *ak)
{
    const struct ak_situation situation = {ak->decoder.standard, ak->kept_standard, ak->clock_mode,
                                           ak->output.end};
    ak_decoder_settings(&ak->settings, &ak->page, &situation);
}

/* Works out everything that follows from the registers and from the decoder's state. */
static void configure(struct ak8859vn *ak)
{
    load_settings(ak);
    decoder_select_standard(&ak->decoder, &ak->settings);
    ak->status = decoder_status(&ak->decoder, &ak->settings);
    ak->clock_mode = choose_clock(ak);
    if (!ak_get(&ak->page, &AK_AUTODET) || ak->kept_standard != ak->decoder.standard) {
        ak->kept_standard = STANDARD_AUTO;
    }
    load_settings(ak);
}

static void read_input(struct ak8859vn *ak, int input, int64_t first, int16_t *samples, int count)
{
    const bool is_off = ak->chip.in_reset || ak_get(&ak->page, &AK_AINSEL) == AINSEL_NONE;
    if (is_off) {
        memset(samples, 0, (size_t)count * sizeof *samples);
    } else {
        analog_input_read(&ak->inputs[input], first, samples, count);
    }
}

/* Call before anything changes what the ADCs see. */
static void sample_until(struct ak8859vn *ak, int64_t tick)
{
    struct front_end *const front = &ak->decoder.front;
    const int64_t first = front_end_fed(front);
    const int count = (int)(tick - first);
    if (count <= 0) {
        return;
    }
    read_input(ak, ak_get(&ak->page, &AK_AINSEL) == AINSEL_AIN2 ? AK_AIN2 : AK_AIN1, first,
               front_end_feed(front, count), count);
    if (ak->settings.front.is_separate) {
        read_input(ak, AK_AIN2, first, front_end_feed_chroma(front, count), count);
    }
}

/* When the next line is due, to a fraction of a sample, so that a locked clock runs evenly. */
static int64_t next_line_instant(const struct front_end *front)
{
    return front_end_due(front) * Q16_ONE + front->pll.start % Q16_ONE +
           front->pll.period % Q16_ONE;
}

static void run_line(struct ak8859vn *ak)
{
    struct decoded_line decoded;
    sample_until(ak, front_end_due(&ak->decoder.front));
    decoder_line(&ak->decoder, &ak->settings, &decoded);

    const struct ak_line line = ak_line_at(decoded.position, ak->decoder.output_is_50hz);
    const int white = video_levels_for(ak->decoder.standard, SETUP_NONE).white;
    const struct ak_overflow overflow =
        ak_finish_line(&decoded, &line, &ak->page, ak->status.has_video, white);
    ak_output_line(&ak->output, decoded.bytes, &line, &ak->page, ak->clock_mode,
                   next_line_instant(&ak->decoder.front));
    ak_monitor_line(ak, &line, decoded.raw, overflow);
    configure(ak);
}

static void advance(struct chip *chip, model_time time)
{
    struct ak8859vn *const ak = (struct ak8859vn *)chip;
    const int64_t end = clock_tick_at(&ak->instants, time);
    while (front_end_due(&ak->decoder.front) * Q16_ONE <= end) {
        ak_send_data(ak, front_end_due(&ak->decoder.front) * Q16_ONE);
        run_line(ak);
    }
    ak_send_data(ak, end);
}

static void reset_registers(struct ak8859vn *ak)
{
    register_page_reset(&ak->page, &registers, 0);
    ak->monitor.waiting = 0;
    ak->kept_standard = STANDARD_AUTO;
    configure(ak);
}

static void reset(struct ak8859vn *ak)
{
    decoder_reset(&ak->decoder, &ak->tables, ak_now(ak) / Q16_ONE);
    ak_output_idle(&ak->output, next_line_instant(&ak->decoder.front));
    ak->monitor = (struct ak_monitor){0};
    ak->chip.i2c.index = 0;
    reset_registers(ak);
}

static void init(struct chip *chip, int64_t xti_hz)
{
    struct ak8859vn *const ak = (struct ak8859vn *)chip;
    ak->instants =
        (struct clock){.epoch = chip->now, .hz = xti_hz * AK_NOMINAL_HZ / NOMINAL_XTI_HZ * Q16_ONE};
    decoder_tables_init(&ak->tables);
    reset(ak);
}

static uint8_t peek(struct chip *chip, int page, uint16_t address)
{
    (void)page;
    struct ak8859vn *const ak = (struct ak8859vn *)chip;
    if (ak_get(&ak->page, &AK_AGC) && (address == AK_PGA1.address || address == AK_PGA2.address)) {
        return (uint8_t)ak_pga_code(ak->decoder.front.levels.gain, ak->decoder.standard);
    }
    ak_show_status(ak);
    return ak->page.value[address];
}

/* No register of this chip changes by being read. */
static uint8_t read(struct chip *chip, uint16_t address)
{
    return peek(chip, 0, address);
}

static void write(struct chip *chip, uint16_t address, uint8_t value)
{
    struct ak8859vn *const ak = (struct ak8859vn *)chip;
    if (chip->now < ak->ready_at) {
        return;
    }
    sample_until(ak, ak_now(ak) / Q16_ONE);
    register_write(&ak->page, address, value);
    if (address == AK_CCRQ.address) {
        ak_request_vbi(ak);
    }
    /* The datasheet wants detection off while NDMODE changes. If it is on, what it found stays. */
    if (address == AK_NDPALM.address && ak->decoder.detector.decided) {
        ak->kept_standard = ak->decoder.standard;
    }
    configure(ak);
}

static void general_call(struct chip *chip, uint8_t command)
{
    struct ak8859vn *const ak = (struct ak8859vn *)chip;
    if (command == GENERAL_CALL_RESET) {
        sample_until(ak, ak_now(ak) / Q16_ONE);
        reset_registers(ak);
    }
}

static void connect(struct chip *chip, const struct pin_spec *pin, struct connection connection)
{
    struct ak8859vn *const ak = (struct ak8859vn *)chip;
    const int64_t tick = ak_now(ak) / Q16_ONE;
    sample_until(ak, tick);
    analog_input_connect(&ak->inputs[pin->role], connection.analog, chip->now, tick,
                         ak->instants.hz / Q16_ONE);
}

static void drive(struct chip *chip, const struct pin_spec *pin, int level)
{
    struct ak8859vn *const ak = (struct ak8859vn *)chip;
    if (pin->role == AK_PDN && chip->in_reset != (level == 0)) {
        chip->in_reset = level == 0;
        ak->ready_at = chip->now + SETTLING_TIME;
        reset(ak);
    }
}

const struct chip_type ak8859vn_type = {
    .name = "ak8859vn",
    .size = sizeof(struct ak8859vn),
    .first_address = 0x44,
    .last_address = 0x45,
    .default_xti_hz = NOMINAL_XTI_HZ,
    .registers = &registers,
    .rules = &ak8859vn_rules,
    .pins = pins,
    .pin_count = AK_PINS,
    .reset_pin = "PDN",
    .init = init,
    .advance = advance,
    .read = read,
    .peek = peek,
    .write = write,
    .general_call = general_call,
    .connect = connect,
    .drive = drive,
    .level = ak_level,
    .still_until = ak_still_until,
    .explain = ak_explain,
};
