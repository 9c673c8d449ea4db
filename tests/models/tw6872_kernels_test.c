/* The fast paths from VD to a file, with and without AVX2, on random input and lengths. */
#include "cpu/cpu.h"
#include "models/tw6872/line_checks.h"
#include "models/tw6872/serialiser.h"
#include "models/tw6872/vc2_encoder.h"
#include "support/check.h"
#include "support/random.h"
#include "tools/receivers/bit_recorder.h"
#include "tools/receivers/vc2_decoder.h"

enum { ROUNDS = 400, MOST_GROUPS = 300 };

static const char *const cpus[] = {"scalar", ""};

static void use_cpu(int index)
{
    assert_int_equal(setenv("VIDSIM_CPU", cpus[index], 1), 0);
}

static void random_groups(uint64_t *seed, uint16_t *groups, int count)
{
    random_samples(seed, (int16_t *)groups, (size_t)count, 0, WORD_MASK);
}

/* The two shift registers of ST 292, a bit at a time. */
static uint16_t scramble_slowly(unsigned *history, unsigned *level, unsigned word)
{
    unsigned group = 0;
    for (int i = 0; i < 10; i++) {
        *history = *history << 1 | ((word >> i ^ *history >> 4 ^ *history >> 8) & 1);
        *level ^= *history & 1;
        group |= *level << i;
    }
    return (uint16_t)group;
}

TEST(both_scramblers_equal_a_shift_register)
{
    static struct scrambler scrambler;
    for (int cpu = 0; cpu < 2; cpu++) {
        uint64_t seed = 1;
        unsigned history = 0;
        unsigned level = 0;
        unsigned sent = 0;
        use_cpu(cpu);
        scrambler_init(&scrambler);
        for (int round = 0; round < ROUNDS; round++) {
            const int count = random_between(&seed, 0, MOST_GROUPS - 16);
            uint16_t groups[MOST_GROUPS];
            uint16_t wanted[MOST_GROUPS];
            random_groups(&seed, groups, MOST_GROUPS);
            for (int i = 0; i < MOST_GROUPS; i++) {
                wanted[i] = i < count ? scramble_slowly(&history, &level, groups[i]) : groups[i];
            }
            sent = scrambler.code(&scrambler, groups, count, sent);
            assert_memory_equal(groups, wanted, sizeof groups);
        }
    }
}

TEST(both_recorders_keep_every_bit_in_order)
{
    static uint16_t groups[ROUNDS * MOST_GROUPS];
    for (int cpu = 0; cpu < 2; cpu++) {
        uint64_t seed = 2;
        FILE *const file = tmpfile();
        int total = 0;
        use_cpu(cpu);
        struct bit_recorder recorder = bit_recorder_start(file);
        for (int round = 0; round < ROUNDS; round++) {
            const int count = random_between(&seed, 0, MOST_GROUPS);
            random_groups(&seed, groups + total, count);
            output_send(&recorder.sink, &(struct output_block){groups + total, count, 0, 0});
            total += count;
        }
        bit_recorder_finish(&recorder);
        assert_int_equal(ftell(file), total * 10 / 8);
        assert_int_equal(fseek(file, 0, SEEK_SET), 0);
        for (int bit = 0, byte = 0; bit < total * 10 / 8 * 8; bit++) {
            byte = bit % 8 == 0 ? getc(file) : byte >> 1;
            assert_int_equal(byte & 1, groups[bit / 10] >> bit % 10 & 1);
        }
        (void)fclose(file);
    }
}

static uint32_t crc_slowly(uint32_t crc, uint32_t polynomial, unsigned word)
{
    for (int i = 0; i < 10; i++) {
        crc = crc >> 1 ^ ((crc ^ word >> i) & 1) * polynomial;
    }
    return crc;
}

TEST(crcs_equal_a_shift_register)
{
    static struct crc_tables tables;
    static struct tx_line line = {.active = 12, .number = 100};
    uint64_t seed = 3;
    crc_tables_init(&tables);
    for (int count = 0; count < 2000; count += 1 + count / 64) {
        const uint32_t start = random_word(&seed) >> 16;
        struct line_checks checks = {.active_picture = start};
        uint32_t wanted[3] = {0, 0, start};
        line.length = line.active + count;
        for (int i = line.active; i < line.length; i++) {
            line.words[i] = random_word(&seed) >> 12;
            const unsigned y = tx_word(&line, STREAM_Y, i);
            wanted[0] = crc_slowly(wanted[0], 0x23000, y);
            wanted[1] = crc_slowly(wanted[1], 0x23000, tx_word(&line, STREAM_C, i));
            wanted[2] = crc_slowly(wanted[2], 0x8408, y >= 0x3FC ? 0x3FF : y);
        }
        add_hd_checks(&checks, &tables, &line, count, false, false);
        add_edh(&checks, &tables, &line, true, false);
        assert_memory_equal(checks.crc18, wanted, sizeof checks.crc18);
        assert_int_equal(checks.active_picture, wanted[2]);
    }
}

