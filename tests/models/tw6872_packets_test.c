/* Where and when the TW6872 sends audio, read from the receiver's listing of packets. */
#include "support/rig.h"

#define TW6872 "tx: {type: tw6872}"
#define TONE_AT_48KHZ "tx.PATGENEN: 1, tx.AUDPAT: 1, tx.ACLKSEL: 1, tx.AFAUTO: 1, tx.AFMD: 4"

enum { DID, DBN, DC, UDW, LONGEST_PACKET = 32, BLOCK = 192 };

struct packet {
    int line;
    char place[8];
    unsigned words[LONGEST_PACKET];
};

/* The caller closes the file. */
static FILE *listing_of(const char *settings, const char *source, int milliseconds)
{
    struct rig *const rig = rig_open(TW6872);
    rig_connect(rig, "tx.VD: %s", source);
    rig_write(rig, TONE_AT_48KHZ ", %s", settings);
    rig_wait(rig, 1);
    rig_capture(rig, "from: tx.SDO, for: %dms, save: packets.txt", milliseconds);
    rig_expect(rig, "tx.SDO.checksum_errors: 0, tx.SDO.crc_errors: 0, tx.SDO.edh_errors: 0");
    rig_close(rig);
    FILE *const file = fopen("packets.txt", "r");
    assert_non_null(file);
    return file;
}

static bool next_packet(FILE *listing, struct packet *packet)
{
    char text[256];
    char *next = NULL;
    if (fgets(text, sizeof text, listing) == NULL) {
        return false;
    }
    *packet = (struct packet){.line = (int)strtol(text + strlen("line"), &next, 10)};
    memcpy(packet->place, next + 1, strlen("HANC Y"));
    next += strlen(" HANC Y");
    for (int i = 0; i < LONGEST_PACKET; i++) {
        packet->words[i] = (unsigned)strtol(next, &next, 16);
    }
    return true;
}

/* ST 299-1's clock phase must put each sample where a 48 kHz clock has it. */
static void check_hd(int code, const char *format, double hz, int length, int lines)
{
    char *const settings = format_text("tx.0x010: [%d, %d], tx.AUD_DID: 0x2E7, tx.SWFD1: %d, "
                                       "tx.0x100: 9",
                                       code << 4, hz > 1e8 ? 2 : 0, code == 3 ? 569 : 0);
    char *const source = format_text("{pattern: black, format: %s}", format);
    FILE *const listing = listing_of(settings, source, (int)(1000.0 * length * lines / hz) + 2);
    struct packet packet;
    double last = -1;
    int controls = 0;
    while (next_packet(listing, &packet)) {
        const int line = code == 3 && packet.line >= 569 ? packet.line - 562 : packet.line;
        if (packet.words[DID] == 0x1E3) {
            assert_true(line == 9 && strcmp(packet.place, "HANC Y") == 0);
            assert_true(packet.words[DC] == 0x10B && packet.words[UDW + 2] == 0x203);
            controls++;
            continue;
        }
        const unsigned high = packet.words[UDW + 1];
        const unsigned phase = (packet.words[UDW] & 0xFF) | (high & 0xF) << 8;
        const double clock = (packet.line - 1.0 - (high >> 4 & 1) + lines) * length + phase;
        assert_true(packet.words[DID] == 0x2E7 && strcmp(packet.place, "HANC C") == 0);
        assert_true(line != 8 && (int)phase < length);
        if (last >= 0) {
            assert_near(fmod(clock - last + 2.0 * lines * length, lines * length), hz / 48000,
                        1.01);
        }
        last = clock;
    }
    assert_above(controls, code == 3 ? 2 : 1);
    (void)fclose(listing);
    free(settings);
    free(source);
}

TEST(hd_audio_has_its_lines_and_clock_phases)
{
    check_hd(0, "720p59.94", 74.25e6 / 1.001, 1650, 750);
    check_hd(3, "1080i50", 74.25e6, 2640, 1125);
    check_hd(4, "1080p60", 148.5e6, 2200, 1125);
}

