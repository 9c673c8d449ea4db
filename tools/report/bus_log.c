#include "tools/report/bus_log.h"

#include "tools/common/units.h"

static void end_repeats(struct bus_log *log)
{
    if (log->repeats > 0) {
        (void)fprintf(log->stream, "[%.3f ms] the same, %ld more time%s\n",
                      in_milliseconds(log->last_time), log->repeats, log->repeats > 1 ? "s" : "");
    }
    log->repeats = 0;
    log->last.chip = NULL;
}

static void begin_line(struct bus_log *log, model_time time)
{
    end_repeats(log);
    (void)fprintf(log->stream, "[%.3f ms] ", in_milliseconds(time));
}

static void print_place(FILE *stream, const struct register_access *access)
{
    if (access->chip->type->pci != NULL) {
        (void)fprintf(stream, "fn%d.%s0x%03X", PCI_PAGE_FUNCTION(access->page),
                      PCI_PAGE_SPACE(access->page) == PCI_CONFIG ? "config." : "", access->address);
    } else {
        (void)fprintf(stream, access->page != 0 ? "0x%02X on page %d" : "0x%02X", access->address,
                      access->page);
    }
}

static void print_fields(FILE *stream, const struct register_list *list,
                         const struct register_entry *holder, const struct register_access *access)
{
    const uint32_t value = access->value << 8 * (access->address - holder->parts[0].address);
    (void)fprintf(stream, "  %s%s%s:", holder->channel, holder->channel[0] != '\0' ? "." : "",
                  holder->names[0]);
    for (const struct register_entry *entry = holder + 1;
         entry < list->entries + list->count && entry->holder == holder; entry++) {
        if (entry_is_shown_by(entry, value) &&
            field_is_within(entry->parts[0], access->address, access->size)) {
            (void)fprintf(stream, entry->width < 4 ? " %s=%u" : " %s=0x%X", entry->names[0],
                          field_from(entry->parts[0], value));
        }
    }
}

static bool is_same(const struct register_access *a, const struct register_access *b)
{
    return a->chip == b->chip && a->page == b->page && a->address == b->address &&
           a->size == b->size && a->value == b->value && a->is_read == b->is_read;
}

static void log_access(struct bus_observer *observer, const struct register_access *access)
{
    struct bus_log *const log = (struct bus_log *)observer;
    if (is_same(access, &log->last)) {
        log->repeats++;
        log->last_time = access->chip->now;
        return;
    }
    const struct register_list *const list = registers_of(access->chip->type);
    const struct register_entry *const holder = register_list_at(
        list, access->page, access->address - access->address % register_bytes(list->map));

    begin_line(log, access->chip->now);
    (void)fprintf(log->stream, "%s %s.", access->is_read ? "read " : "write",
                  log->session->spec->chips[session_index_of(log->session, access->chip)].name);
    print_place(log->stream, access);
    (void)fprintf(log->stream, " = 0x%0*X", 2 * access->size, access->value);
    if (holder != NULL) {
        print_fields(log->stream, list, holder, access);
    } else if (list->count > 0) {
        (void)fputs("  (not in the datasheet)", log->stream);
    }
    (void)putc('\n', log->stream);
    log->last = *access;
}

static void log_start(struct bus_observer *observer, uint8_t address, bool is_read, bool was_acked)
{
    struct bus_log *const log = (struct bus_log *)observer;
    if (!was_acked) {
        begin_line(log, session_now(log->session));
        (void)fprintf(log->stream, "nothing acknowledges a %s at 0x%02X\n",
                      is_read ? "read" : "write", address);
    }
}

static void log_remark(struct bus_observer *observer, const char *text)
{
    struct bus_log *const log = (struct bus_log *)observer;
    begin_line(log, session_now(log->session));
    (void)fprintf(log->stream, "%s\n", text);
}

void bus_log_start(struct bus_log *log, const struct session *session, FILE *stream)
{
    *log = (struct bus_log){
        .observer = {.after_access = log_access, .after_start = log_start, .remark = log_remark},
        .session = session,
        .stream = stream};
    board_observe(session->board, &log->observer);
}

void bus_log_stop(struct bus_log *log)
{
    end_repeats(log);
    board_stop_observing(log->session->board, &log->observer);
}
