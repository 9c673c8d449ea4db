#include "tools/sources/logic_sources.h"

#include "tools/common/exact_math.h"
#include "tools/common/g711.h"

enum { CLOCKS_PER_FRAME = 64 };
enum role { CLOCK_OUT, SYNC_OUT, DATA_OUT, CLOCK_IN, SYNC_IN, ROLES };

static const struct pin_spec pins[ROLES] = {
    {"CLOCK_OUT", PIN_LOGIC_OUT, CLOCK_OUT, 0, NULL, NULL},
    {"SYNC_OUT", PIN_LOGIC_OUT, SYNC_OUT, 0, NULL, NULL},
    {"DATA_OUT", PIN_LOGIC_OUT, DATA_OUT, 0, NULL, NULL},
    {"CLOCK_IN", PIN_LOGIC_IN, CLOCK_IN, 0, NULL, NULL},
    {"SYNC_IN", PIN_LOGIC_IN, SYNC_IN, 0, NULL, NULL},
};

struct device {
    struct chip chip;
    struct clock edges;
    struct serial_options options;
    struct source *sound;
    model_time first_frame;
    struct board_pin listener;
    int64_t frames;
    int32_t pair[2];

    bool clock;
    bool sync;
    bool sync_at_last_rise;
    uint16_t word;
    uint32_t queue; /* the bits still to go, from the top */
    bool data;
};

static void init(struct chip *chip, int64_t hz)
{
    struct device *const device = (struct device *)chip;
    device->edges = (struct clock){chip->now, 0, 2 * hz};
    device->first_frame = NEVER;
}

static void advance(struct chip *chip, model_time time)
{
    (void)chip;
    (void)time;
}

static int level(const struct chip *chip, const struct pin_spec *pin)
{
    const struct device *const device = (const struct device *)chip;
    const int edge = (int)(clock_tick_at(&device->edges, chip->now) % (2LL * CLOCKS_PER_FRAME));
    switch (pin->role) {
    case CLOCK_OUT:
        return edge % 2;
    case SYNC_OUT:
        return device->options.is_dsp ? edge < 2 : edge >= CLOCKS_PER_FRAME;
    default:
        return pin->role == DATA_OUT ? device->data : LEVEL_Z;
    }
}

static model_time still_until(const struct chip *chip, const struct pin_spec *pin)
{
    const struct clock *const edges = &((const struct device *)chip)->edges;
    return pin->role == DATA_OUT ? NEVER
                                 : clock_time_of(edges, clock_tick_at(edges, chip->now) + 1);
}

static void take_sample(struct device *device)
{
    device->first_frame = earlier(device->first_frame, device->chip.now);
    const wide_int scaled =
        (wide_int)(device->chip.now - device->first_frame) * device->sound->analog.rate_hz;
    int16_t volts = 0;
    device->sound->analog.read(&device->sound->analog, (int64_t)((scaled + SECOND / 2) / SECOND),
                               &volts, 1);
    const double sample = limited(volts * (32768.0 / ANALOG_VOLT), INT16_MIN, INT16_MAX);
    device->word = sample_to_word((int16_t)sample, device->options.coding);
}

static uint32_t word_for(const struct device *device, enum serial_side side)
{
    const bool sounds = device->options.side == SIDE_BOTH || device->options.side == side;
    const uint32_t word = sounds ? device->word : sample_to_word(0, device->options.coding);
    return word >> (16 - device->options.bits) << (32 - device->options.bits);
}

static uint32_t studio_slot(const struct device *device, enum serial_side side)
{
    const struct board_pin to = device->listener;
    const struct serial_format format = device->options.bits != 0
                                            ? (struct serial_format){.bits = device->options.bits}
                                            : to.chip->type->serial_format(to.chip, to.pin);
    const bool sounds = device->options.side == SIDE_BOTH || device->options.side == side;
    const uint32_t sample = sounds ? (uint32_t)device->pair[side == SIDE_RIGHT] : 0;
    uint32_t slot = 0;
    for (int i = 0; i < format.bits; i++) {
        slot |= (sample >> (format.is_lsb_first ? 32 - format.bits + i : 31 - i) & 1) << (31 - i);
    }
    return format.is_right_justified ? slot >> (32 - format.bits) : slot;
}

static void on_sync_change(struct device *device)
{
    if (device->options.is_studio) {
        if (!device->sync) {
            device->sound->read_pair(device->sound, device->frames++, device->options.frame_hz,
                                     device->pair);
        }
        device->queue = studio_slot(device, device->sync ? SIDE_RIGHT : SIDE_LEFT);
    } else if (device->sync == device->options.is_dsp) {
        take_sample(device);
        device->queue = word_for(device, SIDE_LEFT);
        device->queue |=
            device->options.is_dsp ? word_for(device, SIDE_RIGHT) >> device->options.bits : 0;
    } else if (!device->options.is_dsp) {
        device->queue = word_for(device, SIDE_RIGHT);
    }
}

static void drive(struct chip *chip, const struct pin_spec *pin, int new_level)
{
    struct device *const device = (struct device *)chip;
    const bool is_high = new_level == 1;
    if (pin->role == SYNC_IN) {
        device->sync = is_high;
    } else if (is_high != device->clock) {
        device->clock = is_high;
        if (!is_high) {
            device->data = device->queue >> 31 != 0;
            device->queue <<= 1;
        } else if (device->sync != device->sync_at_last_rise) {
            device->sync_at_last_rise = device->sync;
            on_sync_change(device);
        }
    }
}

static const struct chip_type device_type = {
    .name = "logic source",
    .size = sizeof(struct device),
    .pins = pins,
    .pin_count = ROLES,
    .init = init,
    .advance = advance,
    .drive = drive,
    .level = level,
    .still_until = still_until,
};

static struct board_pin pin_of(struct chip *device, enum role role)
{
    return (struct board_pin){device, &pins[role]};
}

struct chip *square_wave_add(struct board *board, int64_t hz, struct board_pin to)
{
    struct chip *const chip = board_add_chip(board, &device_type, 0, hz);
    return chip != NULL && board_wire(board, pin_of(chip, CLOCK_OUT), to) ? chip : NULL;
}

static bool join(struct board *board, struct board_pin out, struct board_pin net,
                 struct board_pin in)
{
    return (board_has_input(board, net) || board_wire(board, out, net)) &&
           board_wire(board, net, in);
}

struct chip *serial_transmitter_add(struct board *board, struct source *sound,
                                    const struct serial_options *options, struct board_pin to)
{
    struct chip *const chip =
        board_add_chip(board, &device_type, 0, options->frame_hz * CLOCKS_PER_FRAME);
    if (chip == NULL) {
        return NULL;
    }
    ((struct device *)chip)->options = *options;
    ((struct device *)chip)->sound = sound;
    ((struct device *)chip)->listener = to;

    const struct board_pin clock = {to.chip, chip_find_pin(to.chip->type, to.pin->clock)};
    const struct board_pin sync = {to.chip, chip_find_pin(to.chip->type, to.pin->sync)};
    const bool wired = join(board, pin_of(chip, CLOCK_OUT), clock, pin_of(chip, CLOCK_IN)) &&
                       join(board, pin_of(chip, SYNC_OUT), sync, pin_of(chip, SYNC_IN)) &&
                       board_wire(board, pin_of(chip, DATA_OUT), to);
    return wired ? chip : NULL;
}
