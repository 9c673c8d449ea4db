/* The TW6816's DMA programs, right and wrong, and the bus that they share. */
#include "support/card.h"

#define RAMP "pattern: ramp, standard: ntsc-j"

enum { UNTOUCHED = 0xFF, LINE = 1440 };

static struct rig *ramp_card(double milliseconds)
{
    struct rig *const rig = card_with("cap.fn0.STD: 0", RAMP, 0x15, milliseconds);
    memset(memory_at(rig, 0x1000), UNTOUCHED, 0x3000);
    return rig;
}

/* Every line of a ramp is the same, so the whole line that follows is the reference. */
TEST(the_datasheets_example_moves_exactly_its_bytes)
{
    struct rig *const rig = ramp_card(120);
    struct program program = program_for(rig, 0);
    emit_field(&program, SYNCO, 100, 0, 0, 0);
    emit(&program, LINE_START(100, 400), 0x1000);
    emit(&program, IN_LINE(600, 300), 0x1258);
    emit(&program, IN_LINE(1100, 200) | IRQ, 0x144C);
    emit(&program, LINE_START(0, 1440), 0x2000);
    program_run(&program);
    assert_int_equal(*memory_at(rig, 0x2000 + LINE - 1), UNTOUCHED);
    rig_wait(rig, 0.2);

    const uint8_t *const line = memory_at(rig, 0x2000);
    assert_true(line[0] == 16 && line[LINE - 40] == 235 && line[LINE] == UNTOUCHED);
    for (uint32_t address = 0x1000; address < 0x2000; address++) {
        const uint32_t i = address - 0x1000;
        const bool is_later = (i >= 600 && i < 900) || (i >= 1100 && i < 1300);
        const int wanted = is_later ? line[i] : UNTOUCHED;
        assert_near(*memory_at(rig, address), i < 400 ? line[100 + i] : wanted, 1);
    }
    rig_expect(rig, "cap.fn0.0x01C: 0x2, mask: 0xFFFF");
    rig_expect(rig, "cap.fn0.VDMAP_EXE: %u, cap.fn0.VDMAP_PP: %u", SYNCO, program.next - 12);
    rig_close(rig);
}

TEST(nothing_moves_without_bus_mastering)
{
    struct rig *const rig = ramp_card(0);
    rig_write(rig, "mem.0x100: [0x980005A0, 0x1000, 0xC0000000, 0], cap.fn0.0x004: 0x100");
    rig_write(rig, "cap.fn0.VFIFO_EN: 1, cap.fn0.VDMAP_EN: 1");
    rig_wait(rig, 5);
    rig_expect(rig, "mem.0x1000: -1, cap.fn0.VDMAP_PP: 0, cap.fn0.FFOF: 1, cap.fn0.DMAPI: 0");
    rig_write(rig, "cap.fn0.config.BUS_MASTER: 1");
    rig_expect(rig, "cap.fn0.DMAPI: 1, within: 1ms");
    rig_close(rig);
}

TEST(a_program_is_fetched_as_it_runs)
{
    struct rig *const rig = ramp_card(0);
    struct program program = program_for(rig, 0);
    emit(&program, SYNCE, 0);
    emit(&program, JUMP, PROGRAM_OF(0));
    program_start(&program);
    rig_wait(rig, 40);
    rig_expect(rig, "cap.fn0.DMAPI: 0, cap.fn0.FFOF: 0");
    rig_write(rig, "mem.%u: %u", PROGRAM_OF(0) + 12, PROGRAM_OF(0) + 16);
    program_await(&program);
    rig_expect(rig, "cap.fn0.STATUS1.FIELD: 1");
    rig_close(rig);
}

