/* What every chip model offers to the board. A chip's own struct starts with a struct chip. */
#ifndef MODELS_COMMON_CHIP_H
#define MODELS_COMMON_CHIP_H

#include "models/common/i2c_bus.h"
#include "models/common/i2c_target.h"
#include "models/common/observer.h"
#include "models/common/pci.h"
#include "models/common/registers.h"
#include "models/common/rules.h"
#include "models/common/signals.h"

#define CHIP_MAX_PINS 64

/* Chips that a cable or a link joins never run further apart than this. */
#define CHIP_MAX_SKEW (50 * MICROSECOND)

enum pin_kind {
    PIN_VIDEO_IN, /* analog */
    PIN_AUDIO_IN,
    PIN_VIDEO_OUT,
    PIN_AUDIO_OUT,
    PIN_PORT_IN, /* 8-bit video */
    PIN_PORT_OUT,
    PIN_BUS_IN, /* 20-bit video, which takes an 8-bit port too */
    PIN_SERIAL_OUT,
    PIN_LOGIC_IN,
    PIN_LOGIC_OUT,
    PIN_LOGIC_IO,
    PIN_LINK_IN, /* joins two chips of one family by a protocol of their own */
    PIN_LINK_OUT,
};

struct pin_spec {
    const char *name;
    enum pin_kind kind;
    int role; /* this and `index` are the chip's own */
    int index;
    const char *clock; /* for serial audio data: the pins that time it */
    const char *sync;
};

/* What an input is connected to. The member that counts follows from the kind of pin. */
struct connection {
    struct analog_source *analog;
    struct byte_source *bytes;
    struct word_source *words;
    struct chip *link;
};

enum audio_coding { CODING_PCM, CODING_OFFSET_BINARY, CODING_MU_LAW, CODING_A_LAW };

/* What a driver would tell the other end of a serial audio pin. */
struct serial_format {
    int slots;
    int bits;
    enum audio_coding coding;
    bool packed; /* all slots follow one another, whatever the shape of the frame sync */
    bool is_right_justified; /* in a slot of 32 clocks */
    bool is_lsb_first;
};

/* Of a serial output: the first bit after a change, and those that follow it. */
struct swing {
    int transition_mv;
    int settled_mv;
};

struct chip_type {
    const char *name;
    size_t size;
    uint8_t first_address; /* on I2C; 0 if it is no target there */
    uint8_t last_address;
    bool has_wide_index; /* of two bytes, the high one first */
    int64_t default_xti_hz;
    const struct register_map *registers;
    const struct rule_set *rules; /* of its datasheet, or null */
    const struct pin_spec *pins;
    int pin_count;
    const char *reset_pin;      /* active low; null if there is none */
    bool has_pull_ups;          /* its logic outputs are open-drain, so z is the same as 1 */
    const struct pci_type *pci; /* null unless it is on PCI */

    /* The chip arrives zeroed, but for its struct chip. */
    void (*init)(struct chip *chip, int64_t xti_hz);

    /* Runs from chip->now to `time`. Everything below happens at chip->now. */
    void (*advance)(struct chip *chip, model_time time);

    /* An I2C master acts only when all chips have reached the time that it asks for. Or null. */
    model_time (*master_due)(const struct chip *chip);
    void (*master_step)(struct chip *chip);

    uint8_t (*read)(struct chip *chip, uint16_t address);
    void (*write)(struct chip *chip, uint16_t address, uint8_t value);

    /* The byte that a read would give, with none of the read's effects. On PCI too. */
    uint8_t (*peek)(struct chip *chip, int page, uint16_t address);

    /* Takes the byte after the I2C general call address. Null if the chip does not answer that. */
    void (*general_call)(struct chip *chip, uint8_t command);

    void (*connect)(struct chip *chip, const struct pin_spec *pin, struct connection connection);
    void (*drive)(struct chip *chip, const struct pin_spec *pin, int level);
    int (*level)(const struct chip *chip, const struct pin_spec *pin);

    /* The pin is sure to keep its level until then, unless the chip is written to or driven. */
    model_time (*still_until)(const struct chip *chip, const struct pin_spec *pin);

    struct serial_format (*serial_format)(const struct chip *chip, const struct pin_spec *pin);

    struct swing (*swing)(const struct chip *chip);

    /* Names the register that keeps an output silent or unreadable. Null if none does. */
    const char *(*explain)(const struct chip *chip, const struct pin_spec *pin);

    /* The same for the channel IDs on its video ports. */
    const char *(*explain_ids)(const struct chip *chip);
};

/* What a chip can reach by mastering a bus. */
struct surroundings {
    struct chip_list chips;
    struct host_memory *memory; /* null if there is none */
    model_time dma_latency;
    model_time memory_busy_until; /* a burst does not end before that */
    struct bus_observer *observers;
    struct team *team; /* threads for work that touches nothing shared; null if there is one */
};

struct chip {
    const struct chip_type *type;
    const struct surroundings *surroundings;
    void *allocation; /* that the board made for it */
    model_time now;
    struct i2c_target i2c;
    int pci_device; /* its number in configuration space; at first its place on the board */
    bool in_reset;  /* so it does not answer on the bus */
    struct output_sink *sinks[CHIP_MAX_PINS];
};

/* In any letter case, with or without the # of an active-low pin. Null if there is no such pin. */
const struct pin_spec *chip_find_pin(const struct chip_type *type, const char *name);

/* The first pin with this role and index. */
const struct pin_spec *chip_pin_for(const struct chip_type *type, int role, int index);

static inline struct output_sink *chip_sinks(const struct chip *chip, const struct pin_spec *pin)
{
    return chip->sinks[pin - chip->type->pins];
}

/* The page that an I2C index reaches just now. */
int chip_page_for(struct chip *chip, uint16_t address);

/* Up to four bytes with no effect, the first lowest. */
uint32_t chip_peek_bytes(struct chip *chip, int page, uint16_t address, int count);

void chip_attach(struct chip *chip, const struct pin_spec *pin, struct output_sink *sink);
void chip_detach(struct chip *chip, const struct pin_spec *pin, struct output_sink *sink);

#endif
