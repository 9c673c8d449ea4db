#include "tools/report/coverage.h"

static void note_access(struct bus_observer *observer, const struct register_access *access)
{
    struct coverage *const coverage = (struct coverage *)observer;
    const int chip = session_index_of(coverage->session, access->chip);
    const int address =
        access->address - access->address % register_bytes(access->chip->type->registers);
    if (address < PAGE_BYTES) {
        coverage->is_touched[chip][access->page][address] = true;
    }
}

void coverage_start(struct coverage *coverage, const struct session *session)
{
    coverage->observer.after_access = note_access;
    coverage->session = session;
    board_observe(session->board, &coverage->observer);
}

void coverage_stop(struct coverage *coverage)
{
    board_stop_observing(coverage->session->board, &coverage->observer);
}

static void print_chip(const struct coverage *coverage, int chip, FILE *stream)
{
    const struct chip_spec *const spec = &coverage->session->spec->chips[chip];
    const struct register_list *const list = registers_of(spec->type);
    int registers = 0;
    int untouched = 0;
    for (const struct register_entry *entry = list->entries; entry < list->entries + list->count;
         entry++) {
        const uint16_t address = entry->parts[0].address;
        registers += entry->field == NULL;
        if (entry->field == NULL && !coverage->is_touched[chip][entry->page][address]) {
            (void)fprintf(stream, "%s.%s%s%s 0x%02X\n", spec->name, entry->channel,
                          entry->channel[0] != '\0' ? "." : "", entry->names[0], address);
            untouched++;
        }
    }
    if (registers > 0) {
        (void)fprintf(stream, "%s: %d of %d registers were never read or written\n", spec->name,
                      untouched, registers);
    }
}

void coverage_print(const struct coverage *coverage, FILE *stream)
{
    for (int i = 0; i < coverage->session->spec->chip_count; i++) {
        print_chip(coverage, i, stream);
    }
}
