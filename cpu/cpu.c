#include "cpu/cpu.h"

#include <stdlib.h>
#include <string.h>

static bool has_avx2(void)
{
#if CPU_BUILDS_AVX2
    return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi") &&
           __builtin_cpu_supports("bmi2") && __builtin_cpu_supports("pclmul") &&
           __builtin_cpu_supports("popcnt");
#else
    return false;
#endif
}

bool cpu_uses_avx2(void)
{
    const char *const choice = getenv("VIDSIM_CPU");
    return has_avx2() && (choice == NULL || strcmp(choice, "scalar") != 0);
}
