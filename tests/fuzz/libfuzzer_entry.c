/* Hands libFuzzer's input to the exercise that the build names in EXERCISE. */
#include "fuzz/exercises.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    (void)EXERCISE(&(struct tape){bytes, size});
    return 0;
}
