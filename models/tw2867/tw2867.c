#include "models/tw2867/tw2867.h"

#include "models/techwell/pins.h"
#include "models/tw2867/registers.h"

enum chmd { CHMD_SINGLE, CHMD_DUAL, CHMD_QUAD };

static const struct register_group groups[] = {
    {&tw_channel_table, 0, 1, {"", "", ""}, NULL},
    {&tw_video_table, 0, 1, {"1", "", ""}, NULL},
    {&tw_audio_input_table, 0, 1, {"5", "", ""}, NULL},
    {&tw_audio_table, 0, 1, {"", "", ""}, NULL},
    {&tw2867_table, 0, 1, {"", "", ""}, NULL},
};

static const struct register_map registers = {groups, sizeof groups / sizeof *groups, NULL, false};

static const struct pin_spec pins[] = {
    TW_PIN("VIN1A", PIN_VIDEO_IN, TW_PIN_VIN, 0),
    TW_PIN("VIN1B", PIN_VIDEO_IN, TW_PIN_VIN, 1),
    TW_PIN("VIN2A", PIN_VIDEO_IN, TW_PIN_VIN, 2),
    TW_PIN("VIN2B", PIN_VIDEO_IN, TW_PIN_VIN, 3),
    TW_PIN("VIN3A", PIN_VIDEO_IN, TW_PIN_VIN, 4),
    TW_PIN("VIN3B", PIN_VIDEO_IN, TW_PIN_VIN, 5),
    TW_PIN("VIN4A", PIN_VIDEO_IN, TW_PIN_VIN, 6),
    TW_PIN("VIN4B", PIN_VIDEO_IN, TW_PIN_VIN, 7),
    TW_SHARED_PINS,
    TW_PIN("AIN5", PIN_AUDIO_IN, TW_PIN_AIN, 4),
    TW_PIN("CLKPO1", PIN_LOGIC_OUT, TW_PIN_CLOCK, 0),
    TW_PIN("CLKNO1", PIN_LOGIC_OUT, TW_PIN_CLOCK, 1),
    TW_PIN("CLKPO2", PIN_LOGIC_OUT, TW_PIN_CLOCK, 2),
    TW_PIN("CLKNO2", PIN_LOGIC_OUT, TW_PIN_CLOCK, 3),
    TW_PIN("CLKPO3", PIN_LOGIC_OUT, TW_PIN_CLOCK, 4),
    TW_PIN("CLKNO3", PIN_LOGIC_OUT, TW_PIN_CLOCK, 5),
    TW_PIN("CLKPO4", PIN_LOGIC_OUT, TW_PIN_CLOCK, 6),
    TW_PIN("CLKNO4", PIN_LOGIC_OUT, TW_PIN_CLOCK, 7),
};

static struct tw_port route_port(const struct register_page *page, int port)
{
    const unsigned mode = field_get_at(page, &TW2867_CHMD, port);
    if (mode >= CHMD_QUAD) {
        return field_get(page, &TW2867_VD4ORD) != 0 ? (struct tw_port){4, {3, 2, 1, 0}, false}
                                                    : (struct tw_port){4, {0, 1, 2, 3}, false};
    }
    if (field_get_at(page, &TW2867_CIF_54M, port) != 0) {
        return (struct tw_port){4, {0, 1, 2, 3}, true};
    }
    return (struct tw_port){
        .lanes = mode == CHMD_DUAL ? 2 : 1,
        .channels = {(int)field_get_at(page, &TW2867_MAINCH, port),
                     (int)field_get_at(page, &TW2867_SELCH, port)},
    };
}

static struct tw_clock_pin route_clock_pin(const struct register_page *page, int pair,
                                           bool negative)
{
    struct tw_clock_pin pin = tw_first_clock_pin(page, negative);
    if (pair > 0) {
        const int i = pair - 1;
        pin.mode = (enum clock_pin_mode)field_get_at(
            page, negative ? &TW2867_CLKNO_MD : &TW2867_CLKPO_MD, i);
        pin.tristate = field_get_at(page, negative ? &TW2867_CLKNO_OEB : &TW2867_CLKPO_OEB, i) != 0;
        pin.inverted = field_get_at(page, negative ? &TW2867_CLKNO_POL : &TW2867_CLKPO_POL, i) != 0;
        pin.delay_code = field_get_at(page, negative ? &TW2867_CLKNO_DEL : &TW2867_CLKPO_DEL, i);
    }
    pin.halved = field_get_at(page, &TW2867_CK_13, pair) != 0;
    return pin;
}

static void route(const struct tw286x *core, struct tw286x_routing *routing)
{
    const struct register_page *const page = core->pages;
    const bool alternates = field_get(page, &TW2867_VSWEN) != 0;

    for (int i = 0; i < TW_GROUP; i++) {
        routing->channels[i] = (struct tw_channel_wiring){
            .input = (int)field_get_at(page, &TW2867_VIN, i),
            .frames_per_turn = alternates ? (int)field_get(page, &TW2867_VSWNUM) + 1 : 0,
            .id_shows_input = field_get(page, &TW2867_CH8IDEN) != 0,
        };
    }
    for (int i = 0; i < TW_PORTS; i++) {
        routing->ports[i] = route_port(page, i);
    }
    for (int i = 0; i < TW_CLOCK_PINS; i++) {
        routing->clock_pins[i] = route_clock_pin(page, i / 2, i % 2 != 0);
    }
    routing->audio = (struct tw_audio_options){
        .digital_gain = 1 << AUDIO_GAIN_BITS,
        .analog_gain = 1 << AUDIO_GAIN_BITS,
        .reference_channel = (int)field_get(page, &TW2867_VRSTSEL),
    };
}

static void init(struct chip *chip, int64_t xti_hz)
{
    static const struct tw286x_variant variant = {.groups = 1, .route = route};
    tw286x_init(chip, &variant, xti_hz);
}

const struct chip_type tw2867_type = {
    .name = "tw2867",
    .size = sizeof(struct tw286x),
    .first_address = 0x28,
    .last_address = 0x2B,
    .default_xti_hz = 54000000,
    .registers = &registers,
    .rules = &tw2867_rules,
    .pins = pins,
    .pin_count = sizeof pins / sizeof *pins,
    .reset_pin = "RSTB",
    .init = init,
    .advance = tw286x_advance,
    .read = tw286x_read,
    .peek = tw286x_peek,
    .write = tw286x_write,
    .connect = tw286x_connect,
    .drive = tw286x_drive,
    .level = tw286x_level,
    .still_until = tw286x_still_until,
    .serial_format = tw286x_serial_format,
    .explain = tw286x_explain,
    .explain_ids = tw286x_explain_ids,
};
