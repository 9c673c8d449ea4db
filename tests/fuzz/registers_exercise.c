/* A driver gone mad: any access to any register of two chips, with any signals on their pins. */
#include "fuzz/exercises.h"
#include "models/chip_types.h"
#include "tools/session/host.h"
#include "tools/sources/scene.h"
#include "tools/sources/tv_standards.h"

#include <stdlib.h>
#include <string.h>

/* Long enough for a decoder to find its fields. A watched pin stops the board at each edge. */
#define MODEL_TIME (70 * MILLISECOND)
#define WATCHING_TIME (200 * MICROSECOND)

enum { CHIPS = 2, MOST_ACTIONS = 300, MOST_SOURCES = 6, MEMORY_BYTES = 1 << 16 };

struct meter {
    struct output_sink sink;
    size_t sample_size;
    int64_t count;
    unsigned sum;
};

struct trial {
    struct tape *tape;
    struct session *session;
    model_time time_left;
    model_time watching_left;
    int sources;
    struct meter meters[CHIPS][CHIP_MAX_PINS];
};

static int count_names(const char *const *names)
{
    int count = 0;
    while (names[count] != NULL) {
        count++;
    }
    return count;
}

static const struct chip_type *any_type(struct tape *tape)
{
    int count = 1;
    while (chip_types[count] != NULL) {
        count++;
    }
    return chip_types[tape_choice(tape, count)];
}

static int any_chip(const struct trial *trial)
{
    return tape_choice(trial->tape, trial->session->spec->chip_count);
}

/* Its pin is null if the chip has none. */
static struct target any_pin(const struct trial *trial)
{
    struct target target = {.text = "", .chip = any_chip(trial)};
    const struct chip_type *const type = trial->session->chips[target.chip]->type;
    target.pin =
        type->pin_count > 0 ? &type->pins[tape_choice(trial->tape, type->pin_count)] : NULL;
    return target;
}

/* Every byte is read, so that the sanitizers see a block that is shorter than it says. */
static void measure(struct output_sink *sink, const struct output_block *block)
{
    struct meter *const meter = (struct meter *)sink;
    uint8_t bytes[4096];
    PROMISE(block->count >= 0 && (block->count == 0 || block->rate_hz > 0));
    const size_t size = (size_t)block->count * meter->sample_size;
    for (size_t done = 0; done < size; done += sizeof bytes) {
        memcpy(bytes, (const uint8_t *)block->data + done,
               size - done < sizeof bytes ? size - done : sizeof bytes);
        meter->sum += bytes[0];
    }
    meter->count += block->count;
}

static void listen(struct trial *trial, int chip, const struct pin_spec *pin)
{
    struct chip *const model = trial->session->chips[chip];
    struct meter *const meter = &trial->meters[chip][pin - model->type->pins];
    const bool has_samples = pin->kind == PIN_PORT_OUT || pin->kind == PIN_SERIAL_OUT ||
                             pin->kind == PIN_VIDEO_OUT || pin->kind == PIN_AUDIO_OUT;
    if (has_samples) {
        *meter = (struct meter){.sink.write = measure,
                                .sample_size = pin->kind == PIN_PORT_OUT ? 1 : sizeof(int16_t)};
        chip_attach(model, pin, &meter->sink);
    }
}

static void access_field(struct trial *trial)
{
    struct target target = {.text = "", .chip = any_chip(trial)};
    const struct register_map *const map = trial->session->chips[target.chip]->type->registers;
    if (map == NULL || map->group_count == 0) {
        return;
    }
    const struct register_list *const list = registers_of(trial->session->chips[target.chip]->type);
    struct error no_answer;
    target.entry = &list->entries[tape_choice(trial->tape, (int)list->count)];
    int value = (int)tape_value(trial->tape, target.entry->width);
    (void)(tape_choice(trial->tape, 8) == 0
               ? host_read(trial->session, &target, &value, &no_answer)
               : host_write(trial->session, &target, &value, 1, &no_answer));
}

