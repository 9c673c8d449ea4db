/* What the parts of the board share. */
#ifndef MODELS_BOARD_CORE_H
#define MODELS_BOARD_CORE_H

#include "models/board.h"

enum { MAX_INPUTS = BOARD_MAX_CHIPS * 16 };

/* An input that something other than a plain source feeds. */
struct input {
    struct board_pin to;
    struct board_pin from; /* no chip if the level is fixed */
    struct cable *cable;
    int level;
};

struct board {
    model_time now;
    struct surroundings shared;
    struct input inputs[MAX_INPUTS];
    int input_count;
    struct probe *probes;
    struct alarm *alarms; /* the earliest first */
    struct i2c_bus i2c;   /* as the host uses it */
    struct i2c_wires wires;
    bool stops_at_bursts;
};

/* Passes new levels along the wires, and tells the probes. */
void board_settle(struct board *board);

#endif
