#include "models/techwell/decoding.h"

#include "cpu/team.h"

/* In ticks. A channel that runs for longer makes better use of the cache, and of a thread. */
enum {
    /* A stream must still hold what is to be sent, behind a time-base corrector's lead. */
    STRIDE_WHILE_HEARD = BT656_STREAM_SIZE / 4,
    LONGEST_STRIDE = 1 << 18,
    SHORTEST_FOR_THREADS = 1024,
};

enum news { NEWS_NONE, NEWS_OF_VIDEO, NEWS_OF_FIELD };

struct stride {
    struct tw286x *core;
    int64_t end;
    enum news news[TW_MAX_CHANNELS];
};

void tw_note_video(struct tw286x *core, const struct tw_channel *channel)
{
    tw_detection_set(&core->detection[channel->number / TW_GROUP],
                     DETECT_FIRST_VIDEO + channel->number % TW_GROUP, channel->status.has_video);
}

/* This touches one channel alone, so it stops at a line that the rest of the chip must hear of. */
static void run_until_news(void *context, int number)
{
    struct stride *const stride = context;
    struct tw_channel *const channel = &stride->core->channels[number];
    const bool times_audio = number == stride->core->routing.audio.reference_channel;
    const bool had_video = channel->status.has_video;
    enum news news = NEWS_NONE;

    while (news == NEWS_NONE && tw_channel_due(channel) <= stride->end) {
        const int64_t due = tw_channel_due(channel);
        tw_channel_run_line(channel);
        if (times_audio && channel->field_tick == due) {
            news = NEWS_OF_FIELD;
        } else if (channel->status.has_video != had_video) {
            news = NEWS_OF_VIDEO;
        }
    }
    stride->news[number] = news;
}

/* Returns whether there was any. */
static bool pass_news_on(const struct stride *stride)
{
    struct tw286x *const core = stride->core;
    bool had_news = false;
    for (int i = 0; i < tw286x_channel_count(core); i++) {
        const struct tw_channel *const channel = &core->channels[i];
        if (stride->news[i] != NEWS_NONE) {
            tw_note_video(core, channel);
            had_news = true;
        }
        if (stride->news[i] == NEWS_OF_FIELD) {
            tw_audio_advance(&core->audio, channel->field_tick);
            tw_audio_field_pulse(&core->audio, channel->field_tick, channel->field_lead);
        }
    }
    return had_news;
}

static int64_t stride_length(const struct tw286x *core, bool shares_hblen)
{
    bool is_heard = core->routing.loops_back;
    for (int i = 0; i < TW_PORTS; i++) {
        is_heard = is_heard || chip_sinks(&core->chip, core->port_pins[i]) != NULL;
    }
    if (shares_hblen) {
        /* The others catch up before each line of the first, which may change it. */
        const int64_t before_line = tw_channel_due(core->channels) - 1 - core->tick;
        return before_line > 1 ? before_line : 1;
    }
    return is_heard ? STRIDE_WHILE_HEARD : LONGEST_STRIDE;
}

int64_t tw_decode_ahead(struct tw286x *core, int64_t end)
{
    if (core->chip.in_reset || core->decoders_stopped) {
        return end;
    }
    const bool shares_hblen = field_get(core->pages, &TW_HASYNC) != 0;
    const int64_t furthest = core->tick + stride_length(core, shares_hblen);
    struct stride stride = {.core = core, .end = end < furthest ? end : furthest};
    struct team *const team =
        stride.end - core->tick >= SHORTEST_FOR_THREADS ? core->chip.surroundings->team : NULL;
    do {
        team_run(team, tw286x_channel_count(core), run_until_news, &stride);
    } while (pass_news_on(&stride));
    return stride.end;
}
