/* Runs one step, and the few kinds that are too small for a file of their own. */
#include "tools/common/files.h"
#include "tools/common/units.h"
#include "tools/report/html_evidence.h"
#include "tools/report/ledger.h"
#include "tools/scenario/steps.h"
#include "tools/session/host_bus.h"

#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

void run_print(const struct run *run, FILE *stream, int line, model_time time, const char *text)
{
    if (stream == NULL) {
        return;
    }
    (void)fflush(run->options->log);
    (void)fprintf(stream, line > 0 ? "%s:%d: " : "%s: ", run->scenario->document.path, line);
    (void)fprintf(stream, "[%.3f ms] %s\n", in_milliseconds(time), text);
    (void)fflush(stream);
}

void run_log(const struct run *run, const struct step *step, const char *format, ...)
{
    struct error message;
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(message.text, sizeof message.text, format, arguments);
    va_end(arguments);
    run_print(run, run->options->log, step != NULL ? step->line : 0, session_now(run->session),
              message.text);
}

bool run_complain(const struct run *run, int line)
{
    run_print(run, run->options->complaints, line, session_now(run->session), run->error.text);
    return false;
}

bool run_needs(struct run *run, bool ok)
{
    run->failure = ok ? run->failure : EXIT_BAD_INPUT;
    return ok;
}

char *run_output_path(const struct run *run, const char *name)
{
    return format_text("%s/%s", run->options->out, name);
}

enum verdict run_judge(struct run *run, const struct step *step, const struct golden *golden,
                       const struct image *image, const struct sound *sound)
{
    const struct run_options *const options = run->options;
    const bool is_first = ledger_enter(options->ledger, golden->path);
    const bool updates = options->updates_goldens && is_first;
    const enum verdict verdict =
        image != NULL ? golden_check_image(golden, image, options->out, updates, &run->error)
                      : golden_check_sound(golden, sound, options->out, updates, &run->error);
    ledger_leave(options->ledger);
    if (verdict == VERDICT_WRITTEN) {
        run_log(run, step, "wrote the golden %s", golden->path);
    } else if (verdict == VERDICT_DIFFERS && !is_first) {
        error_append(
            &run->error,
            "\n  another step of this run has the same golden, so --update cannot suit both");
    }
    return verdict;
}

static bool run_wait(struct run *run, const struct step *step)
{
    bench_wait(run->session->bench, step->time);
    return true;
}

static bool run_send(struct run *run, const struct step *step)
{
    const bool was_acked = host_transfer(run->session, &step->message, 1, &run->error) == 0;
    if (was_acked && step->expects_nak) {
        return fail(&run->error, "0x%02X acknowledges every byte, but a NAK is expected",
                    step->message.address);
    }
    return was_acked || step->expects_nak;
}

static bool run_plug(struct run *run, const struct step *step, const struct plug *plug)
{
    if (!run_needs(run, session_plug(run->session, plug, &run->error))) {
        return false;
    }
    const struct source *const source = session_source(run->session, &plug->to);
    if (source != NULL && source->note != NULL) {
        run_log(run, step, "note: %s", source->note);
    }
    html_evidence_add_input(run->evidence, plug);
    return true;
}

/* A serial source supplies the clocks that nothing else does, so it is plugged in last. */
static bool run_connect(struct run *run, const struct step *step)
{
    for (int late = 0; late < 2; late++) {
        for (int i = 0; i < step->count; i++) {
            const struct plug *const plug = &step->plugs[i];
            if ((plug->to.pin->clock != NULL) == late && !run_plug(run, step, plug)) {
                return false;
            }
        }
    }
    return true;
}

static bool run_fault(struct run *run, const struct step *step)
{
    if (step->fault != NULL) {
        faults_add(run->session, step->fault);
    } else {
        faults_clear(run->session);
    }
    return true;
}

/* The reader has refused `..`, but only now can the folder be looked at. */
static bool may_save(struct run *run, const struct reception *reception)
{
    const struct run_options *const options = run->options;
    const char *const root = options->out_root != NULL ? options->out_root : options->out;
    if (reception->save == NULL) {
        return true;
    }
    char *const path = run_output_path(run, reception->save);
    const char *const golden = reception->golden.path;
    const bool ok =
        (!path_passes_link(root, path + strlen(root) + 1) ||
         fail(&run->error,
              "'%s' would leave %s through a symbolic link; choose the folder with --out", path,
              root)) &&
        (golden == NULL || !paths_are_same(path, golden) ||
         fail(&run->error, "saving %s would overwrite the golden; only --update may write that",
              path));
    free(path);
    return ok;
}

static void tell_of_ended_files(struct run *run, const struct step *step)
{
    struct target input;
    model_time end = 0;
    while (session_take_ended_input(run->session, &input, &end)) {
        run_log(run, step, "note: the file on %s.%s ended at %.3f ms; `loop: true` repeats it",
                run->session->spec->chips[input.chip].name, input.pin->name, in_milliseconds(end));
    }
}

bool run_step(struct run *run, const struct step *step)
{
    static bool (*const runners[])(struct run *, const struct step *) = {
        [STEP_WRITE] = run_write,
        [STEP_READ] = run_read,
        [STEP_EXPECT] = run_expect,
        [STEP_WAIT] = run_wait,
        [STEP_SEND] = run_send,
        [STEP_CONNECT] = run_connect,
        [STEP_CAPTURE_PICTURES] = run_capture_pictures,
        [STEP_CAPTURE_SOUND] = run_capture_sound,
        [STEP_CAPTURE_LINK] = run_capture_link,
        [STEP_RECORD_PORT] = run_record_port,
        [STEP_RECORD_ANALOG] = run_record_analog,
        [STEP_RECORD_PINS] = run_record_pins,
        [STEP_DUMP] = run_dump,
        [STEP_FAULT] = run_fault,
    };
    const bool ok = run_needs(run, session_has_time(run->session, step->time, &run->error)) &&
                    run_needs(run, may_save(run, &step->reception)) &&
                    runners[step->kind](run, step);
    if (!ok || step->reception.pins != NULL) {
        tell_of_ended_files(run, step);
    }
    return ok || run_complain(run, step->line);
}
