#include "models/tw2868/tw2868.h"

#include "decoder_dsp/fixed.h"
#include "models/techwell/pins.h"
#include "models/techwell/ports.h"
#include "models/tw2868/encoder.h"
#include "models/tw2868/registers.h"

#include <string.h>

enum role { PIN_ED = TW_PIN_OWN, PIN_ENCLK, PIN_DAC };
enum dac { DAC_Y, DAC_C, DACS };
enum vdmd { VDMD_SINGLE, VDMD_DUAL, VDMD_QUAD, VDMD_CIF };

/* The 10-bit video DACs: one step in analog units, and two of their codes. */
enum { DAC_STEP = 11, DAC_BLANKING = 288, DAC_MAX = 1023 };
enum { YDEL_ALIGNED = 8, ENCLK_WINDOW = 256 };

struct tw2868 {
    struct tw286x core;
    struct encoder encoder;
    struct byte_source *ed;
    model_time ed_connected_at;
    int64_t ed_first_tick;
    int64_t ed_hz; /* the clock that ed_first_tick was worked out for */
    /* An open ENCLK stands for the board's own clock. A driven one counts while it toggles. */
    int enclk_level;
    int64_t enclk_stops_at;
    int enclk_edges; /* since enclk_counted_from */
    int64_t enclk_counted_from;
    bool enclk_is_off_rate;
    const struct pin_spec *dac_pins[DACS];
};

static const struct register_group groups[] = {
    {&tw_channel_table, 0, 1, {"", "1", ""}, NULL},
    {&tw_video_table, 0, 1, {"", "", ""}, NULL},
    {&tw_audio_input_table, 0, 1, {"51", "1", ""}, NULL},
    {&tw_audio_table, 0, 1, {"", "", ""}, NULL},
    {&tw2868_page0_table, 0, 1, {"", "", ""}, NULL},
    {&tw_channel_table, 1, 5, {"", "2", "2"}, NULL},
    {&tw_audio_input_table, 1, 5, {"52", "2", "2"}, NULL},
    {&tw2868_page1_table, 1, 1, {"", "", ""}, NULL},
};

static const struct register_map registers = {groups, sizeof groups / sizeof *groups, &TW2868_PAGE,
                                              false};

static const struct pin_spec pins[] = {
    TW_PIN("VIN1", PIN_VIDEO_IN, TW_PIN_VIN, 0),
    TW_PIN("VIN2", PIN_VIDEO_IN, TW_PIN_VIN, 2),
    TW_PIN("VIN3", PIN_VIDEO_IN, TW_PIN_VIN, 4),
    TW_PIN("VIN4", PIN_VIDEO_IN, TW_PIN_VIN, 6),
    TW_PIN("VIN5", PIN_VIDEO_IN, TW_PIN_VIN, 8),
    TW_PIN("VIN6", PIN_VIDEO_IN, TW_PIN_VIN, 10),
    TW_PIN("VIN7", PIN_VIDEO_IN, TW_PIN_VIN, 12),
    TW_PIN("VIN8", PIN_VIDEO_IN, TW_PIN_VIN, 14),
    TW_SHARED_PINS,
    TW_PIN("AIN51", PIN_AUDIO_IN, TW_PIN_AIN, 4),
    TW_PIN("AIN5", PIN_AUDIO_IN, TW_PIN_AIN, 5),
    TW_PIN("AIN6", PIN_AUDIO_IN, TW_PIN_AIN, 6),
    TW_PIN("AIN7", PIN_AUDIO_IN, TW_PIN_AIN, 7),
    TW_PIN("AIN8", PIN_AUDIO_IN, TW_PIN_AIN, 8),
    TW_PIN("AIN52", PIN_AUDIO_IN, TW_PIN_AIN, 9),
    TW_PIN("MPP5", PIN_LOGIC_OUT, TW_PIN_MPP, 4),
    TW_PIN("MPP6", PIN_LOGIC_OUT, TW_PIN_MPP, 5),
    TW_PIN("MPP7", PIN_LOGIC_OUT, TW_PIN_MPP, 6),
    TW_PIN("MPP8", PIN_LOGIC_OUT, TW_PIN_MPP, 7),
    TW_PIN("CLKPO", PIN_LOGIC_OUT, TW_PIN_CLOCK, 0),
    TW_PIN("CLKNO", PIN_LOGIC_OUT, TW_PIN_CLOCK, 1),
    TW_PIN("ED", PIN_PORT_IN, PIN_ED, 0),
    TW_PIN("ENCLK", PIN_LOGIC_IO, PIN_ENCLK, 0),
    TW_PIN("VYOUT", PIN_VIDEO_OUT, PIN_DAC, DAC_Y),
    TW_PIN("VCOUT", PIN_VIDEO_OUT, PIN_DAC, DAC_C),
};