TEST(a_wrong_program_sets_its_error_bit_and_time_goes_on)
{
    enum { DMAPI = 1 << 1, FFOF = 1 << 3, DMAPERR = 1 << 5, PABORT = 1 << 6, FFERR = 1 << 15 };
    static const struct {
        uint32_t instruction;
        uint32_t address;
        int status;
    } cases[] = {
        {0, 0, DMAPERR | FFOF},
        {0xF0000000, 0, DMAPERR | FFOF},
        {IN_LINE(8, 4), 0x1000, DMAPERR | FFOF},
        {LINE_START(0, 16), HOST_MEMORY_BYTES - 8, PABORT | FFOF},
        {JUMP, 0xFFFFFFFC, PABORT | FFOF},
        {JUMP, PROGRAM_OF(0) + 8, FFOF},
        {LINE_START(1400, 4095), 0x1000, FFERR | DMAPI},
    };
    struct rig *const rig = ramp_card(2);
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct program program = program_for(rig, 0);
        emit(&program, LINE_START(0, 16), 0x3000);
        emit(&program, cases[i].instruction, cases[i].address);
        rig_write(rig, "cap.fn0.config.RECEIVED_MASTER_ABORT: 1");
        program_start(&program);
        rig_wait(rig, 1);
        rig_expect(rig, "cap.fn0.0x01C: %d, mask: 0xFFFF", cases[i].status);
        rig_expect(rig, "cap.fn0.config.RECEIVED_MASTER_ABORT: %d",
                   (cases[i].status & PABORT) != 0);
    }
    assert_true(*memory_at(rig, 0x1000 + 39) != UNTOUCHED &&
                *memory_at(rig, 0x1000 + 40) == UNTOUCHED);

    struct program program = program_for(rig, 0);
    emit_field(&program, SYNCO, 241, 4, 0x1000, 0);
    program_run(&program);
    rig_expect(rig, "cap.fn0.FFERR: 1");
    rig_close(rig);
}

/* A line of RGB32 comes at 54 MB/s. The bus carries at most 132 at 33 MHz. */
static bool overflows(int colorf, uint32_t bytes, const char *settings)
{
    struct rig *const rig = rig_open(TW6816);
    bool any = false;
    rig_write(rig, "%s", settings);
    for (int n = 0; n < 4; n++) {
        struct program program = program_for(rig, n);
        emit(&program, LINE_START(0, bytes), DATA_OF(n));
        emit(&program, JUMP, PROGRAM_OF(n));
        rig_write(rig, "cap.fn%d.COLORF: %d", n, colorf);
        program_start(&program);
    }
    rig_wait(rig, 5);
    for (int n = 0; n < 4; n++) {
        any = any || rig_read(rig, "cap.fn%d.FFOF", n);
    }
    rig_close(rig);
    return any;
}

TEST(four_streams_share_the_bus)
{
    assert_false(overflows(4, 1440, "cap.M66EN: 0"));
    assert_true(overflows(0, 2880, "cap.M66EN: 0"));
    assert_false(overflows(0, 2880, "cap.M66EN: 1"));
    assert_true(overflows(0, 2880, "cap.M66EN: 1, cap.fn0.VDMATRIG: 255, cap.fn1.VDMATRIG: 255"));
}

/* The milliseconds between the starts of two fields that the SYNC waits for. */
static double field_interval(struct rig *rig, const char *settings, uint32_t sync)
{
    struct program program = program_for(rig, 0);
    rig_write(rig, "%s", settings);
    emit(&program, sync | IRQ, 0);
    emit(&program, JUMP, PROGRAM_OF(0));
    program_run(&program);
    const model_time first = session_now(rig->session);
    rig_write(rig, "cap.fn0.DMAPI: 1");
    program_await(&program);
    return (double)(session_now(rig->session) - first) / (double)MILLISECOND;
}

