/*
 * Turns a .def file into C. Such a file is a list of
 *
 *   REGISTER("NAMES", address, reset, options...)
 *   FIELD(ID, "NAMES", address, msb, lsb, access, "meaning", options...)
 *   JOINED(ID, "NAMES", "meaning", PARTS(&LOW, &HIGH), options...)
 *   ALIAS(ID, "NAMES", address, msb, lsb, "meaning")        one name for several fields
 *   BITS(ID, "NAMES#", address, lsb, count, access)         a name for each bit of a field
 *
 * Define TABLE_FILE and TABLE_NAME, then include this. That declares a field_spec for each ID and
 * the register_table; with TABLE_DEFINE defined as well, it defines them.
 */
#ifndef MODELS_COMMON_REGISTER_TABLE_H
#define MODELS_COMMON_REGISTER_TABLE_H

#include "models/common/registers.h"

#define ALIAS(id, spellings, at, high, low, text)                                                  \
    FIELD(id, spellings, at, high, low, RW, text, .is_alias = true)

#define BITS(id, spellings, at, low, count, rule)                                                  \
    FIELD(id, spellings, at, low, low, rule, "one bit of that", .is_alias = true,                  \
          PACKED(count, 8, 1))

/* Options. */
#define EACH_CHANNEL(step) .repeat = {.count = 4, .address_step = (step), .per_channel = true}
#define EACH_REGISTER(n, step) .repeat = {.count = (n), .address_step = (step)}
#define FROM_SECOND(n) .repeat = {.count = (n), .address_step = 1, .first_number = 1}
#define PACKED(n, per, bits)                                                                       \
    .repeat = {.count = (n), .per_register = (per), .bit_step = (bits), .address_step = 1}
#define PARTS(...) .parts = {__VA_ARGS__}
#define BANKED(by, value, initial)                                                                 \
    .selector = &(by), .selection = (value), .banked_reset = (initial)
#define STORED(why) .stored = (why)

/* The usual reasons for a field to be only stored. */
#define ANALOG_BIAS STORED("analog bias or trim")
#define PAD_DRIVE STORED("pad drive strength")
#define VENDOR_TEST STORED("vendor test mode")
#define UNDOCUMENTED STORED("no behaviour documented")

#define TABLE_JOIN_TOKENS(a, b) a##b
#define TABLE_PART(name, part) TABLE_JOIN_TOKENS(name, part)

#endif

#define REGISTER(...)
#define FIELD(id, ...) extern const struct field_spec id;
#define JOINED(id, ...) extern const struct field_spec id;
#include TABLE_FILE
extern const struct register_table TABLE_NAME;

#ifdef TABLE_DEFINE

#undef FIELD
#undef JOINED
#define FIELD(id, spellings, at, high, low, rule, ...)                                             \
    const struct field_spec id = {.names = (spellings),                                            \
                                  .address = (at),                                                 \
                                  .msb = (high),                                                   \
                                  .lsb = (low),                                                    \
                                  .access = ACCESS_##rule,                                         \
                                  .meaning = __VA_ARGS__};
#define JOINED(id, spellings, ...)                                                                 \
    const struct field_spec id = {.names = (spellings), .meaning = __VA_ARGS__};
#include TABLE_FILE
#undef FIELD
#undef JOINED

#define FIELD(id, ...) &(id),
#define JOINED(id, ...) &(id),
static const struct field_spec *const TABLE_PART(TABLE_NAME, _fields)[] = {
#include TABLE_FILE
};
#undef REGISTER
#undef FIELD
#undef JOINED

#define REGISTER(spellings, at, ...) {.names = (spellings), .address = (at), .reset = __VA_ARGS__},
#define FIELD(...)
#define JOINED(...)
static const struct register_spec TABLE_PART(TABLE_NAME, _registers)[] = {
#include TABLE_FILE
};

const struct register_table TABLE_NAME = {
    TABLE_PART(TABLE_NAME, _registers),
    sizeof TABLE_PART(TABLE_NAME, _registers) / sizeof(struct register_spec),
    TABLE_PART(TABLE_NAME, _fields),
    sizeof TABLE_PART(TABLE_NAME, _fields) / sizeof(const struct field_spec *),
};

#endif

#undef REGISTER
#undef FIELD
#undef JOINED
#undef TABLE_FILE
#undef TABLE_NAME