static void transfer(struct trial *trial)
{
    uint8_t bytes[24];
    struct i2c_message message = {.bytes = bytes};
    const uint8_t own = trial->session->spec->chips[any_chip(trial)].address;
    message.address = tape_choice(trial->tape, 8) != 0 ? own : tape_value(trial->tape, 7);
    message.is_read = tape_choice(trial->tape, 4) == 0;
    message.length = (size_t)tape_choice(trial->tape, sizeof bytes);
    for (size_t i = 0; i < message.length; i++) {
        bytes[i] = (uint8_t)tape_number(trial->tape, 1);
    }
    (void)bench_transfer(trial->session->bench, &message, 1);
}

static void access_pci(struct trial *trial)
{
    const int chip = any_chip(trial);
    const int function = tape_choice(trial->tape, PCI_FUNCTIONS);
    const uint32_t offset = (uint32_t)tape_choice(trial->tape, PAGE_BYTES);
    struct pci_access access = {.address = session_bar_address(chip, function) + offset};
    if (tape_choice(trial->tape, 4) == 0) {
        access.space = PCI_CONFIG;
        access.address = pci_config_address(chip, function, offset % PCI_CONFIG_BYTES);
    }
    access.is_read = tape_choice(trial->tape, 4) == 0;
    access.size = 1 + tape_choice(trial->tape, WORD_BYTES - (int)(offset % WORD_BYTES));
    access.value = tape_value(trial->tape, 8 * access.size);
    (void)bench_pci_access(trial->session->bench, &access);
}

static struct source_spec any_composite(struct tape *tape)
{
    struct source_spec spec = {.kind = SOURCE_COMPOSITE, .signal = signal_options_default()};
    spec.standard = tape_choice(tape, count_names(tv_standard_names));
    spec.pattern = tape_choice(tape, count_names(pattern_names));
    if (tape_choice(tape, 2) != 0) {
        spec.signal.gain = tape_number(tape, 1) / 85.0;
        spec.signal.offset = tape_number(tape, 1) / 64.0 - 2;
        spec.signal.line_rate_error = tape_number(tape, 1) / 1280.0 - 0.1;
        spec.signal.lines = 400 + tape_choice(tape, 401);
        spec.signal.protection = tape_choice(tape, 4);
    }
    return spec;
}

static struct source_spec any_source(struct tape *tape, const struct pin_spec *pin)
{
    struct source_spec spec = {.kind = SOURCE_NONE, .bus.bits = 10};
    if (pin->kind == PIN_VIDEO_IN) {
        return any_composite(tape);
    }
    if (pin->kind == PIN_AUDIO_IN) {
        spec.kind = SOURCE_TONE;
        spec.tone_hz = 1 + tape_choice(tape, 40000);
        spec.tone_volts = tape_choice(tape, 4);
    } else if (pin->kind == PIN_PORT_IN || pin->kind == PIN_BUS_IN) {
        const bool is_bus = pin->kind == PIN_BUS_IN;
        spec.kind = is_bus ? SOURCE_BUS_SCENE : SOURCE_BT656_SCENE;
        spec.standard =
            tape_choice(tape, count_names(is_bus ? digital_format_names : sd_format_names));
    } else if (pin->kind == PIN_LOGIC_IN || pin->kind == PIN_LOGIC_IO) {
        spec.kind = tape_choice(tape, 2) != 0 ? SOURCE_CLOCK : SOURCE_LEVEL;
        spec.level = tape_choice(tape, 3) - 1;
        spec.clock_hz = 1 + tape_number(tape, 2);
    }
    return spec;
}

static void plug_in(struct trial *trial)
{
    struct plug plug = {.to = any_pin(trial)};
    struct error error;
    if (plug.to.pin != NULL) {
        plug.source = any_source(trial->tape, plug.to.pin);
    }
    if (plug.source.kind != SOURCE_NONE && trial->sources < MOST_SOURCES) {
        trial->sources += plug.source.kind != SOURCE_LEVEL;
        PROMISE(session_plug(trial->session, &plug, &error));
    }
}

/* A wire from a fast clock would stop the board at each edge, which is right but slow. */
static void wire_up(struct trial *trial)
{
    const struct target from = any_pin(trial);
    struct plug plug = {.to = any_pin(trial), .source = {.kind = SOURCE_WIRE, .from = from}};
    struct error error;
    if (from.pin != NULL && plug.to.pin != NULL && !pin_is_logic(plug.to.pin) &&
        board_can_wire(from.pin->kind, plug.to.pin->kind)) {
        (void)session_plug(trial->session, &plug, &error);
    }
}

