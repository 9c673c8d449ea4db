/* Runs the steps that name registers: write, read and expect. */
#include "tools/common/units.h"
#include "tools/report/register_text.h"
#include "tools/scenario/steps.h"
#include "tools/session/host.h"

#include <stdlib.h>
#include <string.h>

/* How often a pin is looked at when another chip drives it. */
#define WIRED_PIN_POLL MICROSECOND

/* Between two looks at PCI registers or memory, which themselves take next to no time. */
#define WORD_POLL (10 * MICROSECOND)

struct miss {
    const struct setting *setting; /* null if there is none */
    int index;                     /* in a burst */
    int actual;
    uint32_t holder; /* of a field */
};

bool run_write(struct run *run, const struct step *step)
{
    for (int i = 0; i < step->count; i++) {
        const struct setting *const setting = &step->settings[i];
        const struct register_entry *const entry = setting->target.entry;
        if (entry != NULL && entry->field != NULL && entry->field->access == ACCESS_RO) {
            run_log(run, step, "warning: %s is read-only, so the chip ignores this write",
                    setting->target.text);
        }
        if (!host_write(run->session, &setting->target, setting->values, setting->count,
                        &run->error)) {
            return false;
        }
    }
    return true;
}

static void append_value(struct error *text, const struct target *target, int value)
{
    if (target->pin != NULL && value == LEVEL_Z) {
        error_append(text, "z");
    } else if (target->pin != NULL) {
        error_append(text, target->pin->kind == PIN_PORT_OUT ? "0x%02X" : "%d", value);
    } else {
        append_field_value(text, target_width(target), (uint32_t)value);
    }
}

bool run_read(struct run *run, const struct step *step)
{
    for (int i = 0; i < step->count; i++) {
        const struct target *const target = &step->settings[i].target;
        int value = 0;
        struct error text = {""};
        if (!host_read(run->session, target, &value, &run->error)) {
            return false;
        }
        append_value(&text, target, value);
        run_log(run, step, "%s = %s", target->text, text.text);
    }
    return true;
}

static const struct chip_type *type_of(const struct run *run, const struct target *target)
{
    return run->scenario->board.chips[target->chip].type;
}

static bool look_at(struct run *run, const struct setting *setting, struct snapshot *snapshot,
                    struct miss *miss)
{
    int *const values = allocate((size_t)setting->count, sizeof *values);
    const bool ok = host_read_all(run->session, &setting->target, snapshot, values, setting->count,
                                  &miss->holder, &run->error);
    for (int n = setting->count - 1; n >= 0; n--) {
        if (((values[n] ^ setting->values[n]) & setting->mask) != 0) {
            *miss = (struct miss){setting, n, values[n], miss->holder};
        }
    }
    free(values);
    return ok;
}

/* Reads everything that the step names, once. Fails only if the bus does. */
static bool look(struct run *run, const struct step *step, struct snapshot *snapshot,
                 struct miss *miss)
{
    bool ok = true;
    miss->setting = NULL;
    if (snapshot != NULL) {
        memset(snapshot->has, 0, sizeof snapshot->has);
    }
    for (int i = 0; ok && i < step->count && miss->setting == NULL; i++) {
        ok = look_at(run, &step->settings[i], snapshot, miss);
    }
    return ok;
}

static void append_register(struct run *run, const struct miss *miss)
{
    const struct setting *const setting = miss->setting;
    const struct target *const target = &setting->target;
    const struct chip_type *const type = type_of(run, target);
    const uint32_t stride = target_stride(target, type);
    const bool is_field = target->entry != NULL && setting->count == 1;
    const struct field_place place =
        is_field ? target->entry->parts[0] : (struct field_place){.width = (uint8_t)(8 * stride)};
    const uint32_t actual = is_field ? miss->holder : (uint32_t)miss->actual;
    const uint32_t checked = field_into(place, 0, (uint32_t)setting->mask);
    const uint32_t wanted = field_into(place, 0, (uint32_t)setting->values[miss->index]);
    int page = target_page(target);
    struct error unused;

    if ((int)stride == register_bytes(type->registers) &&
        (target->entry != NULL || type->pci != NULL ||
         host_read_page(run->session, target->chip, &page, &unused))) {
        append_register_fields(&run->error, registers_of(type), page,
                               (uint16_t)(target_address(target) + stride * (uint32_t)miss->index),
                               actual, (actual & ~checked) | (wanted & checked));
    }
}

static bool report_miss(struct run *run, const struct step *step, const struct miss *miss)
{
    const struct setting *const setting = miss->setting;
    const struct target *const target = &setting->target;
    struct error *const text = &run->error;

    error_set(text, miss->index > 0 ? "%s + %d" : "%s", target->text,
              miss->index * (int)target_stride(target, type_of(run, target)));
    error_append(text, ": expected ");
    append_value(text, target, setting->values[miss->index]);
    if (setting->mask != ~0) {
        error_append(text, " under mask 0x%02X", (unsigned)setting->mask);
    }
    error_append(text, ", actual ");
    append_value(text, target, miss->actual);
    if (step->time > 0) {
        error_append(text, " after polling for %g ms", in_milliseconds(step->time));
    }
    if (target->pin == NULL && !target->is_memory) {
        append_register(run, miss);
    }
    if (target->is_memory || type_of(run, target)->pci != NULL) {
        session_explain_dma(run->session, text);
    }
    return false;
}

/* Reading a register takes time, but looking at a pin does not. */
static void wait_for_pin(struct run *run, const struct target *target, model_time deadline)
{
    const struct board_pin pin = session_pin(run->session, target);
    const model_time now = session_now(run->session);
    model_time until = earlier(deadline, pin.chip->type->still_until(pin.chip, pin.pin));
    if (board_has_input(run->session->board, pin)) {
        until = earlier(until, now + WIRED_PIN_POLL);
    }
    bench_wait(run->session->bench, until > now ? until - now : 1);
}

bool run_expect(struct run *run, const struct step *step)
{
    const model_time deadline = session_now(run->session) + step->time;
    struct snapshot *const snapshot = step->count > 1 ? allocate(1, sizeof *snapshot) : NULL;
    struct miss miss = {0};

    bool ok = look(run, step, snapshot, &miss);
    while (ok && miss.setting != NULL && session_now(run->session) < deadline) {
        const struct target *const target = &miss.setting->target;
        if (target->pin != NULL) {
            wait_for_pin(run, target, deadline);
        } else if (!target_is_on_i2c(target, type_of(run, target))) {
            bench_wait(run->session->bench,
                       earlier(WORD_POLL, deadline - session_now(run->session)));
        }
        ok = look(run, step, snapshot, &miss);
    }
    free(snapshot);
    return ok && (miss.setting == NULL || report_miss(run, step, &miss));
}
