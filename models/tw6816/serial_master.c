#include "models/tw6816/serial_master.h"

#include "decoder_dsp/fixed.h"

enum { MOST_BYTES = 4, DATA_BITS = 8, EEPROM_ADDRESS = 0x50, EEPROM_VENDOR_INDEX = 0xFE };

static unsigned get(const struct serial_master *master, const struct field_spec *field)
{
    return function_get(master->function, field);
}

static void drive_wires(struct serial_master *master)
{
    const bool *const own = get(master, &SB_MODE) ? master->by_hardware : master->by_software;
    i2c_wires_drive(&master->wires, master->chips,
                    !own[WIRE_SCLK] && !master->from_outside[WIRE_SCLK],
                    !own[WIRE_SDAT] && !master->from_outside[WIRE_SDAT]);
    field_set(&master->function->bar, &SB_SSCLK, serial_level(master, WIRE_SCLK));
    field_set(&master->function->bar, &SB_SSDAT, serial_level(master, WIRE_SDAT));
}

static void put_levels(struct serial_master *master, bool sclk, bool sdat)
{
    master->by_hardware[WIRE_SCLK] = !sclk;
    master->by_hardware[WIRE_SDAT] = !sdat;
    drive_wires(master);
}

static void stop(struct serial_master *master)
{
    master->due = NEVER;
    put_levels(master, true, true);
}

void serial_reset(struct serial_master *master)
{
    master->wires = (struct i2c_wires){0};
    master->by_software[WIRE_SCLK] = false;
    master->by_software[WIRE_SDAT] = false;
    stop(master);
}

static void report(struct serial_master *master, const struct field_spec *cause,
                   const struct field_spec *masked_twin)
{
    function_flag(master->function, cause);
    if (field_from(field_place_of(masked_twin, 0), get(master, &CAP_INTMASK))) {
        function_flag(master->function, masked_twin);
    }
}

static void finish(struct serial_master *master)
{
    stop(master);
    report(master, &SB_DONE, &SB_DONE2);
    if (master->has_failed) {
        report(master, &SB_ERR, &SB_ERR2);
    }
}

static void add_message(struct serial_master *master, bool is_read, int length)
{
    struct serial_part *part = master->parts + master->part_count;
    *part++ = (struct serial_part){.kind = PART_START};
    *part++ = (struct serial_part){PART_SEND, (uint8_t)(get(master, &SB_DEV) << 1 | is_read)};
    for (int i = 0; i < length; i++) {
        const uint8_t byte = (uint8_t)field_get_at(&master->function->bar, &SB_WB, i);
        *part++ = is_read ? (struct serial_part){PART_RECEIVE, (uint8_t)i}
                          : (struct serial_part){PART_SEND, byte};
    }
    *part++ = (struct serial_part){.kind = PART_STOP};
    master->part_count = (int)(part - master->parts);
}

static void wait_half_clock(struct serial_master *master, model_time now)
{
    const int clocks = max_int((int)get(master, &SB_CLK), 1);
    master->due = clock_time_of(master->pci_clock, clock_tick_at(master->pci_clock, now) + clocks);
}

static void start(struct serial_master *master, model_time now)
{
    const bool is_read = get(master, &SB_RW);
    const int length = (int)get(master, is_read ? &SB_RDLEN : &SB_WDLEN);
    master->part_count = 0;
    master->part = 0;
    master->half_clock = 0;
    master->has_failed = length < 1 || length > MOST_BYTES || !serial_level(master, WIRE_SCLK) ||
                         !serial_level(master, WIRE_SDAT);
    if (master->has_failed) {
        finish(master);
        return;
    }
    if (is_read && get(master, &SB_WREN)) {
        add_message(master, false, 1);
    }
    add_message(master, is_read, length);
    wait_half_clock(master, now);
}

void serial_configure(struct serial_master *master, struct written written, model_time now)
{
    if (was_written(written, &SB_SSDAT)) {
        master->by_software[WIRE_SCLK] = !get(master, &SB_SSCLK);
        master->by_software[WIRE_SDAT] = !get(master, &SB_SSDAT);
    }
    drive_wires(master);
    if (get(master, &SB_RSTI2C) || !get(master, &SB_MODE)) {
        stop(master);
    } else if (get(master, &SB_TRIG) && master->due == NEVER) {
        start(master, now);
    }
}

/* Each of these makes one half clock, and returns whether it is the part's last. */
static bool send(struct serial_master *master, const struct serial_part *part, int bit, bool sclk)
{
    put_levels(master, sclk, bit == DATA_BITS || (part->byte >> (DATA_BITS - 1 - bit) & 1));
    if (bit == DATA_BITS && sclk && serial_level(master, WIRE_SDAT)) {
        master->has_failed = true;
        master->part = master->part_count - 2; /* so the last stop comes next */
    }
    return bit == DATA_BITS && sclk;
}

static bool receive(struct serial_master *master, const struct serial_part *part, int bit,
                    bool sclk)
{
    put_levels(master, sclk, bit < DATA_BITS || part[1].kind != PART_RECEIVE);
    if (sclk && bit < DATA_BITS) {
        master->received = (uint8_t)(master->received << 1 | serial_level(master, WIRE_SDAT));
    } else if (sclk) {
        field_set_at(&master->function->bar, &SB_RB, part->byte, master->received);
    }
    return bit == DATA_BITS && sclk;
}

static bool run_part(struct serial_master *master, const struct serial_part *part, int half)
{
    switch (part->kind) {
    case PART_START:
        put_levels(master, true, false);
        return true;
    case PART_SEND:
        return send(master, part, half / 2, half % 2);
    case PART_RECEIVE:
        return receive(master, part, half / 2, half % 2);
    default:
        put_levels(master, half > 0, half > 1);
        return half > 1;
    }
}

void serial_step(struct serial_master *master)
{
    if (run_part(master, &master->parts[master->part], master->half_clock++)) {
        master->part++;
        master->half_clock = 0;
    }
    if (master->part == master->part_count) {
        finish(master);
    } else {
        wait_half_clock(master, master->due);
    }
}

void serial_drive(struct serial_master *master, enum serial_wire wire, bool is_low)
{
    master->from_outside[wire] = is_low;
    drive_wires(master);
}

bool serial_level(const struct serial_master *master, enum serial_wire wire)
{
    return wire == WIRE_SCLK ? !master->wires.scl_is_low : i2c_wires_sda(&master->wires);
}

bool serial_read_eeprom(const struct serial_master *master, uint16_t *vendor)
{
    struct i2c_bus bus;
    if (!i2c_bus_start(&bus, master->chips, EEPROM_ADDRESS, false)) {
        return false;
    }
    i2c_bus_write(&bus, master->chips, EEPROM_VENDOR_INDEX);
    (void)i2c_bus_start(&bus, master->chips, EEPROM_ADDRESS, true);
    const uint8_t high = i2c_bus_read(&bus);
    *vendor = (uint16_t)(high << 8 | i2c_bus_read(&bus));
    /* The chip reads four bytes, and uses two. */
    (void)i2c_bus_read(&bus);
    (void)i2c_bus_read(&bus);
    return true;
}
