#include "models/tw6872/transmitter.h"

#include "cpu/cpu.h"
#include "decoder_dsp/fixed.h"
#include "models/tw6872/pattern.h"

#include <string.h>

enum { CHUNK = 512, DELAY = TX_LONGEST_LINE + CHUNK + 2 * TRS_WORDS, ALTERNATING_WORD = 0x155 };

/* Of a clock on VD to the chip's own. */
enum { HIGHEST_RATIO = 6 };

struct rate transmitter_vd_clock(const struct transmitter *tx)
{
    if (tx->vd.words != NULL) {
        return tx->vd.words->clock;
    }
    return (struct rate){tx->vd.bytes != NULL ? 27000000 : 0, 1};
}

/* An 8-bit port is wired to the top of the low ten bits. */
static void read_vd(struct transmitter *tx, int64_t first, uint32_t *words, int count)
{
    uint8_t bytes[CHUNK];
    if (tx->vd.words != NULL) {
        tx->vd.words->read(tx->vd.words, first, words, count);
    } else {
        tx->vd.bytes->read(tx->vd.bytes, first, bytes, count);
        for (int i = 0; i < count; i++) {
            words[i] = (uint32_t)bytes[i] << 2;
        }
    }
    if (tx_get(tx->page, &TX_SWAP)) {
        for (int i = 0; i < count; i++) {
            words[i] = words[i] >> STREAM_C | (words[i] & WORD_MASK) << STREAM_C;
        }
    }
}

/* At a rate that is not its own, the input's words are skipped or taken twice. */
static void sample_vd(struct transmitter *tx, uint32_t *words)
{
    const struct rate vd = transmitter_vd_clock(tx);
    const struct rate own = tx->mode.input;
    if (rates_are_equal(vd, own)) {
        read_vd(tx, tx->vd_at_epoch + tx->fed, words, CHUNK);
        return;
    }
    const double ratio = (double)(vd.ticks * own.seconds) / (double)(own.ticks * vd.seconds);
    const int64_t first = (int64_t)((double)tx->fed * ratio);
    const int count = (int)((int64_t)((double)(tx->fed + CHUNK - 1) * ratio) - first) + 1;
    uint32_t offered[HIGHEST_RATIO * CHUNK] = {0};
    for (int done = 0; done < count; done += CHUNK) {
        read_vd(tx, tx->vd_at_epoch + first + done, offered + done, min_int(count - done, CHUNK));
    }
    for (int i = 0; i < CHUNK; i++) {
        words[i] = offered[(int64_t)((double)(tx->fed + i) * ratio) - first];
    }
}

static void sample_pattern(struct transmitter *tx, uint32_t *words)
{
    const int length = tx_raster_of(tx->mode.format)->length;
    for (int done = 0; done < CHUNK;) {
        const int at = (int)((tx->fed + done) % length);
        const int run = min_int(length - at, CHUNK - done);
        if (at == 0) {
            tx_pattern_line(&tx->made, tx->page, (tx->fed + done) / length);
        }
        memcpy(words + done, tx->made.words + at, (size_t)run * sizeof *words);
        done += run;
    }
}

static void queue(struct transmitter *tx, const uint32_t *words, int count)
{
    const int at = (int)((uint64_t)tx->queued % TX_RING_WORDS);
    const int run = min_int(count, TX_RING_WORDS - at);
    memcpy(tx->ring + at, words, (size_t)run * sizeof *words);
    memcpy(tx->ring, words + run, (size_t)(count - run) * sizeof *words);
    tx->queued += count;
}

