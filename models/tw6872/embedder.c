#include "models/tw6872/embedder.h"

#include "decoder_dsp/fixed.h"

enum {
    HEADER = 3,
    BLOCK_SAMPLES = 192,
    SD_SAMPLES_IN_A_LINE = 4,
    SD_CONTROL_WORDS = 18,
    HD_SAMPLES_IN_A_LINE = 2,
    HD_DATA_WORDS = 24,
    HD_ECC_WORDS = 6,
    HD_CONTROL_WORDS = 11,
    HD_LINES_TO_EMPTY = 3,
    UNSET_DID = 0x200,
};

bool embedder_is_on(const struct register_page *page, bool is_hd)
{
    return tx_get(page, &TX_AUDEN) && tx_get(page, is_hd ? &TX_AUDHDMODE : &TX_AUDSDMODE);
}

void embedder_take(struct embedder *embedder, struct register_page *page, bool is_hd,
                   struct audio_sample sample)
{
    const int64_t level = embedder->put - embedder->taken;
    if (!embedder_is_on(page, is_hd)) {
        return;
    }
    if (!is_hd && level >= AUDIO_FIFO_SAMPLES * 3 / 4) {
        field_set(page, &TX_SDFIFOALMOSTFULL, 1);
    }
    if (level == AUDIO_FIFO_SAMPLES) {
        field_set(page, is_hd ? &TX_HDFIFOFULL : &TX_SDFIFOFULL, 1);
    } else {
        embedder->fifo[embedder->put++ % AUDIO_FIFO_SAMPLES] = sample;
    }
}

static struct aes_sample next_sample(struct embedder *embedder, const struct register_page *page)
{
    /* Professional, 48 kHz, stereo, 24 bits, and the CRC of that. */
    static const uint8_t status[BLOCK_SAMPLES / 8] = {0x81, 0x02, 0x2C, [23] = 0x87};
    const int bit = (int)(embedder->taken % BLOCK_SAMPLES);
    const int32_t *const channels = embedder->fifo[embedder->taken++ % AUDIO_FIFO_SAMPLES].channels;
    struct aes_sample sample = {.z = bit == 0, .c = status[bit / 8] >> bit % 8 & 1};
    for (int i = 0; i < 2; i++) {
        sample.channels[i] =
            field_get_at(page, &TX_AUDMUTE, i) ? 0 : channels[i ^ tx_get(page, &TX_AUDSWAP)];
    }
    return sample;
}

void put_sd_audio(struct anc_space *space, uint16_t did, int block_number,
                  const struct aes_sample *samples, int count)
{
    uint16_t words[HEADER + 6 * SD_SAMPLES_IN_A_LINE] = {did, with_parity((unsigned)block_number),
                                                         with_parity(6U * (unsigned)count)};
    uint16_t *next = words + HEADER;
    for (int i = 0; i < 2 * count; i++) {
        const struct aes_sample *const sample = &samples[i / 2];
        const uint32_t audio = (uint32_t)sample->channels[i % 2] >> 4 & 0xFFFFF;
        uint32_t bits = (uint32_t)sample->c << 25 | audio << 3 | (uint32_t)(i % 2) << 1 | sample->z;
        bits |= (uint32_t)__builtin_parity(bits) << 26;
        for (int shift = 0; shift < 27; shift += 9) {
            *next++ = nine_bits(bits >> shift);
        }
    }
    (void)packet_put(space, words, (int)(next - words));
}

/* Divides by x^6 + x^5 + x^3 + x^2 + x + 1, in each of the eight bits at once. */
static void add_to_ecc(uint8_t ecc[HD_ECC_WORDS], uint8_t byte)
{
    static const bool taps[HD_ECC_WORDS] = {true, false, true, true, true, true};
    const uint8_t feedback = byte ^ ecc[0];
    for (int i = 0; i < HD_ECC_WORDS; i++) {
        ecc[i] = (uint8_t)((i + 1 < HD_ECC_WORDS ? ecc[i + 1] : 0) ^ (taps[i] ? feedback : 0));
    }
}

void put_hd_audio(struct anc_space *space, uint16_t did, int block_number, struct aes_sample sample,
                  int clock, bool is_late)
{
    enum { FLAG = 3, COVERED = FLAG + HEADER + HD_DATA_WORDS - HD_ECC_WORDS };
    uint8_t bytes[COVERED + HD_ECC_WORDS] = {
        0x00,
        0xFF,
        0xFF,
        (uint8_t)did,
        (uint8_t)block_number,
        HD_DATA_WORDS,
        (uint8_t)clock,
        (uint8_t)((clock >> 8 & 0xF) | is_late << 4 | (clock >> 12 & 1) << 5)};
    uint16_t words[HEADER + HD_DATA_WORDS] = {did};

    for (int i = 0; i < 2; i++) {
        uint32_t bits = (uint32_t)sample.c << 30 | ((uint32_t)sample.channels[i] & 0xFFFFFF) << 4;
        bits |= (uint32_t)__builtin_parity(bits) << 31 | (uint32_t)(sample.z && i == 0) << 3;
        for (int n = 0; n < 4; n++) {
            bytes[FLAG + HEADER + 2 + 4 * i + n] = (uint8_t)(bits >> 8 * n);
        }
    }
    for (int i = 0; i < COVERED; i++) {
        add_to_ecc(bytes + COVERED, bytes[i]);
    }
    for (int i = 1; i < HEADER + HD_DATA_WORDS; i++) {
        words[i] = with_parity(bytes[FLAG + i]);
    }
    (void)packet_put(space, words, HEADER + HD_DATA_WORDS);
}

