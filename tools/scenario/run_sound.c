/* Runs `capture` on a serial audio pin. */
#include "tools/common/exact_math.h"
#include "tools/common/units.h"
#include "tools/common/wav_file.h"
#include "tools/receivers/sound_receiver.h"
#include "tools/scenario/steps.h"

#include <stdlib.h>

/* I2S does not say how many words there are, or how they are coded. A driver knows. */
static struct serial_format format_for(const struct reception *reception, struct board_pin pin)
{
    struct serial_format format = pin.chip->type->serial_format(pin.chip, pin.pin);
    format.slots = reception->slots != 0 ? reception->slots : format.slots;
    format.bits = reception->bits != 0 ? reception->bits : format.bits;
    format.coding = reception->law != 0 ? (enum audio_coding)(reception->law - 1) : format.coding;
    return format;
}

/* The sound lies in the receiver's memory. */
static struct sound sound_from(struct sound_receiver *receiver, int channel)
{
    const size_t slots = (size_t)receiver->format.slots;
    for (size_t i = 0; channel != 0 && i < receiver->frames; i++) {
        receiver->samples[i] = receiver->samples[i * slots + (size_t)channel - 1];
    }
    return (struct sound){.rate_hz = nearest(sound_receiver_rate(receiver)),
                          .channels = channel != 0 ? 1 : (int)slots,
                          .frames = receiver->frames,
                          .samples = receiver->samples};
}

static bool save(struct run *run, const struct step *step, const struct sound *sound)
{
    char *const path = run_output_path(run, step->reception.save);
    const bool ok = run_needs(run, wav_write_sound(path, sound, &run->error));
    if (ok) {
        run_log(run, step, "saved %zu samples of %d channel%s at %lld Hz to %s", sound->frames,
                sound->channels, sound->channels > 1 ? "s" : "", (long long)sound->rate_hz, path);
    }
    free(path);
    return ok;
}

static bool judge(struct run *run, const struct step *step, const struct sound *sound)
{
    const enum verdict verdict = run_judge(run, step, &step->reception.golden, NULL, sound);
    return run_needs(run, verdict != VERDICT_ERROR) && verdict != VERDICT_DIFFERS;
}

bool run_keep_sound(struct run *run, const struct step *step, const struct sound *sound)
{
    return (step->reception.save == NULL || save(run, step, sound)) &&
           (step->reception.golden.path == NULL || judge(run, step, sound));
}

static bool report_silence(struct run *run, const struct step *step)
{
    const struct target *const from = step->reception.pins;
    const char *const cause = session_explain(run->session, from);
    error_set(&run->error, "no sound came from %s in %g ms: %s and %s gave no two whole frames",
              from->text, in_milliseconds(step->time), from->pin->clock, from->pin->sync);
    if (cause != NULL) {
        error_append(&run->error, "; %s", cause);
    }
    return false;
}

bool run_capture_sound(struct run *run, const struct step *step)
{
    const struct reception *const reception = &step->reception;
    const struct board_pin pin = session_pin(run->session, reception->pins);
    const struct serial_format format = format_for(reception, pin);
    if (reception->channel > format.slots) {
        return fail(&run->error, "%s carries %d channels, so there is no channel %d",
                    reception->pins->text, format.slots, reception->channel);
    }
    struct sound_receiver receiver;
    sound_receiver_init(&receiver, pin, format);
    board_add_probe(run->session->board, &receiver.probe);
    bench_wait(run->session->bench, step->time);
    board_remove_probe(run->session->board, &receiver.probe);

    const struct sound sound = sound_from(&receiver, reception->channel);
    const char *const cause = session_explain(run->session, reception->pins);
    if (sound.rate_hz > 0 && cause != NULL) {
        run_log(run, step, "warning: %s: %s", reception->pins->text, cause);
    }
    const bool ok =
        (sound.rate_hz > 0 || report_silence(run, step)) && run_keep_sound(run, step, &sound);
    sound_receiver_free(&receiver);
    return ok;
}
