/* A board for a test, driven in the words of a scenario. Anything that goes wrong fails the test.
 */
#ifndef SUPPORT_RIG_H
#define SUPPORT_RIG_H

#include "support/check.h"
#include "tools/scenario/scenario.h"
#include "tools/session/session.h"

#define TW2867 "dec: {type: tw2867}"
#define AK8859VN "dec: {type: ak8859vn}"
#define TW2868 "dec: {type: tw2868}"

struct rig {
    char *chips;
    struct scenario board;
    struct session *session;
};

/* `chips` is what stands in a scenario's map of that name. */
struct rig *rig_open(const char *chips) __attribute__((returns_nonnull));
void rig_close(struct rig *rig);

/* Each takes what stands between the step's braces. */
void rig_write(struct rig *rig, const char *format, ...) PRINTF_LIKE(2);
void rig_expect(struct rig *rig, const char *format, ...) PRINTF_LIKE(2);
void rig_connect(struct rig *rig, const char *format, ...) PRINTF_LIKE(2);
void rig_capture(struct rig *rig, const char *format, ...) PRINTF_LIKE(2);

/* Lines of a scenario's `steps`. */
void rig_steps(struct rig *rig, const char *steps);

void rig_wait(struct rig *rig, double milliseconds);
int rig_read(struct rig *rig, const char *format, ...) PRINTF_LIKE(2);
struct target rig_target(const struct rig *rig, const char *name);
struct board_pin rig_pin(const struct rig *rig, const char *name);

/* `channel` is 0 for the port's first. The caller frees the frame. */
struct frame rig_frame(struct rig *rig, const char *port, int channel);

/* A frame from the first video port of the chip `dec`. */
struct frame rig_picture(struct rig *rig);

/* Takes what stands in a capture step but for `save`. The caller frees the samples. */
struct sound rig_sound(struct rig *rig, const char *format, ...) PRINTF_LIKE(2);

/* The bytes of a port, or the int16_t samples of an analog output. */
struct recording {
    struct output_sink sink;
    size_t item_size;
    union {
        uint8_t *bytes;
        int16_t *samples;
    };
    size_t count;
    size_t room;
    int64_t rate_hz;
};

void recording_start(struct recording *recording, struct board_pin pin);
void recording_stop(struct recording *recording, struct board_pin pin);

/* The caller frees `bytes`. */
struct recording rig_record(struct rig *rig, const char *pin, double milliseconds);

/* How a logic pin behaves over some time. Durations are in microseconds. */
struct pulses {
    int rises;
    double hz;         /* from the first rise to the last; 0 with fewer than two */
    double high;       /* the mean length of the whole pulses */
    double duty;       /* the share of the time at 1 */
    double first_rise; /* from the start */
};

struct pulses rig_pulses(struct rig *rig, const char *pin, double milliseconds);

/* A TW2867 that has settled on a generated signal on CH1, set up as a driver would for VD1. */
struct rig *camera(const char *standard, const char *format, ...) PRINTF_LIKE(2);

/* The same for any source. */
struct rig *camera_with(const char *standard, const char *source);

bool is_50hz(const char *standard);

#endif
