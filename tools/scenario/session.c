#include "tools/scenario/session.h"

#include <stdlib.h>

struct session *session_create(const struct board_spec *spec)
{
    struct session *const session = allocate(1, sizeof *session);
    session->spec = spec;
    session->board = board_create();
    bool ok = session->board != NULL;
    for (int i = 0; ok && i < spec->chip_count; i++) {
        const struct chip_spec *const chip = &spec->chips[i];
        session->chips[i] = board_add_chip(session->board, chip->type, chip->address, chip->xti_hz);
        ok = session->chips[i] != NULL;
    }
    session->bench = ok ? bench_create(session->board, spec->i2c_hz) : NULL;
    if (session->bench == NULL) {
        out_of_memory();
    }
    return session;
}

void session_destroy(struct session *session)
{
    bench_destroy(session->bench);
    board_destroy(session->board);
    for (int chip = 0; chip < session->spec->chip_count; chip++) {
        for (int pin = 0; pin < CHIP_MAX_PINS; pin++) {
            source_destroy(session->plugged[chip][pin].source);
        }
    }
    free(session);
}

static void unplug(struct session *session, struct board_pin pin, struct plugged *plugged)
{
    board_connect(session->board, pin, (struct connection){0});
    if (plugged->device != NULL) {
        board_remove_chip(session->board, plugged->device);
    }
    source_destroy(plugged->source);
    *plugged = (struct plugged){0};
}

/* Returns false if the board is full. */
static bool attach(struct session *session, const struct source_spec *spec, struct board_pin pin,
                   struct plugged *plugged)
{
    switch (spec->kind) {
    case SOURCE_NONE:
        return true;
    case SOURCE_LEVEL:
        board_drive(session->board, pin, spec->level);
        return true;
    case SOURCE_WIRE:
        return board_wire(session->board, session_pin(session, &spec->from), pin);
    case SOURCE_CLOCK:
        plugged->device = square_wave_add(session->board, spec->clock_hz, pin);
        return plugged->device != NULL;
    default:
        break;
    }
    if (pin_is_logic(pin.pin)) {
        plugged->device =
            serial_transmitter_add(session->board, &plugged->source->analog, &spec->serial, pin);
        return plugged->device != NULL;
    }
    board_connect(session->board, pin, source_connection(plugged->source));
    return true;
}

bool session_plug(struct session *session, const struct plug *plug, struct error *error)
{
    const struct board_pin pin = session_pin(session, &plug->to);
    struct plugged *const plugged =
        &session->plugged[plug->to.chip][pin.pin - pin.chip->type->pins];

    /* A level goes straight to the next, without floating in between. */
    if (plug->source.kind != SOURCE_LEVEL || plugged->device != NULL) {
        unplug(session, pin, plugged);
    }
    if (source_has_samples(&plug->source)) {
        plugged->source = source_open(&plug->source, error);
        if (plugged->source == NULL) {
            return false;
        }
    }
    return attach(session, &plug->source, pin, plugged) ||
           fail(error, "no room for the source of %s: a board holds %d chips, clocks included",
                plug->to.text, BOARD_MAX_CHIPS);
}

const char *session_explain(const struct session *session, const struct target *output)
{
    const struct chip *const chip = session->chips[output->chip];
    return chip->type->explain(chip, output->pin);
}
