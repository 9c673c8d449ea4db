/* What is plugged into a session's inputs. */
#include "tools/session/resumed_source.h"
#include "tools/session/session.h"

static struct plugged *plugged_at(struct session *session, const struct target *input)
{
    return &session->plugged[input->chip][input->pin - session->chips[input->chip]->type->pins];
}

static void unplug(struct session *session, struct board_pin pin, struct plugged *plugged)
{
    if (plugged->interruptions == 0) {
        board_connect(session->board, pin, (struct connection){0});
    }
    if (plugged->device != NULL) {
        board_remove_chip(session->board, plugged->device);
    }
    source_destroy(plugged->source);
    source_destroy(plugged->resumed);
    *plugged =
        (struct plugged){.since = session_now(session), .interruptions = plugged->interruptions};
}

/* A reset pin, which is the only logic pin that a fault takes, is held low. */
static void cut_off(struct session *session, struct board_pin pin)
{
    if (pin_is_logic(pin.pin)) {
        board_drive(session->board, pin, 0);
    } else {
        board_connect(session->board, pin, (struct connection){0});
    }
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
        return board_wire(session->board, plugged->wire, pin);
    case SOURCE_CLOCK:
        plugged->device = square_wave_add(session->board, spec->clock_hz, pin);
        return plugged->device != NULL;
    default:
        break;
    }
    if (pin_is_logic(pin.pin)) {
        plugged->device =
            serial_transmitter_add(session->board, plugged->source, &spec->serial, pin);
        return plugged->device != NULL;
    }
    board_connect(session->board, pin, source_connection(plugged->source));
    return true;
}

/* Notes what the end of an interruption must restore. Returns whether there is one now. */
static bool is_put_off(struct session *session, const struct source_spec *spec,
                       struct plugged *plugged)
{
    plugged->is_low = spec->kind == SOURCE_LEVEL && spec->level == 0;
    plugged->wire =
        spec->kind == SOURCE_WIRE ? session_pin(session, &spec->from) : (struct board_pin){0};
    return plugged->interruptions > 0;
}

bool session_plug(struct session *session, const struct plug *plug, struct error *error)
{
    const struct board_pin pin = session_pin(session, &plug->to);
    struct plugged *const plugged = plugged_at(session, &plug->to);

    /* A level goes straight to the next, without floating in between. */
    if (plug->source.kind != SOURCE_LEVEL || plugged->device != NULL) {
        unplug(session, pin, plugged);
    }
    if (source_has_samples(&plug->source)) {
        plugged->source = source_open(&plug->source, error);
        if (plugged->source == NULL) {
            return false;
        }
        plugged->will_end = plug->source.kind == SOURCE_SOUND_FILE && plug->source.file.is_video &&
                            !plug->source.file.loops;
    }
    return is_put_off(session, &plug->source, plugged) ||
           attach(session, &plug->source, pin, plugged) ||
           fail(error, "no room for the source of %s: a board holds %d chips, clocks included",
                plug->to.text, BOARD_MAX_CHIPS);
}

void session_plug_source(struct session *session, const struct target *input, struct source *source)
{
    struct plugged *const plugged = plugged_at(session, input);
    unplug(session, session_pin(session, input), plugged);
    plugged->source = source;
    if (plugged->interruptions == 0) {
        board_connect(session->board, session_pin(session, input), source_connection(source));
    }
}

bool session_take_ended_input(struct session *session, struct target *input, model_time *end)
{
    for (int chip = 0; chip < session->spec->chip_count; chip++) {
        const struct chip_type *const type = session->chips[chip]->type;
        for (int pin = 0; pin < type->pin_count; pin++) {
            struct plugged *const plugged = &session->plugged[chip][pin];
            *end = plugged->will_end ? plugged->since + sound_file_loop(plugged->source).first_end
                                     : NEVER;
            if (*end < session_now(session)) {
                plugged->will_end = false;
                *input = (struct target){.chip = chip, .pin = &type->pins[pin]};
                return true;
            }
        }
    }
    return false;
}

void session_interrupt_input(struct session *session, const struct target *input)
{
    plugged_at(session, input)->interruptions++;
    cut_off(session, session_pin(session, input));
}

void session_resume_input(struct session *session, const struct target *input)
{
    const struct board_pin pin = session_pin(session, input);
    struct plugged *const plugged = plugged_at(session, input);

    if (--plugged->interruptions > 0) {
        return;
    }
    if (pin_is_logic(pin.pin) && plugged->wire.chip == NULL) {
        board_drive(session->board, pin, !plugged->is_low);
        return;
    }
    if (plugged->wire.chip != NULL && !board_wire(session->board, plugged->wire, pin)) {
        out_of_memory();
    }
    if (plugged->source != NULL) {
        source_destroy(plugged->resumed);
        plugged->resumed =
            resumed_source_create(plugged->source, session_now(session) - plugged->since);
        board_connect(session->board, pin, source_connection(plugged->resumed));
    }
}
