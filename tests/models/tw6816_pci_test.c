/* The TW6816's configuration space, power states, interrupts and I2C master. */
#include "support/card.h"

#define WITH_EEPROM                                                                                \
    TW6816 ", rom: {type: 24c02, contents: {0x10: [1, 2, 3, 4], 0xFE: [0x12, 0x34]}}"

/* From the datasheet's register descriptions. */
TEST(identity_and_reset_values)
{
    struct rig *const rig = rig_open(TW6816);
    for (int n = 0; n < 8; n++) {
        rig_expect(rig, "cap.fn%d.config.0x00: [0x681%d1797, 0x02300002, 0x04%d00010, 0x00804008]",
                   n, n, n < 4 ? 0 : 8);
        rig_expect(rig,
                   "cap.fn%d.config.0x2C: [0x681%d1797, 0, 0x44, 0, 0x48200100, 0, 0x00220001, 0]",
                   n, n);
        rig_expect(rig, "cap.fn%d.0x058: [0x681%d10%d0, 0x681%d1797]", n, n, n, n);
        rig_write(rig, "cap.fn%d.config.0x10: [-1, -1]", n);
        rig_expect(rig, "cap.fn%d.config.0x10: [%d, 0]", n, n < 4 ? -1024 : -128);
        rig_write(rig, "cap.fn%d.config.0x10: 0x8000%d000", n, n);
    }
    rig_expect(rig, "cap.fn0.0x000: 0x33001600, cap.fn0.0x014: 0x0114A6C0, cap.fn1.0x014: 0");
    rig_expect(rig,
               "cap.fn3.0x21C: [0x02, 0x12, 0xF0, 0x10, 0xD0, 0xCD, 0, 0x11, 0, 0, 0x64, 0x51]");
    rig_expect(
        rig,
        "cap.fn3.0x3DC: [0x02, 0x12, 0xF0, 0x0F, 0xD0, 0, 0, 0x11, 0], cap.fn3.0x01C: 0x02000000");
    rig_expect(rig,
               "cap.fn4.0x034: 0x0FE334, cap.fn5.0x034: 0, cap.fn7.0x010: [0x200000, 0, 0x1000]");
    rig_close(rig);
}

TEST(bytes_words_and_dwords)
{
    struct rig *const rig = rig_open(TW6816);
    rig_write(rig, "cap.fn1.0x004: 0x11223344, cap.fn1.0x005.b: 0xAA, cap.fn1.0x006.w: 0xBBCC");
    rig_expect(rig,
               "cap.fn1.0x004: 0xBBCCAA44, cap.fn1.0x007.b: 0xBB, cap.fn1.config.0x02.w: 0x6811");
    rig_write(rig, "cap.fn1.0x240: -1, cap.fn1.0x100: -1, cap.fn1.config.0x04: -1");
    rig_expect(rig, "cap.fn1.0x240: 0xFF, cap.fn1.0x100: 0, cap.fn1.config.0x04: 0x0230035E");
    rig_expect(rig, "cap.fn0.0x004: 0, cap.fn2.0x240: 0");
    rig_write(rig, "cap.fn1.config.MEMORY_SPACE: 0, cap.fn1.0x004: 0");
    rig_expect(rig, "cap.fn1.0x004: 0xFFFFFFFF");
    rig_write(rig, "cap.fn1.MEMORY_SPACE: 1");
    rig_expect(rig, "cap.fn1.0x004: 0xBBCCAA44");
    rig_close(rig);
}

