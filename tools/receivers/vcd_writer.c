#include "tools/receivers/vcd_writer.h"

#include "tools/common/error.h"

#include <inttypes.h>
#include <stdlib.h>

/* Programs that sample a dump take time for each step, and I2C alone needs no finer ones. */
#define BUS_STEP (100 * NANOSECOND)

static bool is_port(const struct vcd_writer *writer, int signal)
{
    return signal < writer->probe.count && writer->probe.pins[signal].pin->kind == PIN_PORT_OUT;
}

static char code_of(int signal)
{
    return (char)(signal < 26 ? 'a' + signal : 'A' + signal - 26);
}

static void write_time(struct vcd_writer *writer, model_time time)
{
    const int64_t steps = (time - writer->start + writer->step / 2) / writer->step;
    if (steps != writer->written_steps) {
        (void)fprintf(writer->stream, "#%" PRId64 "\n", steps);
        writer->written_steps = steps;
    }
}

static void write_change(struct vcd_writer *writer, struct vcd_change change)
{
    const bool as_byte = is_port(writer, change.signal);
    write_time(writer, change.time);
    if (as_byte) {
        (void)putc('b', writer->stream);
    }
    for (int bit = as_byte ? 7 : 0; bit >= 0; bit--) {
        (void)putc(change.level == LEVEL_Z ? 'z' : '0' + (change.level >> bit & 1), writer->stream);
    }
    (void)fprintf(writer->stream, as_byte ? " %c\n" : "%c\n", code_of(change.signal));
}

static void take_change(struct vcd_writer *writer, struct vcd_change change)
{
    writer->levels[change.signal] = change.level;
    if (!writer->is_holding) {
        write_change(writer, change);
        return;
    }
    if (writer->held_count == writer->held_room) {
        writer->held_room = 2 * writer->held_room + PROBE_MAX_PINS;
        writer->held = reallocate(writer->held, writer->held_room, sizeof *writer->held);
    }
    writer->held[writer->held_count++] = change;
}

static void on_change(struct probe *probe, model_time time)
{
    struct vcd_writer *const writer = (struct vcd_writer *)probe;
    const bool is_first = writer->start < 0;
    writer->start = is_first ? time : writer->start;
    for (int i = 0; i < probe->count; i++) {
        if (is_first || probe->levels[i] != writer->levels[i]) {
            take_change(writer, (struct vcd_change){time, i, probe->levels[i]});
        }
    }
    if (is_first && writer->has_bus) {
        take_change(writer, (struct vcd_change){time, VCD_SCL, 1});
        take_change(writer, (struct vcd_change){time, VCD_SDA, 1});
    }
}

static void declare_pins(const struct vcd_writer *writer, const char *const *scopes)
{
    const struct board_pin *const pins = writer->probe.pins;
    for (int i = 0; i < writer->probe.count; i++) {
        if (i == 0 || pins[i].chip != pins[i - 1].chip) {
            (void)fprintf(writer->stream, "$scope module %s $end\n", scopes[i]);
        }
        (void)fprintf(writer->stream, "$var wire %d %c %s $end\n", is_port(writer, i) ? 8 : 1,
                      code_of(i), pins[i].pin->name);
        if (i + 1 == writer->probe.count || pins[i].chip != pins[i + 1].chip) {
            (void)fputs("$upscope $end\n", writer->stream);
        }
    }
}

void vcd_begin(struct vcd_writer *writer, FILE *stream, const struct board_pin *pins,
               const char *const *scopes, int count, bool has_bus)
{
    *writer = (struct vcd_writer){.probe = {.count = count, .report = on_change},
                                  .stream = stream,
                                  .has_bus = has_bus,
                                  .step = count > 0 ? NANOSECOND : BUS_STEP,
                                  .start = -1,
                                  .written_steps = -1};
    for (int i = 0; i < count; i++) {
        writer->probe.pins[i] = pins[i];
    }
    (void)fprintf(stream, "$version vidsim $end\n$timescale %d ns $end\n",
                  (int)(writer->step / NANOSECOND));
    if (has_bus) {
        (void)fprintf(stream,
                      "$scope module i2c $end\n$var wire 1 %c SCL $end\n$var wire 1 %c SDA $end\n"
                      "$upscope $end\n",
                      code_of(VCD_SCL), code_of(VCD_SDA));
    }
    declare_pins(writer, scopes);
    (void)fputs("$enddefinitions $end\n", stream);
}

void vcd_end(struct vcd_writer *writer, model_time time)
{
    write_time(writer, time);
    free(writer->held);
}

void vcd_hold(struct vcd_writer *writer)
{
    writer->is_holding = true;
}

static void release_until(struct vcd_writer *writer, model_time time)
{
    while (writer->released < writer->held_count && writer->held[writer->released].time <= time) {
        write_change(writer, writer->held[writer->released++]);
    }
}

void vcd_draw(struct vcd_writer *writer, model_time time, int signal, int level)
{
    if (level != writer->levels[signal]) {
        release_until(writer, time);
        writer->levels[signal] = level;
        write_change(writer, (struct vcd_change){time, signal, level});
    }
}

void vcd_release(struct vcd_writer *writer)
{
    release_until(writer, NEVER);
    writer->is_holding = false;
    writer->held_count = 0;
    writer->released = 0;
}