/* Adds what SDI has beyond the parallel signal. `tick` is that of the line's first word. */
static void complete_line(struct transmitter *tx, struct tx_line *line, int64_t tick)
{
    struct register_page *const page = tx->page;
    const bool is_vc2 = tx->mode.kind == TX_VC2;
    const bool is_625 = is_vc2 ? vc2_is_625(tx->mode.format) : tx->mode.format == FORMAT_625;
    const bool is_edh = !line->is_hd && is_edh_line(line->number, is_625);
    const int first = line->is_hd ? HD_HANC_START : TRS_WORDS;
    const int end = line->active - TRS_WORDS - (is_edh && tx_get(page, &TX_EDH) ? EDH_WORDS : 0);
    struct anc_space hanc[2] = {{line, STREAM_Y, first, end}, {line, STREAM_C, first, end}};

    tx_limit_picture(line);
    if (is_vc2) {
        vc2_put_payload_id(&tx->vc2, hanc);
    }
    anc_fifos_send(&tx->fifos, page, hanc);
    embedder_send(&tx->embedder, page,
                  &(struct embedder_line){hanc, tx->epoch + rate_time(tx->mode.output, tick),
                                          tx->mode.output, is_edh});
    if (line->is_hd) {
        add_hd_checks(&tx->checks, &tx->tables, line, tx_raster_of(tx->mode.format)->active,
                      tx_get(page, &TX_LINE), tx_get(page, &TX_CRC));
    } else {
        add_edh(&tx->checks, &tx->tables, line, is_625, tx_get(page, &TX_EDH));
    }
}

static void take_line(struct transmitter *tx, struct tx_line *line)
{
    if (tx->mode.kind == TX_VC2) {
        vc2_link_take(&tx->vc2, line);
        return;
    }
    if (line->active != 0) {
        complete_line(tx, line, clamp_i64(tx->queued - DELAY, 0, INT64_MAX));
    }
    queue(tx, line->words, line->length);
}

static void schedule(struct transmitter *tx)
{
    const enum tx_kind kind = tx->mode.kind;
    const bool has_input = kind == TX_SDI || kind == TX_VC2 || kind == TX_RAW;
    tx->chunk_due = has_input ? tx->epoch + rate_time(tx->mode.input, tx->fed + CHUNK) : NEVER;
}

void transmitter_feed(struct transmitter *tx)
{
    uint32_t words[CHUNK];
    if (tx->mode.source == FROM_VD) {
        sample_vd(tx, words);
    } else if (tx->mode.source == FROM_PATTERN) {
        sample_pattern(tx, words);
    } else {
        memset(words, 0, sizeof words);
    }
    if (tx->mode.kind == TX_RAW) {
        queue(tx, words, CHUNK);
    }
    for (int done = 0; tx->mode.kind != TX_RAW && done < CHUNK;) {
        done += framer_take(&tx->framer, words + done, CHUNK - done);
        if (tx->framer.is_done) {
            take_line(tx, &tx->framer.line);
        }
    }
    tx->fed += CHUNK;
    schedule(tx);
}

/* The line counter follows VD whatever else the chip does, so it is run over the last frame. */
static void find_line_number(struct transmitter *tx)
{
    const struct tx_raster *const raster = tx->framer.raster;
    const int64_t frame = (int64_t)raster->length * raster->lines;
    for (int64_t at = clamp_i64(tx->vd_at_epoch - frame, 0, INT64_MAX); at < tx->vd_at_epoch;) {
        uint32_t words[CHUNK];
        const int count = (int)clamp_i64(tx->vd_at_epoch - at, 0, CHUNK);
        read_vd(tx, at, words, count);
        for (int done = 0; done < count;) {
            done += framer_take(&tx->framer, words + done, count - done);
        }
        at += count;
    }
    /* The words that the framer holds came before the start, and will be queued all the same. */
    if (tx->mode.kind == TX_SDI) {
        tx->queued -= tx->framer.is_done ? TRS_WORDS : tx->framer.line.length;
    }
}

