/* A board at work on the SystemC bench. There can be only one in the life of a process. */
#ifndef TOOLS_SCENARIO_SESSION_H
#define TOOLS_SCENARIO_SESSION_H

#include "bus/bench.h"
#include "tools/common/picture.h"
#include "tools/common/ram.h"
#include "tools/receivers/link_report.h"
#include "tools/report/findings.h"
#include "tools/scenario/scenario.h"

struct plugged {
    struct source *source;
    struct chip *device; /* on the board, for a logic pin */
};

struct session {
    const struct board_spec *spec;
    struct board *board;
    struct bench *bench;
    struct findings *findings;
    struct host_memory *memory;
    struct ram own_memory;
    struct link_report link_reports[SCENARIO_MAX_CHIPS]; /* of the last capture */
    struct chip *chips[SCENARIO_MAX_CHIPS];
    struct plugged plugged[SCENARIO_MAX_CHIPS][CHIP_MAX_PINS];
};

/* With a null `memory` the host has HOST_MEMORY_BYTES of its own, and sets up the PCI functions. */
struct session *session_create(const struct board_spec *spec, struct host_memory *memory)
    __attribute__((returns_nonnull));
void session_destroy(struct session *session);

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

static inline model_time session_now(const struct session *session)
{
    return board_now(session->board);
}

/* Replaces what the input had. */
bool session_plug(struct session *session, const struct plug *plug, struct error *error);

/* Adds a line for each PCI function whose DMA is enabled and cannot run. */
void session_explain_dma(const struct session *session, struct error *text);

/* The register that keeps an output silent, or null. */
const char *session_explain(const struct session *session, const struct target *output);

#endif
