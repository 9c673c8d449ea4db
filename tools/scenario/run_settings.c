/* Runs the steps that name registers: write, read and expect. */
#include "tools/common/units.h"
#include "tools/report/register_text.h"
#include "tools/scenario/host.h"
#include "tools/scenario/steps.h"

#include <stdlib.h>
#include <string.h>

/* How often a pin is looked at when another chip drives it. */
#define WIRED_PIN_POLL MICROSECOND

struct miss {
    const struct setting *setting; /* null if there is none */
    struct reading reading;
    int index; /* in a burst */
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
        append_field_value(text, target->entry != NULL ? target->entry->width : 8, value);
    }
}

bool run_read(struct run *run, const struct step *step)
{
    for (int i = 0; i < step->count; i++) {
        const struct target *const target = &step->settings[i].target;
        struct reading reading;
        struct error text = {""};
        if (!host_read(run->session, target, 1, NULL, &reading, &run->error)) {
            return false;
        }
        append_value(&text, target, reading.values[0]);
        run_log(run, step, "%s = %s", target->text, text.text);
    }
    return true;
}

/* Reads everything that the step names, once. Fails only if the bus does. */
static bool look(struct run *run, const struct step *step, struct snapshot *snapshot,
                 struct miss *miss)
{
    miss->setting = NULL;
    if (snapshot != NULL) {
        memset(snapshot->has, 0, sizeof snapshot->has);
    }
    for (int i = 0; i < step->count && miss->setting == NULL; i++) {
        const struct setting *const setting = &step->settings[i];
        if (!host_read(run->session, &setting->target, setting->count, snapshot, &miss->reading,
                       &run->error)) {
            return false;
        }
        for (int n = setting->count - 1; n >= 0; n--) {
            if (((miss->reading.values[n] ^ setting->values[n]) & setting->mask) != 0) {
                miss->setting = setting;
                miss->index = n;
            }
        }
    }
    return true;
}

static void append_register(struct run *run, const struct miss *miss)
{
    const struct target *const target = &miss->setting->target;
    const struct register_entry *const entry = target->entry;
    const bool is_field = entry != NULL && miss->setting->count == 1;
    const struct field_place place =
        is_field ? entry->parts[0] : (struct field_place){.lsb = 0, .width = 8};
    const int address = (entry != NULL ? entry->parts[0].address : target->address) + miss->index;
    const int actual = is_field ? miss->reading.holder : miss->reading.values[miss->index];
    const int checked = (int)((unsigned)miss->setting->mask << place.lsb & field_mask(place));
    const int wanted = miss->setting->values[miss->index] << place.lsb;
    int page = entry != NULL ? entry->page : 0;
    struct error unused;

    if (entry != NULL || host_read_page(run->session, target->chip, &page, &unused)) {
        append_register_fields(
            &run->error, registers_of(run->scenario->board.chips[target->chip].type), page,
            (uint8_t)address, (uint8_t)actual, (uint8_t)((actual & ~checked) | (wanted & checked)));
    }
}

static bool report_miss(struct run *run, const struct step *step, const struct miss *miss)
{
    const struct setting *const setting = miss->setting;
    const struct target *const target = &setting->target;
    struct error *const text = &run->error;

    error_set(text, miss->index > 0 ? "%s + %d" : "%s", target->text, miss->index);
    error_append(text, ": expected ");
    append_value(text, target, setting->values[miss->index]);
    if (setting->mask != ~0) {
        error_append(text, " under mask 0x%02X", (unsigned)setting->mask);
    }
    error_append(text, ", actual ");
    append_value(text, target, miss->reading.values[miss->index]);
    if (step->time > 0) {
        error_append(text, " after polling for %g ms", in_milliseconds(step->time));
    }
    if (target->pin == NULL) {
        append_register(run, miss);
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
        if (miss.setting->target.pin != NULL) {
            wait_for_pin(run, &miss.setting->target, deadline);
        }
        ok = look(run, step, snapshot, &miss);
    }
    free(snapshot);
    return ok && (miss.setting == NULL || report_miss(run, step, &miss));
}
