/* The fuzzers' exercises, on input from fixed seeds. */
#include "fuzz/exercises.h"
#include "models/chip_types.h"
#include "support/check.h"
#include "support/random.h"

enum { TAPE_BYTES = 1500, SEEDS = 4 };

/* Returns how many of the seeds gave some output. `opening` takes the place of the first bytes. */
static int run_seeds(int64_t (*exercise)(struct tape *), int seeds, const uint8_t *opening,
                     size_t opening_size)
{
    int fruitful = 0;
    for (int seed = 0; seed < seeds; seed++) {
        uint8_t bytes[TAPE_BYTES];
        uint64_t state = (uint64_t)seed << 8 | (opening_size > 0 ? opening[opening_size - 1] : 0);
        for (size_t i = 0; i < sizeof bytes; i++) {
            bytes[i] = i < opening_size ? opening[i] : random_byte(&state);
        }
        fruitful += exercise(&(struct tape){bytes, sizeof bytes}) > 0;
    }
    return fruitful;
}

TEST(no_register_writes_upset_any_chip)
{
    int fruitful = 0;
    for (uint8_t type = 0; chip_types[type] != NULL; type++) {
        const uint8_t one_chip_of_type[] = {0, type};
        fruitful += run_seeds(exercise_registers, SEEDS, one_chip_of_type, sizeof one_chip_of_type);
    }
    assert_above(fruitful, 12);
}

TEST(nor_two_that_are_wired_together)
{
    const uint8_t two_chips[] = {3};
    assert_above(run_seeds(exercise_registers, SEEDS, two_chips, sizeof two_chips), 3);
}

TEST(dma_writes_only_where_its_program_says)
{
    assert_above(run_seeds(exercise_dma, 6 * SEEDS, NULL, 0), 12);
}

TEST(no_stream_upsets_a_receiver)
{
    assert_above(run_seeds(exercise_receivers, 30 * SEEDS, NULL, 0), 10);
}

/* Two bytes of a good scenario are replaced, by others of its own or by any. */
TEST(a_damaged_scenario_is_read_or_refused_with_its_line)
{
    static const char good[] =
        "vidsim: 1\nchips: {dec: {type: tw2867, address: 28h}}\ninputs:\n"
        "  dec.AIN1: &tone {tone: 1 kHz}\n  dec.AIN2: {<<: *tone, peak: 0.1V}\nsteps:\n"
        "  - write: {dec.OE: 1, dec.0x01: [1, 0b10]} # why\n  - wait: 10 \u00B5s\n"
        "  - capture: {from: dec.VD1, save: \"a b.png\"}\n";
    enum { SIZE = sizeof good - 1, TRIES = 1000 };
    uint64_t random = 1;
    int accepted = 0;
    for (int i = 0; i < TRIES; i++) {
        uint8_t text[SIZE];
        memcpy(text, good, SIZE);
        text[random_below(&random, SIZE)] = (uint8_t)good[random_below(&random, SIZE)];
        text[random_below(&random, SIZE)] ^= i % 2 * random_byte(&random);
        accepted += exercise_scenario(&(struct tape){text, SIZE}) > 0;
    }
    assert_between(accepted, TRIES / 50.0, TRIES / 2.0);
}

TEST(any_bytes_play_as_a_recording_or_are_refused)
{
    assert_above(run_seeds(exercise_recording, 200, NULL, 0), 20);
}

RUN_TESTS(CASE(a_damaged_scenario_is_read_or_refused_with_its_line),
          CASE(any_bytes_play_as_a_recording_or_are_refused),
          CASE(no_register_writes_upset_any_chip), CASE(nor_two_that_are_wired_together),
          CASE(dma_writes_only_where_its_program_says), CASE(no_stream_upsets_a_receiver))