TEST(power_states_and_reset)
{
    struct rig *const rig = rig_open(TW6816);
    rig_write(rig, "cap.fn2.BRIGHT: 5, cap.fn3.BRIGHT: 6, cap.fn2.config.POWERSTATE: 1");
    rig_expect(rig, "cap.fn2.config.POWERSTATE: 0, cap.fn2.BRIGHT: 5");
    rig_write(rig, "cap.fn2.config.POWERSTATE: 3");
    rig_expect(rig, "cap.fn2.config.0x48: 3, cap.fn2.0x240: 0xFFFFFFFF");
    rig_write(rig, "cap.fn2.config.POWERSTATE: 0");
    rig_expect(rig, "cap.fn2.config.0x10: 0, cap.fn2.config.MEMORY_SPACE: 0");
    rig_write(rig, "cap.fn2.config.0x10: 0x80000000, cap.fn2.config.MEMORY_SPACE: 1");
    rig_expect(rig, "cap.fn2.BRIGHT: 0, cap.fn3.BRIGHT: 6");

    rig_write(rig, "cap.RST#: 0");
    rig_expect(rig, "cap.fn3.config.0x00: 0xFFFFFFFF");
    rig_write(rig, "cap.RST: 1");
    rig_expect(rig, "cap.fn3.config.0x00: [0x68131797, 0x02300000]");
    rig_close(rig);
}

TEST(the_eeprom_gives_the_subsystem_vendor)
{
    struct rig *rig = rig_open(WITH_EEPROM);
    rig_expect(rig,
               "cap.fn0.config.0x2C: 0x68101234, cap.fn7.0x05C: 0x68171234, cap.fn0.EEPERR: 0");
    rig_write(rig, "cap.fn0.0x054: 0xAAAABBBB, cap.fn0.MR_VSVIDSEN: 1");
    rig_expect(rig, "cap.fn3.config.0x2C: 0xAAAABBBB, cap.fn4.config.0x2C: 0x68141234");
    rig_close(rig);
    rig = rig_open(TW6816);
    rig_expect(rig, "cap.fn0.config.0x2C: 0x68101797, cap.fn0.EEPERR: 1, cap.fn3.EEPERR: 1");
    rig_close(rig);
}

TEST(functions_share_inta)
{
    struct rig *const rig = rig_open(TW6816 ", rom: {type: 24c02}");
    rig_write(rig, "cap.PERR: 0");
    rig_expect(rig, "cap.fn1.0x01C: 0x4000, cap.fn6.0x01C: 0x4000, cap.INTA: z");
    rig_write(rig,
              "cap.fn1.0x020: 0x4000, cap.fn6.0x020: 0x4000, cap.fn1.0x01C: 0, cap.fn6.PPERR: 1");
    rig_expect(rig, "cap.fn6.0x01C: 0, cap.INTA: 0");
    rig_write(rig, "cap.fn1.0x01C: 0x4000");
    rig_expect(rig, "cap.INTA: 1");
    rig_close(rig);
}

TEST(a_change_of_status_interrupts)
{
    struct rig *const rig = rig_open(TW6816 ", rom: {type: 24c02}");
    rig_write(rig, "cap.fn2.INTMASK: 0x00800000, cap.fn2.YSEL: 3");
    rig_connect(rig, "cap.VIN3A: {pattern: black, standard: ntsc}");
    rig_wait(rig, 2);
    rig_expect(rig, "cap.INTA: 1, cap.fn2.STATUS1.VDLOSS: 1, cap.fn2.STATUS1.NOVIDEO: 1");
    rig_connect(rig, "cap.VIN3D: {pattern: bars75, standard: pal, protection: 1}");
    rig_expect(rig, "cap.INTA: 0, within: 2ms");
    rig_expect(rig, "cap.fn2.0x204: 0x69, cap.fn2.MCVSN: 1, within: 250ms");
    rig_expect(rig, "cap.fn2.0x01C: 0x60FF0000, cap.fn5.0x046.b: 0x69, cap.fn1.INTSTAT.VDLOSS: 0");
    rig_write(rig, "cap.fn2.INTSTAT.VDLOSS: 1");
    rig_expect(rig, "cap.fn2.0x01C: 0x607F0000, cap.INTA: 1");
    rig_close(rig);
}

/* Returns the microseconds that it takes. */
static double transfer(struct rig *rig, const char *settings, int fails)
{
    rig_write(rig,
              "cap.fn0.0x01C: -1, cap.fn0.INTMASK: 1, cap.fn0.SBMODE: 1, %s, cap.fn0.SBTRIG: 1",
              settings);
    const model_time start = session_now(rig->session);
    rig_expect(rig, "cap.INTA: 0, within: 5ms");
    const model_time taken = session_now(rig->session) - start;
    rig_expect(rig, "cap.fn0.SBDONE: 1, cap.fn0.SBERR: %d, cap.fn0.SBTRIG: 0, cap.SDAT: 1", fails);
    return (double)taken / (double)MICROSECOND;
}

