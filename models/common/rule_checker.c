#include "models/common/rule_checker.h"

#include "models/common/i2c_rules.h"

#include <stdlib.h>
#include <string.h>

/* Between looks at settings that nobody writes, which a new signal can make wrong. */
#define LOOK_INTERVAL (SET_UP_PAUSE / 2)

/* The lowest address that I2C does not reserve. */
enum { FIRST_SCANNED = 0x08 };

struct checked_chip {
    struct rule_watch *watches;
    size_t count;
    void *memory;
    model_time reset_since;
};

struct rule_checker {
    struct bus_observer observer;
    offence_handler *report;
    void *context;

    struct chip_list chips;
    struct checked_chip checked[BOARD_MAX_CHIPS];
    model_time last_write;
    model_time next_look;

    int64_t i2c_hz;
    uint8_t last_address;
};

/* Null for a chip that was not added. */
static struct checked_chip *find_checked(struct rule_checker *checker, const struct chip *chip)
{
    for (int i = 0; i < checker->chips.count; i++) {
        if (checker->chips.at[i] == chip) {
            return &checker->checked[i];
        }
    }
    return NULL;
}

static size_t memory_size(const struct chip *chip)
{
    return chip->type->rules != NULL ? chip->type->rules->memory_size : 0;
}

static bool is_on_settings(const struct rule_watch *watch)
{
    return watch->view.rule->kind == RULE_ON_SETTINGS;
}

/* Returns whether they have just become wrong. */
static bool look_at_settings(struct rule_watch *watch)
{
    const bool was_broken = watch->is_broken;
    watch->is_broken = !watch->view.chip->in_reset && rule_watch_is_broken(watch, NULL);
    if (!watch->is_broken || was_broken) {
        return false;
    }
    watch->is_reported = false;
    watch->broken_since = watch->view.chip->now;
    watch->offence = rule_watch_offence(watch, NULL);
    return true;
}

static model_time due(const struct rule_checker *checker, const struct rule_watch *watch)
{
    const model_time since = watch->broken_since;
    const model_time quiet_since = checker->last_write > since ? checker->last_write : since;
    return earlier(quiet_since + SET_UP_PAUSE, since + LONGEST_SET_UP);
}

static void judge_settings(struct rule_checker *checker, struct rule_watch *watch, bool is_final)
{
    if (!watch->view.was_written && !(is_final && watch->view.rule->judges_reset_values)) {
        return;
    }
    (void)look_at_settings(watch);
    if (!watch->is_broken || watch->is_reported) {
        return;
    }
    if (is_final || due(checker, watch) <= watch->view.chip->now) {
        watch->is_reported = true;
        checker->report(checker->context, &watch->offence);
    } else {
        checker->next_look = earlier(checker->next_look, due(checker, watch));
    }
}

void rule_checker_update(struct rule_checker *checker, bool is_final)
{
    if (checker->chips.count == 0 ||
        (!is_final && checker->chips.at[0]->now < checker->next_look)) {
        return;
    }
    checker->next_look = checker->chips.at[0]->now + LOOK_INTERVAL;
    for (int chip = 0; chip < checker->chips.count; chip++) {
        const struct checked_chip *const checked = &checker->checked[chip];
        for (size_t i = 0; i < checked->count; i++) {
            if (is_on_settings(&checked->watches[i])) {
                judge_settings(checker, &checked->watches[i], is_final);
            }
        }
    }
}

/* A value that takes two writes is one offence, which is blamed on the one that completes it. */
static void settings_were_written(struct rule_checker *checker, struct rule_watch *watch)
{
    struct placed_field lowest = watch->fields[watch->written_field];
    const bool is_blamed = lowest.spec == watch->offence.fields[0].spec;
    lowest.spec = field_part(lowest.spec, 0);
    if (look_at_settings(watch) || !watch->is_broken) {
        return;
    }
    const bool is_repeat = watch->written_field <= 1 && access_reaches(&watch->write, lowest);
    if (watch->is_reported && is_repeat) {
        watch->offence.count = 1;
        checker->report(checker->context, &watch->offence);
    } else if (is_repeat) {
        watch->offence.count++;
    } else if (is_blamed && watch->offence.count == 1 && !watch->is_reported &&
               !access_reaches(&watch->write, lowest)) {
        watch->offence = rule_watch_offence(watch, NULL);
    }
}

static bool applies_to(const struct rule_watch *watch, const struct register_access *access)
{
    const enum rule_kind kind = watch->view.rule->kind;
    return kind == RULE_ON_ACCESS ||
           (kind == RULE_ON_WRITE && !access->is_read &&
            (watch->field_count == 0 || access_reaches(access, watch->fields[0])));
}

/* A stored field's watch follows its rules, and adds nothing once one of those is broken. */
static void judge_access(struct rule_checker *checker, const struct checked_chip *checked,
                         const struct register_access *access)
{
    struct placed_field faulty = {0};
    for (size_t i = 0; i < checked->count; i++) {
        struct rule_watch *const watch = &checked->watches[i];
        const bool is_twin = watch->view.rule == &stored_field_rule &&
                             watch->fields[0].spec == faulty.spec &&
                             watch->fields[0].instance == faulty.instance;
        if (applies_to(watch, access) && !is_twin && rule_watch_is_broken(watch, access)) {
            const struct offence offence = rule_watch_offence(watch, access);
            checker->report(checker->context, &offence);
            faulty = watch->fields[0];
        }
    }
}

