/* Breaks and keeps every rule of every chip. */
#include "models/chip_types.h"
#include "models/common/i2c_rules.h"
#include "rule_cases.h"

enum { MOST_RULES = 512, SWEPT_VALUES = 32 };

static const struct rule *tested[MOST_RULES];
static size_t tested_count;

static void note_tested(struct rig *rig, const char *name, const char *field)
{
    const struct rule_set *const rules = rig->session->chips[0]->type->rules;
    char *const path = format_text("dec.%s", field != NULL ? field : "0");
    const struct field_spec *const spec = field != NULL ? rig_target(rig, path).entry->field : NULL;
    size_t i = 0;
    while (rule_set_at(rules, i) != NULL && (strcmp(rule_set_at(rules, i)->name, name) != 0 ||
                                             rule_set_at(rules, i)->field != spec)) {
        i++;
    }
    if (rule_set_at(rules, i) == NULL || tested_count == MOST_RULES) {
        fail_msg("{%s} has no rule %s about %s", rig->chips, name, path);
    }
    tested[tested_count++] = rule_set_at(rules, i);
    free(path);
}

static struct rig *rig_after(const struct rule_case *rule, const char *steps)
{
    struct rig *const rig = rig_open(rule->chips);
    rig_steps(rig, rule->before);
    rig_steps(rig, steps);
    return rig;
}

static void assert_offence_names(const struct findings *findings, const char *field)
{
    size_t i = 0;
    while (findings_at(findings, i)->is_limit) {
        i++;
    }
    if (strstr(findings_at(findings, i)->access, field) == NULL) {
        fail_msg("'%s' does not name %s", findings_at(findings, i)->access, field);
    }
}

TEST(each_rule_is_broken)
{
    for (const struct rule_case *rule = rule_cases; rule < rule_cases + COUNT_OF(rule_cases);
         rule++) {
        struct rig *const rig = rig_after(rule, rule->breaks);
        assert_offences(rig, rule->name);
        assert_offence_names(rig->session->findings, rule->field != NULL ? rule->field : "dec.");
        note_tested(rig, rule->name, rule->field);
        rig_close(rig);
    }
}

TEST(each_rule_is_kept)
{
    for (size_t i = 0; i < COUNT_OF(rule_cases); i++) {
        struct rig *const rig = rig_after(&rule_cases[i], rule_cases[i].keeps);
        assert_offences(rig, "");
        rig_close(rig);
    }
}

static bool is_listed(const char *list, long value)
{
    for (char *rest = NULL; *list != '\0'; list = rest) {
        const long first = strtol(list, &rest, 10);
        const long last = *rest == '-' ? strtol(rest + 1, &rest, 10) : first;
        if (value >= first && value <= last) {
            return true;
        }
    }
    return false;
}

static void sweep(struct rig *rig, const struct value_case *rule, const char *field)
{
    char *const path = format_text("dec.%s", field);
    const struct register_entry *const entry = rig_target(rig, path).entry;
    for (long value = 0; value < SWEPT_VALUES && value >> entry->width == 0; value++) {
        rig_write(rig, "%s: %u", path, entry->reset);
        const long before = rig_times_found(rig, rule->name);
        rig_write(rig, "%s: %ld", path, value);
        if ((rig_times_found(rig, rule->name) == before) != is_listed(rule->allowed, value)) {
            fail_msg("%s = %ld, and the datasheet allows %s", path, value, rule->allowed);
        }
    }
    rig_write(rig, "%s: %u", path, entry->reset);
    note_tested(rig, rule->name, field);
    free(path);
}

TEST(only_listed_values_pass)
{
    for (size_t i = 0; i < COUNT_OF(value_cases); i++) {
        struct rig *const rig = rig_open(value_cases[i].chips);
        char *const fields = format_text("%s", value_cases[i].fields);
        char *rest = NULL;
        for (const char *field = strtok_r(fields, " ", &rest); field != NULL;
             field = strtok_r(NULL, " ", &rest)) {
            sweep(rig, &value_cases[i], field);
        }
        free(fields);
        rig_close(rig);
    }
}

static void assert_starts_give(const char *chips, int first, int last, const char *names)
{
    struct rig *const rig = rig_open(chips);
    for (int address = first; address <= last; address++) {
        (void)board_i2c_start(rig->session->board, (uint8_t)address, false);
    }
    assert_offences(rig, names);
    rig_close(rig);
}

TEST(an_address_has_seven_bits)
{
    const char *const name = "8-bit-i2c-address";
    assert_starts_give(TW2867, 0x50, 0x50, name);
    assert_starts_give(TW2867, 0x51, 0x51, name);
    assert_starts_give(AK8859VN, 0x88, 0x88, name);
    assert_starts_give(TRANSMITTER, 0xD0 & 0x7F, 0xD0 & 0x7F, name);

    assert_starts_give(TW2867, 0x28, 0x28, "");
    assert_starts_give(TW2867, 0x52, 0x52, "");
    assert_starts_give(TW2867 ", rom: {type: 24c02, address: 0x50}", 0x50, 0x50, "");
    assert_starts_give(TW2867 ", ak: {type: ak8859vn}", 0x03, 0x77, "");
    assert_starts_give(TW2867 ", ak: {type: ak8859vn}", 0x08, 0x77, "");
    tested[tested_count++] = &i2c_rules.rules[I2C_SHIFTED_ADDRESS];
}

TEST(the_bus_runs_at_400_khz_at_most)
{
    for (int excess = 0; excess < 2; excess++) {
        struct rig *const rig = rig_open(AK8859VN);
        findings_set_i2c_clock(rig->session->findings, 400000 + excess);
        rig_write(rig, "dec.DL: 0");
        assert_offences(rig, excess > 0 ? "i2c-too-fast" : "");
        rig_close(rig);
    }
    tested[tested_count++] = &i2c_rules.rules[I2C_TOO_FAST];
}

static void assert_tested(const char *owner, const struct rule_set *rules)
{
    for (size_t i = 0; rule_set_at(rules, i) != NULL; i++) {
        const struct rule *const rule = rule_set_at(rules, i);
        size_t n = 0;
        while (n < tested_count && tested[n] != rule) {
            n++;
        }
        if (n == tested_count) {
            fail_msg("rule_cases.h has no case for %s's %s (%s)", owner, rule->name,
                     rule->field != NULL ? rule->field->names : "no field");
        }
    }
}

/* It counts on all the tests above. */
TEST(no_rule_lacks_a_case)
{
    assert_tested("I2C", &i2c_rules);
    for (const struct chip_type *const *type = chip_types; *type != NULL; type++) {
        assert_tested((*type)->name, (*type)->rules);
    }
}

RUN_TESTS(CASE(each_rule_is_broken), CASE(each_rule_is_kept), CASE(only_listed_values_pass),
          CASE(an_address_has_seven_bits), CASE(the_bus_runs_at_400_khz_at_most),
          CASE(no_rule_lacks_a_case))
