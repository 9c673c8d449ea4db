/*
 * Chooses between plain C and AVX2 while the program runs.
 *
 * A stage lists its kernels in a struct of function pointers, once in plain C and, under
 * `#if CPU_BUILDS_AVX2`, once with AVX2. It picks one with CPU_CHOOSE when it is set up, and keeps
 * the pointer. The plain C is the reference: the other must give the same bits.
 */
#ifndef CPU_CPU_H
#define CPU_CPU_H

#include <stdbool.h>
#include <stdint.h>

#if defined(__x86_64__) && defined(__GNUC__) && !defined(VIDSIM_PLAIN_C)
#define CPU_BUILDS_AVX2 1
/* Goes before each function that uses AVX2, BMI or PCLMUL intrinsics. */
#define CPU_AVX2 __attribute__((target("avx2,bmi,bmi2,pclmul,popcnt")))
#define CPU_CHOOSE(plain, avx2) (cpu_uses_avx2() ? (avx2) : (plain))
#else
#define CPU_BUILDS_AVX2 0
#define CPU_CHOOSE(plain, avx2) (plain)
#endif

/*
 * Goes before a static function with a plain loop that the compiler vectorises well. That is then
 * built for AVX2 too, and the loader picks. The sanitizers are not yet set up by that time.
 */
#if CPU_BUILDS_AVX2 && defined(__GLIBC__) && !defined(__clang__) &&                                \
    !defined(__SANITIZE_ADDRESS__) && !defined(__SANITIZE_THREAD__)
#define CPU_CLONED __attribute__((target_clones("avx2", "default")))
#else
#define CPU_CLONED
#endif

/* Of the widest vector. Chips are allocated to it. */
#define CPU_ALIGNMENT 32

/* False if the CPU lacks it or VIDSIM_CPU is `scalar`. Reads the environment: not for loops. */
bool cpu_uses_avx2(void);

#endif
