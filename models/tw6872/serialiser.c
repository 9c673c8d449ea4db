/*
 * The scrambler and NRZI together divide the data by (1 + x^5 + x^9)(1 + x), where x is a delay of
 * one bit. That is linear: the output is the data's own response plus the echo of the last ten
 * bits.
 */
#include "models/tw6872/serialiser.h"

#include "cpu/cpu.h"
#include "models/tw6872/raster.h"

#if CPU_BUILDS_AVX2
#include <immintrin.h>
#endif

enum { GROUP_BITS = 10, GROUPS_AT_ONCE = 6 };

/* Division by 1 + p is multiplication by (1 + p)(1 + p^2)(1 + p^4) and so on. */
static uint64_t response(uint64_t bits)
{
    bits ^= bits << 5 ^ bits << 9;
    bits ^= bits << 10 ^ bits << 18;
    bits ^= bits << 20 ^ bits << 36;
    bits ^= bits << 40;
    for (int shift = 1; shift < 64; shift *= 2) {
        bits ^= bits << shift;
    }
    return bits;
}

static unsigned last_group(uint64_t bits)
{
    return bits >> GROUP_BITS * (GROUPS_AT_ONCE - 1) & WORD_MASK;
}

static inline unsigned code_some(const struct scrambler *scrambler, uint16_t *groups, int count,
                                 unsigned sent)
{
    uint64_t bits = 0;
    for (int i = 0; i < count; i++) {
        bits |= (uint64_t)groups[i] << GROUP_BITS * i;
    }
    bits = response(bits) ^ scrambler->echoes[sent];
    for (int i = 0; i < count; i++) {
        sent = bits >> GROUP_BITS * i & WORD_MASK;
        groups[i] = (uint16_t)sent;
    }
    return sent;
}

static unsigned code_plain(const struct scrambler *scrambler, uint16_t *groups, int count,
                           unsigned sent)
{
    for (; count >= GROUPS_AT_ONCE; count -= GROUPS_AT_ONCE, groups += GROUPS_AT_ONCE) {
        sent = code_some(scrambler, groups, GROUPS_AT_ONCE, sent);
    }
    return code_some(scrambler, groups, count, sent);
}

#if CPU_BUILDS_AVX2
/* Six groups of each half become 60 bits at its bottom. */
CPU_AVX2 static inline __m256i pack(const uint16_t *groups)
{
    const __m256i pairs = _mm256_madd_epi16(
        _mm256_loadu2_m128i((const __m128i *)(groups + GROUPS_AT_ONCE), (const __m128i *)groups),
        _mm256_setr_epi16(1, 1024, 1, 1024, 1, 1024, 0, 0, 1, 1024, 1, 1024, 1, 1024, 0, 0));
    const __m256i fours = _mm256_or_si256(_mm256_blend_epi32(pairs, _mm256_setzero_si256(), 0xAA),
                                          _mm256_slli_epi64(_mm256_srli_epi64(pairs, 32), 20));
    return _mm256_or_si256(fours, _mm256_slli_epi64(_mm256_srli_si256(fours, 8), 40));
}

/* Each group is fetched as the two bytes that hold it, and moved up to drop what lies above. */
CPU_AVX2 static inline void unpack(uint16_t *groups, __m128i bits)
{
    const __m256i bytes =
        _mm256_shuffle_epi8(_mm256_broadcastsi128_si256(bits),
                            _mm256_setr_epi8(0, 1, 1, 2, 2, 3, 3, 4, 5, 6, 6, 7, 8, 9, 9, 10, 10,
                                             11, 11, 12, 13, 14, 14, 15, 0, 0, 0, 0, 0, 0, 0, 0));
    const __m256i raised = _mm256_mullo_epi16(
        bytes, _mm256_setr_epi16(64, 16, 4, 1, 64, 16, 64, 16, 4, 1, 64, 16, 0, 0, 0, 0));
    const __m256i result = _mm256_srli_epi16(raised, 16 - GROUP_BITS);
    _mm_storeu_si128((__m128i *)groups, _mm256_castsi256_si128(result));
    _mm_storel_epi64((__m128i *)(groups + 8), _mm256_extracti128_si256(result, 1));
}

CPU_AVX2 static inline uint64_t respond(__m128i bits, __m128i impulse)
{
    return (uint64_t)_mm_cvtsi128_si64(_mm_clmulepi64_si128(bits, impulse, 0));
}

CPU_AVX2 static unsigned code_avx2(const struct scrambler *scrambler, uint16_t *groups, int count,
                                   unsigned sent)
{
    enum { STEP = 2 * GROUPS_AT_ONCE, READ = STEP + 2 };
    const __m128i impulse = _mm_cvtsi64_si128((int64_t)response(1));
    for (; count >= READ; count -= STEP, groups += STEP) {
        const __m256i data = pack(groups);
        const uint64_t early = respond(_mm256_castsi256_si128(data), impulse);
        const uint64_t late = respond(_mm256_extracti128_si256(data, 1), impulse);
        const uint64_t first = early ^ scrambler->echoes[sent];
        const uint64_t second = late ^ scrambler->echoes[last_group(first)];
        /* This is the last group of `second`, found with one look-up that waits for `sent`. */
        sent =
            last_group(late ^ scrambler->echoes[last_group(early)]) ^ scrambler->far_echoes[sent];
        unpack(groups, _mm_set_epi64x((int64_t)second, (int64_t)first));
    }
    return code_plain(scrambler, groups, count, sent);
}
#endif

void scrambler_init(struct scrambler *scrambler)
{
    for (uint64_t sent = 0; sent <= WORD_MASK; sent++) {
        const uint64_t changes = sent ^ sent << 1;
        scrambler->echoes[sent] = response((changes ^ changes << 5 ^ changes << 9) >> GROUP_BITS);
    }
    for (unsigned sent = 0; sent <= WORD_MASK; sent++) {
        scrambler->far_echoes[sent] =
            (uint16_t)last_group(scrambler->echoes[last_group(scrambler->echoes[sent])]);
    }
    scrambler->code = CPU_CHOOSE(code_plain, code_avx2);
}

void serialise_prbs(struct serialiser *serialiser, bool is_prbs7, uint16_t *groups, int count)
{
    enum { LENGTH = 23, STEP = 5, ALL = (1 << LENGTH) - 1 };
    uint32_t bits = serialiser->prbs ^ ALL;
    for (int i = 0; i < count; i++) {
        for (int done = 0; done < GROUP_BITS; done += STEP) {
            const uint32_t fresh = is_prbs7 ? bits >> (LENGTH - 7) ^ bits >> (LENGTH - 6)
                                            : bits ^ bits >> (LENGTH - 18);
            bits = (bits >> STEP | fresh << (LENGTH - STEP)) & ALL;
        }
        groups[i] = (uint16_t)(bits >> (LENGTH - GROUP_BITS));
    }
    serialiser->prbs = bits ^ ALL;
}