/* Professional, 48 kHz, stereo, 24 bits, and the CRC. */
static void check_status_bit(int *index, unsigned z, unsigned c)
{
    static const uint8_t status[BLOCK / 8] = {0x81, 0x02, 0x2C, [23] = 0x87};
    if (*index >= 0 || z) {
        ++*index;
        assert_int_equal(z, *index % BLOCK == 0);
        assert_int_equal(c, status[*index % BLOCK / 8] >> *index % 8 & 1);
    }
}

TEST(sd_audio_has_its_lines_counts_and_channel_status)
{
    FILE *const listing =
        listing_of("tx.0x010: [0x81, 1, 0, 0x70], tx.SWFD0: 10, tx.SWFD1: 273, tx.AUD_MAXPKT: 1, "
                   "tx.0x100: 5",
                   "none", 205);
    struct packet packet;
    unsigned frame_numbers = 0;
    int frames = 0;
    int samples = 0;
    int index = -1;
    while (next_packet(listing, &packet)) {
        const int line = packet.line > 263 ? packet.line - 263 : packet.line;
        if (packet.words[DID] == 0x1EF && packet.line != 0) {
            assert_true(line == 12 && packet.words[DC] == 0x212);
            frame_numbers |= 1U << (packet.words[UDW] & 0xF);
            frames += packet.line == 12;
        } else if (packet.words[DID] == 0x2FF) {
            const unsigned count = packet.words[DC] & 0xFF;
            assert_true(line != 9 && line != 11 && (count == 18 || count == 24));
            samples += frames >= 1 && frames <= 5 ? (int)count / 6 : 0;
            for (unsigned i = UDW; i < UDW + count; i += 6) {
                check_status_bit(&index, packet.words[i] & 1, packet.words[i + 2] >> 7 & 1);
            }
        }
    }
    assert_int_equal(samples, 1602 + 1601 + 1602 + 1601 + 1602);
    assert_int_equal(frame_numbers, 0x3E);
    assert_above(index, 9000);
    (void)fclose(listing);
}

static void load_payload_id(struct rig *rig, uint32_t id, int line)
{
    rig_write(rig, "tx.ANCDAT0: 0x41");
    rig_write(rig, "tx.ANCDAT0: 0x01");
    rig_write(rig, "tx.ANCDAT0: 4");
    for (int shift = 24; shift >= 0; shift -= 8) {
        rig_write(rig, "tx.ANCDAT0: %u", id >> shift & 0xFF);
    }
    rig_write(rig, "tx.ANCLINE0: %d, tx.FIFO0CNT: 7, tx.ANCTYPE0: 1, tx.ANC0EN: 1, tx.PATGENEN: 1",
              line);
}

TEST(a_payload_id_goes_into_both_streams_of_3g)
{
    struct rig *const rig = rig_open(TW6872);
    char text[128] = "";
    load_payload_id(rig, 0x89CB8001, 10);
    rig_write(rig, "tx.0x010: [0x41, 2]");
    rig_capture(rig, "from: tx.SDO, for: 1ms, save: packets.txt");
    rig_close(rig);

    FILE *const file = fopen("packets.txt", "r");
    assert_true(file != NULL && fread(text, 1, sizeof text - 1, file) > 0 && fclose(file) == 0);
    assert_string_equal(text, "line 10 HANC C 241 101 104 189 1CB 180 101 21B\n"
                              "line 10 HANC Y 241 101 104 189 1CB 180 101 21B\n");
}

TEST(a_drivers_payload_id_does_not_hide_vc2)
{
    struct rig *const rig = rig_open(TW6872);
    load_payload_id(rig, 0x81050001, 322);
    rig_write(rig, "tx.0x010: [0x13, 1]");
    rig_capture(rig, "from: tx.SDO, save: a.vc2");
    rig_expect(rig, "tx.SDO.payload_id: 0x81050001");
    rig_close(rig);
}

RUN_TESTS(CASE(hd_audio_has_its_lines_and_clock_phases),
          CASE(sd_audio_has_its_lines_counts_and_channel_status),
          CASE(a_payload_id_goes_into_both_streams_of_3g),
          CASE(a_drivers_payload_id_does_not_hide_vc2))