TEST(fields_are_dropped_swapped_and_left_out)
{
    struct rig *const rig = rig_open(TW6816);
    assert_near(field_interval(rig, "cap.fn0.STD: 1, cap.fn0.F2VREF: 2", SYNCE), 120, 0.1);
    assert_near(field_interval(rig, "cap.fn0.F1VREF: 0", SYNCO), 40, 0.1);
    rig_expect(rig, "cap.fn0.STATUS1.FIELD: 0");
    assert_near(field_interval(rig, "cap.fn0.SYNCSWAP: 1", SYNCE), 40, 0.1);
    rig_expect(rig, "cap.fn0.STATUS1.FIELD: 0");
    rig_write(rig, "cap.fn0.CAP_ODD_EN: 0, cap.fn0.DMAPI: 1");
    rig_wait(rig, 90);
    rig_expect(rig, "cap.fn0.DMAPI: 0");
    rig_close(rig);
}

static uint32_t next_random(uint64_t *seed)
{
    *seed = *seed * 6364136223846793005U + 1442695040888963407U;
    return (uint32_t)(*seed >> 32);
}

static void write_at_random(struct rig *rig, uint64_t *seed)
{
    const uint32_t function = next_random(seed) % 8;
    /* Mostly the registers that start a program, or few would ever get far. */
    const uint32_t chance = next_random(seed) % 8;
    const uint32_t all = function < 4 && chance == 0 ? 256 : 32;
    const uint32_t reach = chance < 4 ? all : 2;
    const uint32_t offset = next_random(seed) % reach * 4;
    const uint32_t value = next_random(seed);
    struct pci_access access = {PCI_MEMORY, false, session_bar_address(0, (int)function) + offset,
                                4, offset == 4 ? value % 0x800 * 8 : value};
    assert_true(bench_pci_access(rig->session->bench, &access));
}

/* Random programs, which overwrite one another, under random settings. Returns the memory. */
static uint8_t *run_at_random(uint64_t seed, model_time step)
{
    struct rig *const rig = rig_open(TW6816 ", rom: {type: 24c02}");
    struct program program = {rig, 0, 0};
    uint8_t *const result = allocate(0x6000, 1);
    rig_connect(rig, "cap.VIN1A: {" RAMP
                     "}, cap.VIN1B: {pattern: bars75, standard: pal}, cap.AIN1: {tone: 1kHz}");
    while (program.next < 0x4000) {
        const uint32_t header = next_random(&seed) % 3 == 0 ? 9 + next_random(&seed) % 6 : 9;
        emit(&program, header << 28 | (next_random(&seed) & 0x0F3FF7FF),
             next_random(&seed) % 0x5000);
    }
    for (int n = 0; n < 8; n++) {
        rig_write(rig, "cap.fn%d.config.BUS_MASTER: 1", n);
    }
    for (int i = 0; i < 4000; i++) {
        write_at_random(rig, &seed);
        for (model_time left = 15 * MICROSECOND; left > 0; left -= step) {
            bench_wait(rig->session->bench, earlier(left, step));
        }
    }
    memcpy(result, memory_at(rig, 0), 0x6000);
    rig_close(rig);
    return result;
}

TEST(random_programs_do_no_harm_and_do_not_depend_on_the_steps_of_time)
{
    static const uint8_t zeros[0x1000];
    for (uint64_t seed = 1; seed <= 3; seed++) {
        uint8_t *const whole = run_at_random(seed, SECOND);
        uint8_t *const cut = run_at_random(seed, 701 * NANOSECOND);
        assert_true(memcmp(whole + 0x4000, zeros, sizeof zeros) != 0);
        assert_true(memcmp(whole, cut, 0x6000) == 0);
        free(whole);
        free(cut);
    }
}

RUN_TESTS(CASE(the_datasheets_example_moves_exactly_its_bytes),
          CASE(nothing_moves_without_bus_mastering), CASE(a_program_is_fetched_as_it_runs),
          CASE(a_wrong_program_sets_its_error_bit_and_time_goes_on),
          CASE(four_streams_share_the_bus), CASE(fields_are_dropped_swapped_and_left_out),
          CASE(random_programs_do_no_harm_and_do_not_depend_on_the_steps_of_time))