static void wait_for(struct trial *trial, model_time *left)
{
    const model_time time = tape_time(trial->tape, left);
    const model_time end = session_now(trial->session) + time;
    bench_wait(trial->session->bench, time);
    PROMISE(session_now(trial->session) == end);
}

static void let_time_pass(struct trial *trial)
{
    wait_for(trial, &trial->time_left);
}

static void check_level(struct probe *probe, model_time time)
{
    (void)time;
    PROMISE(probe->levels[0] >= LEVEL_Z &&
            probe->levels[0] <= (pin_is_logic(probe->pins[0].pin) ? 1 : UINT8_MAX));
}

static void watch_pin(struct trial *trial)
{
    const struct target target = any_pin(trial);
    if (target.pin != NULL && pin_has_level(target.pin)) {
        struct probe probe = {
            .pins = {session_pin(trial->session, &target)}, .count = 1, .report = check_level};
        board_add_probe(trial->session->board, &probe);
        wait_for(trial, &trial->watching_left);
        board_remove_probe(trial->session->board, &probe);
    } else if (target.pin != NULL) {
        const char *const cause = session_explain(trial->session, &target);
        PROMISE(cause == NULL || strlen(cause) > 0);
    }
}

static struct board_spec any_board(struct tape *tape)
{
    struct board_spec board = {.chip_count = 1 + (tape_choice(tape, 4) == 3), .i2c_hz = 1000000};
    for (int i = 0; i < board.chip_count; i++) {
        const struct chip_type *const type = any_type(tape);
        const bool has_odd_crystal = tape_choice(tape, 4) == 3;
        board.chips[i] =
            (struct chip_spec){.name = type->name,
                               .type = type,
                               .address = i == 0 ? type->first_address : type->last_address,
                               .xti_hz = has_odd_crystal ? 1000000LL * (10 + tape_choice(tape, 111))
                                                         : type->default_xti_hz};
    }
    return board;
}

/* With memory of its own, a session leaves the work of a PC's firmware to its caller. */
static void set_up(struct trial *trial, int chip)
{
    const struct chip_type *const type = trial->session->chips[chip]->type;
    for (int function = 0; type->pci != NULL && function < PCI_FUNCTIONS; function++) {
        const uint32_t header = pci_config_address(chip, function, 0);
        struct pci_access bar = {PCI_CONFIG, false, header + PCI_BAR0, WORD_BYTES,
                                 session_bar_address(chip, function)};
        struct pci_access command = {PCI_CONFIG, false, header + PCI_COMMAND, 1, UINT8_MAX};
        PROMISE(bench_pci_access(trial->session->bench, &bar));
        PROMISE(bench_pci_access(trial->session->bench, &command));
    }
    for (int i = 0; i < type->pin_count; i++) {
        listen(trial, chip, &type->pins[i]);
    }
}

int64_t exercise_registers(struct tape *tape)
{
    static void (*const actions[])(struct trial *) = {
        access_field, access_field, access_field, access_field, access_field, transfer,
        access_pci,   plug_in,      wire_up,      watch_pin,    let_time_pass};
    const struct board_spec board = any_board(tape);
    struct ram ram = ram_empty();
    ram.regions[ram.count++] = (struct ram_region){0, MEMORY_BYTES, allocate(MEMORY_BYTES, 1)};
    struct trial trial = {.tape = tape,
                          .session = session_create(&board, &ram.memory),
                          .time_left = MODEL_TIME,
                          .watching_left = WATCHING_TIME};
    for (int i = 0; i < board.chip_count; i++) {
        set_up(&trial, i);
    }
    for (int i = 0; i < MOST_ACTIONS && tape->left > 0; i++) {
        actions[tape_choice(tape, COUNT_OF(actions))](&trial);
    }
    session_destroy(trial.session);
    free(ram.regions[0].bytes);

    int64_t samples = 0;
    for (int i = 0; i < CHIPS * CHIP_MAX_PINS; i++) {
        samples += trial.meters[i / CHIP_MAX_PINS][i % CHIP_MAX_PINS].count;
    }
    return samples;
}
