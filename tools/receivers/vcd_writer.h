/* Writes the levels of pins as a Value Change Dump, with time counted from the first report. */
#ifndef TOOLS_RECEIVERS_VCD_WRITER_H
#define TOOLS_RECEIVERS_VCD_WRITER_H

#include "models/board.h"

#include <stdio.h>

/* The I2C wires follow the probe's pins. */
enum { VCD_SCL = PROBE_MAX_PINS, VCD_SDA, VCD_SIGNALS };

struct vcd_change {
    model_time time;
    int signal;
    int level;
};

struct vcd_writer {
    struct probe probe;
    FILE *stream;
    bool has_bus;
    model_time step;
    model_time start; /* negative before the first report */
    int64_t written_steps;
    int levels[VCD_SIGNALS];

    bool is_holding;
    struct vcd_change *held;
    size_t held_count;
    size_t held_room;
    size_t released;
};

/* `scopes` names the chip of each pin. Put `probe` on the board to start. */
void vcd_begin(struct vcd_writer *writer, FILE *stream, const struct board_pin *pins,
               const char *const *scopes, int count, bool has_bus);
void vcd_end(struct vcd_writer *writer, model_time time);

/*
 * A transfer can be drawn only once it is over. So hold the pins' changes back while it lasts,
 * draw it in the order of time, and release what is left.
 */
void vcd_hold(struct vcd_writer *writer);
void vcd_draw(struct vcd_writer *writer, model_time time, int signal, int level);
void vcd_release(struct vcd_writer *writer);

#endif