static int get(const struct tw286x *core, const struct field_spec *field)
{
    return (int)field_get(core->pages, field);
}

static struct tw_port route_port(const struct register_page *page, int port)
{
    static const int lanes[] = {
        [VDMD_SINGLE] = 1, [VDMD_DUAL] = 2, [VDMD_QUAD] = 4, [VDMD_CIF] = 4};
    const unsigned mode = field_get_at(page, &TW2868_VDMD, port);
    return (struct tw_port){
        .lanes = lanes[mode],
        .channels = {(int)field_get_at(page, &TW2868_O1SEL, port),
                     (int)field_get_at(page, &TW2868_O2SEL, port),
                     (int)field_get_at(page, &TW2868_O3SEL, port),
                     (int)field_get_at(page, &TW2868_O4SEL, port)},
        .is_cif = mode == VDMD_CIF,
    };
}

static void route(const struct tw286x *core, struct tw286x_routing *routing)
{
    for (int i = 0; i < TW_PORTS; i++) {
        routing->ports[i] = route_port(&core->pages[1], i);
    }
    for (int negative = 0; negative < 2; negative++) {
        routing->clock_pins[negative] = tw_first_clock_pin(core->pages, negative);
        routing->clock_pins[negative].halved =
            get(core, negative ? &TW2868_CKN_13 : &TW2868_CKP_13);
    }
    routing->loops_back = get(core, &TW2868_ENC_LOOP);
    routing->audio = (struct tw_audio_options){
        .gates_noise = !get(core, &TW2868_AOFFCORE),
        .fifths_interleaved = get(core, &TW2868_AIN51FORM),
        .digital_gain =
            tw_audio_gain((unsigned)get(core, &TW2868_DAOGAIN), get(core, &TW2868_DAORATIO)),
        .analog_gain = tw_audio_gain((unsigned)get(core, &TW2868_AOGAIN), false),
    };
}

static struct encoder_settings encoder_settings(const struct tw286x *core)
{
    return (struct encoder_settings){
        .is_50hz = get(core, &TW2868_HZ50),
        .interlaced = get(core, &TW2868_INTERLACE),
        .carrier = (enum encoder_carrier)get(core, &TW2868_FSCSEL),
        .alternates = get(core, &TW2868_PHALT),
        .has_setup = get(core, &TW2868_PED),
        .has_colour = !get(core, &TW2868_COFF),
        .chroma_bandwidth = get(core, &TW2868_CBW),
        .luma_delay = get(core, &TW2868_YDEL) - YDEL_ALIGNED,
        .right = 2 * get(core, &TW2868_EHDELAY),
        .down = get(core, &TW2868_EVDELAY),
        .luma_gain = get(core, &TW2868_YGAIN),
        .chroma_gain = get(core, &TW2868_CGAIN),
        .sync_gain = get(core, &TW2868_SGAIN),
        .burst_gain = get(core, &TW2868_BGAIN),
    };
}

/* ED runs on while the chip's clock is wrong, so its place is found again from the time. */
static void align_ed(struct tw2868 *chip)
{
    const struct clock ed_clock = {.epoch = chip->ed_connected_at, .hz = TW_NOMINAL_HZ};
    chip->ed_hz = tw_clock_hz(&chip->core.clock);
    chip->ed_first_tick = chip->core.tick - clock_tick_at(&ed_clock, chip->core.chip.now);
}