/* Data DIDs count down from FF in twos (SD) or from E7 (HD); control DIDs from EF or E3. */
static uint16_t control_did(const struct register_page *page, bool is_hd)
{
    const int did = tx_get(page, &TX_AUD_DID0);
    const int group = (did >= 0xF8 ? (0xFF - did) / 2 : 0xE7 - did) & 3;
    const int chosen = tx_get(page, &TX_AUD_CTRLPKT);
    return chosen != UNSET_DID ? (uint16_t)chosen
                               : with_parity((unsigned)((is_hd ? 0xE3 : 0xEF) - group));
}

static void put_control(const struct embedder *embedder, const struct register_page *page,
                        struct anc_space *space)
{
    const bool is_hd = space->line->is_hd;
    const int count = is_hd ? HD_CONTROL_WORDS : SD_CONTROL_WORDS;
    const unsigned rate = field_get(page, &TX_AUDRATE) << 1 | field_get(page, &TX_ASYNAUDSEL);
    const unsigned active = field_get_at(page, &TX_AUDACT, 1) << 1 | field_get(page, &TX_AUDACT);
    uint16_t words[HEADER + SD_CONTROL_WORDS] = {control_did(page, is_hd), with_parity(0),
                                                 with_parity((unsigned)count)};
    uint16_t *next = words + HEADER;

    for (int i = 0; i < count; i++) {
        next[i] = nine_bits(0);
    }
    if (!is_hd) {
        *next++ = nine_bits(tx_get(page, &TX_VIDMODE) ? 1 : 1 + (unsigned)embedder->frames % 5);
    }
    next[1] = nine_bits(rate);
    next[2] = with_parity(active);
    (void)packet_put(space, words, HEADER + count);
}

static int next_block_number(struct embedder *embedder)
{
    embedder->block_number = embedder->block_number % UINT8_MAX + 1;
    return embedder->block_number;
}

static int samples_before(const struct embedder *embedder, model_time time)
{
    int count = 0;
    while (embedder->taken + count < embedder->put &&
           embedder->fifo[(embedder->taken + count) % AUDIO_FIFO_SAMPLES].time < time) {
        count++;
    }
    return count;
}

/* One packet takes all of a line's samples, so AUD_MAXPKT has no say. */
static void send_sd(struct embedder *embedder, struct register_page *page,
                    const struct embedder_line *line)
{
    const int waiting = samples_before(embedder, line->start);
    const int room = (line->hanc->end - line->hanc->next - PACKET_OVERHEAD) / 6;
    const int count = min_int(min_int(waiting, room), SD_SAMPLES_IN_A_LINE);
    struct aes_sample samples[SD_SAMPLES_IN_A_LINE];

    if (waiting < 2) {
        field_set(page, &TX_SDFIFOALMOSTEMPTY, 1);
    }
    if (waiting == 0) {
        field_set(page, &TX_SDFIFOEMPTY, 1);
    }
    for (int i = 0; i < count; i++) {
        samples[i] = next_sample(embedder, page);
    }
    if (count > 0) {
        put_sd_audio(line->hanc, (uint16_t)tx_get(page, &TX_AUD_DID), next_block_number(embedder),
                     samples, count);
    }
}

static void send_hd(struct embedder *embedder, struct register_page *page,
                    const struct embedder_line *line)
{
    struct anc_space *const space = line->hanc + 1;
    const int waiting = samples_before(embedder, line->start);
    const int room = (space->end - space->next) / (HD_DATA_WORDS + PACKET_OVERHEAD);
    const bool is_short = line->start - embedder->line_starts[0] < SECOND / 48000;
    const int most = is_short || tx_get(page, &TX_AUD_MAXPKT) == 1 ? 1 : HD_SAMPLES_IN_A_LINE;

    embedder->empty_lines = waiting > 0 ? 0 : min_int(embedder->empty_lines + 1, HD_LINES_TO_EMPTY);
    if (embedder->empty_lines == HD_LINES_TO_EMPTY) {
        field_set(page, &TX_HDFIFOEMPTY, 1);
    }
    for (int i = 0; i < min_int(min_int(waiting, room), most); i++) {
        const model_time time = embedder->fifo[embedder->taken % AUDIO_FIFO_SAMPLES].time;
        const bool is_late = time < embedder->line_starts[0];
        const int64_t clock = rate_ticks(
            line->clock, clamp_i64(time - embedder->line_starts[is_late], 0, MILLISECOND));
        put_hd_audio(space, (uint16_t)tx_get(page, &TX_AUD_DID), next_block_number(embedder),
                     next_sample(embedder, page), (int)clock, is_late);
    }
}

static bool follows_switch(const struct register_page *page, int number, int distance)
{
    const int second = tx_get(page, &TX_INTERLACE) ? (int)field_get_at(page, &TX_SWFD, 1) : 0;
    return number == tx_get(page, &TX_SWFD) + distance ||
           (second != 0 && number == second + distance);
}

void embedder_send(struct embedder *embedder, struct register_page *page,
                   const struct embedder_line *line)
{
    const bool is_hd = line->hanc->line->is_hd;
    const int number = line->hanc->line->number;
    if (!embedder_is_on(page, is_hd)) {
        return;
    }
    embedder->frames += number == 1;
    if (follows_switch(page, number, 2)) {
        put_control(embedder, page, line->hanc);
    }
    if (follows_switch(page, number, 1)) {
        field_set(page, is_hd ? &TX_HDBLANK : &TX_SDBLANK, 1);
    } else if (!line->is_barred) {
        (is_hd ? send_hd : send_sd)(embedder, page, line);
    }
    embedder->line_starts[1] = embedder->line_starts[0];
    embedder->line_starts[0] = line->start;
}
