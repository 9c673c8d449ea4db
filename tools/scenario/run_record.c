/* Runs `record` and `dump`, which save what is on the wires or in memory, uninterpreted. */
#include "tools/common/wav_file.h"
#include "tools/receivers/bit_recorder.h"
#include "tools/receivers/vcd_writer.h"
#include "tools/scenario/steps.h"

#include <stdlib.h>

struct port_recorder {
    struct output_sink sink;
    FILE *stream;
    bool saw_driven_byte;
};

struct analog_recorder {
    struct output_sink sink;
    const char *path;
    model_time duration;
    struct error *error;
    bool was_tried; /* the file is opened once the rate is known */
    bool is_open;
    bool saw_signal;
    struct wav_writer wav;
};

static void listen(struct run *run, const struct step *step, struct output_sink *sink)
{
    const struct board_pin pin = session_pin(run->session, step->reception.pins);
    chip_attach(pin.chip, pin.pin, sink);
    bench_wait(run->session->bench, step->time);
    chip_detach(pin.chip, pin.pin, sink);
}

static void warn(const struct run *run, const struct step *step, const char *state)
{
    const char *const cause = session_explain(run->session, step->reception.pins);
    if (cause != NULL) {
        run_log(run, step, "warning: %s%s: %s", step->reception.pins->text, state, cause);
    }
}

/* Frees `path`. */
static bool finish(struct run *run, const struct step *step, char *path, bool ok)
{
    if (ok) {
        run_log(run, step, "saved %s", path);
    }
    free(path);
    return run_needs(run, ok);
}

static void write_bytes(struct output_sink *sink, const struct output_block *block)
{
    struct port_recorder *const recorder = (struct port_recorder *)sink;
    const uint8_t *const bytes = block->data;
    for (int i = 0; !recorder->saw_driven_byte && i < block->count; i++) {
        recorder->saw_driven_byte = bytes[i] != 0xFF;
    }
    (void)fwrite(bytes, 1, (size_t)block->count, recorder->stream);
}

static void record_bytes(struct run *run, const struct step *step, FILE *stream)
{
    struct port_recorder recorder = {.sink.write = write_bytes, .stream = stream};
    listen(run, step, &recorder.sink);
    if (!recorder.saw_driven_byte) {
        warn(run, step, " is silent");
    }
}

static void record_bits(struct run *run, const struct step *step, FILE *stream)
{
    struct bit_recorder recorder = bit_recorder_start(stream);
    listen(run, step, &recorder.sink);
    bit_recorder_finish(&recorder);
    warn(run, step, recorder.has_bits ? "" : " is silent");
}

bool run_record_port(struct run *run, const struct step *step)
{
    const bool is_serial = step->reception.pins->pin->kind == PIN_SERIAL_OUT;
    char *const path = run_output_path(run, step->reception.save);
    struct output_file file;
    if (!output_open(&file, path, &run->error)) {
        return finish(run, step, path, false);
    }
    (is_serial ? record_bits : record_bytes)(run, step, file.stream);
    return finish(run, step, path, output_commit(&file, &run->error));
}

static void write_samples(struct output_sink *sink, const struct output_block *block)
{
    struct analog_recorder *const recorder = (struct analog_recorder *)sink;
    const int16_t *const samples = block->data;
    if (!recorder->was_tried) {
        const struct clock clock = {.hz = block->rate_hz};
        recorder->was_tried = true;
        recorder->is_open = wav_open(&recorder->wav, recorder->path, block->rate_hz, 1, false,
                                     clock_tick_at(&clock, recorder->duration), recorder->error);
    }
    for (int i = 0; !recorder->saw_signal && i < block->count; i++) {
        recorder->saw_signal = samples[i] != 0;
    }
    if (recorder->is_open) {
        wav_write_analog(&recorder->wav, samples, (size_t)block->count);
    }
}

bool run_record_analog(struct run *run, const struct step *step)
{
    char *const path = run_output_path(run, step->reception.save);
    struct analog_recorder recorder = {
        .sink.write = write_samples, .path = path, .duration = step->time, .error = &run->error};
    listen(run, step, &recorder.sink);
    if (!recorder.saw_signal) {
        warn(run, step, " is silent");
    }
    if (!recorder.was_tried) {
        free(path);
        return fail(&run->error, "%s gave no sample in that time", step->reception.pins->text);
    }
    return finish(run, step, path, recorder.is_open && wav_commit(&recorder.wav, &run->error));
}

bool run_record_pins(struct run *run, const struct step *step)
{
    const struct reception *const reception = &step->reception;
    char *const path = run_output_path(run, reception->save);

    struct output_file file;
    struct vcd_writer writer;

    if (!output_open(&file, path, &run->error)) {
        return finish(run, step, path, false);
    }
    session_start_dump(run->session, &writer, file.stream, reception->pins, reception->pin_count,
                       false);
    bench_wait(run->session->bench, step->time);
    session_stop_dump(run->session, &writer);
    return finish(run, step, path, output_commit(&file, &run->error));
}

bool run_dump(struct run *run, const struct step *step)
{
    const size_t count = (size_t)step->reception.bytes;
    struct host_memory *const memory = run->session->memory;
    uint8_t *const bytes = allocate(count, 1);
    char *const path = run_output_path(run, step->reception.save);
    struct output_file file;
    struct error causes = {""};

    session_explain_dma(run->session, &causes);
    if (causes.text[0] != '\0') {
        run_log(run, step, "warning: DMA is not running:%s", causes.text);
    }
    const bool ok = (memory->read(memory, step->reception.pins->address, bytes, count) ||
                     fail(&run->error, "the host has no memory there")) &&
                    output_open(&file, path, &run->error);
    if (ok) {
        (void)fwrite(bytes, 1, count, file.stream);
    }
    free(bytes);
    return finish(run, step, path, ok && output_commit(&file, &run->error));
}
