#include "tools/scenario/host.h"

#include <string.h>

/* One chip, as the host talks to it. */
struct line {
    struct session *session;
    const struct chip_spec *chip;
    struct error *error;
};

static struct line line_to(struct session *session, int chip, struct error *error)
{
    return (struct line){session, &session->spec->chips[chip], error};
}

static bool transfer(const struct line *line, const struct i2c_message *messages, size_t count)
{
    const struct chip *const chip = line->session->chips[line->chip - line->session->spec->chips];
    return bench_transfer(line->session->bench, messages, count) ||
           fail(line->error, "%s does not acknowledge its address 0x%02X%s", line->chip->name,
                line->chip->address, chip->in_reset ? ": it is held in reset" : "");
}

static bool write_bytes(const struct line *line, uint8_t address, const uint8_t *values, int count)
{
    uint8_t bytes[1 + PAGE_REGISTERS] = {address};
    memcpy(bytes + 1, values, (size_t)count);
    return transfer(line,
                    &(struct i2c_message){line->chip->address, false, bytes, 1 + (size_t)count}, 1);
}

static bool read_bytes(const struct line *line, uint8_t address, uint8_t *values, int count)
{
    const struct i2c_message messages[] = {{line->chip->address, false, &address, 1},
                                           {line->chip->address, true, values, (size_t)count}};
    return transfer(line, messages, COUNT_OF(messages));
}

static uint8_t with_bits(uint8_t value, struct field_place place, unsigned bits)
{
    return (uint8_t)((value & ~field_mask(place)) | (bits << place.lsb & field_mask(place)));
}

bool host_read_page(struct session *session, int chip, int *page, struct error *error)
{
    const struct line line = line_to(session, chip, error);
    const struct field_spec *const select = line.chip->type->registers->page_select;
    uint8_t value = 0;
    const bool ok = select == NULL || read_bytes(&line, select->address, &value, 1);
    *page = select != NULL ? field_from_byte(field_place_of(select, 0), value) : 0;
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
    const uint8_t wanted = with_bits(old, field_place_of(select, 0), (unsigned)entry->page);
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
    const uint8_t value = with_bits(0, entry->selector, entry->field->selection);
    return write_bytes(line, entry->selector.address, &value, 1);
}

/* The bits that a read-modify-write must not hand back. */
static uint8_t cleared_by_one(const struct line *line, int page, uint8_t address)
{
    struct register_page rules;
    register_page_reset(&rules, line->chip->type->registers, page);
    return rules.clear_on_one[address];
}

static bool write_field(const struct line *line, const struct register_entry *entry, unsigned value)
{
    for (int i = 0; i < entry->part_count; i++) {
        const struct field_place place = entry->parts[i];
        uint8_t byte = 0;
        if (place.width < 8 && !read_bytes(line, place.address, &byte, 1)) {
            return false;
        }
        byte = with_bits(byte & ~cleared_by_one(line, entry->page, place.address), place, value);
        if (!write_bytes(line, place.address, &byte, 1)) {
            return false;
        }
        value >>= place.width;
    }
    return true;
}

static uint8_t first_address(const struct target *target)
{
    return target->entry != NULL ? target->entry->parts[0].address : target->address;
}

static bool write_burst(const struct line *line, uint8_t address, const int *values, int count)
{
    uint8_t bytes[PAGE_REGISTERS];
    for (int i = 0; i < count; i++) {
        bytes[i] = (uint8_t)values[i];
    }
    return write_bytes(line, address, bytes, count);
}

bool host_write(struct session *session, const struct target *target, const int *values, int count,
                struct error *error)
{
    const struct line line = line_to(session, target->chip, error);
    int restore = -1;
    if (target->pin != NULL) {
        return session_plug(
            session, &(struct plug){*target, {.kind = SOURCE_LEVEL, .level = values[0]}}, error);
    }
    return enter_page(&line, target->entry, &restore) && select_bank(&line, target->entry) &&
           (target->entry != NULL && count == 1
                ? write_field(&line, target->entry, (unsigned)values[0])
                : write_burst(&line, first_address(target), values, count)) &&
           leave_page(&line, restore);
}

static bool read_once(const struct line *line, const struct target *target, uint8_t address,
                      struct snapshot *snapshot, uint8_t *value)
{
    if (snapshot == NULL || is_banked(target->entry)) {
        return read_bytes(line, address, value, 1);
    }
    bool *const has = &snapshot->has[target->chip][target->entry->page][address];
    uint8_t *const kept = &snapshot->values[target->chip][target->entry->page][address];
    *has = *has || read_bytes(line, address, kept, 1);
    *value = *kept;
    return *has;
}

static bool read_field(const struct line *line, const struct target *target,
                       struct snapshot *snapshot, struct reading *reading)
{
    int shift = 0;
    reading->values[0] = 0;
    for (int i = 0; i < target->entry->part_count; i++) {
        const struct field_place place = target->entry->parts[i];
        uint8_t byte = 0;
        if (!read_once(line, target, place.address, snapshot, &byte)) {
            return false;
        }
        reading->holder = i == 0 ? byte : reading->holder;
        reading->values[0] |= field_from_byte(place, byte) << shift;
        shift += place.width;
    }
    return true;
}

static bool read_burst(const struct line *line, uint8_t address, int count, struct reading *reading)
{
    uint8_t bytes[PAGE_REGISTERS] = {0};
    const bool ok = read_bytes(line, address, bytes, count);
    for (int i = 0; i < count; i++) {
        reading->values[i] = bytes[i];
    }
    reading->holder = bytes[0];
    return ok;
}

bool host_read(struct session *session, const struct target *target, int count,
               struct snapshot *snapshot, struct reading *reading, struct error *error)
{
    const struct line line = line_to(session, target->chip, error);
    int restore = -1;
    if (target->pin != NULL) {
        reading->values[0] = board_level(session->board, session_pin(session, target));
        return true;
    }
    return enter_page(&line, target->entry, &restore) && select_bank(&line, target->entry) &&
           (target->entry != NULL && count == 1
                ? read_field(&line, target, snapshot, reading)
                : read_burst(&line, first_address(target), count, reading)) &&
           leave_page(&line, restore);
}
