#include "models/techwell/ports.h"

#include <string.h>

bool tw_ports_want_cif(const struct tw286x *core)
{
    bool wanted = false;
    for (int i = 0; i < TW_PORTS; i++) {
        wanted = wanted || core->routing.ports[i].is_cif;
    }
    return wanted;
}

static bool is_driven(const struct tw286x *core, int port)
{
    return field_get(core->pages, &TW_OE) != 0 && field_get_at(core->pages, &TW_VDOEB, port) == 0;
}

static int bytes_per_tick(const struct tw_port *port)
{
    return port->is_cif ? port->lanes / 2 : port->lanes;
}

static const struct bt656_stream *stream_of(const struct tw286x *core, const struct tw_port *port,
                                            int lane)
{
    static const struct bt656_stream nothing;
    /* Without a fast enough clock, a byte stays on the pins for several turns. */
    const int held =
        bytes_per_tick(port) > core->clock.fastest ? bytes_per_tick(port) / core->clock.fastest : 1;
    const int channel = port->channels[lane - lane % held];
    if (channel >= tw286x_channel_count(core)) {
        return &nothing;
    }
    return port->is_cif ? &core->channels[channel].output.cif
                        : &core->channels[channel].output.full;
}

/* With a constant for `lanes`, compilers make vector code of this. */
static inline void take_turns(uint8_t *restrict bytes, const uint8_t *each, ptrdiff_t lanes,
                              ptrdiff_t turns)
{
    for (ptrdiff_t turn = 0; turn < turns; turn++) {
        for (ptrdiff_t lane = 0; lane < lanes; lane++) {
            bytes[turn * lanes + lane] = each[lane * TW_PORT_BLOCK + turn];
        }
    }
}

/* Makes `count` bytes of the port's stream from byte `first`, and the rest of the last turn. */
static void interleave(const struct tw286x *core, const struct tw_port *port, int64_t first,
                       uint8_t *bytes, int count)
{
    const int turns = (count + port->lanes - 1) / port->lanes;
    uint8_t each[TW_MAX_LANES * TW_PORT_BLOCK];
    for (int i = 0; i < port->lanes; i++) {
        bt656_stream_read(stream_of(core, port, (int)((first + i) % port->lanes)),
                          (first + i) / port->lanes,
                          port->lanes == 1 ? bytes : each + (ptrdiff_t)i * TW_PORT_BLOCK, turns);
    }
    if (port->lanes == 2) {
        take_turns(bytes, each, 2, turns);
    } else if (port->lanes == TW_MAX_LANES) {
        take_turns(bytes, each, TW_MAX_LANES, turns);
    }
}

void tw_ports_send(struct tw286x *core, int64_t tick)
{
    for (int i = 0; i < TW_PORTS; i++) {
        struct output_sink *const sinks = chip_sinks(&core->chip, core->port_pins[i]);
        if (sinks == NULL) {
            continue;
        }
        uint8_t bytes[TW_PORT_BLOCK * TW_MAX_LANES];
        const struct tw_port *const port = &core->routing.ports[i];
        const int rate = bytes_per_tick(port);
        const struct output_block block = {bytes, (int)(tick - core->tick) * rate,
                                           core->tick * rate, tw_clock_hz(&core->clock) * rate};
        if (is_driven(core, i)) {
            interleave(core, port, block.first, bytes, block.count);
        } else {
            memset(bytes, 0xFF, (size_t)block.count);
        }
        output_send(sinks, &block);
    }
}

static int steps_per_byte(const struct tw286x *core, int port)
{
    return TW_STEPS_PER_TICK / bytes_per_tick(&core->routing.ports[port]);
}

static int64_t byte_now(const struct tw286x *core, int port)
{
    return clock_tick_at(&core->clock.steps, core->chip.now) / steps_per_byte(core, port);
}

int tw_port_level(const struct tw286x *core, int port)
{
    uint8_t byte = 0;
    if (!is_driven(core, port)) {
        return LEVEL_Z;
    }
    const struct tw_port *const route = &core->routing.ports[port];
    const int64_t index = byte_now(core, port);
    bt656_stream_read(stream_of(core, route, (int)(index % route->lanes)), index / route->lanes,
                      &byte, 1);
    return byte;
}

model_time tw_port_still_until(const struct tw286x *core, int port)
{
    if (!is_driven(core, port)) {
        return NEVER;
    }
    return clock_time_of(&core->clock.steps,
                         (byte_now(core, port) + 1) * steps_per_byte(core, port));
}

static const char *explain_channel(const struct tw286x *core, int number)
{
    if (number >= tw286x_channel_count(core)) {
        return "the port's channel selection names a channel that does not exist";
    }
    const struct decoder_settings *const settings = &core->channels[number].settings;
    const struct raster *const raster =
        raster_for(core->channels[number].status.output_is_50hz, settings->square_pixels);
    if (scaler_width(&settings->scaler) == 0) {
        return "HACTIVE and HSCALE leave no pixels";
    }
    if (settings->rows[0] <= 0 || settings->rows[1] <= 0) {
        return "VACTIVE leaves no lines";
    }
    return settings->first_row >= raster->half_lines / 2 ? "VDELAY lies past the end of the field"
                                                         : NULL;
}

const char *tw_port_explain(const struct tw286x *core, int port)
{
    static const char *const tristated[TW_PORTS] = {
        "VD1OEB is 1, so the port is tri-stated", "VD2OEB is 1, so the port is tri-stated",
        "VD3OEB is 1, so the port is tri-stated", "VD4OEB is 1, so the port is tri-stated"};
    const struct tw_port *const route = &core->routing.ports[port];

    if (!is_driven(core, port)) {
        return field_get(core->pages, &TW_OE) == 0 ? "OE is 0, so the outputs are tri-stated"
                                                   : tristated[port];
    }
    if (core->decoders_stopped) {
        return "CLKPDN is 1, so the decoders stand still";
    }
    if (bytes_per_tick(route) > core->clock.fastest) {
        return "XTIMD or PLL_PD leaves the chip without a clock fast enough for this port's mode";
    }
    if (field_get(core->pages, &TW_EAVSWAP) != 0) {
        return "EAVSWAP is 1, so EAV and SAV are not those of BT.656";
    }
    const char *cause = NULL;
    for (int lane = 0; cause == NULL && lane < route->lanes; lane++) {
        cause = explain_channel(core, route->channels[lane]);
    }

    return cause;
}
