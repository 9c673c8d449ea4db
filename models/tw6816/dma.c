#include "models/tw6816/dma.h"

#include "decoder_dsp/fixed.h"

enum header {
    LINE_START = 0x9, /* Astart, for audio */
    IN_LINE = 0xA,
    JUMP = 0xB,
    SYNCO = 0xC,
    SYNCE = 0xD,
    DUMMY = 0xE,
};

enum {
    DWORD = 4,
    /* PCI clocks. A write has its address, decoding and turnaround; a read also waits for memory.
     */
    WRITE_OVERHEAD = 3,
    FETCH_CLOCKS = 10,
};

static const struct field_place header_bits = {.lsb = 28, .width = 4};
static const struct field_place irq_bit = {.lsb = 27, .width = 1};
static const struct field_place starting_byte_bits = {.lsb = 12, .width = 12};
static const struct field_place byte_count_bits = {.lsb = 0, .width = 12};

static model_time later(model_time a, model_time b)
{
    return a > b ? a : b;
}

static bool needs_bus(const struct dma_engine *engine)
{
    return engine->state == DMA_FETCHING || engine->state == DMA_MOVING;
}

static model_time has_work_at(const struct dma_engine *engine)
{
    const struct fifo *const fifo = &engine->function->fifo;
    if (engine->state == DMA_HALTED || (needs_bus(engine) && !engine->may_master)) {
        return NEVER;
    }
    if (engine->state == DMA_SEEKING) {
        return fifo->flag_count > 0 ? 0 : NEVER;
    }
    if (engine->state == DMA_MOVING) {
        return fifo_time_of(fifo, clamp_i64(fifo->read + engine->trigger_bytes, 0, engine->to));
    }
    return 0;
}

void dma_wake(struct dma_engine *engine, model_time now)
{
    struct fifo *const fifo = &engine->function->fifo;
    if (engine->state == DMA_MOVING) {
        fifo_skip_to(fifo, clamp_i64(engine->from, 0, fifo->written));
        engine->state = fifo->read >= engine->to && engine->may_master ? DMA_FINISHING : DMA_MOVING;
    }
    engine->ready = later(engine->ready, now);
    engine->wants = later(engine->ready, has_work_at(engine));
}

void dma_configure(struct dma_engine *engine, model_time now)
{
    struct function *const function = engine->function;
    const bool is_video = function_is_video(function);
    const bool was_enabled = engine->is_enabled;
    const int trigger = (int)function_get(function, is_video ? &CAP_VDMATRIG : &AUD_ADMATRIG);

    engine->is_enabled = function_get(function, &FN_DMAP_EN);
    engine->may_master =
        field_get(&function->config, &CFG_BUS_MASTER) && function_is_awake(function);
    engine->trigger_bytes = DWORD * max_int(trigger, 1);
    engine->latency_bytes =
        DWORD * max_int((int)field_get(&function->config, &CFG_LATENCY_TIMER), 1);
    if (engine->is_enabled != was_enabled) {
        engine->state = engine->is_enabled ? DMA_FETCHING : DMA_HALTED;
        engine->counter = function_get(function, &FN_DMAP_SA);
        engine->has_line = false;
    }
    if (!function_get(function, &FN_FIFO_EN)) {
        (is_video ? fifo_drop : fifo_rewind)(&function->fifo);
    }
    dma_wake(engine, now);
}

static void halt(struct dma_engine *engine, const struct field_spec *cause)
{
    function_flag(engine->function, cause);
    engine->state = DMA_HALTED;
}

static void master_abort(struct dma_engine *engine)
{
    field_set(&engine->function->config, &CFG_MASTER_ABORT, 1);
    halt(engine, &FN_PABORT);
}

static void begin_part_of_line(struct dma_engine *engine)
{
    const struct dma_instruction *const instruction = &engine->instruction;
    const struct fifo_flag *const line = &engine->line;
    engine->line_used = instruction->starting_byte + instruction->byte_count;
    if (engine->line_used > line->length) {
        function_flag(engine->function, &CAP_FFERR);
    }
    engine->from = line->position + min_int(instruction->starting_byte, line->length);
    engine->to = line->position + min_int(engine->line_used, line->length);

    engine->state = DMA_MOVING;
}

static void meet_flag(struct dma_engine *engine, struct fifo_flag flag)
{
    const unsigned header = engine->instruction.header;
    if (header != LINE_START) {
        const bool is_awaited = flag.kind == (header == SYNCO ? FLAG_ODD_FIELD : FLAG_EVEN_FIELD);
        engine->state = is_awaited ? DMA_FINISHING : DMA_SEEKING;
        engine->has_line = false;
    } else if (flag.kind == FLAG_LINE) {
        engine->line = flag;
        engine->has_line = true;
        begin_part_of_line(engine);
    } else if (engine->has_line) {
        /* The field had fewer lines than the program. */
        function_flag(engine->function, &CAP_FFERR);
    }
}

static void seek(struct dma_engine *engine)
{
    struct fifo_flag flag;
    engine->state = DMA_SEEKING;
    while (engine->state == DMA_SEEKING && fifo_take_flag(&engine->function->fifo, &flag)) {
        meet_flag(engine, flag);
    }
}

static void begin_video(struct dma_engine *engine)
{
    const struct dma_instruction *const instruction = &engine->instruction;
    if (instruction->header == LINE_START || instruction->header == SYNCO ||
        instruction->header == SYNCE) {
        seek(engine);
    } else if (instruction->header == IN_LINE && engine->has_line &&
               instruction->starting_byte >= engine->line_used) {
        begin_part_of_line(engine);
    } else {
        halt(engine, &FN_DMAPERR);
    }
}