TEST(only_reserved_values_are_limited)
{
    static struct tx_line line;
    for (unsigned value = 0; value < 2 * (WORD_MASK + 1); value++) {
        const enum tx_stream stream = value > WORD_MASK ? STREAM_C : STREAM_Y;
        const unsigned word = value & WORD_MASK;
        const unsigned floored = word < 0x004 ? 0x004 : word;
        tx_blank_line(&line, tx_raster_of(FORMAT_720P60), 100);
        tx_set_word(&line, stream, line.active + (int)word, word);
        tx_limit_picture(&line);
        assert_int_equal(tx_word(&line, stream, line.active + (int)word),
                         floored > 0x3FB ? 0x3FB : floored);
    }
}

TEST(vc2_kernels_agree)
{
    const struct vc2_kernels *kernels[2];
    uint64_t seed = 4;
    for (int cpu = 0; cpu < 2; cpu++) {
        use_cpu(cpu);
        kernels[cpu] = vc2_kernels();
    }
    if (!cpu_uses_avx2()) {
        skip();
    }
    assert_true(kernels[0] != kernels[1]);
    for (int round = 0; round < 10 * ROUNDS; round++) {
        const int count = VC2_GROUP * random_between(&seed, 1, VC2_GROUPS);
        const int quieter = random_between(&seed, 0, 14);
        struct vc2_quantiser quantiser;
        int32_t block[VC2_BLOCK];
        struct vc2_costs costs[2] = {0};
        struct vc2_codes codes[2] = {0};
        vc2_quantiser_init(&quantiser, round % VC2_QINDEXES);
        for (int i = 0; i < VC2_BLOCK; i++) {
            block[i] = random_between(&seed, -59999, 59999) / (1 << quieter);
        }
        for (int cpu = 0; cpu < 2; cpu++) {
            kernels[cpu]->measure(&costs[cpu], &quantiser, block);
            kernels[cpu]->encode(&codes[cpu], &quantiser, block, count);
        }
        assert_memory_equal(&costs[0], &costs[1], sizeof *costs);
        assert_memory_equal(&codes[0], &codes[1], sizeof *codes);
    }
}

enum { WIDTH = 64, HEIGHT = 32, SLICES = WIDTH / 16 * HEIGHT / 8, SMALLEST_SLICE = 42 };

/* Returns the sum of the squared errors, and fails if a byte past the slices was touched. */
static double round_trip(const uint32_t *words)
{
    static struct vc2_encoder encoder;
    uint8_t slices[SLICES * SMALLEST_SLICE + 1] = {[SLICES * SMALLEST_SLICE] = 0xA5};
    struct frame frame = frame_create_deep(WIDTH, HEIGHT);
    double sum = 0;
    vc2_encode(&encoder, &(struct vc2_picture){words, WIDTH, WIDTH, HEIGHT, sizeof slices - 1},
               slices);
    assert_int_equal(slices[sizeof slices - 1], 0xA5);
    vc2_decode(slices, sizeof slices - 1, &frame, 0, 1);
    for (int i = 0; i < 2 * WIDTH * HEIGHT; i++) {
        const int error = abs(frame.deep[i] - (int)(words[i / 2] >> (i % 2 ? 0 : 10) & WORD_MASK));
        sum += error * error;
    }
    frame_free(&frame);
    return sum;
}

/* Chequers of the extreme codes make the largest coefficients. Most of their power must come
 * through. */
TEST(vc2_stays_within_its_slices_and_codes_flat_colours_exactly)
{
    uint32_t words[WIDTH * HEIGHT];
    for (int side = 1; side <= WIDTH; side *= 2) {
        for (int i = 0; i < WIDTH * HEIGHT; i++) {
            words[i] = (i % WIDTH / side + i / WIDTH / side) % 2 ? WORD_MASK : 0;
            words[i] |= BLANK_C << STREAM_C;
        }
        assert_below(round_trip(words), side == WIDTH ? 0 : WIDTH * HEIGHT * 512.0 * 512 / 2);
    }
}

RUN_TESTS(CASE(both_scramblers_equal_a_shift_register),
          CASE(both_recorders_keep_every_bit_in_order), CASE(crcs_equal_a_shift_register),
          CASE(only_reserved_values_are_limited), CASE(vc2_kernels_agree),
          CASE(vc2_stays_within_its_slices_and_codes_flat_colours_exactly))
