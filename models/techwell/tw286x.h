/* What the TW2867 and the TW2868 have in common: all but the routing registers and the encoder. */
#ifndef MODELS_TECHWELL_TW286X_H
#define MODELS_TECHWELL_TW286X_H

#include "models/common/chip.h"
#include "models/techwell/audio_codec.h"
#include "models/techwell/channel.h"

#define TW_MAX_CHANNELS (TW_MAX_GROUPS * TW_GROUP)
#define TW_PORTS 4
#define TW_MAX_LANES 4
#define TW_CLOCK_PINS 8

/* Roles of pins, and what their index counts. */
enum tw_pin_role {
    TW_PIN_VIN,    /* channel * TW_INPUTS + input */
    TW_PIN_AIN,    /* group * TW_GROUP_AUDIO + input */
    TW_PIN_VD,     /* port */
    TW_PIN_MPP,    /* channel */
    TW_PIN_CLOCK,  /* 2 * pair, plus 1 for CLKNO */
    TW_PIN_SERIAL, /* enum tw_audio_pin */
    TW_PIN_AOUT,
    TW_PIN_ALINKI,
    TW_PIN_ALINKO,
    TW_PIN_IRQ,
    TW_PIN_RSTB,
    TW_PIN_OWN /* the first that is left to each chip */
};

#define TW_PIN(name, kind, role, index)                                                            \
    {                                                                                              \
        name, kind, role, index, NULL, NULL                                                        \
    }

/* clang-format off */
#define TW_SHARED_PINS                                                                             \
    TW_PIN("VD1", PIN_PORT_OUT, TW_PIN_VD, 0),                                                     \
    TW_PIN("VD2", PIN_PORT_OUT, TW_PIN_VD, 1),                                                     \
    TW_PIN("VD3", PIN_PORT_OUT, TW_PIN_VD, 2),                                                     \
    TW_PIN("VD4", PIN_PORT_OUT, TW_PIN_VD, 3),                                                     \
    TW_PIN("MPP1", PIN_LOGIC_OUT, TW_PIN_MPP, 0),                                                  \
    TW_PIN("MPP2", PIN_LOGIC_OUT, TW_PIN_MPP, 1),                                                  \
    TW_PIN("MPP3", PIN_LOGIC_OUT, TW_PIN_MPP, 2),                                                  \
    TW_PIN("MPP4", PIN_LOGIC_OUT, TW_PIN_MPP, 3),                                                  \
    TW_PIN("AIN1", PIN_AUDIO_IN, TW_PIN_AIN, 0),                                                   \
    TW_PIN("AIN2", PIN_AUDIO_IN, TW_PIN_AIN, 1),                                                   \
    TW_PIN("AIN3", PIN_AUDIO_IN, TW_PIN_AIN, 2),                                                   \
    TW_PIN("AIN4", PIN_AUDIO_IN, TW_PIN_AIN, 3),                                                   \
    TW_PIN("AOUT", PIN_AUDIO_OUT, TW_PIN_AOUT, 0),                                                 \
    TW_PIN("ACLKR", PIN_LOGIC_IO, TW_PIN_SERIAL, TW_ACLKR),                                        \
    TW_PIN("ASYNR", PIN_LOGIC_IO, TW_PIN_SERIAL, TW_ASYNR),                                        \
    TW_PIN("ACLKP", PIN_LOGIC_IO, TW_PIN_SERIAL, TW_ACLKP),                                        \
    TW_PIN("ASYNP", PIN_LOGIC_IO, TW_PIN_SERIAL, TW_ASYNP),                                        \
    {"ADATR", PIN_LOGIC_OUT, TW_PIN_SERIAL, TW_ADATR, "ACLKR", "ASYNR"},                           \
    {"ADATM", PIN_LOGIC_OUT, TW_PIN_SERIAL, TW_ADATM, "ACLKR", "ASYNR"},                           \
    {"ADATP", PIN_LOGIC_IN, TW_PIN_SERIAL, TW_ADATP, "ACLKP", "ASYNP"},                            \
    TW_PIN("ALINKI", PIN_LINK_IN, TW_PIN_ALINKI, 0),                                               \
    TW_PIN("ALINKO", PIN_LINK_OUT, TW_PIN_ALINKO, 0),                                              \
    TW_PIN("IRQ", PIN_LOGIC_OUT, TW_PIN_IRQ, 0),                                                   \
    TW_PIN("RSTB", PIN_LOGIC_IN, TW_PIN_RSTB, 0)
/* clang-format on */

struct tw_port {
    int lanes;                  /* channels that take turns, a byte each */
    int channels[TW_MAX_LANES]; /* one that the chip lacks gives blanking */
    bool is_cif;
};

/* What each chip works out from its own registers. */
struct tw286x_routing {
    struct tw_channel_wiring channels[TW_MAX_CHANNELS];
    struct tw_port ports[TW_PORTS];
    struct tw_clock_pin clock_pins[TW_CLOCK_PINS];
    struct tw_audio_options audio;
    bool loops_back; /* a part of the chip's own reads a channel's stream */
};

struct tw286x;

struct tw286x_variant {
    int groups;
    void (*route)(const struct tw286x *core, struct tw286x_routing *routing);

    /* Optional, for a chip's own parts. `configure` sees self-clearing bits while they are set. */
    void (*configure)(struct tw286x *core, bool after_reset);
    void (*advance)(struct tw286x *core, int64_t tick);
};

struct tw286x {
    struct chip chip;
    const struct tw286x_variant *variant;
    struct register_page pages[TW_MAX_GROUPS];
    struct tw286x_routing routing;
    struct tw_system_clock clock;
    int64_t tick;
    bool decoders_stopped;

    const struct pin_spec *port_pins[TW_PORTS];
    struct decoder_tables tables;
    struct tw_channel channels[TW_MAX_CHANNELS];
    struct tw_detection detection[TW_MAX_GROUPS];
    struct tw_audio_codec audio;
};

static inline int tw286x_channel_count(const struct tw286x *core)
{
    return core->variant->groups * TW_GROUP;
}

/* These fill in a struct chip_type. */
void tw286x_init(struct chip *chip, const struct tw286x_variant *variant, int64_t xti_hz);
void tw286x_advance(struct chip *chip, model_time time);
uint8_t tw286x_peek(struct chip *chip, int group, uint16_t address);
uint8_t tw286x_read(struct chip *chip, uint16_t address);
void tw286x_write(struct chip *chip, uint16_t address, uint8_t value);
void tw286x_connect(struct chip *chip, const struct pin_spec *pin, struct connection connection);
void tw286x_drive(struct chip *chip, const struct pin_spec *pin, int level);

#endif