TEST(the_i2c_master_in_hardware_mode)
{
    struct rig *const rig = rig_open(WITH_EEPROM ", " TW2867);
    /* Five bytes at the datasheet's 99.4 kHz, and two clocks for the start and the stop. */
    assert_near(transfer(rig, "cap.fn0.SBDEV: 0x28, cap.fn0.SBRW: 0, cap.fn0.0x018: 0x09080701", 0),
                (5 * 9 + 2) / 0.0994, 0.5);
    rig_expect(rig, "dec.0x01: [7, 8, 9]");

    transfer(rig, "cap.fn0.SBDEV: 0x50, cap.fn0.SBRW: 1, cap.fn0.WREN: 1, cap.fn0.WB1: 0x10", 0);
    rig_expect(rig, "cap.fn0.0x030: 0x01");
    transfer(rig, "cap.fn0.WREN: 0, cap.fn0.RDLEN: 4", 0);
    rig_expect(rig, "cap.fn0.0x030: 0xFF040302");

    /* An EEPROM does not answer for 5 ms after a write. */
    rig_write(rig, "rom.0x10: 9");
    transfer(rig, "cap.fn0.RDLEN: 1", 1);
    rig_wait(rig, 5);
    rig_expect(rig, "rom.0x10: [9, 2]");

    assert_near(transfer(rig, "cap.fn0.SBDEV: 0x51, cap.M66EN: 1", 1), (9 + 2) / 0.1988, 0.5);
    transfer(rig, "cap.fn0.SBDEV: 0x50, cap.fn0.RDLEN: 5", 1);
    rig_write(rig, "cap.fn0.0x01C: -1, cap.fn0.RDLEN: 1, cap.fn0.SBTRIG: 1, cap.fn0.RSTI2C: 1");
    rig_wait(rig, 1);
    rig_expect(rig, "cap.fn0.SBDONE: 0");
    rig_close(rig);
}

static int put_wires(struct rig *rig, int sclk, int sdat)
{
    rig_write(rig, "cap.fn0.0x014.b: %d", sdat << 7 | sclk << 6);
    return rig_read(rig, "cap.fn0.SSDAT");
}

/* Nine bits out, and the nine that the wire showed. */
static int exchange(struct rig *rig, int bits)
{
    int seen = 0;
    for (int i = 8; i >= 0; i--) {
        put_wires(rig, 0, bits >> i & 1);
        seen = seen << 1 | put_wires(rig, 1, bits >> i & 1);
        put_wires(rig, 0, bits >> i & 1);
    }
    return seen;
}

static bool starts(struct rig *rig, int address_byte)
{
    put_wires(rig, 1, 1);
    put_wires(rig, 1, 0);
    return exchange(rig, address_byte << 1 | 1) % 2 == 0;
}

TEST(the_i2c_master_in_software_mode)
{
    struct rig *const rig = rig_open(TW6816 ", " TW2867);
    assert_false(starts(rig, 0x52));
    assert_true(starts(rig, 0x50));
    assert_int_equal(exchange(rig, 0xFE << 1 | 1), 0xFE << 1);
    assert_true(starts(rig, 0x51));
    assert_int_equal(exchange(rig, 0x1FE), 0x00);
    assert_int_equal(exchange(rig, 0x1FF), 0xC8 << 1 | 1);
    rig_close(rig);
}

RUN_TESTS(CASE(identity_and_reset_values), CASE(bytes_words_and_dwords),
          CASE(power_states_and_reset), CASE(the_eeprom_gives_the_subsystem_vendor),
          CASE(functions_share_inta), CASE(a_change_of_status_interrupts),
          CASE(the_i2c_master_in_hardware_mode), CASE(the_i2c_master_in_software_mode))