static void configure(struct tw286x *core, bool after_reset)
{
    if (((struct tw2868 *)core)->ed_hz != tw_clock_hz(&core->clock)) {
        align_ed((struct tw2868 *)core);
    }
    struct encoder *const encoder = &((struct tw2868 *)core)->encoder;
    encoder->control = (struct encoder_control){
        .settings = encoder_settings(core),
        .free_runs = get(core, &TW2868_FRUN),
        .restarts_phase = get(core, &TW2868_PDRST),
        .pattern = get(core, &TW2868_CBGEN) ? get(core, &TW2868_TCSEL) : -1,
    };
    if (after_reset || get(core, &TW2868_ENCRST)) {
        encoder_restart(encoder);
    }
}

/* Null if the encoder has no input. */
static const uint8_t *encoder_input(struct tw2868 *chip, uint8_t *bytes, int count)
{
    const struct tw286x *const core = &chip->core;
    if (get(core, &TW2868_ENC_LOOP)) {
        bt656_stream_read(&core->channels[get(core, &TW2868_LOOP_CH)].output.full, core->tick,
                          bytes, count);
        return bytes;
    }
    if (chip->ed != NULL && abs_i64(chip->ed_hz - TW_NOMINAL_HZ) < TW_NOMINAL_HZ / 1000) {
        chip->ed->read(chip->ed, core->tick - chip->ed_first_tick, bytes, count);
        return bytes;
    }
    return NULL;
}

static bool dac_is_off(const struct tw286x *core, enum dac dac)
{
    return get(core, dac == DAC_Y ? &TW2868_VDA_PDY : &TW2868_VDA_PDC);
}

static void send_dac(struct tw2868 *chip, enum dac dac, const int16_t *luma, const int16_t *chroma,
                     int count)
{
    const struct tw286x *const core = &chip->core;
    const bool is_separate = get(core, dac == DAC_Y ? &TW2868_CVBS_YSEL : &TW2868_CVBS_CSEL);
    const int with_luma = !dac_is_off(core, dac) && (!is_separate || dac == DAC_Y);
    const int with_chroma = !dac_is_off(core, dac) && (!is_separate || dac == DAC_C);
    int16_t samples[TW_PORT_BLOCK];

    for (int i = 0; i < count; i++) {
        const int level = luma[i] * with_luma + chroma[i] * with_chroma;
        const int code = (level + DAC_STEP * 4096 + DAC_STEP / 2) / DAC_STEP - 4096;
        samples[i] = (int16_t)(clamp_int(code, -DAC_BLANKING, DAC_MAX - DAC_BLANKING) * DAC_STEP);
    }
    output_send(chip_sinks(&core->chip, chip->dac_pins[dac]),
                &(struct output_block){samples, count, core->tick, tw_clock_hz(&core->clock)});
}

static bool encoder_has_clock(const struct tw2868 *chip)
{
    return get(&chip->core, &TW2868_CKMST) ||
           (chip->core.tick < chip->enclk_stops_at && !chip->enclk_is_off_rate);
}

static void advance_encoder(struct tw286x *core, int64_t tick)
{
    struct tw2868 *const chip = (struct tw2868 *)core;
    const int count = (int)(tick - core->tick);
    const bool is_heard[DACS] = {chip_sinks(&core->chip, chip->dac_pins[DAC_Y]) != NULL,
                                 chip_sinks(&core->chip, chip->dac_pins[DAC_C]) != NULL};
    uint8_t bytes[TW_PORT_BLOCK];
    int16_t luma[TW_PORT_BLOCK];
    int16_t chroma[TW_PORT_BLOCK];

    if (encoder_has_clock(chip)) {
        encoder_run(&chip->encoder, encoder_input(chip, bytes, count),
                    is_heard[DAC_Y] || is_heard[DAC_C] ? luma : NULL, chroma, count, &core->tables);
    } else {
        memset(luma, 0, (size_t)count * sizeof *luma);
        memset(chroma, 0, (size_t)count * sizeof *chroma);
    }
    for (enum dac dac = DAC_Y; dac < DACS; dac++) {
        if (is_heard[dac]) {
            send_dac(chip, dac, luma, chroma, count);
        }
    }
}

