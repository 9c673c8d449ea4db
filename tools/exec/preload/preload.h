/* The library that `vidsim exec` loads into programs, in front of the C library. */
#ifndef TOOLS_EXEC_PRELOAD_PRELOAD_H
#define TOOLS_EXEC_PRELOAD_PRELOAD_H

#include "tools/exec/protocol.h"

#include <stdbool.h>

typedef void any_function(void);

/* The C library's own, looked up once. */
any_function *find_original(any_function *_Atomic *kept, const char *name);

/*
 * Starts a definition that takes the place of the C library's `name`, and declares what
 * ORIGINAL(name) needs. Its name in C differs, so that it need not match the system's headers.
 */
#define REPLACE(type, name, ...)                                                                   \
    typedef type type_of_##name(__VA_ARGS__);                                                      \
    static any_function *_Atomic original_##name __attribute__((unused));                          \
    __attribute__((visibility("default"))) type_of_##name replace_##name __asm__(#name);           \
    type replace_##name(__VA_ARGS__)

#define ORIGINAL(name) ((type_of_##name *)find_original(&original_##name, #name))

/* A new connection. Negative, with errno set, if vidsim is not there. */
int server_connect(bool closes_on_exec);

/* Leaves errno alone. */
bool is_server_connection(int fd);

/* The first of `out` is the request, and the first of `in` the reply. Returns 0 or -errno. */
int server_ask(int fd, struct iovec *out, size_t out_count, struct iovec *in, size_t in_count);

/* For a request with no bytes either way. Returns the reply's result, or -errno. */
int server_ask_briefly(int fd, struct exec_request *request, struct exec_reply *reply);

/* A result or -errno as the C library gives it. */
int as_system_result(int result);

/* On an open device, as their namesakes. */
ssize_t device_read(int fd, void *bytes, size_t count);
ssize_t device_write(int fd, const void *bytes, size_t count);

#endif
