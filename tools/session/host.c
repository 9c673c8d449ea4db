#include "tools/session/host.h"

#include "models/common/little_endian.h"
#include "tools/session/host_bus.h"
#include "tools/session/host_words.h"

#include <errno.h>
#include <string.h>

/* One chip, as the host talks to it. */
struct line {
    struct session *session;
    const struct chip_spec *chip;
    const struct target *target;
    struct error *error;
};

static struct line line_to(struct session *session, const struct target *target,
                           struct error *error)
{
    return (struct line){session, &session->spec->chips[target->chip], target, error};
}

static bool transfer(const struct line *line, const struct i2c_message *messages, size_t count)
{
    line->session->bus_error = host_transfer(line->session, messages, count, line->error);
    return line->session->bus_error == 0;
}

/* Returns its length. */
static size_t put_index(const struct line *line, uint32_t address, uint8_t *bytes)
{
    const bool is_wide = line->chip->type->has_wide_index;
    bytes[0] = (uint8_t)(address >> 8);
    bytes[is_wide] = (uint8_t)address;
    return 1U + is_wide;
}

static bool write_bytes(const struct line *line, uint32_t address, const uint8_t *values, int count)
{
    uint8_t bytes[2 + WIDE_INDEX_REGISTERS];
    const size_t length = put_index(line, address, bytes);
    memcpy(bytes + length, values, (size_t)count);
    return transfer(
        line, &(struct i2c_message){line->chip->address, false, bytes, length + (size_t)count}, 1);
}

static bool read_bytes(const struct line *line, uint32_t address, uint8_t *values, int count)
{
    uint8_t index[2];
    const struct i2c_message messages[] = {
        {line->chip->address, false, index, put_index(line, address, index)},
        {line->chip->address, true, values, (size_t)count}};
    return transfer(line, messages, COUNT_OF(messages));
}

static bool is_on_i2c(const struct line *line)
{
    return target_is_on_i2c(line->target, line->chip->type);
}

/* A whole PCI register may go unclaimed, as on a PC. For a field, the ones would pass as its value.
 */
static bool check_claim(const struct line *line, bool is_claimed)
{
    const struct target *const target = line->target;
    if (is_claimed ||
        (!target->is_memory && (target->entry == NULL || target->entry->field == NULL))) {
        return true;
    }
    line->session->bus_error = ENXIO;
    return fail(line->error, "nothing answers for %s: %s", target->text,
                target->is_memory ? "no memory is mapped there"
                                  : "a master abort, from a fault or because the function is in "
                                    "reset or has its memory space off");
}

static bool write_words(const struct line *line, uint32_t address, const int *values, int count)
{
    bool ok = true;
    for (int i = 0; ok && i < count; i++) {
        ok = check_claim(
            line, host_write_word(line->session, line->target, address, (uint32_t)values[i]));
        address += target_stride(line->target, line->chip->type);
    }
    return ok;
}

static bool read_words(const struct line *line, uint32_t address, int *values, int count)
{
    bool ok = true;
    for (int i = 0; ok && i < count; i++) {
        uint32_t word = 0;
        ok = check_claim(line, host_read_word(line->session, line->target, address, &word));
        values[i] = (int)word;
        address += target_stride(line->target, line->chip->type);
    }
    return ok;
}

static bool write_burst(const struct line *line, uint32_t address, const int *values, int count)
{
    uint8_t bytes[WIDE_INDEX_REGISTERS] = {0};
    if (!is_on_i2c(line)) {
        return write_words(line, address, values, count);
    }
    for (int i = 0; i < count; i++) {
        bytes[i] = (uint8_t)values[i];
    }
    return write_bytes(line, address, bytes, count);
}

static bool read_burst(const struct line *line, uint32_t address, int *values, int count)
{
    uint8_t bytes[WIDE_INDEX_REGISTERS] = {0};
    if (!is_on_i2c(line)) {
        return read_words(line, address, values, count);
    }
    const bool ok = read_bytes(line, address, bytes, count);
    for (int i = 0; i < count; i++) {
        values[i] = bytes[i];
    }
    return ok;
}

static bool write_register(const struct line *line, uint32_t address, uint32_t value)
{
    return write_burst(line, address, &(int){(int)value}, 1);
}

bool host_read_page(struct session *session, int chip, int *page, struct error *error)
{
    const struct target target = {.chip = chip};
    const struct line line = line_to(session, &target, error);
    const struct field_spec *const select = line.chip->type->registers->page_select;
    uint8_t value = 0;
    const bool ok = select == NULL || read_bytes(&line, select->address, &value, 1);
    *page = select != NULL ? (int)field_from(field_place_of(select, 0), value) : 0;
    return ok;
}

/* `restore` gets the page register's old value, or a negative one if it was left alone. */
static bool enter_page(const struct line *line, const struct register_entry *entry, int *restore)
{
    const struct field_spec *const select = line->chip->type->registers->page_select;
    uint8_t old = 0;
    *restore = -1;
    if (entry == NULL || select == NULL || entry->parts[0].address == select->address) {
        return true;
    }
    if (!read_bytes(line, select->address, &old, 1)) {
        return false;
    }
    const uint8_t wanted =
        (uint8_t)field_into(field_place_of(select, 0), old, (unsigned)entry->page);
    *restore = wanted != old ? old : -1;
    return wanted == old || write_bytes(line, select->address, &wanted, 1);
}

