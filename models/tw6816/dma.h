/* The eight DMA program engines, and the bus that they take turns on. */
#ifndef MODELS_TW6816_DMA_H
#define MODELS_TW6816_DMA_H

#include "models/common/chip.h"
#include "models/tw6816/function.h"

enum dma_state {
    DMA_HALTED,
    DMA_FETCHING,
    DMA_SEEKING, /* a line or a field in the FIFO */
    DMA_MOVING,
    DMA_FINISHING,
};

struct dma_instruction {
    unsigned header;
    bool irq;
    int starting_byte;
    int byte_count;
    uint32_t address;
};

struct dma_engine {
    struct function *function;
    bool is_enabled;
    bool may_master;
    int trigger_bytes;
    int latency_bytes;

    enum dma_state state;
    model_time ready; /* it does nothing earlier */
    model_time wants; /* when it would take its next step, were the bus free */
    uint32_t counter; /* the address of the next instruction */
    struct dma_instruction instruction;

    bool has_line;
    struct fifo_flag line;
    int line_used; /* bytes, by the instructions so far */
    int64_t from;  /* FIFO positions of what the instruction moves */
    int64_t to;
};

struct dma {
    struct dma_engine engines[PCI_FUNCTIONS];
    int64_t clock_hz;
    model_time bus_free;
};

/* Takes in a change of a function's registers. */
void dma_configure(struct dma_engine *engine, model_time now);

/* Takes in that its FIFO has been given more. */
void dma_wake(struct dma_engine *engine, model_time now);

/* What keeps an enabled program from moving data, or null. */
const char *dma_explain(const struct dma_engine *engine);

/* When the next step is, and whose. NEVER if all engines are waiting. */
model_time dma_due(const struct dma *dma, int *engine);
void dma_step(struct dma *dma, int engine, model_time now, const struct surroundings *host);

#endif
