/* Function 0's I2C master. In either mode it drives SCLK and SDAT, which are the board's bus. */
#ifndef MODELS_TW6816_SERIAL_MASTER_H
#define MODELS_TW6816_SERIAL_MASTER_H

#include "models/common/i2c_wires.h"
#include "models/tw6816/function.h"

/* Two starts, two stops and seven bytes. */
#define SERIAL_MOST_PARTS 11

enum serial_wire { WIRE_SCLK, WIRE_SDAT, SERIAL_WIRES };

struct serial_part {
    enum { PART_START, PART_SEND, PART_RECEIVE, PART_STOP } kind;
    uint8_t byte; /* to send, or the index of the RB to fill */
};

struct serial_master {
    struct function *function;
    const struct chip_list *chips;
    const struct clock *pci_clock;
    struct i2c_wires wires;

    /* Who pulls each wire low. */
    bool by_software[SERIAL_WIRES];
    bool by_hardware[SERIAL_WIRES];
    bool from_outside[SERIAL_WIRES];

    struct serial_part parts[SERIAL_MOST_PARTS];
    int part_count;
    int part;
    int half_clock; /* within the part */
    uint8_t received;
    bool has_failed;
    model_time due; /* of the next half clock */
};

void serial_reset(struct serial_master *master);

/* Takes in a write to function 0. */
void serial_configure(struct serial_master *master, struct written written, model_time now);
void serial_step(struct serial_master *master);

void serial_drive(struct serial_master *master, enum serial_wire wire, bool is_low);
bool serial_level(const struct serial_master *master, enum serial_wire wire);

/* Reads the subsystem vendor ID, in no time. Returns false if there is no EEPROM. */
bool serial_read_eeprom(const struct serial_master *master, uint16_t *vendor);

#endif
