/* Things that go wrong on a board, at a chosen moment or by chance. */
#ifndef TOOLS_SESSION_FAULTS_H
#define TOOLS_SESSION_FAULTS_H

#include "models/board.h"
#include "tools/session/target.h"

enum fault_kind {
    /* These strike single transfers. */
    FAULT_NAK,
    FAULT_CORRUPT,
    FAULT_ABORT,
    FAULT_DMA_ABORT,
    /* These last for a time. */
    FAULT_STUCK,
    FAULT_LATENCY,
    FAULT_RESET,
    FAULT_DROPOUT,
    FAULT_CHANGE,
};

struct plug;
struct session;

struct fault {
    enum fault_kind kind;
    struct target target; /* the chip, or the pin */
    model_time after;
    model_time jitter;   /* the most that chance adds to `after` */
    model_time duration; /* 0 if it has no end */
    int seed;

    int transfer; /* the first that it may strike, from 1 */
    int count;    /* of strikes; 0 sets no limit */
    double chance;
    int byte; /* of the data, from 1. 0 is the address for a NAK, and any byte for a corruption */
    int mask; /* 0 flips any one bit */

    model_time latency;
    const struct plug *plugs; /* of a change; they must last until it has come */
    int plug_count;
};

struct armed_fault {
    struct alarm alarm;
    struct session *session;
    struct fault fault;
    bool is_active;
    bool is_over;
    int seen;
    int struck;
    uint64_t random;
    struct armed_fault *next;
};

/* Its times and transfers count from now. */
void faults_add(struct session *session, const struct fault *fault);

/* Ends those that have begun, and keeps the others from beginning. */
void faults_clear(struct session *session);
void faults_free(struct session *session);

bool faults_are_active(const struct session *session, enum fault_kind kind);

/*
 * Offers a transfer with `chip` to the faults of a kind. Returns one that strikes it, or null.
 * `chip` is 0 for an abort, which takes any.
 */
struct armed_fault *faults_offer(struct session *session, enum fault_kind kind, int chip);

/* The next of the fault's own random numbers, from 0 to `limit` less one. */
uint64_t fault_random(struct armed_fault *armed, uint64_t limit);

#endif
