#include "models/common/rule_watch.h"

#include <stdlib.h>

const struct rule stored_field_rule = {"stored-field",
                                       "the model stores this field and does not act on it",
                                       RULE_ON_WRITE, .is_broken = rule_leaves_reset_value};

/* With null `watches`, it only counts. */
struct builder {
    struct rule_watch *watches;
    size_t count;
    struct rule_view view;
};

/* A rule with no field of its own concerns whole accesses. */
static void add_field(struct rule_watch *watch, const struct field_spec *field)
{
    if (field != NULL && watch->field_count > 0) {
        watch->fields[watch->field_count++] = rule_place(&watch->view, field);
    }
}

static void add_watch(struct builder *builder, const struct rule *rule,
                      const struct field_spec *field)
{
    if (builder->watches != NULL) {
        struct rule_watch *const watch = &builder->watches[builder->count];
        watch->view = builder->view;
        watch->view.rule = rule;
        watch->fields[0] = (struct placed_field){field, watch->view.page, watch->view.instance};
        watch->field_count = field != NULL;
        add_field(watch, rule->when);
        add_field(watch, rule->unless);
        for (int i = 0; i < RULE_MAX_WITH; i++) {
            add_field(watch, rule->with[i]);
        }
    }
    builder->count++;
}

static void add_rules_for(struct builder *builder, const struct field_spec *field)
{
    const struct rule_set *set = builder->view.chip->type->rules;
    for (; set != NULL; set = set->shared) {
        for (size_t i = 0; i < set->count; i++) {
            if (set->rules[i].field == field) {
                add_watch(builder, &set->rules[i], field);
            }
        }
    }
    if (field != NULL && field->stored != NULL && field->access == ACCESS_RW) {
        add_watch(builder, &stored_field_rule, field);
    }
}

static void add_group(struct builder *builder, const struct register_group *group)
{
    struct register_page at_reset;
    register_page_reset(&at_reset, builder->view.chip->type->registers, group->page);
    builder->view.page = group->page;
    for (size_t i = 0; i < group->table->field_count; i++) {
        const struct field_spec *const field = group->table->fields[i];
        for (int instance = 0; instance < repeat_count(field->repeat); instance++) {
            builder->view.instance = instance;
            builder->view.reset = field_get_at(&at_reset, field, instance);
            add_rules_for(builder, field);
        }
    }
}

static size_t build(struct rule_watch *watches, struct chip *chip, void *memory)
{
    const struct register_map *const map = chip->type->registers;
    struct builder builder = {watches, 0, {.chip = chip, .memory = memory}};
    add_rules_for(&builder, NULL);
    for (size_t i = 0; i < map->group_count; i++) {
        add_group(&builder, &map->groups[i]);
    }
    return builder.count;
}

struct rule_watch *rule_watches_create(struct chip *chip, void *memory, size_t *count)
{
    struct rule_watch *const watches = calloc(build(NULL, chip, memory) + 1, sizeof *watches);
    *count = watches != NULL ? build(watches, chip, memory) : 0;
    return watches;
}

void rule_watch_reset(struct rule_watch *watch)
{
    watch->view.was_written = false;
    watch->write = (struct register_access){0};
    watch->written_field = 0;
    watch->is_broken = false;
}

static bool changes(const struct register_access *write, struct placed_field field)
{
    return placed_field_value(write->chip, field, write) !=
           placed_field_value(write->chip, field, NULL);
}

bool rule_watch_note_write(struct rule_watch *watch, const struct register_access *write)
{
    /* Of several fields in one register, the driver means the one that it changes. */
    int meant = -1;
    for (int i = 0; i < watch->field_count; i++) {
        if (access_reaches(write, watch->fields[i]) &&
            (meant < 0 ||
             (changes(write, watch->fields[i]) && !changes(write, watch->fields[meant])))) {
            meant = i;
        }
    }
    if (meant >= 0) {
        watch->view.was_written = true;
        watch->write = *write;
        watch->written_at = write->chip->now;
        watch->written_field = meant;
    }
    return meant >= 0;
}

bool rule_watch_is_broken(struct rule_watch *watch, const struct register_access *access)
{
    struct rule_view view = watch->view;
    view.access = access;
    view.value =
        watch->field_count > 0 ? placed_field_value(view.chip, watch->fields[0], access) : 0;
    return rule_is_broken(&view);
}

static void show_field(struct offence *offence, struct placed_field field,
                       const struct register_access *write)
{
    offence->fields[offence->field_count] = field;
    offence->values[offence->field_count++] = placed_field_value(offence->chip, field, write);
}

struct offence rule_watch_offence(const struct rule_watch *watch,
                                  const struct register_access *access)
{
    struct chip *const chip = watch->view.chip;
    struct offence offence = {
        .rule = watch->view.rule,
        .chip = chip,
        .source = watch,
        .time = access == NULL && watch->view.was_written ? watch->written_at : chip->now,
        .count = 1,
        .access = access != NULL ? *access : watch->write,
    };
    const int blamed = access != NULL ? 0 : watch->written_field;
    if (watch->field_count > 0) {
        show_field(&offence, watch->fields[blamed], access);
    }
    for (int i = 0; i < watch->field_count && i < OFFENCE_MAX_FIELDS - 1; i++) {
        if (i != blamed) {
            show_field(&offence, watch->fields[i], access);
        }
    }
    return offence;
}
