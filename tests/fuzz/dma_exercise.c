/*
 * Any DMA programs on a TW6816, changed while they run. A function writes only where an instruction
 * that it has fetched says, and none touches memory once all are disabled.
 */
#include "fuzz/exercises.h"
#include "models/common/little_endian.h"
#include "models/tw6816/tw6816.h"
#include "tools/session/host.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Long enough for a program to meet both fields. */
#define MODEL_TIME (40 * MILLISECOND)
#define SLICE (200 * MICROSECOND)

/* A program that only jumps is fetched three million times a second. */
enum { MEMORY_BYTES = 1 << 16, MOST_ACTIONS = 300, MOST_ACCESSES = 10000, MOST_NAMES = 32 };
enum { INSTRUCTION_BYTES = 8, PROGRAM_BYTES = 16 * INSTRUCTION_BYTES, VIDEO_FUNCTIONS = 4 };

/* An instruction's first dword, from the datasheet's table. */
enum { HEADER_SHIFT = 28, IRQ_SHIFT = 27, START_SHIFT = 12, COUNT_BITS = 12 };
enum { LINE_START = 0x9, IN_LINE, JUMP, SYNCO, SYNCE, DUMMY };

struct watched_memory {
    struct host_memory memory;
    uint8_t bytes[MEMORY_BYTES];
    bool is_named[MEMORY_BYTES];
    bool is_closed;
    int accesses;
    int64_t written;
};

struct trial {
    struct tape *tape;
    struct session *session;
    struct watched_memory *memory;
    model_time time_left;
};

static bool exists(uint32_t address, size_t count)
{
    return address < MEMORY_BYTES && count <= MEMORY_BYTES - address;
}

/* The address counter has 32 bits, and wraps round. */
static void note_instruction(struct watched_memory *memory, const uint8_t *bytes)
{
    const uint32_t first = load_little_endian(bytes, WORD_BYTES);
    const uint32_t address = load_little_endian(bytes + WORD_BYTES, WORD_BYTES);
    const bool moves_data = first >> HEADER_SHIFT == LINE_START || first >> HEADER_SHIFT == IN_LINE;
    const int64_t start = (int32_t)address;
    const int64_t past = start + first % (1U << COUNT_BITS);
    const int64_t end = past < MEMORY_BYTES ? past : MEMORY_BYTES;
    const int64_t from = start > 0 ? start : 0;
    if (moves_data && from < end) {
        memset(memory->is_named + from, true, (size_t)(end - from));
    }
}

static bool fetch(struct host_memory *host, uint32_t address, uint8_t *bytes, size_t count)
{
    struct watched_memory *const memory = (struct watched_memory *)host;
    PROMISE(!memory->is_closed && count == INSTRUCTION_BYTES);
    memory->accesses++;
    if (exists(address, count)) {
        memcpy(bytes, memory->bytes + address, count);
        note_instruction(memory, bytes);
    }
    return exists(address, count);
}

static bool store(struct host_memory *host, uint32_t address, const uint8_t *bytes, size_t count)
{
    struct watched_memory *const memory = (struct watched_memory *)host;
    PROMISE(!memory->is_closed);
    memory->accesses++;
    if (exists(address, count)) {
        PROMISE(memchr(memory->is_named + address, false, count) == NULL);
        memcpy(memory->bytes + address, bytes, count);
        memory->written += (int64_t)count;
    }
    return exists(address, count);
}

/* `name` follows "fnN.". Looking it up each time would take most of the fuzzer's time. */
static const struct target *target_of(int function, const char *name)
{
    static struct target known[PCI_FUNCTIONS][MOST_NAMES];
    struct target *target = known[function];
    while (target->text != NULL && target->text != name) {
        PROMISE(++target < known[function] + MOST_NAMES);
    }
    if (target->text == NULL) {
        char text[64];
        struct error error;
        (void)snprintf(text, sizeof text, "fn%d.%s", function, name);
        PROMISE(target_find(target, &tw6816_type, text, &error));
        target->text = name;
    }
    return target;
}

static void set(const struct trial *trial, int function, const char *name, uint32_t value)
{
    const struct target *const target = target_of(function, name);
    const int fitting = (int)(value & UINT32_MAX >> (32 - target_width(target)));
    struct error error;
    PROMISE(host_write(trial->session, target, &fitting, 1, &error));
}

static void enable(const struct trial *trial, int function, bool is_on)
{
    set(trial, function, function < VIDEO_FUNCTIONS ? "VFIFO_EN" : "AFIFO_EN", is_on);
    set(trial, function, function < VIDEO_FUNCTIONS ? "VDMAP_EN" : "ADMAP_EN", is_on);
}

/* Mostly in memory, where it may well hit a program. */
static uint32_t any_address(struct tape *tape)
{
    return tape_choice(tape, 16) == 15 ? tape_value(tape, 32) : tape_number(tape, 2);
}

