/* Chips on one I2C and one PCI bus, the wires between them, and the time that they share. */
#ifndef MODELS_BOARD_H
#define MODELS_BOARD_H

#include "models/common/chip.h"
#include "models/common/i2c_wires.h"

#define PROBE_MAX_PINS 32

struct board;

struct board_pin {
    struct chip *chip;
    const struct pin_spec *pin;
};

static inline bool board_pins_are_same(struct board_pin a, struct board_pin b)
{
    return a.chip == b.chip && a.pin == b.pin;
}

/* Watches logic pins and ports. `report` is called at once, and then whenever a level changes. */
struct probe {
    struct board_pin pins[PROBE_MAX_PINS];
    int levels[PROBE_MAX_PINS];
    int count;
    void (*report)(struct probe *probe, model_time time);
    struct probe *next;
};

/* Rings once, when all chips have reached `time`. It may change inputs, but not let time pass. */
struct alarm {
    model_time time;
    void (*ring)(struct alarm *alarm);
    struct alarm *next;
};

/* Null if memory runs out. */
struct board *board_create(void);
void board_destroy(struct board *board);

/*
 * Lets the board decode its channels on up to TEAM_MAX_THREADS threads, the caller's among them.
 * It starts with one. Output stays the same, but video sources are then read from those threads,
 * so no two inputs may share one. False, with nothing changed, if the threads cannot be had.
 */
bool board_set_threads(struct board *board, int threads);

/* The board owns the chip, which starts at the board's present time. Null if there is no room. */
struct chip *board_add_chip(struct board *board, const struct chip_type *type, uint8_t address,
                            int64_t xti_hz);
void board_remove_chip(struct board *board, struct chip *chip);

model_time board_now(const struct board *board);
void board_advance(struct board *board, model_time time);

/* No probed pin changes before then, unless the board is written to. It is at most `limit`. */
model_time board_next_event(const struct board *board, model_time limit);

/* An alarm whose time has come rings at once. It stays the caller's. */
void board_set_alarm(struct board *board, struct alarm *alarm);

/* Whether an output of the one kind can feed an input of the other. */
bool board_can_wire(enum pin_kind from, enum pin_kind to);

/* Each of these replaces what the input had before. Sources stay the caller's. */
bool board_wire(struct board *board, struct board_pin from, struct board_pin to);
void board_connect(struct board *board, struct board_pin to, struct connection connection);
void board_drive(struct board *board, struct board_pin to, int level);

/* Whether a wire or a fixed level is on the pin. */
bool board_has_input(const struct board *board, struct board_pin pin);

/* What a meter on the pin would show, whichever side drives it. */
int board_level(const struct board *board, struct board_pin pin);

/* A probe stays the caller's. */
void board_add_probe(struct board *board, struct probe *probe);
void board_remove_probe(struct board *board, const struct probe *probe);

/* The observer stays the caller's. */
void board_observe(struct board *board, struct bus_observer *observer);
void board_stop_observing(struct board *board, const struct bus_observer *observer);
void board_remark(const struct board *board, const char *text);

/* One part of an I2C transfer, from a start or a repeated start. */
struct i2c_message {
    uint8_t address;
    bool is_read;
    uint8_t *bytes;
    size_t length;
};

/* Eight bits and the acknowledge. */
static inline model_time i2c_byte_time(int64_t clock_hz)
{
    return 9 * SECOND / clock_hz;
}

/* An address alone, at the board's present time. Returns the acknowledge. */
bool board_i2c_start(struct board *board, uint8_t address, bool is_read);

/* Lets `byte_time` pass for the address and for each byte. Returns the address's acknowledge. */
bool board_i2c_message(struct board *board, const struct i2c_message *message,
                       model_time byte_time);

/* The same bus for a host that drives the wires. True releases one. Returns SDA. */
bool board_i2c_wires(struct board *board, bool scl, bool sda, struct i2c_meddler *meddler);

/* What DMA reaches. It stays the caller's. */
void board_set_memory(struct board *board, struct host_memory *memory);

/* How much longer than usual the host keeps the bus after each DMA burst or fetch. */
void board_set_dma_latency(struct board *board, model_time latency);

/* Makes each DMA burst an event, so that board_now() tells the memory its time. */
void board_stop_at_bursts(struct board *board, bool stops);

/* For the memory: the burst that it is taking does not end before then. */
void board_hold_burst(struct board *board, model_time until);

/* As a pulse on RST#. Give one when the board is complete, so that chips find their EEPROMs. */
void board_pci_reset(struct board *board);

/* Returns whether a chip claims the access; if none does, a read gives all ones. */
bool board_pci_access(struct board *board, struct pci_access *access);

#endif