/* Sound has no fields to wait for. */
static void begin_audio(struct dma_engine *engine)
{
    const struct dma_instruction *const instruction = &engine->instruction;
    if (instruction->header == LINE_START) {
        engine->from = engine->function->fifo.read + instruction->starting_byte;
        engine->to = engine->from + instruction->byte_count;
        engine->state = DMA_MOVING;
    } else if (instruction->header == SYNCO || instruction->header == SYNCE) {
        engine->state = DMA_FINISHING;
    } else if (!function_get(engine->function, &AUD_ADMAERRPASS)) {
        halt(engine, &FN_DMAPERR);
    }
}

static struct dma_instruction decode(const uint8_t *bytes)
{
    const uint32_t first = load_little_endian(bytes, DWORD);
    return (struct dma_instruction){
        .header = field_from(header_bits, first),
        .irq = field_from(irq_bit, first),
        .starting_byte = (int)field_from(starting_byte_bits, first),
        .byte_count = (int)field_from(byte_count_bits, first),
        .address = load_little_endian(bytes + DWORD, DWORD),
    };
}

static void fetch(struct dma_engine *engine, struct host_memory *memory)
{
    struct function *const function = engine->function;
    const uint32_t address = engine->counter / DWORD * DWORD;
    uint8_t bytes[2 * DWORD];
    if (memory == NULL || !memory->read(memory, address, bytes, sizeof bytes)) {
        master_abort(engine);
        return;
    }
    field_set(&function->bar, &FN_DMAP_EXE, load_little_endian(bytes, DWORD));
    field_set(&function->bar, &FN_DMAP_PP, address + DWORD);
    engine->instruction = decode(bytes);

    const unsigned header = engine->instruction.header;
    engine->counter = header == JUMP ? engine->instruction.address : address + 2 * DWORD;
    if (header == JUMP || header == DUMMY) {
        engine->state = DMA_FINISHING;
    } else if (function_is_video(function)) {
        begin_video(engine);
    } else {
        begin_audio(engine);
    }
}

/* Returns the PCI clocks that it takes. What is dropped leaves a gap in memory. */
static int burst(struct dma_engine *engine, model_time now, bool is_contested,
                 struct host_memory *memory)
{
    struct fifo *const fifo = &engine->function->fifo;
    const int64_t arrived = fifo_arrived(fifo, now);
    if (arrived - fifo->read > FIFO_BYTES) {
        function_flag(engine->function, &FN_FFOF);
        fifo_skip_to(fifo, arrived);
        return 0;
    }
    const int waiting = (int)(clamp_i64(arrived, fifo->read, engine->to) - fifo->read);
    const int count = is_contested ? min_int(waiting, engine->latency_bytes) : waiting;
    const uint32_t address = engine->instruction.address + (uint32_t)(fifo->read - engine->from);
    if (memory == NULL || !memory->write(memory, address, fifo_front(fifo), (size_t)count)) {
        master_abort(engine);
    }
    fifo->read += count;
    return WRITE_OVERHEAD + (count + DWORD - 1) / DWORD;
}

const char *dma_explain(const struct dma_engine *engine)
{
    const struct function *const function = engine->function;
    if (!engine->is_enabled) {
        return NULL;
    }
    if (engine->state == DMA_HALTED) {
        return "its DMA program has stopped with DMAPERR or PABORT, at the instruction in DMAP_EXE "
               "and DMAP_PP";
    }
    if (!engine->may_master) {
        return "its DMA program is enabled, but config.BUS_MASTER is 0 or the function is in D3";
    }
    if (!function_get(function, &FN_FIFO_EN)) {
        return "its DMA program is enabled, but its FIFO is not";
    }
    return function_is_video(function) || function_get(function, &AUD_ARSTN)
               ? NULL
               : "its DMA program is enabled, but ARSTN is 0";
}

/* The engine that has waited longest gets the bus. */
model_time dma_due(const struct dma *dma, int *engine)
{
    model_time due = NEVER;
    for (int i = 0; i < PCI_FUNCTIONS; i++) {
        const struct dma_engine *const other = &dma->engines[i];
        const model_time time = later(other->wants, needs_bus(other) ? dma->bus_free : 0);
        if (time < due ||
            (time == due && due != NEVER && other->wants < dma->engines[*engine].wants)) {
            due = time;
            *engine = i;
        }
    }
    return due;
}

static bool another_waits(const struct dma *dma, int engine, model_time now)
{
    bool waits = false;
    for (int i = 0; i < PCI_FUNCTIONS; i++) {
        waits =
            waits || (i != engine && needs_bus(&dma->engines[i]) && dma->engines[i].wants <= now);
    }
    return waits;
}

void dma_step(struct dma *dma, int engine, model_time now, const struct surroundings *host)
{
    struct dma_engine *const own = &dma->engines[engine];
    if (needs_bus(own)) {
        int clocks = FETCH_CLOCKS;
        if (own->state == DMA_FETCHING) {
            fetch(own, host->memory);
        } else {
            clocks = burst(own, now, another_waits(dma, engine, now), host->memory);
        }
        const model_time end = now + clocks * SECOND / dma->clock_hz;
        dma->bus_free = later(end, host->memory_busy_until) + host->dma_latency;
        own->ready = dma->bus_free;
    } else if (own->state == DMA_SEEKING) {
        seek(own);
    } else {
        if (own->instruction.irq) {
            function_flag(own->function, &FN_DMAPI);
        }
        own->state = DMA_FETCHING;
    }
    dma_wake(own, now);
}
