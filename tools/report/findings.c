#include "tools/report/findings.h"

#include "models/chip_types.h"
#include "models/common/i2c_rules.h"
#include "models/common/rule_checker.h"
#include "tools/common/spelling.h"
#include "tools/report/rule_text.h"

#include <stdlib.h>
#include <string.h>

struct named_chip {
    const struct chip *chip;
    char *name;
    struct register_list list; /* built for its first finding */
};

/* There is one at most for each rule and instance of a field, which bounds the list. */
struct record {
    struct finding finding;
    const struct chip *chip;
    const void *source;
    char *access;
    char *rule;
};

struct findings {
    struct rule_checker *checker;
    struct named_chip chips[BOARD_MAX_CHIPS];
    int chip_count;
    struct record **records;
    size_t count;
    const struct rule **allowed;
    size_t allowed_count;
};

/* Every rule there is, in turn. Null past the last. */
static const struct rule *any_rule_at(size_t index)
{
    if (index < i2c_rules.count) {
        return &i2c_rules.rules[index];
    }
    index -= i2c_rules.count;
    for (const struct chip_type *const *type = chip_types; *type != NULL; type++) {
        for (size_t i = 0; rule_set_at((*type)->rules, i) != NULL; i++) {
            if (index-- == 0) {
                return rule_set_at((*type)->rules, i);
            }
        }
    }
    return index == 0 ? &stored_field_rule : NULL;
}

static const struct rule *rule_named(const char *name)
{
    size_t index = 0;
    while (any_rule_at(index) != NULL && strcmp(any_rule_at(index)->name, name) != 0) {
        index++;
    }
    return any_rule_at(index);
}

static bool is_allowed(const struct findings *findings, const char *name)
{
    for (size_t i = 0; i < findings->allowed_count; i++) {
        if (strcmp(findings->allowed[i]->name, name) == 0) {
            return true;
        }
    }
    return false;
}

static const struct named_chip *named(struct findings *findings, const struct chip *chip)
{
    struct named_chip *found = findings->chips;
    while (found->chip != chip) {
        found++;
    }
    if (found->list.entries == NULL && !register_list_build(&found->list, chip->type->registers)) {
        out_of_memory();
    }
    return found;
}

/* A limit is the same for every channel, so it is told once. */
static const void *source_of(const struct offence *offence)
{
    return offence->rule == &stored_field_rule ? offence->fields[0].spec : offence->source;
}

static struct record *make_record(struct findings *findings, const struct offence *offence)
{
    const struct rule *const rule = offence->rule;
    const struct named_chip *const chip = named(findings, offence->chip);
    const bool is_limit = rule == &stored_field_rule;
    struct record *const record = allocate(1, sizeof *record);
    struct error access = {""};

    append_offence(&access, offence, chip->name, &chip->list);
    record->chip = offence->chip;
    record->source = source_of(offence);
    record->access = format_text("%s", access.text);
    record->rule = is_limit ? format_text("%s: %s", rule->text, offence->fields[0].spec->stored)
                            : format_text("%s", rule->text);
    record->finding = (struct finding){
        .name = rule->name,
        .is_limit = is_limit,
        .is_allowed = is_allowed(findings, rule->name),
        .chip = rule->kind == RULE_ON_BUS ? "i2c" : chip->name,
        .time = offence->time,
        .access = record->access,
        .rule = record->rule,
        .count = offence->count,
    };
    return record;
}

static void take_offence(void *context, const struct offence *offence)
{
    struct findings *const findings = context;
    for (size_t i = 0; i < findings->count; i++) {
        if (findings->records[i]->chip == offence->chip &&
            findings->records[i]->source == source_of(offence)) {
            findings->records[i]->finding.count += offence->count;
            return;
        }
    }
    findings->records = reallocate(findings->records, findings->count + 1, sizeof(struct record *));
    findings->records[findings->count++] = make_record(findings, offence);
}

struct findings *findings_create(struct board *board)
{
    struct findings *const findings = allocate(1, sizeof *findings);
    findings->checker = rule_checker_create(take_offence, findings);
    if (findings->checker == NULL) {
        out_of_memory();
    }
    board_observe(board, rule_checker_observer(findings->checker));
    return findings;
}

void findings_destroy(struct findings *findings)
{
    if (findings == NULL) {
        return;
    }
    for (int i = 0; i < findings->chip_count; i++) {
        free(findings->chips[i].name);
        register_list_free(&findings->chips[i].list);
    }
    for (size_t i = 0; i < findings->count; i++) {
        free(findings->records[i]->access);
        free(findings->records[i]->rule);
        free(findings->records[i]);
    }
    rule_checker_destroy(findings->checker);
    free(findings->records);
    free(findings->allowed);
    free(findings);
}

void findings_add_chip(struct findings *findings, struct chip *chip, const char *name)
{
    if (!rule_checker_add_chip(findings->checker, chip)) {
        out_of_memory();
    }
    findings->chips[findings->chip_count++] =
        (struct named_chip){.chip = chip, .name = format_text("%s", name)};
}

void findings_set_i2c_clock(struct findings *findings, int64_t hz)
{
    rule_checker_set_i2c_clock(findings->checker, hz);
}

bool findings_knows(const char *name, struct error *error)
{
    struct suggestion suggestion = suggestion_for(name);
    if (rule_named(name) != NULL) {
        return true;
    }
    for (size_t i = 0; any_rule_at(i) != NULL; i++) {
        suggestion_offer(&suggestion, any_rule_at(i)->name);
    }
    error_set(error, "unknown rule '%.100s'", name);
    if (!suggestion_append(&suggestion, error)) {
        error_append(error, "; `vidsim regs TYPE` ends with a chip's rules");
    }
    return false;
}

void findings_allow(struct findings *findings, const char *name)
{
    const struct rule *const rule = rule_named(name);
    if (rule == NULL || is_allowed(findings, name)) {
        return;
    }
    findings->allowed =
        reallocate(findings->allowed, findings->allowed_count + 1, sizeof(const struct rule *));
    findings->allowed[findings->allowed_count++] = rule;
    for (size_t i = 0; i < findings->count; i++) {
        struct finding *const finding = &findings->records[i]->finding;
        finding->is_allowed = is_allowed(findings, finding->name);
    }
}

void findings_update(struct findings *findings, bool is_final)
{
    rule_checker_update(findings->checker, is_final);
}

size_t findings_count(const struct findings *findings)
{
    return findings->count;
}

const struct finding *findings_at(const struct findings *findings, size_t index)
{
    return index < findings->count ? &findings->records[index]->finding : NULL;
}
