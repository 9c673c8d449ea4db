#include "tools/session/session.h"

#include "models/eeprom/eeprom.h"
#include "tools/common/environment.h"
#include "tools/common/units.h"
#include "tools/session/host_bus.h"

#include <stdarg.h>
#include <stdlib.h>

static bool add_chip(struct session *session, int index)
{
    const struct chip_spec *const spec = &session->spec->chips[index];
    struct chip *const chip =
        board_add_chip(session->board, spec->type, spec->address, spec->xti_hz);
    if (chip == NULL) {
        return false;
    }
    chip->pci_device = index;
    session->chips[index] = chip;
    for (int n = 0; spec->contents != NULL && n < PAGE_REGISTERS; n++) {
        eeprom_program(chip, (uint8_t)n, spec->contents[n]);
    }

    return true;
}

static void write_config(struct session *session, uint32_t address, uint32_t value)
{
    (void)board_pci_access(session->board,
                           &(struct pci_access){PCI_CONFIG, false, address, WORD_BYTES, value});
}

/* What a PC's firmware does before a driver runs. */
static void assign_bars(struct session *session)
{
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
    session->dma_gate = host_dma_gate(session);
    session->board = board_create();
    if (session->board == NULL) {
        out_of_memory();
    }
    session->findings = findings_create(session->board);
    findings_set_i2c_clock(session->findings, spec->i2c_hz);
    bool ok = true;
    for (int i = 0; ok && i < spec->chip_count; i++) {
        ok = add_chip(session, i);
    }
    board_pci_reset(session->board);
    session->bench =
        ok ? bench_create(session->board, spec->i2c_hz, &session->dma_gate.port) : NULL;
    if (session->bench == NULL) {
        out_of_memory();
    }
    /* If no more can be started, one thread gives the same result. */
    (void)board_set_threads(session->board, environment_threads());
    if (memory == NULL) {
        session->own_memory.regions[session->own_memory.count++] =
            (struct ram_region){0, HOST_MEMORY_BYTES, allocate(HOST_MEMORY_BYTES, 1)};
        assign_bars(session);
    }
    for (int i = 0; i < spec->chip_count; i++) {
        findings_add_chip(session->findings, session->chips[i], spec->chips[i].name);
    }
    return session;
}

bool session_add_last_chip(struct session *session)
{
    const int last = session->spec->chip_count - 1;
    if (!add_chip(session, last)) {
        return false;
    }
    board_pci_reset(session->board);
    assign_bars(session);
    findings_add_chip(session->findings, session->chips[last], session->spec->chips[last].name);
    return true;
}

void session_destroy(struct session *session)
{
    bench_destroy(session->bench);
    board_destroy(session->board);
    findings_destroy(session->findings);
    faults_free(session);
    for (int chip = 0; chip < session->spec->chip_count; chip++) {
        for (int pin = 0; pin < CHIP_MAX_PINS; pin++) {
            source_destroy(session->plugged[chip][pin].source);
            source_destroy(session->plugged[chip][pin].resumed);
        }
    }
    free(session->own_memory.regions[0].bytes);
    free(session);
}

bool session_has_time(const struct session *session, model_time duration, struct error *error)
{
    return duration <= LONGEST_TIME - session_now(session) ||
           fail(error, "a board may run for at most %lld s of model time", LONGEST_TIME / SECOND);
}

int session_index_of(const struct session *session, const struct chip *chip)
{
    int index = 0;
    while (session->chips[index] != chip) {
        index++;
    }
    return index;
}

void session_start_dump(struct session *session, struct vcd_writer *writer, FILE *stream,
                        const struct target *pins, int count, bool has_bus)
{
    struct board_pin board_pins[PROBE_MAX_PINS] = {0};
    const char *scopes[PROBE_MAX_PINS] = {0};
    for (int i = 0; i < count; i++) {
        board_pins[i] = session_pin(session, &pins[i]);
        scopes[i] = session->spec->chips[pins[i].chip].name;
    }
    vcd_begin(writer, stream, board_pins, scopes, count, has_bus);
    board_add_probe(session->board, &writer->probe);
}

void session_stop_dump(struct session *session, struct vcd_writer *writer)
{
    board_remove_probe(session->board, &writer->probe);
    vcd_end(writer, session_now(session));
}

void session_remark(const struct session *session, const char *format, ...)
{
    struct error remark;
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(remark.text, sizeof remark.text, format, arguments);
    va_end(arguments);
    board_remark(session->board, remark.text);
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
