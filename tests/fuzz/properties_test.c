/* The fuzzers' exercises, on input from fixed seeds. */
#include "fuzz/exercises.h"
#include "models/chip_types.h"
#include "support/check.h"

enum { TAPE_BYTES = 1500, SEEDS = 6 };

/* Knuth's MMIX generator, of which only the top bits are good. */
static uint8_t random_byte(uint64_t *state)
{
    *state = *state * 6364136223846793005U + 1442695040888963407U;
    return (uint8_t)(*state >> 56);
}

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
    assert_above(run_seeds(exercise_dma, 4 * SEEDS, NULL, 0), 12);
}

TEST(no_stream_upsets_a_receiver)
{
    assert_above(run_seeds(exercise_receivers, 20 * SEEDS, NULL, 0), 10);
}

RUN_TESTS(CASE(no_register_writes_upset_any_chip), CASE(nor_two_that_are_wired_together),
          CASE(dma_writes_only_where_its_program_says), CASE(no_stream_upsets_a_receiver))
