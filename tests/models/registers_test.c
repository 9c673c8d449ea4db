/* The register engine, and the chips' tables. */
#include "models/chip_types.h"
#include "support/rig.h"

TEST(identity_and_addresses)
{
    struct rig *const rig = rig_open("dec: {type: tw2867, address: 0x2B}, b: {type: tw2868}");
    rig_expect(rig, "dec.0xFF: 0xC8, b.0xFF: 0xD8, dec.DEV_ID: 0x19, b.DEV_ID: 0x1B");
    for (uint8_t address = 0; address < 0x80; address++) {
        assert_int_equal(
            bench_transfer(rig->session->bench, &(struct i2c_message){.address = address}, 1),
            address == 0x2B || address == 0x28);
    }
    rig_close(rig);
}

/* From the datasheets' register descriptions. */
TEST(reset_values)
{
    struct rig *const rig = rig_open(TW2867 ", b: {type: tw2868, address: 0x29}");
    rig_expect(rig, "dec.0x31: [0x00, 0x64, 0x11, 0x80, 0x80, 0x00, 0x12, 0x12, 0x20, 0x0A, 0xD0]");
    rig_expect(rig, "dec.0x3E: [0x07, 0x7F], dec.0xE4: [0x00, 0x11, 0x00]");
    rig_expect(rig, "dec.0xF0: [0x83, 0xB5, 0x09, 0x00, 0x01, 0x00], dec.0xF9: 0x51");
    rig_expect(rig, "dec.0xCD: 0xE4, dec.0xFA: 0x00, dec.0xFC: 0xFF, dec.0x9D: 0x90");
    rig_expect(rig, "b.0x41: 0x40, b.0x46: [0x80, 0x80, 0x80, 0x80], b.CH8.CNTRST: 100");
    rig_close(rig);
}

TEST(a_transfer_takes_its_time_and_the_index_counts_up)
{
    struct rig *const rig = rig_open(TW2867);
    rig_write(rig, "dec.0x01: [1, 2, 3]");
    assert_int_equal(session_now(rig->session), 90 * MICROSECOND * 5);
    rig_expect(rig, "dec.CH1.BRIGHT: 1, dec.CH1.CNTRST: 2, dec.CH1.SHARP: 3");
    rig_close(rig);
}

TEST(access_rules)
{
    struct rig *const rig = rig_open(TW2867);
    rig_write(rig, "dec.0xFF: 0, dec.0x00: 0, dec.0xA0: 0xFF, dec.0x0E: 0xF1, dec.0x0F: 0xFF");
    rig_expect(rig,
               "dec.0xFF: 0xC8, dec.CH1.VDLOSS: 1, dec.0xA0: 0, dec.0x0E: 0x11, dec.0x0F: 0x7F");
    rig_write(rig, "dec.CH2.SHARPNESS: 5, dec.HSBEGIN: 0x7FF, dec.CH3.PSEN: 9");
    rig_expect(rig, "dec.0x13: 0x15, dec.0x99: 0xFF, dec.CH3.NSEN: 0x1A, dec.CH3.PSEN: 9");
    rig_close(rig);
}

TEST(soft_reset_drops_the_lock_and_keeps_the_registers)
{
    struct rig *const rig = camera("pal", "pattern: black");
    rig_write(rig, "dec.CH1.BRIGHT: 7, dec.0x80: 0x3F");
    rig_expect(rig, "dec.0x80: 0, dec.CH1.VLOCK: 0, dec.CH1.BRIGHT: 7, dec.OE: 1");
    rig_expect(rig, "dec.CH1.VLOCK: 1, within: 250ms");
    rig_close(rig);
}

TEST(shadow_registers_follow_the_standard)
{
    struct rig *const rig = rig_open(TW2867);
    rig_write(rig, "dec.CH1.STD: 0");
    rig_expect(rig, "dec.CH1.VACTIVE: 240, dec.HBLEN: 0x8A");
    rig_write(rig, "dec.CH1.VACTIVE: 200, dec.CH1.HDELAY: 20, dec.CH1.STD: 1");
    rig_expect(rig, "dec.CH1.VACTIVE: 288, dec.CH1.HDELAY: 10, dec.HBLEN: 0x90");
    rig_write(rig, "dec.CH1.VACTIVE: 280, dec.CH1.HDELAY: 30, dec.CH1.STD: 2");
    rig_expect(rig, "dec.CH1.VACTIVE: 280, dec.CH1.HDELAY: 10");
    rig_write(rig, "dec.HBLEN: 0x9A, dec.CH1.STD: 0");
    rig_expect(rig, "dec.CH1.VACTIVE: 200, dec.CH1.HDELAY: 20, dec.HBLEN: 0x9A");
    rig_write(rig, "dec.CH1.ATREG: 1, dec.CH1.STD: 1");
    rig_expect(rig, "dec.CH1.VACTIVE: 200, dec.CH1.HDELAY: 20");
    rig_close(rig);
}

