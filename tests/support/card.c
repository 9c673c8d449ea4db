#include "support/card.h"

#include "models/common/little_endian.h"

uint8_t *memory_at(struct rig *rig, uint32_t address)
{
    return rig->session->own_memory.regions[0].bytes + address;
}

struct program program_for(struct rig *rig, int function)
{
    return (struct program){rig, function, PROGRAM_OF(function)};
}

void emit(struct program *program, uint32_t instruction, uint32_t address)
{
    store_little_endian(memory_at(program->rig, program->next), 4, instruction);
    store_little_endian(memory_at(program->rig, program->next + 4), 4, address);
    program->next += 8;
}

void emit_field(struct program *program, uint32_t sync, int lines, uint32_t bytes, uint32_t address,
                uint32_t pitch)
{
    emit(program, sync, 0);
    for (int i = 0; i < lines; i++) {
        emit(program, LINE_START(0, bytes), address + (uint32_t)i * pitch);
    }
}

/* A video program rests in a loop of SYNCs, and an audio program fills a spare buffer. */
void program_start(struct program *program)
{
    const int n = program->function;
    const uint32_t control = (uint32_t)rig_read(program->rig, "cap.fn%d.0x000", n) & ~3U;
    emit(program, DUMMY | IRQ, 0);
    emit(program, n < 4 ? SYNCO : LINE_START(0, 64), 0x8000);
    emit(program, JUMP, program->next - 8);
    rig_write(program->rig, "cap.fn%d.0x000: %u, cap.fn%d.0x01C: -1", n, control, n);
    rig_write(program->rig, "cap.fn%d.config.BUS_MASTER: 1, cap.fn%d.0x004: %u, cap.fn%d.0x000: %u",
              n, n, PROGRAM_OF(n), n, control | 3);
}

void program_await(struct program *program)
{
    rig_expect(program->rig, "cap.fn%d.DMAPI: 1, within: 500ms", program->function);
}

void program_run(struct program *program)
{
    program_start(program);
    program_await(program);
}

struct rig *card_with(const char *settings, const char *source, int vdelay, double milliseconds)
{
    struct rig *const rig = rig_open(TW6816);
    rig_connect(rig, "cap.VIN1A: {%s}", source);
    rig_write(rig, "cap.fn0.COLORF: 4, cap.fn0.HDELAY: 10, cap.fn0.VDELAY: %d, %s", vdelay,
              settings);
    rig_write(rig, "cap.fn1.CLK_PDN: 1, cap.fn2.CLK_PDN: 1, cap.fn3.CLK_PDN: 1");
    rig_wait(rig, milliseconds);
    return rig;
}

struct frame card_frame(struct rig *rig, int width, int height)
{
    const uint32_t bytes = 2 * (uint32_t)width;
    struct frame frame = frame_create(width, height);
    struct program program = program_for(rig, 0);
    emit_field(&program, SYNCO, height / 2, bytes, DATA_OF(0), 2 * bytes);
    emit_field(&program, SYNCE, height / 2, bytes, DATA_OF(0) + bytes, 2 * bytes);
    program_run(&program);
    rig_expect(rig, "cap.fn0.FFERR: 0, cap.fn0.FFOF: 0");
    for (uint32_t i = 0; i < bytes * (uint32_t)height; i++) {
        frame.bytes[i ^ 1] = *memory_at(rig, DATA_OF(0) + i);
    }
    return frame;
}
