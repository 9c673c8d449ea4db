/* A scenario, read and checked. docs/scenarios.md describes the file. */
#ifndef TOOLS_SCENARIO_SCENARIO_H
#define TOOLS_SCENARIO_SCENARIO_H

#include "tools/report/golden.h"
#include "tools/scenario/document.h"
#include "tools/session/board_spec.h"
#include "tools/session/faults.h"

#define SCENARIO_VERSION 1

/* A name with its value, or with a burst of them. */
struct setting {
    struct target target;
    int *values; /* 32 bits wrap round to negative */
    int count;
    int mask;
};

/* What `capture`, `record` and `dump` are told. */
struct reception {
    struct target *pins;
    int pin_count;
    int channel; /* 0 if not given */
    int frames;
    int bytes;
    const char *save;
    struct golden golden;
    int slots; /* 0 leaves these three to the chip's registers */
    int bits;
    int law; /* enum audio_coding, plus one */
};

enum step_kind {
    STEP_WRITE,
    STEP_READ,
    STEP_EXPECT,
    STEP_WAIT,
    STEP_SEND,
    STEP_CONNECT,
    STEP_CAPTURE_PICTURES,
    STEP_CAPTURE_SOUND,
    STEP_CAPTURE_LINK,
    STEP_RECORD_PORT,
    STEP_RECORD_ANALOG,
    STEP_RECORD_PINS,
    STEP_DUMP,
    STEP_FAULT,
};

struct step {
    enum step_kind kind;
    int line;
    model_time time; /* of `wait`, `within` or `for` */
    struct setting *settings;
    struct plug *plugs;
    int count; /* of either */
    struct reception reception;
    struct i2c_message message; /* of `send` */
    bool expects_nak;
    struct fault *fault; /* null for `fault: none` */
};

struct scenario {
    struct document document; /* owns everything below */
    const char *name;
    struct board_spec board;
    struct step inputs;
    struct step *steps;
    int step_count;
    struct step *faults; /* these come before the steps */
    int fault_count;
    int plug_count; /* in all of those */

    bool is_strict;
    const char *const *allowed; /* names of findings, ending with a null; or null */
    bool is_traced;
    struct target *traced;
    int traced_count;
};

/* Also checks that each source can be opened. Free the scenario even if this fails. */
bool scenario_load(struct scenario *scenario, const char *path, struct error *error);
void scenario_free(struct scenario *scenario);

#endif
