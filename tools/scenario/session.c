#include "tools/scenario/session.h"

#include "models/eeprom/eeprom.h"

#include <stdlib.h>

static bool add_chips(struct session *session)
{
    for (int i = 0; i < session->spec->chip_count; i++) {
        const struct chip_spec *const chip = &session->spec->chips[i];
        session->chips[i] = board_add_chip(session->board, chip->type, chip->address, chip->xti_hz);
        if (session->chips[i] == NULL) {
            return false;
        }
        for (int n = 0; chip->contents != NULL && n < PAGE_REGISTERS; n++) {
            eeprom_program(session->chips[i], (uint8_t)n, chip->contents[n]);
        }
    }
    board_pci_reset(session->board);
    return true;
}

static void write_config(struct session *session, uint32_t address, uint32_t value)
{
    (void)board_pci_access(session->board,
                           &(struct pci_access){PCI_CONFIG, false, address, WORD_BYTES, value});
}

/* What a PC's firmware does before a driver runs. */
static void set_up_host(struct session *session)
{
    session->own_memory.regions[0] =
        (struct ram_region){0, HOST_MEMORY_BYTES, allocate(HOST_MEMORY_BYTES, 1)};
    session->own_memory.count = 1;
    for (int i = 0; i < session->spec->chip_count * PCI_FUNCTIONS; i++) {
        const uint32_t header = pci_config_address(i / PCI_FUNCTIONS, i % PCI_FUNCTIONS, 0);
        write_config(session, header + PCI_BAR0,
                     session_bar_address(i / PCI_FUNCTIONS, i % PCI_FUNCTIONS));
        write_config(session, header + PCI_COMMAND, PCI_COMMAND_MEMORY);
    }
}

struct session *session_create(const struct board_spec *spec, struct host_memory *memory)
{
    struct session *const session = allocate(1, sizeof *session);
    session->spec = spec;
    session->own_memory = ram_empty();
    session->memory = memory != NULL ? memory : &session->own_memory.memory;
    session->board = board_create();
    if (session->board != NULL && add_chips(session)) {
        session->bench = bench_create(session->board, spec->i2c_hz, session->memory);
    }
    if (session->bench == NULL) {
        out_of_memory();
    }
    if (memory == NULL) {
        set_up_host(session);
    }
    session->findings = findings_create(session->board);
    for (int i = 0; i < spec->chip_count; i++) {
        findings_add_chip(session->findings, session->chips[i], spec->chips[i].name);
    }
    return session;
}

void session_destroy(struct session *session)
{
    bench_destroy(session->bench);
    board_destroy(session->board);
    findings_destroy(session->findings);
    for (int chip = 0; chip < session->spec->chip_count; chip++) {
        for (int pin = 0; pin < CHIP_MAX_PINS; pin++) {
            source_destroy(session->plugged[chip][pin].source);
        }
    }
    free(session->own_memory.regions[0].bytes);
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
            serial_transmitter_add(session->board, plugged->source, &spec->serial, pin);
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
    return chip->type->explain != NULL ? chip->type->explain(chip, output->pin) : NULL;
}

void session_explain_dma(const struct session *session, struct error *text)
{
    for (int i = 0; i < session->spec->chip_count; i++) {
        const struct pci_type *const pci = session->chips[i]->type->pci;
        for (int function = 0; pci != NULL && function < pci->functions; function++) {
            const char *const cause = pci->explain(session->chips[i], function);
            if (cause != NULL) {
                error_append(text, "\n  %s.fn%d: %s", session->spec->chips[i].name, function,
                             cause);
            }
        }
    }
}
