#include "models/tw6872/tw6872.h"

#include "models/tw6872/core.h"

#include <string.h>

#define LOCK_TIME (200 * MICROSECOND)

enum role { VD, SDO, I2S, AIN, CLKO, CLK108, IRQ, RSTB };

static const struct register_group groups[] = {{.table = &tw6872_table}};
static const struct register_map registers = {.groups = groups, .group_count = 1};

static const struct pin_spec pins[] = {
    {.name = "SDO", .kind = PIN_SERIAL_OUT, .role = SDO},
    {.name = "SDOb", .kind = PIN_SERIAL_OUT, .role = SDO, .index = 1},
    {.name = "VD", .kind = PIN_BUS_IN, .role = VD},
    {.name = "ACLK", .kind = PIN_LOGIC_IO, .role = I2S, .index = I2S_ACLK},
    {.name = "WCLK", .kind = PIN_LOGIC_IO, .role = I2S, .index = I2S_WCLK},
    {.name = "ADAT",
     .kind = PIN_LOGIC_IN,
     .role = I2S,
     .index = I2S_ADAT,
     .clock = "ACLK",
     .sync = "WCLK"},
    {.name = "AIN0", .kind = PIN_AUDIO_IN, .role = AIN},
    {.name = "AIN1", .kind = PIN_AUDIO_IN, .role = AIN, .index = 1},
    {.name = "CLKO", .kind = PIN_LOGIC_OUT, .role = CLKO},
    {.name = "CLK108", .kind = PIN_LOGIC_OUT, .role = CLK108},
    {.name = "IRQ", .kind = PIN_LOGIC_OUT, .role = IRQ},
    {.name = "RSTB", .kind = PIN_LOGIC_IN, .role = RSTB},
};

static void update_locks(struct tw6872 *core, model_time now)
{
    const struct rate vd = transmitter_vd_clock(&core->tx);
    core->next_lock = NEVER;
    for (enum tx_pll pll = 0; pll < PLLS; pll++) {
        const bool can = !core->chip.in_reset && tx_pll_can_lock(&core->page, pll, vd);
        core->locks_at[pll] = can ? earlier(core->locks_at[pll], now + LOCK_TIME) : NEVER;
        if (core->locks_at[pll] > now) {
            core->next_lock = earlier(core->next_lock, core->locks_at[pll]);
        }
    }
}

/* Works out everything that follows from the registers and the input's clock. */
static void configure(struct tw6872 *core, model_time now, bool restarts)
{
    update_locks(core, now);
    const struct tx_mode mode =
        tx_mode_of(&core->page, transmitter_vd_clock(&core->tx), tw6872_is_locked(core, now));
    if (restarts || !tx_modes_are_equal(&mode, &core->tx.mode)) {
        transmitter_start(&core->tx, &mode, now);
    }
    if (!embedder_is_on(&core->page, mode.is_wide)) {
        core->tx.embedder = (struct embedder){0};
    }
    core->audio.is_hd = mode.is_wide;
    audio_sources_configure(&core->audio, now);
}

static void reset(struct tw6872 *core)
{
    register_page_reset(&core->page, &registers, 0);
    memset(&core->tx.fifos, 0, sizeof core->tx.fifos);
    core->chip.i2c.index = 0;
    audio_sources_reset(&core->audio);
    configure(core, core->chip.now, true);
}

static void init(struct chip *chip, int64_t xti_hz)
{
    struct tw6872 *const core = (struct tw6872 *)chip;
    core->xti_hz = xti_hz;
    core->tx.page = &core->page;
    core->audio.page = &core->page;
    core->audio.embedder = &core->tx.embedder;
    crc_tables_init(&core->tx.tables);
    scrambler_init(&core->tx.scrambler);
    audio_taps_init(&core->audio.taps);
    reset(core);
}

