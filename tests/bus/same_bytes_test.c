/* The SystemC bench gives the same bytes at the same times as the board driven directly. */
#include "support/rig.h"

#include <sys/wait.h>
#include <unistd.h>

static const char steps[] =
    "- connect: {dec.VIN5: {pattern: zoneplate, standard: pal}}\n"
    "- write: {dec.OE: 1, dec.0x01: [1, 2, 3], dec.CH5.BRIGHT: 9}\n"
    "- expect: {dec.CH5.VLOCK: 1, within: 250ms}\n"
    "- wait: 1234567ns\n"
    "- expect: {dec.MPP5: 0, within: 1ms}\n"
    "- record: {from: dec.VD3, for: 5ms, save: port.bin}\n"
    "- write: {mem.0: [0x900005A0, 0x1000, 0x900005A0, 0x15A0, 0xB0000000, 0]}\n"
    "- connect: {cap.VIN1A: {pattern: zoneplate, standard: ntsc}}\n"
    "- write: {cap.fn0.config.BUS_MASTER: 1, cap.fn0.0x000.b: 0x43}\n"
    "- expect: {cap.fn0.STATUS1.HLOCK: 1, within: 20ms}\n"
    "- dump: {from: mem.0x1000, bytes: 2880, save: lines.bin}\n";

/* The caller frees the result. */
static uint8_t *contents(const char *path, size_t size)
{
    uint8_t *const bytes = allocate(size + 1, 1);
    FILE *const file = fopen(path, "rb");
    assert_non_null(file);
    assert_int_equal(fread(bytes, 1, size + 1, file), size);
    (void)fclose(file);
    return bytes;
}

static void assert_same(const char *direct, const char *through_systemc, size_t size)
{
    uint8_t *const wanted = contents(direct, size);
    uint8_t *const actual = contents(through_systemc, size);
    assert_true(memcmp(wanted, actual, size) == 0 && memcmp(wanted, wanted + 4, size - 4) != 0);
    free(wanted);
    free(actual);
}

TEST(through_systemc_and_directly)
{
    struct rig *const rig = rig_open(TW2868 ", cap: {type: tw6816}");
    rig_steps(rig, steps);
    rig_close(rig);

    /* The rig has left those steps in rig.yaml. */
    const pid_t child = fork();
    if (child == 0) {
        (void)execl(VIDSIM, VIDSIM, "run", "rig.yaml", NULL);
        _exit(1);
    }
    int status = 0;
    assert_true(waitpid(child, &status, 0) == child && status == 0);

    assert_same("port.bin", "out/rig/port.bin", (size_t)5 * 54000);
    assert_same("lines.bin", "out/rig/lines.bin", 2880);
}

RUN_TESTS(CASE(through_systemc_and_directly))
