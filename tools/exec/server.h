/* Serves a board to the programs under `vidsim exec`. It never waits for any one of them. */
#ifndef TOOLS_EXEC_SERVER_H
#define TOOLS_EXEC_SERVER_H

#include "tools/session/session.h"

struct exec_server;

/* Null on failure. */
struct exec_server *exec_server_create(struct session *session, struct error *error);
void exec_server_destroy(struct exec_server *server);

/* For EXEC_SOCKET_VARIABLE. */
const char *exec_server_name(const struct exec_server *server);
bool exec_server_was_opened(const struct exec_server *server);

/*
 * Takes what has come, waiting a few milliseconds if nothing has, and lets a little model time pass
 * if a program sleeps. Fails if model time runs out.
 */
bool exec_server_step(struct exec_server *server, struct error *error);

/* Takes the plain writes that are still on their way from a program that has ended. */
bool exec_server_drain(struct exec_server *server, struct error *error);

#endif