/* As I2S master, the chip hears its own clocks. */
static void run_until(struct tw6872 *core, model_time *now, model_time time)
{
    struct audio_sources *const audio = &core->audio;
    for (model_time edge = i2s_still_until(audio, *now); edge <= time;
         edge = i2s_still_until(audio, edge)) {
        i2s_drive(audio, I2S_WCLK, i2s_level(audio, I2S_WCLK, edge), edge);
        i2s_drive(audio, I2S_ACLK, i2s_level(audio, I2S_ACLK, edge), edge);
    }
    audio_sources_advance(audio, time);
    transmitter_send(&core->tx, time, chip_sinks(&core->chip, &pins[0]),
                     chip_sinks(&core->chip, &pins[1]));
    *now = time;
}

static model_time next_event(const struct tw6872 *core)
{
    return earlier(core->tx.chunk_due, core->next_lock);
}

static void advance(struct chip *chip, model_time time)
{
    struct tw6872 *const core = (struct tw6872 *)chip;
    model_time now = chip->now;
    while (next_event(core) <= time) {
        run_until(core, &now, next_event(core));
        if (core->tx.chunk_due == now) {
            transmitter_feed(&core->tx);
        } else {
            configure(core, now, false);
        }
    }
    run_until(core, &now, time);
}

static uint8_t peek(struct chip *chip, int page, uint16_t address)
{
    (void)page;
    struct tw6872 *const core = (struct tw6872 *)chip;
    field_set(&core->page, &TX_TXPLL_LOCK, core->locks_at[TXPLL] <= chip->now);
    field_set(&core->page, &TX_IFPLL_LOCK, core->locks_at[IFPLL] <= chip->now);
    field_set(&core->page, &TX_INPLL_LOCK, core->locks_at[INPLL] <= chip->now);
    audio_sources_show(&core->audio);
    return address < PAGE_BYTES ? core->page.value[address] : 0;
}

static uint8_t read_register(struct chip *chip, uint16_t address)
{
    (void)peek(chip, 0, address);
    return address < PAGE_BYTES ? register_read(&((struct tw6872 *)chip)->page, address) : 0;
}

static void write_register(struct chip *chip, uint16_t address, uint8_t value)
{
    struct tw6872 *const core = (struct tw6872 *)chip;
    if (address < PAGE_BYTES) {
        register_write(&core->page, address, value);
        anc_fifos_written(&core->tx.fifos, &core->page, address);
        configure(core, chip->now, false);
    }
}

static void connect(struct chip *chip, const struct pin_spec *pin, struct connection connection)
{
    struct tw6872 *const core = (struct tw6872 *)chip;
    if (pin->role == AIN) {
        analog_input_connect(&core->audio.adcs[pin->index].pin, connection.analog, chip->now,
                             rate_ticks((struct rate){TX_ADC_PIN_HZ, 1}, chip->now), TX_ADC_PIN_HZ);
        return;
    }
    core->tx.vd = connection;
    core->tx.vd_since = chip->now;
    configure(core, chip->now, core->tx.mode.source == FROM_VD);
}

static void drive(struct chip *chip, const struct pin_spec *pin, int level)
{
    struct tw6872 *const core = (struct tw6872 *)chip;
    if (pin->role == RSTB && chip->in_reset != (level == 0)) {
        chip->in_reset = level == 0;
        reset(core);
    } else if (pin->role == I2S &&
               (pin->index == I2S_ADAT || !tx_get(&core->page, &TX_I2SMASTER))) {
        i2s_drive(&core->audio, (enum i2s_pin)pin->index, level == 1, chip->now);
    }
}

/* Two ticks to a period. */
static struct rate edges_of(const struct tw6872 *core, const struct pin_spec *pin)
{
    const struct register_page *const page = &core->page;
    const bool is_stopped = tx_get(page, &TX_CLK108PD) || tx_get(page, &TX_PLLX4PD);
    struct rate rate = {is_stopped ? 0 : 4 * core->xti_hz, 1};
    if (pin->role == CLKO) {
        rate = tx_clko_rate(page, transmitter_vd_clock(&core->tx), core->xti_hz,
                            tw6872_is_locked(core, core->chip.now));
    }
    return (struct rate){core->chip.in_reset ? 0 : 2 * rate.ticks, rate.seconds};
}

