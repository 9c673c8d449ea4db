/* A board at work on a bench, with its sources. With SystemC a process can have only one. */
#ifndef TOOLS_SESSION_SESSION_H
#define TOOLS_SESSION_SESSION_H

#include "bus/bench.h"
#include "tools/common/picture.h"
#include "tools/common/ram.h"
#include "tools/receivers/link_report.h"
#include "tools/receivers/vcd_writer.h"
#include "tools/report/findings.h"
#include "tools/session/board_spec.h"
#include "tools/session/faults.h"

struct plugged {
    struct source *source;
    struct chip *device;   /* on the board, for a logic pin */
    struct board_pin wire; /* the output that feeds it; no chip if none does */
    bool is_low;           /* it has the level 0 */
    bool will_end;         /* it has a video file that does not loop, and nobody has been told */
    model_time since;
    int interruptions;
    struct source *resumed; /* stands in for `source` after one */
};

struct dma_gate {
    struct host_memory port;
    struct session *session;
};

/* Those that strike the message on SCL and SDA, or null. */
struct wire_faults {
    struct i2c_meddler meddler;
    struct session *session;
    const struct armed_fault *nak;
    struct armed_fault *corruption;
};

struct session {
    const struct board_spec *spec;
    struct board *board;
    struct bench *bench;
    struct findings *findings;
    struct host_memory *memory;
    struct ram own_memory;
    struct dma_gate dma_gate;
    struct armed_fault *faults;
    struct wire_faults wire_faults;
    int bus_error;               /* from host_transfer(), of the last access by name */
    struct vcd_writer *bus_dump; /* null unless SCL and SDA are traced */
    struct link_report link_reports[SPEC_MAX_CHIPS]; /* of the last capture */
    struct chip *chips[SPEC_MAX_CHIPS];
    struct plugged plugged[SPEC_MAX_CHIPS][CHIP_MAX_PINS];
};

/* With a null `memory` the host has HOST_MEMORY_BYTES of its own, and sets up the PCI functions. */
struct session *session_create(const struct board_spec *spec, struct host_memory *memory)
    __attribute__((returns_nonnull));
void session_destroy(struct session *session);

/* Takes in the chip that has just been added to the end of the spec, before any time has passed. */
bool session_add_last_chip(struct session *session);

/* The chip's place in the spec. */
int session_index_of(const struct session *session, const struct chip *chip);

/* Where the host puts a function's registers: a page apart, well above memory. */
static inline uint32_t session_bar_address(int chip, int function)
{
    return 0xE0000000U + 0x1000U * (uint32_t)(chip * PCI_FUNCTIONS + function);
}

static inline struct board_pin session_pin(const struct session *session,
                                           const struct target *target)
{
    return (struct board_pin){session->chips[target->chip], target->pin};
}

/* Null unless the input has a source with samples. */
static inline const struct source *session_source(const struct session *session,
                                                  const struct target *input)
{
    return session->plugged[input->chip][input->pin - session->chips[input->chip]->type->pins]
        .source;
}

static inline model_time session_now(const struct session *session)
{
    return board_now(session->board);
}

bool session_has_time(const struct session *session, model_time duration, struct error *error);

/* Replaces what the input had. */
bool session_plug(struct session *session, const struct plug *plug, struct error *error);

/* The same for an open source with samples, which the session takes over. Not for a logic pin. */
void session_plug_source(struct session *session, const struct target *input,
                         struct source *source);

/* Finds a video input whose file has run out, and when. Each is found only once. */
bool session_take_ended_input(struct session *session, struct target *input, model_time *end);

/* While an input is interrupted, it is as if unplugged, or low, and whatever source it has runs on.
 */
void session_interrupt_input(struct session *session, const struct target *input);
void session_resume_input(struct session *session, const struct target *input);

/* Dumps pins, and SCL and SDA if `has_bus`. */
void session_start_dump(struct session *session, struct vcd_writer *writer, FILE *stream,
                        const struct target *pins, int count, bool has_bus);
void session_stop_dump(struct session *session, struct vcd_writer *writer);

/* Adds a line to any bus log. */
void session_remark(const struct session *session, const char *format, ...) PRINTF_LIKE(2);

/* Adds a line for each PCI function whose DMA is enabled and cannot run. */
void session_explain_dma(const struct session *session, struct error *text);

/* The register that keeps an output silent, or null. */
const char *session_explain(const struct session *session, const struct target *output);

#endif
