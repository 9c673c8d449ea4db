#include "tools/session/faults.h"

#include "tools/session/session.h"

#include <stdlib.h>

enum { CHANCE_STEPS = 1 << 30 };

/* Steele, Lea and Flood's SplitMix64, which gives unlike streams for like seeds. */
uint64_t fault_random(struct armed_fault *armed, uint64_t limit)
{
    armed->random += 0x9E3779B97F4A7C15U;
    uint64_t mixed = (armed->random ^ armed->random >> 30) * 0xBF58476D1CE4E5B9U;
    mixed = (mixed ^ mixed >> 27) * 0x94D049BB133111EBU;
    return (mixed ^ mixed >> 31) % limit;
}

static void update_latency(const struct session *session)
{
    model_time sum = 0;
    for (const struct armed_fault *armed = session->faults; armed != NULL; armed = armed->next) {
        sum += armed->is_active ? armed->fault.latency : 0;
    }
    board_set_dma_latency(session->board, sum);
}

static void change_inputs(struct session *session, const struct fault *fault)
{
    for (int i = 0; i < fault->plug_count; i++) {
        struct error error;
        if (session_plug(session, &fault->plugs[i], &error)) {
            session_remark(session, "fault: %s changes", fault->plugs[i].to.text);
        } else {
            session_remark(session, "fault: %s is unplugged: %s", fault->plugs[i].to.text,
                           error.text);
        }
    }
}

static void set_active(struct armed_fault *armed, bool is_active)
{
    struct session *const session = armed->session;
    const struct target *const target = &armed->fault.target;
    const char *const chip = session->spec->chips[target->chip].name;

    armed->is_active = is_active;
    switch (armed->fault.kind) {
    case FAULT_LATENCY:
        update_latency(session);
        break;
    case FAULT_RESET:
        session_remark(session, "fault: %s %s reset", chip, is_active ? "enters" : "leaves");
        (is_active ? session_interrupt_input : session_resume_input)(session, target);
        break;
    case FAULT_DROPOUT:
        session_remark(session, "fault: %s.%s %s", chip, target->pin->name,
                       is_active ? "drops out" : "comes back");
        (is_active ? session_interrupt_input : session_resume_input)(session, target);
        break;
    case FAULT_CHANGE:
        change_inputs(session, &armed->fault);
        armed->is_active = false;
        break;
    default:
        break;
    }
}

static void end_fault(struct armed_fault *armed)
{
    armed->is_over = true;
    if (armed->is_active) {
        set_active(armed, false);
    }
}

static void ring(struct alarm *alarm)
{
    struct armed_fault *const armed = (struct armed_fault *)alarm;
    if (armed->is_active || armed->is_over) {
        end_fault(armed);
        return;
    }
    set_active(armed, true);
    if (armed->fault.duration > 0) {
        alarm->time += armed->fault.duration;
        board_set_alarm(armed->session->board, alarm);
    }
}

void faults_add(struct session *session, const struct fault *fault)
{
    struct armed_fault *const armed = allocate(1, sizeof *armed);
    *armed = (struct armed_fault){.session = session,
                                  .fault = *fault,
                                  .random = (uint64_t)fault->seed,
                                  .next = session->faults};
    const model_time delay =
        fault->after + (model_time)fault_random(armed, (uint64_t)fault->jitter + 1);
    armed->alarm = (struct alarm){.time = session_now(session) + delay, .ring = ring};
    session->faults = armed;
    board_set_alarm(session->board, &armed->alarm);
}

void faults_clear(struct session *session)
{
    for (struct armed_fault *armed = session->faults; armed != NULL; armed = armed->next) {
        end_fault(armed);
    }
}

void faults_free(struct session *session)
{
    while (session->faults != NULL) {
        struct armed_fault *const next = session->faults->next;
        free(session->faults);
        session->faults = next;
    }
}

bool faults_are_active(const struct session *session, enum fault_kind kind)
{
    for (const struct armed_fault *armed = session->faults; armed != NULL; armed = armed->next) {
        if (armed->is_active && armed->fault.kind == kind) {
            return true;
        }
    }
    return false;
}

static bool strikes(struct armed_fault *armed)
{
    const struct fault *const fault = &armed->fault;
    armed->seen += armed->seen < fault->transfer;
    if (armed->seen < fault->transfer ||
        (double)fault_random(armed, CHANCE_STEPS) >= fault->chance * CHANCE_STEPS) {
        return false;
    }
    if (fault->count > 0 && ++armed->struck == fault->count) {
        end_fault(armed);
    }
    return true;
}

struct armed_fault *faults_offer(struct session *session, enum fault_kind kind, int chip)
{
    struct armed_fault *striking = NULL;
    for (struct armed_fault *armed = session->faults; armed != NULL; armed = armed->next) {
        if (armed->is_active && armed->fault.kind == kind && armed->fault.target.chip == chip &&
            strikes(armed)) {
            striking = armed;
        }
    }
    return striking;
}
