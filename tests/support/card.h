/* A TW6816 named cap, its DMA programs and the memory that they fill. */
#ifndef SUPPORT_CARD_H
#define SUPPORT_CARD_H

#include "support/measure.h"

#define TW6816 "cap: {type: tw6816}"

/* The first dword of an instruction, from the datasheet's table. */
#define LINE_START(from, count) (0x90000000U | (from) << 12 | (count))
#define IN_LINE(from, count) (0xA0000000U | (from) << 12 | (count))
#define JUMP 0xB0000000U
#define SYNCO 0xC0000000U
#define SYNCE 0xD0000000U
#define DUMMY 0xE0000000U
#define IRQ 0x08000000U

/* Each function has a MiB for its program, and four for its data. */
#define PROGRAM_OF(function) (0x100000U * (1 + (function)))
#define DATA_OF(function) (0x1000000U + 0x400000U * (function))

struct program {
    struct rig *rig;
    int function;
    uint32_t next;
};

uint8_t *memory_at(struct rig *rig, uint32_t address);

struct program program_for(struct rig *rig, int function);
void emit(struct program *program, uint32_t instruction, uint32_t address);

/* A SYNC and the lines of one field, `pitch` bytes apart. */
void emit_field(struct program *program, uint32_t sync, int lines, uint32_t bytes, uint32_t address,
                uint32_t pitch);

/* Ends the program with an interrupt and a stop, and starts it. */
void program_start(struct program *program);
void program_await(struct program *program);

/* Both of those. */
void program_run(struct program *program);

/* With a source on VIN1A that has had time to settle, and YUY2 in BT.601's window. */
struct rig *card_with(const char *settings, const char *source, int vdelay, double milliseconds);

/* Captures both fields from fn0, which must be set to YUY2. The caller frees the frame. */
struct frame card_frame(struct rig *rig, int width, int height);

#endif