static bool leave_page(const struct line *line, int restore)
{
    const uint8_t value = (uint8_t)restore;
    return restore < 0 ||
           write_bytes(line, line->chip->type->registers->page_select->address, &value, 1);
}

static bool is_banked(const struct register_entry *entry)
{
    return entry != NULL && entry->field != NULL && entry->field->selector != NULL;
}

static bool select_bank(const struct line *line, const struct register_entry *entry)
{
    if (!is_banked(entry)) {
        return true;
    }
    return write_register(line, entry->selector.address,
                          field_into(entry->selector, 0, entry->field->selection));
}

/* The bits that a read-modify-write must not hand back. */
static uint32_t cleared_by_one(const struct line *line, int page, uint16_t address)
{
    const struct register_map *const map = line->chip->type->registers;
    struct register_page rules;
    register_page_reset(&rules, map, page);
    return load_little_endian(rules.clear_on_one + address, register_bytes(map));
}

static bool write_field(const struct line *line, const struct register_entry *entry, uint32_t value)
{
    for (int i = 0; i < entry->part_count; i++) {
        const struct field_place place = entry->parts[i];
        const bool is_whole = place.width == 8 * register_bytes(line->chip->type->registers);
        int old = 0;
        if (!is_whole && !read_burst(line, place.address, &old, 1)) {
            return false;
        }
        const uint32_t kept = (uint32_t)old & ~cleared_by_one(line, entry->page, place.address);
        if (!write_register(line, place.address, field_into(place, kept, value))) {
            return false;
        }
        value = (uint32_t)((uint64_t)value >> place.width);
    }
    return true;
}

bool host_write(struct session *session, const struct target *target, const int *values, int count,
                struct error *error)
{
    const struct line line = line_to(session, target, error);
    int restore = -1;
    if (target->pin != NULL) {
        return session_plug(
            session, &(struct plug){*target, {.kind = SOURCE_LEVEL, .level = values[0]}}, error);
    }
    return enter_page(&line, target->entry, &restore) && select_bank(&line, target->entry) &&
           (target->entry != NULL && count == 1
                ? write_field(&line, target->entry, (uint32_t)values[0])
                : write_burst(&line, target_address(target), values, count)) &&
           leave_page(&line, restore);
}

static bool read_once(const struct line *line, uint16_t address, struct snapshot *snapshot,
                      int *value)
{
    const struct target *const target = line->target;
    if (snapshot == NULL || is_banked(target->entry) || !is_on_i2c(line)) {
        return read_burst(line, address, value, 1);
    }
    bool *const has = &snapshot->has[target->chip][target->entry->page][address];
    uint8_t *const kept = &snapshot->values[target->chip][target->entry->page][address];
    *has = *has || read_bytes(line, address, kept, 1);
    *value = *kept;
    return *has;
}

static bool read_field(const struct line *line, struct snapshot *snapshot, int *value,
                       uint32_t *holder)
{
    const struct register_entry *const entry = line->target->entry;
    int shift = 0;
    *value = 0;
    for (int i = 0; i < entry->part_count; i++) {
        int whole = 0;
        if (!read_once(line, entry->parts[i].address, snapshot, &whole)) {
            return false;
        }
        *holder = i == 0 ? (uint32_t)whole : *holder;
        *value |= (int)(field_from(entry->parts[i], (uint32_t)whole) << shift);
        shift += entry->parts[i].width;
    }
    return true;
}

bool host_read_all(struct session *session, const struct target *target, struct snapshot *snapshot,
                   int *values, int count, uint32_t *holder, struct error *error)
{
    const struct line line = line_to(session, target, error);
    int restore = -1;
    if (target->is_finding) {
        values[0] = (int)(uint32_t)session->link_reports[target->chip].found[target->address];
        return session->link_reports[target->chip].is_made ||
               fail(error, "%s has no value before a capture from that pin", target->text);
    }
    if (target->pin != NULL) {
        values[0] = board_level(session->board, session_pin(session, target));
        return true;
    }
    return enter_page(&line, target->entry, &restore) && select_bank(&line, target->entry) &&
           (target->entry != NULL && count == 1
                ? read_field(&line, snapshot, values, holder)
                : read_burst(&line, target_address(target), values, count)) &&
           leave_page(&line, restore);
}

static uint32_t peek_place(struct chip *chip, int page, struct field_place place)
{
    return field_from(
        place, chip_peek_bytes(chip, page, place.address, register_bytes(chip->type->registers)));
}

bool host_peek(struct session *session, const struct target *target, uint32_t *value,
               struct error *error)
{
    struct chip *const chip = session->chips[target->chip];
    const struct register_entry *const entry = target->entry;
    if (entry == NULL) {
        const uint16_t address = (uint16_t)target->address;
        const int page = chip->type->pci != NULL ? target->page : chip_page_for(chip, address);
        *value = chip_peek_bytes(chip, page, address, target_width(target) / 8);
        return true;
    }
    if (is_banked(entry) &&
        peek_place(chip, entry->page, entry->selector) != entry->field->selection) {
        return fail(error, "%s shares its bits with other fields, and is not the one selected",
                    target->text);
    }
    *value = 0;
    for (int i = 0, shift = 0; i < entry->part_count; shift += entry->parts[i++].width) {
        *value |= peek_place(chip, entry->page, entry->parts[i]) << shift;
    }
    return true;
}
