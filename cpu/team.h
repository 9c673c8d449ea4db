/* Threads that share out jobs which do not depend on each other. */
#ifndef CPU_TEAM_H
#define CPU_TEAM_H

#define TEAM_MAX_THREADS 64
#define TEAM_MAX_JOBS 64

struct team;

/* `threads` counts the caller's own, from 1 to TEAM_MAX_THREADS. Null if they cannot be started. */
struct team *team_create(int threads);
void team_destroy(struct team *team);

/*
 * Calls `job` for each index below `count`, and returns when all have finished. One thread at a
 * time may do this. A null team runs them in order on the caller's thread.
 */
void team_run(struct team *team, int count, void (*job)(void *context, int index), void *context);

#endif
