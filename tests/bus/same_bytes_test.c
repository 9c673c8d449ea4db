/* The SystemC bench gives the same bytes at the same times as the board driven directly. */
#include "support/rig.h"

#include <sys/wait.h>
#include <unistd.h>

static const char steps[] = "- connect: {dec.VIN5: {pattern: zoneplate, standard: pal}}\n"
                            "- write: {dec.OE: 1, dec.0x01: [1, 2, 3], dec.CH5.BRIGHT: 9}\n"
                            "- expect: {dec.CH5.VLOCK: 1, within: 250ms}\n"
                            "- wait: 1234567ns\n"
                            "- expect: {dec.MPP5: 0, within: 1ms}\n"
                            "- record: {from: dec.VD3, for: 5ms, save: port.bin}\n";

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

TEST(through_systemc_and_directly)
{
    struct rig *const rig = rig_open(TW2868);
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

    const size_t size = (size_t)5 * 54000;
    uint8_t *const direct = contents("port.bin", size);
    uint8_t *const through_systemc = contents("out/rig/port.bin", size);
    assert_true(memcmp(direct, through_systemc, size) == 0);
    free(direct);
    free(through_systemc);
}

RUN_TESTS(CASE(through_systemc_and_directly))