void transmitter_start(struct transmitter *tx, const struct tx_mode *mode, model_time now)
{
    const struct rate vd = transmitter_vd_clock(tx);
    tx->mode = *mode;
    tx->epoch = now;
    tx->vd_at_epoch = rate_ticks(vd, now - tx->vd_since);
    tx->fed = 0;
    tx->sent = 0;
    tx->checks = (struct line_checks){0};
    tx->serialiser = (struct serialiser){0};
    tx->embedder = (struct embedder){0};
    tx->queued = 0;
    for (int i = 0; mode->kind != TX_VC2 && i < (mode->kind == TX_RAW ? CHUNK : DELAY); i++) {
        queue(tx, &(uint32_t){BLANK_C << STREAM_C | BLANK_Y}, 1);
    }
    framer_start(&tx->framer, tx_raster_of(mode->format), mode->is_wide);
    if ((mode->kind == TX_SDI || mode->kind == TX_VC2) && mode->source == FROM_VD &&
        tx->vd.words != NULL && rates_are_equal(vd, mode->input)) {
        find_line_number(tx);
    }
    if (mode->kind == TX_VC2) {
        vc2_link_start(&tx->vc2, mode->format, tx->framer.line.number);
    }
    schedule(tx);
}

/* C goes before Y. */
CPU_CLONED static void split_words(uint16_t *groups, const uint32_t *words, ptrdiff_t clocks,
                                   bool is_wide)
{
    /* One store for both groups vectorises far better than two. */
    const int c_shift = __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__ ? 0 : 16;
    for (ptrdiff_t i = 0; is_wide && i < clocks; i++) {
        const uint32_t both = words[i] >> STREAM_C << c_shift | (words[i] & WORD_MASK)
                                                                    << (16 - c_shift);
        memcpy(groups + 2 * i, &both, sizeof both);
    }
    for (ptrdiff_t i = 0; !is_wide && i < clocks; i++) {
        groups[i] = words[i] & WORD_MASK;
    }
}

/* The clocks must not pass the ring's end. Returns how many groups of ten bits they make. */
static int serialise(struct transmitter *tx, uint16_t *groups, int clocks)
{
    const int count = tx->mode.is_wide ? 2 * clocks : clocks;
    const enum tx_kind kind = tx->mode.kind;
    if (kind == TX_PRBS) {
        serialise_prbs(&tx->serialiser, tx->mode.is_prbs7, groups, count);
    } else if (kind == TX_ALTERNATING) {
        for (int i = 0; i < count; i++) {
            groups[i] = ALTERNATING_WORD;
        }
    } else {
        split_words(groups, tx->ring + tx->sent % TX_RING_WORDS, clocks, tx->mode.is_wide);
    }
    if (kind == TX_SDI || kind == TX_VC2) {
        tx->serialiser.sent =
            tx->scrambler.code(&tx->scrambler, groups, count, tx->serialiser.sent);
    }
    return count;
}

void transmitter_send(struct transmitter *tx, model_time time, struct output_sink *sinks,
                      struct output_sink *inverted)
{
    const struct rate clock = tx->mode.output;
    const int64_t streams = tx->mode.is_wide ? 2 : 1;
    const int64_t end = tx->mode.kind != TX_OFF ? rate_ticks(clock, time - tx->epoch) : 0;
    _Static_assert(TX_RING_WORDS % CHUNK == 0, "no chunk passes the ring's end");
    while (tx->sent < end) {
        const int clocks = (int)clamp_i64(end - tx->sent, 0, CHUNK - tx->sent % CHUNK);
        uint16_t groups[2 * CHUNK];
        while (tx->mode.kind == TX_VC2 && tx->queued < tx->sent + clocks) {
            vc2_link_next_line(&tx->vc2, &tx->carrier);
            complete_line(tx, &tx->carrier, tx->queued);
            queue(tx, tx->carrier.words, tx->carrier.length);
        }
        const struct output_block block = {groups, serialise(tx, groups, clocks),
                                           streams * tx->sent,
                                           streams * clock.ticks / clock.seconds};
        output_send(sinks, &block);
        for (int i = 0; inverted != NULL && i < block.count; i++) {
            groups[i] ^= WORD_MASK;
        }
        output_send(inverted, &block);
        tx->sent += clocks;
    }
}