static void put_instruction(const struct trial *trial, uint32_t place)
{
    static const uint32_t headers[] = {LINE_START, LINE_START, LINE_START, LINE_START, LINE_START,
                                       IN_LINE,    JUMP,       SYNCO,      SYNCE,      DUMMY};
    struct tape *const tape = trial->tape;
    const uint32_t header = headers[tape_choice(tape, COUNT_OF(headers))];
    uint32_t first = header << HEADER_SHIFT | (uint32_t)tape_choice(tape, 2) << IRQ_SHIFT;
    first |= tape_value(tape, COUNT_BITS) << START_SHIFT;
    first |= tape_value(tape, COUNT_BITS);
    first = tape_choice(tape, 32) == 31 ? tape_number(tape, WORD_BYTES) : first;

    const uint32_t program = place / PROGRAM_BYTES * PROGRAM_BYTES;
    const uint32_t address = header == JUMP && tape_choice(tape, 8) != 7
                                 ? program + tape_number(tape, 1) % PROGRAM_BYTES / 8 * 8
                                 : any_address(tape);
    store_little_endian(trial->memory->bytes + place, WORD_BYTES, first);
    store_little_endian(trial->memory->bytes + place + WORD_BYTES, WORD_BYTES, address);
}

static void start_program(struct trial *trial)
{
    const int function = tape_choice(trial->tape, PCI_FUNCTIONS);
    const uint32_t start = (uint32_t)function * PROGRAM_BYTES;
    const uint32_t length = 1 + (uint32_t)tape_choice(trial->tape, 16);
    for (uint32_t i = 0; i < length; i++) {
        put_instruction(trial, start + i * INSTRUCTION_BYTES);
    }
    enable(trial, function, false);
    set(trial, function, function < VIDEO_FUNCTIONS ? "VDMAP_SA" : "ADMAP_SA",
        tape_choice(trial->tape, 16) == 15 ? any_address(trial->tape) : start);
    set(trial, function, function < VIDEO_FUNCTIONS ? "CLK_PDN" : "ARSTN",
        function >= VIDEO_FUNCTIONS);
    enable(trial, function, true);
}

static void patch_program(struct trial *trial)
{
    const int places = PCI_FUNCTIONS * PROGRAM_BYTES / INSTRUCTION_BYTES;
    put_instruction(trial, (uint32_t)tape_choice(trial->tape, places) * INSTRUCTION_BYTES);
}

/* Those that shape what the FIFO is given, and how it is emptied. */
static void change_field(struct trial *trial)
{
    static const char *const video[] = {"config.BUS_MASTER",
                                        "config.LATENCY_TIMER",
                                        "VDMAC",
                                        "VDMATRIG",
                                        "COLORF",
                                        "CAP_CTL",
                                        "FRAME_DROP",
                                        "VFIFO_EN",
                                        "VDMAP_EN",
                                        "HACTIVE",
                                        "VACTIVE",
                                        "VDELAY",
                                        "HSCALE",
                                        "VSCALE",
                                        "CLK_PDN",
                                        "RGB_PAT"};
    static const char *const audio[] = {"config.BUS_MASTER",
                                        "config.LATENCY_TIMER",
                                        "0x000",
                                        "ADMATRIG",
                                        "ADMAERRPASS",
                                        "AFIFO_EN",
                                        "ADMAP_EN",
                                        "ARSTN"};
    const int function = tape_choice(trial->tape, PCI_FUNCTIONS);
    const char *const name = function < VIDEO_FUNCTIONS
                                 ? video[tape_choice(trial->tape, COUNT_OF(video))]
                                 : audio[tape_choice(trial->tape, COUNT_OF(audio))];
    set(trial, function, name, tape_value(trial->tape, 32));
}

static void let_time_pass(struct trial *trial)
{
    for (model_time time = tape_time(trial->tape, &trial->time_left);
         time > 0 && trial->memory->accesses < MOST_ACCESSES; time -= SLICE) {
        bench_wait(trial->session->bench, earlier(time, SLICE));
    }
}

int64_t exercise_dma(struct tape *tape)
{
    static void (*const actions[])(struct trial *) = {start_program, patch_program, change_field,
                                                      let_time_pass, let_time_pass};
    const struct board_spec board = {
        .chips = {{.name = "cap", .type = &tw6816_type, .xti_hz = tw6816_type.default_xti_hz}},
        .chip_count = 1,
        .i2c_hz = DEFAULT_I2C_HZ};
    struct watched_memory *const memory = allocate(1, sizeof *memory);
    memory->memory = (struct host_memory){fetch, store};
    struct trial trial = {tape, session_create(&board, &memory->memory), memory, MODEL_TIME};

    for (int function = 0; function < PCI_FUNCTIONS; function++) {
        set(&trial, function, "config.0x10", session_bar_address(0, function));
        set(&trial, function, "config.0x04", PCI_COMMAND_MEMORY);
        set(&trial, function, "config.BUS_MASTER", 1);
    }
    /* Decoders are most of the work, so each sleeps until it has a program. */
    for (int function = 0; function < VIDEO_FUNCTIONS; function++) {
        set(&trial, function, "CLK_PDN", 1);
    }
    for (int i = 0; i < MOST_ACTIONS && tape->left > 0; i++) {
        actions[tape_choice(tape, COUNT_OF(actions))](&trial);
    }
    for (int function = 0; function < PCI_FUNCTIONS; function++) {
        enable(&trial, function, false);
    }
    memory->is_closed = true;
    bench_wait(trial.session->bench, SLICE);

    const int64_t written = memory->written;
    session_destroy(trial.session);
    free(memory);
    return written;
}