static void init(struct chip *chip, int64_t xti_hz)
{
    static const struct tw286x_variant variant = {2, route, configure, advance_encoder};
    for (int dac = 0; dac < DACS; dac++) {
        ((struct tw2868 *)chip)->dac_pins[dac] = chip_pin_for(chip->type, PIN_DAC, dac);
    }
    ((struct tw2868 *)chip)->enclk_level = LEVEL_Z;
    ((struct tw2868 *)chip)->enclk_stops_at = INT64_MAX;
    tw286x_init(chip, &variant, xti_hz);
}

static void connect(struct chip *base, const struct pin_spec *pin, struct connection connection)
{
    struct tw2868 *const chip = (struct tw2868 *)base;
    if (pin->role == PIN_ED) {
        chip->ed = connection.bytes;
        chip->ed_connected_at = base->now;
        align_ed(chip);
    } else {
        tw286x_connect(base, pin, connection);
    }
}

static void drive_enclk(struct tw2868 *chip, int level)
{
    const bool is_edge = chip->enclk_level != LEVEL_Z && level != chip->enclk_level;
    chip->enclk_stops_at = level == LEVEL_Z ? INT64_MAX : chip->core.tick + is_edge;
    chip->enclk_level = level;

    if (!is_edge || level == LEVEL_Z || ++chip->enclk_edges == 2 * ENCLK_WINDOW) {
        chip->enclk_is_off_rate =
            chip->enclk_edges == 2 * ENCLK_WINDOW &&
            abs_i64(chip->core.tick - chip->enclk_counted_from - ENCLK_WINDOW) > 1;
        chip->enclk_edges = 0;
        chip->enclk_counted_from = chip->core.tick;
    }
}

static void drive(struct chip *chip, const struct pin_spec *pin, int level)
{
    if (pin->role == PIN_ENCLK) {
        drive_enclk((struct tw2868 *)chip, level);
    } else {
        tw286x_drive(chip, pin, level);
    }
}

static struct tw_clock_pin enclk_of(const struct tw286x *core)
{
    return (struct tw_clock_pin){.mode = CLOCK_27MHZ, .tristate = !get(core, &TW2868_CKMST)};
}

static int level(const struct chip *chip, const struct pin_spec *pin)
{
    const struct tw286x *const core = (const struct tw286x *)chip;
    if (pin->role != PIN_ENCLK) {
        return tw286x_level(chip, pin);
    }
    const struct tw_clock_pin enclk = enclk_of(core);
    return tw_clock_pin_level(&core->clock, &enclk, false, chip->now);
}

static model_time still_until(const struct chip *chip, const struct pin_spec *pin)
{
    const struct tw286x *const core = (const struct tw286x *)chip;
    if (pin->role != PIN_ENCLK) {
        return tw286x_still_until(chip, pin);
    }
    const struct tw_clock_pin enclk = enclk_of(core);
    return tw_clock_pin_still_until(&core->clock, &enclk, chip->now);
}

static const char *explain(const struct chip *base, const struct pin_spec *pin)
{
    const struct tw2868 *const chip = (const struct tw2868 *)base;
    const char *const cause = tw286x_explain(base, pin);
    if (cause != NULL || pin->role != PIN_DAC) {
        return cause;
    }
    if (dac_is_off(&chip->core, (enum dac)pin->index)) {
        return pin->index == DAC_Y ? "VDA_PDY is 1, so the DAC is off"
                                   : "VDA_PDC is 1, so the DAC is off";
    }
    return encoder_has_clock(chip) ? NULL : "CKMST is 0, and ENCLK does not run at 27 MHz";
}

const struct chip_type tw2868_type = {
    .name = "tw2868",
    .size = sizeof(struct tw2868),
    .first_address = 0x28,
    .last_address = 0x29,
    .default_xti_hz = 54000000,
    .registers = &registers,
    .rules = &tw2868_rules,
    .pins = pins,
    .pin_count = sizeof pins / sizeof *pins,
    .reset_pin = "RSTB",
    .init = init,
    .advance = tw286x_advance,
    .read = tw286x_read,
    .peek = tw286x_peek,
    .write = tw286x_write,
    .connect = connect,
    .drive = drive,
    .level = level,
    .still_until = still_until,
    .serial_format = tw286x_serial_format,
    .explain = explain,
    .explain_ids = tw286x_explain_ids,
};
