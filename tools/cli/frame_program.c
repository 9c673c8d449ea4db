#include "tools/cli/frame_program.h"

#include "models/common/little_endian.h"

#define LINE_START 0x90000000U
#define SYNCO 0xC0000000U
#define SYNCE 0xD0000000U
#define DUMMY_WITH_IRQ 0xE8000000U
#define FRAME_ADDRESS 0x100000U

/* Returns the address of the next instruction. */
static uint32_t emit(struct host_memory *memory, uint32_t at, uint32_t instruction,
                     uint32_t address)
{
    uint8_t bytes[8];
    store_little_endian(bytes, 4, instruction);
    store_little_endian(bytes + 4, 4, address);
    (void)memory->write(memory, at, bytes, sizeof bytes);
    return at + sizeof bytes;
}

void frame_program_write(struct host_memory *memory, const struct frame *frame)
{
    const uint32_t pitch = 2 * (uint32_t)frame->width;
    uint32_t at = 0;
    for (int field = 0; field < 2; field++) {
        at = emit(memory, at, field == 0 ? SYNCO : SYNCE, 0);
        for (int row = field; row < frame->height; row += 2) {
            at = emit(memory, at, LINE_START | pitch, FRAME_ADDRESS + (uint32_t)row * pitch);
        }
    }
    at = emit(memory, at, DUMMY_WITH_IRQ, 0);
    (void)emit(memory, at, SYNCE, 0);
}

void frame_program_collect(struct host_memory *memory, struct frame *frame)
{
    (void)memory->read(memory, FRAME_ADDRESS, frame->bytes,
                       2 * (size_t)frame->width * (size_t)frame->height);
}