static bool interrupts(const struct tw6872 *core)
{
    const uint8_t *const value = core->page.value;
    return (value[TX_SDBLANK.address] & ~value[TX_SDBLANKMASK.address]) != 0 ||
           (value[TX_ANCSDTXERR.address] & ~value[TX_ANCSDTXERRMASK.address]) != 0 ||
           core->audio.adcs[0].detected || core->audio.adcs[1].detected;
}

static int level(const struct chip *chip, const struct pin_spec *pin)
{
    const struct tw6872 *const core = (const struct tw6872 *)chip;
    switch (pin->role) {
    case I2S:
        return i2s_level(&core->audio, (enum i2s_pin)pin->index, chip->now);
    case IRQ:
        return interrupts(core) == tx_get(&core->page, &TX_INTPOL);
    case CLKO:
    case CLK108:
        if (pin->role == CLK108 && tx_get(&core->page, &TX_PPLOE)) {
            return LEVEL_Z;
        }
        return (int)(rate_ticks(edges_of(core, pin), chip->now) % 2);
    default:
        return LEVEL_Z;
    }
}

static model_time still_until(const struct chip *chip, const struct pin_spec *pin)
{
    const struct tw6872 *const core = (const struct tw6872 *)chip;
    if (pin->role == CLKO || pin->role == CLK108) {
        const struct rate edges = edges_of(core, pin);
        return edges.ticks != 0
                   ? earlier(rate_time(edges, rate_ticks(edges, chip->now) + 1), core->next_lock)
                   : core->next_lock;
    }
    if (pin->role == I2S) {
        return i2s_still_until(&core->audio, chip->now);
    }
    /* VC-2's lines begin between the input's chunks. */
    const struct transmitter *const tx = &core->tx;
    const model_time line =
        tx->mode.kind == TX_VC2 ? tx->epoch + rate_time(tx->mode.output, tx->queued + 1) : NEVER;
    return pin->role == IRQ ? earlier(earlier(next_event(core), core->audio.due), line) : NEVER;
}

static struct serial_format serial_format(const struct chip *chip, const struct pin_spec *pin)
{
    (void)pin;
    return i2s_format(&((const struct tw6872 *)chip)->page);
}

/* From the datasheet's Table 26: one of the two is 800 mV, until the larger reaches 1300. */
static struct swing swing(const struct chip *chip)
{
    static const struct swing swings[16] = {{800, 353},  {800, 430},  {800, 505},  {800, 580},
                                            {800, 650},  {800, 721},  {800, 800},  {877, 800},
                                            {984, 800},  {1104, 800}, {1211, 800}, {1328, 800},
                                            {1300, 674}, {1300, 567}, {1300, 456}, {1300, 346}};
    const struct tw6872 *const core = (const struct tw6872 *)chip;
    return core->tx.mode.kind != TX_OFF ? swings[tx_get(&core->page, &TX_PREEMPH)]
                                        : (struct swing){0, 0};
}

const struct chip_type tw6872_type = {
    .name = "tw6872",
    .size = sizeof(struct tw6872),
    .first_address = 0x68,
    .last_address = 0x68,
    .has_wide_index = true,
    .default_xti_hz = 27000000,
    .registers = &registers,
    .rules = &tw6872_rules,
    .pins = pins,
    .pin_count = sizeof pins / sizeof *pins,
    .reset_pin = "RSTB",
    .init = init,
    .advance = advance,
    .read = read_register,
    .peek = peek,
    .write = write_register,
    .connect = connect,
    .drive = drive,
    .level = level,
    .still_until = still_until,
    .serial_format = serial_format,
    .swing = swing,
    .explain = tw6872_explain,
};
