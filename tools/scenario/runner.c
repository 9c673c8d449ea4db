#include "tools/scenario/runner.h"

#include "tools/common/units.h"
#include "tools/scenario/steps.h"

#include <stdarg.h>
#include <stdio.h>

void run_log(const struct run *run, const struct step *step, const char *format, ...)
{
    va_list arguments;
    printf("%s:%d: [%.3f ms] ", run->scenario->document.path, step->line,
           in_milliseconds(session_now(run->session)));
    va_start(arguments, format);
    (void)vprintf(format, arguments);
    va_end(arguments);
    (void)putchar('\n');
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

static bool run_wait(struct run *run, const struct step *step)
{
    bench_wait(run->session->bench, step->time);
    return true;
}

static bool run_send(struct run *run, const struct step *step)
{
    return bench_transfer(run->session->bench, &step->message, 1) ||
           fail(&run->error, "nothing acknowledges the address 0x%02X", step->message.address);
}

/* A serial source supplies the clocks that nothing else does, so it is plugged in last. */
static bool run_connect(struct run *run, const struct step *step)
{
    for (int late = 0; late < 2; late++) {
        for (int i = 0; i < step->count; i++) {
            const struct plug *const plug = &step->plugs[i];
            if ((plug->to.pin->clock != NULL) == late &&
                !run_needs(run, session_plug(run->session, plug, &run->error))) {
                return false;
            }
        }
    }
    return true;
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
    };
    const bool has_time = session_now(run->session) + step->time <= LONGEST_TIME ||
                          fail(&run->error, "a scenario may last at most %lld s of model time",
                               LONGEST_TIME / SECOND);
    if (run_needs(run, has_time) && runners[step->kind](run, step)) {
        return true;
    }
    (void)fflush(stdout);
    (void)fprintf(stderr, "%s:%d: [%.3f ms] %s\n", run->scenario->document.path, step->line,
                  in_milliseconds(session_now(run->session)), run->error.text);
    return false;
}

enum exit_status scenario_run(const struct scenario *scenario, const struct run_options *options)
{
    struct run run = {.scenario = scenario,
                      .options = options,
                      .session = session_create(&scenario->board, NULL),
                      .failure = EXIT_CHECK_FAILED};
    bool ok = run_step(&run, &scenario->inputs);
    for (int i = 0; ok && i < scenario->step_count; i++) {
        ok = run_step(&run, &scenario->steps[i]);
    }
    session_destroy(run.session);
    return ok ? EXIT_PASSED : run.failure;
}