static void before_write(struct bus_observer *observer, const struct register_access *write)
{
    struct rule_checker *const checker = (struct rule_checker *)observer;
    const struct checked_chip *const checked = find_checked(checker, write->chip);
    const struct rule_set *const rules = write->chip->type->rules;
    if (checked == NULL) {
        return;
    }
    rule_checker_update(checker, false);
    checker->last_write = write->chip->now;
    judge_access(checker, checked, write);
    for (size_t i = 0; i < checked->count; i++) {
        struct rule_watch *const watch = &checked->watches[i];
        watch->awaits_write = is_on_settings(watch) && rule_watch_note_write(watch, write);
    }
    if (rules != NULL && rules->note_write != NULL) {
        rules->note_write(&(struct rule_view){
            .chip = write->chip, .page = write->page, .access = write, .memory = checked->memory});
    }
}

static void after_access(struct bus_observer *observer, const struct register_access *access)
{
    struct rule_checker *const checker = (struct rule_checker *)observer;
    const struct checked_chip *const checked = find_checked(checker, access->chip);
    if (checked != NULL && access->is_read) {
        judge_access(checker, checked, access);
    }
    for (size_t i = 0; checked != NULL && !access->is_read && i < checked->count; i++) {
        if (checked->watches[i].awaits_write) {
            settings_were_written(checker, &checked->watches[i]);
        }
    }
}

static void report_start(struct rule_checker *checker, enum i2c_rule rule, struct chip *chip,
                         uint8_t address, bool is_read)
{
    checker->report(checker->context, &(struct offence){.rule = &i2c_rules.rules[rule],
                                                        .chip = chip,
                                                        .source = &i2c_rules.rules[rule],
                                                        .time = chip->now,
                                                        .count = 1,
                                                        .access.is_read = is_read,
                                                        .i2c_address = address});
}

/* A scan of the bus tries every address in turn, and means no chip by any. */
static void after_start(struct bus_observer *observer, uint8_t address, bool is_read,
                        bool was_acked)
{
    struct rule_checker *const checker = (struct rule_checker *)observer;
    struct chip *const owner = i2c_chip_at(&checker->chips, address);
    struct chip *const meant = i2c_chip_meant_by(&checker->chips, address);
    const bool is_scan = address == FIRST_SCANNED || address == checker->last_address + 1;

    checker->last_address = address;
    rule_checker_update(checker, false);
    if (owner != NULL && checker->i2c_hz > I2C_FASTEST_HZ) {
        report_start(checker, I2C_TOO_FAST, owner, address, is_read);
    }
    if (!was_acked && owner == NULL && meant != NULL && !is_scan) {
        report_start(checker, I2C_SHIFTED_ADDRESS, meant, address, is_read);
    }
}

/* The pin may be a reset, which would wipe out the evidence. */
static void before_drive(struct bus_observer *observer)
{
    rule_checker_update((struct rule_checker *)observer, false);
}

/* A reset that has been held from the start has lasted since power came. */
static void after_reset_edge(struct bus_observer *observer, struct chip *chip)
{
    struct rule_checker *const checker = (struct rule_checker *)observer;
    struct checked_chip *const checked = find_checked(checker, chip);
    if (checked == NULL) {
        return;
    }
    const model_time pulse = chip->now - checked->reset_since;
    for (size_t i = 0; i < checked->count; i++) {
        struct rule_watch *const watch = &checked->watches[i];
        rule_watch_reset(watch);
        if (!chip->in_reset && checked->reset_since > 0 && pulse < watch->view.rule->shortest) {
            struct offence offence = rule_watch_offence(watch, NULL);
            offence.pulse = pulse;
            checker->report(checker->context, &offence);
        }
    }
    checked->reset_since = chip->now;
    memset(checked->memory, 0, memory_size(chip));
}

struct rule_checker *rule_checker_create(offence_handler *report, void *context)
{
    struct rule_checker *const checker = calloc(1, sizeof *checker);
    if (checker != NULL) {
        checker->observer = (struct bus_observer){.before_write = before_write,
                                                  .after_access = after_access,
                                                  .after_start = after_start,
                                                  .before_drive = before_drive,
                                                  .after_reset_edge = after_reset_edge};
        checker->report = report;
        checker->context = context;
    }
    return checker;
}

void rule_checker_destroy(struct rule_checker *checker)
{
    for (int i = 0; checker != NULL && i < checker->chips.count; i++) {
        free(checker->checked[i].watches);
        free(checker->checked[i].memory);
    }
    free(checker);
}

struct bus_observer *rule_checker_observer(struct rule_checker *checker)
{
    return &checker->observer;
}

bool rule_checker_add_chip(struct rule_checker *checker, struct chip *chip)
{
    struct checked_chip checked = {.memory = calloc(1, memory_size(chip) + 1)};
    checked.watches = rule_watches_create(chip, checked.memory, &checked.count);
    if (checked.memory == NULL || checked.watches == NULL ||
        checker->chips.count == BOARD_MAX_CHIPS) {
        free(checked.watches);
        free(checked.memory);
        return false;
    }
    checker->checked[checker->chips.count] = checked;
    checker->chips.at[checker->chips.count++] = chip;
    return true;
}

void rule_checker_set_i2c_clock(struct rule_checker *checker, int64_t hz)
{
    checker->i2c_hz = hz;
}
