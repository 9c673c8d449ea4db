#include "tools/receivers/bit_recorder.h"

#include "cpu/cpu.h"
#include "tools/common/error.h"

#include <stdlib.h>

#if CPU_BUILDS_AVX2
#include <immintrin.h>
#endif

/* At 3 Gb/s, smaller writes cost more than making the bits does. */
enum { WRITE_BYTES = 1 << 18, MOST_GROUPS = 4096, ROOM = WRITE_BYTES + 2 * MOST_GROUPS };

static void pack_plain(uint8_t *bytes, const uint16_t *groups, ptrdiff_t fours)
{
    for (; fours > 0; fours--, groups += 4, bytes += 5) {
        const uint64_t bits = groups[0] | (uint64_t)groups[1] << 10 | (uint64_t)groups[2] << 20 |
                              (uint64_t)groups[3] << 30;
        for (int i = 0; i < 5; i++) {
            bytes[i] = (uint8_t)(bits >> 8 * i);
        }
    }
}

#if CPU_BUILDS_AVX2
/* Each step writes six bytes too many, so it needs two more fours after it. */
CPU_AVX2 static void pack_avx2(uint8_t *bytes, const uint16_t *groups, ptrdiff_t fours)
{
    const __m256i closed_up = _mm256_broadcastsi128_si256(
        _mm_setr_epi8(0, 1, 2, 3, 4, 8, 9, 10, 11, 12, 0, 0, 0, 0, 0, 0));
    for (; fours >= 6; fours -= 4, groups += 16, bytes += 20) {
        const __m256i pairs = _mm256_madd_epi16(_mm256_loadu_si256((const __m256i *)groups),
                                                _mm256_set1_epi32(1024 << 16 | 1));
        const __m256i joined =
            _mm256_or_si256(_mm256_blend_epi32(pairs, _mm256_setzero_si256(), 0xAA),
                            _mm256_slli_epi64(_mm256_srli_epi64(pairs, 32), 20));
        const __m256i packed = _mm256_shuffle_epi8(joined, closed_up);
        _mm_storeu_si128((__m128i *)bytes, _mm256_castsi256_si128(packed));
        _mm_storeu_si128((__m128i *)(bytes + 10), _mm256_extracti128_si256(packed, 1));
    }
    pack_plain(bytes, groups, fours);
}
#endif

static void pack_one(struct bit_recorder *recorder, uint16_t group)
{
    recorder->bits |= (uint32_t)group << recorder->bit_count;
    for (recorder->bit_count += 10; recorder->bit_count >= 8; recorder->bit_count -= 8) {
        recorder->bytes[recorder->count++] = (uint8_t)recorder->bits;
        recorder->bits >>= 8;
    }
}

static void pack(struct bit_recorder *recorder, const uint16_t *groups, ptrdiff_t count)
{
    for (; count > 0 && recorder->bit_count != 0; count--) {
        pack_one(recorder, *groups++);
    }
    recorder->pack_fours(recorder->bytes + recorder->count, groups, count / 4);
    recorder->count += (size_t)count / 4 * 5;
    for (ptrdiff_t i = count / 4 * 4; i < count; i++) {
        pack_one(recorder, groups[i]);
    }
}

static void flush(struct bit_recorder *recorder)
{
    (void)fwrite(recorder->bytes, 1, recorder->count, recorder->stream);
    recorder->count = 0;
}

static void take_bits(struct output_sink *sink, const struct output_block *block)
{
    struct bit_recorder *const recorder = (struct bit_recorder *)sink;
    recorder->has_bits = true;
    for (int done = 0; done < block->count; done += MOST_GROUPS) {
        const int left = block->count - done;
        pack(recorder, (const uint16_t *)block->data + done,
             left < MOST_GROUPS ? left : MOST_GROUPS);
        if (recorder->count >= WRITE_BYTES) {
            flush(recorder);
        }
    }
}

struct bit_recorder bit_recorder_start(FILE *stream)
{
    return (struct bit_recorder){.sink.write = take_bits,
                                 .stream = stream,
                                 .pack_fours = CPU_CHOOSE(pack_plain, pack_avx2),
                                 .bytes = allocate(ROOM, 1)};
}

void bit_recorder_finish(struct bit_recorder *recorder)
{
    flush(recorder);
    free(recorder->bytes);
    recorder->bytes = NULL;
}
