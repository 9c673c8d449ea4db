/* Test vectors for SDI, ancillary data, ASI and VC-2, computed elsewhere from the standards' rules.
 */
#include "models/tw6872/embedder.h"
#include "models/tw6872/line_checks.h"
#include "models/tw6872/serialiser.h"
#include "models/tw6872/vc2_encoder.h"
#include "support/check.h"
#include "tools/common/line_code.h"
#include "tools/receivers/vc2_stream.h"

static struct tx_line line;
static struct crc_tables tables;

static void assert_words(enum tx_stream stream, int from, const char *wanted)
{
    for (char *end = NULL; *wanted != '\0'; wanted = end) {
        assert_int_equal(tx_word(&line, stream, from++), strtol(wanted, &end, 16));
    }
}

TEST(timing_codes_and_line_numbers)
{
    static const struct {
        int number;
        const char *eav;
        const char *sav;
    } cases[] = {{1, "2D8 204 200", "2AC"},
                 {64, "274 100 200", "200"},
                 {750, "368 1B8 214", "31C"},
                 {1125, "3C4 194 220", "3B0"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        tx_blank_line(&line, tx_raster_of(2), cases[i].number);
        add_hd_checks(&(struct line_checks){0}, &tables, &line, 1920, true, false);
        assert_words(STREAM_Y, 0, "3FF 000 000");
        assert_words(STREAM_C, 3, cases[i].eav);
        assert_words(STREAM_Y, line.active - 1, cases[i].sav);
    }
}

TEST(crc_18)
{
    static const char *const wanted[2][2] = {{"2A6 1E5", "102 16B"}, {"1B8 26B", "1F4 1BF"}};
    crc_tables_init(&tables);
    for (int i = 0; i < 2; i++) {
        const struct tx_raster *const raster = tx_raster_of(6 * i);
        struct line_checks checks = {0};
        for (int number = 1; number <= 2; number++) {
            tx_blank_line(&line, raster, number);
            add_hd_checks(&checks, &tables, &line, raster->active, true, true);
        }
        assert_words(STREAM_Y, 6, wanted[i][0]);
        assert_words(STREAM_C, 6, wanted[i][1]);
    }
}

TEST(edh_of_black)
{
    crc_tables_init(&tables);
    for (int is_625 = 0; is_625 < 2; is_625++) {
        const unsigned crc = is_625 ? 0x7AC2 : 0x348A;
        struct line_checks checks = {0};
        for (int number = 1; number <= (is_625 ? 318 : 272); number++) {
            tx_blank_line(&line, tx_raster_of(FORMAT_525 + is_625), number);
            add_edh(&checks, &tables, &line, is_625, true);
            assert_true(number != (is_625 ? 24 : 21) || checks.active_picture == 0xD6D3);
        }
        const int first = (is_625 ? 1701 : 1689) - 1440;
        assert_words(STREAM_Y, first, "000 3FF 3FF 1F4 200 110");
        assert_int_equal(tx_word(&line, STREAM_Y, first + 6) & 0xFF, (crc & 0x3F) << 2);
        assert_int_equal(tx_word(&line, STREAM_Y, first + 7) & 0xFF, (crc >> 6 & 0x3F) << 2);
        assert_int_equal(tx_word(&line, STREAM_Y, first + 8) & 0xFF, 0x80 | crc >> 12 << 2);
    }
}

static uint16_t scramble(unsigned word, unsigned sent)
{
    static struct scrambler scrambler;
    scrambler_init(&scrambler);
    return (uint16_t)scrambler.code(&scrambler, &(uint16_t){(uint16_t)word}, 1, sent);
}

static void assert_scrambles(const char *words, const char *scrambled, const char *wanted)
{
    unsigned sent = 0;
    for (char *next[3]; *words != '\0'; words = next[0], scrambled = next[1], wanted = next[2]) {
        const unsigned level = sent >> 9;
        sent = scramble((unsigned)strtol(words, next, 16), sent);
        assert_int_equal((sent ^ sent << 1 ^ level) & WORD_MASK, strtol(scrambled, next + 1, 16));
        assert_int_equal(sent, strtol(wanted, next + 2, 16));
    }
}

static int longest_run(unsigned chroma, unsigned luma)
{
    unsigned bits = 0;
    unsigned last = 0;
    int run = 0;
    int longest = 0;
    for (int i = 0; i < 400; i++) {
        if (i % 10 == 0) {
            bits = scramble(i % 20 == 0 ? chroma : luma, bits);
        }
        run = (bits >> i % 10 & 1) == last ? run + 1 : 1;
        last = bits >> i % 10 & 1;
        longest = i > 100 && run > longest ? run : longest;
    }
    return longest;
}

TEST(scrambler_and_nrzi)
{
    assert_scrambles("3FF 000 000 274 200 040", "21F 0FF 378 3B3 344 2F8",
                     "1F5 055 128 291 2C3 257");
    assert_scrambles("3FF 3FF 000 000 000 000 274 274", "21F 2E0 387 03F 3DE 1D1 0D2 37B",
                     "1F5 1A0 17D 015 14A 34F 3B1 2D6");
    assert_int_equal(longest_run(0x300, 0x198), 19);
    assert_int_equal(longest_run(0x200, 0x110), 20);
}

TEST(prbs)
{
    for (int is_prbs7 = 0; is_prbs7 < 2; is_prbs7++) {
        struct serialiser serialiser = {0};
        uint64_t bits = 0;
        for (int i = 0; i < 5; i++) {
            uint16_t group = 0;
            serialise_prbs(&serialiser, is_prbs7, &group, 1);
            for (int n = 0; n < 10; n++) {
                bits = bits << 1 | (group >> n & 1);
            }
        }
        assert_int_equal(bits >> 2, is_prbs7 ? 0x020C28F22CEA : 0x00003E000FFC);
    }
}

TEST(packets)
{
    struct anc_space space = {&line, STREAM_Y, 0, 100};
    assert_true(
        packet_put_bytes(&space, (const uint8_t[]){0x41, 0x01, 4, 0x89, 0xCB, 0x80, 0x01}, 7));
    assert_words(STREAM_Y, 0, "000 3FF 3FF 241 101 104 189 1CB 180 101 21B");

    space.next = 0;
    put_sd_audio(&space, 0x2FF, 1, &(struct aes_sample){{0x123450, 0xFEDCB0}, true, true}, 1);
    assert_words(STREAM_Y, 0, "000 3FF 3FF 2FF 101 206 229 28D 182 25B 1B7 29F 2EF");

    space.next = 0;
    put_hd_audio(&space, 0x2E7, 1, (struct aes_sample){{0x123456, 0xFEDCBA}, true, true}, 1000,
                 false);
    assert_words(STREAM_Y, 0,
                 "000 3FF 3FF 2E7 101 218 2E8 203 168 145 123 241 2A0 1CB 2ED 14F 200 200 200 200 "
                 "200 200 200 200 "
                 "1DC 2A3 14A 2F3 2F3 2A6 1F8");
}

/* Written with the first bit lowest, so back to front. */
TEST(asi_symbols)
{
    assert_int_equal(encode_8b10b(CODE_K28_5, &(bool){false}), 0x17C);
    assert_int_equal(encode_8b10b(CODE_K28_5, &(bool){true}), 0x283);
    assert_int_equal(encode_8b10b(0x47, &(bool){false}), 0x287);
    assert_int_equal(encode_8b10b(0x47, &(bool){true}), 0x2B8);
}

static void assert_bytes(const uint8_t *bytes, const char *wanted)
{
    for (char *end = NULL; *wanted != '\0'; wanted = end) {
        assert_int_equal(*bytes++, strtol(wanted, &end, 16));
    }
}

TEST(vc2_headers)
{
    static const char *const wanted[4][2] = {{"78 02 44 80 40", "21 10 18 A2 D5 10 A4"},
                                             {"78 02 45 80 40", "21 10 18 A2 C1 00 69 00"},
                                             {"78 02 50 80 10", "21 54 18 08 C5 14 48 24"},
                                             {"78 02 51 80 10", "21 54 18 08 D1 40 18 24"}};
    static uint8_t slices[VC2_MOST_BYTES];
    for (int i = 0; i < 4; i++) {
        struct vc2_writer writer = {.stream = tmpfile()};
        uint8_t bytes[48];
        vc2_write_picture(&writer,
                          &(struct vc2_slices){slices, i % 2 ? 414720 : 349920, i >= 2, i % 2});
        assert_true(fseek(writer.stream, 0, SEEK_SET) == 0 &&
                    fread(bytes, sizeof bytes, 1, writer.stream) == 1);
        (void)fclose(writer.stream);
        assert_bytes(bytes, "42 42 43 44 00 00 00 00 12 00 00 00 00");
        assert_bytes(bytes + 13, wanted[i][0]);
        assert_bytes(bytes + 18 + 13 + 4, wanted[i][1]);
    }
}

TEST(vc2_factors_and_codes)
{
    static const uint32_t factors[] = {4, 5, 6, 7, 8, 10, 11, 13, 16, 19, 23, 27};
    static const int32_t block[VC2_BLOCK] = {0, 1, -2, 3};
    enum { FIRST_HH = 6 }; /* where the matrix has 0 */
    struct vc2_quantiser quantiser;
    struct vc2_codes codes;
    for (int qindex = (int)COUNT_OF(factors) - 1; qindex >= 0; qindex--) {
        vc2_quantiser_init(&quantiser, qindex);
        assert_int_equal(quantiser.factors[FIRST_HH], factors[qindex]);
    }
    /* 1, 001, 011 and 00001, and the signs. */
    vc2_kernels()->encode(&codes, &quantiser, block, VC2_GROUP);
    assert_memory_equal(codes.values, ((const uint32_t[]){1, 2, 7, 2}), 4 * sizeof(uint32_t));
    assert_memory_equal(codes.lengths, ((const uint32_t[]){1, 4, 4, 6}), 4 * sizeof(uint32_t));
}

TEST(vc2_slices_of_black)
{
    static struct vc2_encoder encoder;
    static uint8_t slices[VC2_MOST_BYTES];
    tx_blank_line(&line, tx_raster_of(FORMAT_720P50), 1);
    vc2_encode(&encoder, &(struct vc2_picture){line.words + line.active, 0, 1280, 720, 414720},
               slices);
    assert_bytes(slices, "00 97 50 00 07 FF FF");
    assert_bytes(slices + 56, "FF 00 80 FF FF");
}

RUN_TESTS(CASE(timing_codes_and_line_numbers), CASE(crc_18), CASE(edh_of_black),
          CASE(scrambler_and_nrzi), CASE(prbs), CASE(packets), CASE(asi_symbols), CASE(vc2_headers),
          CASE(vc2_factors_and_codes), CASE(vc2_slices_of_black))