TEST(a_crop_written_before_the_standard_is_the_60_hz_one)
{
    static const struct {
        const char *writes;
        int vactive;
    } cases[] = {
        {"dec.CH1.VACTIVE: 200, dec.0x0E: 0", 200},
        {"dec.CH1.VACTIVE: 260, dec.0x0E: 0", 260},
        {"dec.0x07: 0x02, dec.0x09: 0xF0, dec.0x0E: 1", 288},
        {"dec.0x09: 0xF0, dec.0x0E: 0", 240},
        {"dec.CH1.VDELAY: 0x15, dec.0x0E: 0", 240},
        {"dec.0x07: 0x12, dec.0x09: 0x20, dec.0x0E: 0x09", 288},
        {"dec.0x0E: 0x08", 240},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct rig *const rig = rig_open(TW2867);
        rig_write(rig, "%s", cases[i].writes);
        rig_expect(rig, "dec.CH1.VACTIVE: %d", cases[i].vactive);
        rig_close(rig);
    }
}

TEST(pages)
{
    struct rig *const rig = rig_open(TW2868);
    rig_write(rig, "dec.CH5.BRIGHT: 5, dec.0x01: 1");
    rig_expect(rig, "dec.0x40: 0, dec.0x01: 1");
    rig_write(rig, "dec.0x40: 1");
    rig_expect(rig, "dec.0x01: 5, dec.CH1.BRIGHT: 1, dec.0x40: 1");
    rig_close(rig);
}

static void check_field(const struct register_list *list, const struct register_entry *entry,
                        uint32_t *taken)
{
    char label[ENTRY_LABEL_SIZE];
    const struct register_entry *found = NULL;
    register_list_label(list, entry, label);
    if (register_list_find(list, label, &found, 1) != 1 || found != entry) {
        fail_msg("%s does not name its field alone", label);
    }
    assert_true(strlen(entry->field->meaning) > 4);
    assert_true(entry->field->stored == NULL || strlen(entry->field->stored) > 8);
    assert_int_equal(entry->holder->parts[0].address, entry->parts[0].address);
    if (field_is_plain(entry->field) && entry->field->selection == 0) {
        assert_int_equal(*taken & field_mask(entry->parts[0]), 0);
        *taken |= field_mask(entry->parts[0]);
    }
}

TEST(every_field_has_its_own_bits_a_name_a_meaning_and_a_status)
{
    for (const struct chip_type *const *type = chip_types; *type != NULL; type++) {
        const struct register_list *const list = registers_of(*type);
        uint32_t taken = 0;
        for (size_t i = 0; i < list->count; i++) {
            if (list->entries[i].field == NULL) {
                taken = 0;
            } else {
                check_field(list, &list->entries[i], &taken);
            }
        }
    }
}

static uint32_t next_random(uint32_t *seed)
{
    *seed = *seed * 1664525 + 1013904223;
    return *seed >> 16;
}

/* Whatever a driver has done, the reset pin brings the chip back. */
TEST(random_writes_are_acknowledged_and_do_no_lasting_harm)
{
    static const char *const boards[][5] = {
        {TW2867, "dec.VIN1A", "dec.VD1", "dec.RSTB", "dec.CH1.VLOCK: 1, dec.CH1.SLOCK: 1"},
        {TW2868, "dec.VIN1", "dec.VD1", "dec.RSTB", "dec.CH1.VLOCK: 1, dec.CH1.SLOCK: 1"},
        {AK8859VN, "dec.AIN1", "dec.DATA", "dec.PDN", "dec.0x15: 0x10"}};
    for (uint32_t round = 0; round < 2 * COUNT_OF(boards); round++) {
        const char *const *const board = boards[round / 2];
        struct rig *const rig = rig_open(board[0]);
        struct recording port;
        uint32_t seed = round;
        rig_connect(rig, "%s: {pattern: bars75, standard: ntsc}", board[1]);
        recording_start(&port, rig_pin(rig, board[2]));
        for (int i = 0; i < 600; i++) {
            uint8_t bytes[2] = {(uint8_t)next_random(&seed), (uint8_t)next_random(&seed)};
            const struct i2c_message message = {rig->board.board.chips[0].address, false, bytes, 2};
            assert_true(bench_transfer(rig->session->bench, &message, 1));
        }
        recording_stop(&port, rig_pin(rig, board[2]));
        free(port.bytes);
        rig_write(rig, "%s: 0", board[3]);
        rig_write(rig, "%s: 1", board[3]);
        rig_expect(rig, "%s, within: 250ms", board[4]);
        rig_close(rig);
    }
}

RUN_TESTS(CASE(identity_and_addresses), CASE(reset_values),
          CASE(a_transfer_takes_its_time_and_the_index_counts_up), CASE(access_rules),
          CASE(soft_reset_drops_the_lock_and_keeps_the_registers),
          CASE(shadow_registers_follow_the_standard),
          CASE(a_crop_written_before_the_standard_is_the_60_hz_one), CASE(pages),
          CASE(every_field_has_its_own_bits_a_name_a_meaning_and_a_status),
          CASE(random_writes_are_acknowledged_and_do_no_lasting_harm))
