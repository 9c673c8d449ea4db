#include "tools/exec/server.h"

#include "tools/common/units.h"
#include "tools/exec/i2c_dev.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdlib.h>
#include <sys/random.h>
#include <time.h>
#include <unistd.h>

enum { MOST_PEERS = 512, IDLE_MS = 5, PACKETS_IN_A_ROW = 1024, FREE_CLOCK_READS = 16 };

/* Others may have requests while one sleeps. */
#define SLEEP_SLICE (2 * MILLISECOND)
#define LONGEST_CLOCK_STEP (100 * MICROSECOND)

/* A connection, or the socket for the reply to a sleep. */
struct peer {
    int socket; /* negative once it is closed */
    bool is_asleep;
    model_time wakes_at;
    struct i2c_client client;
};

struct exec_server {
    struct session *session;
    char *name;
    int listener;
    struct peer peers[MOST_PEERS]; /* the oldest first */
    int count;
    bool was_opened;
    bool has_lost_write;
    int clock_reads; /* since model time last passed for another cause */
    struct exec_reply blank_reply;
    uint8_t written[EXEC_MAX_DATA_BYTES];
    uint8_t read[EXEC_MAX_DATA_BYTES];
};

static int64_t whole_seconds(clockid_t clock)
{
    struct timespec now = {0};
    (void)clock_gettime(clock, &now);
    return now.tv_sec + 1;
}

struct exec_server *exec_server_create(struct session *session, struct error *error)
{
    struct exec_server *const server = allocate(1, sizeof *server);
    struct sockaddr_un address;
    unsigned long long random = 0;
    (void)!getrandom(&random, sizeof random, 0);

    server->session = session;
    server->name = format_text("vidsim-%ld-%llx", (long)getpid(), random);
    server->blank_reply.monotonic_start = whole_seconds(CLOCK_MONOTONIC);
    server->blank_reply.calendar_start = whole_seconds(CLOCK_REALTIME);
    server->listener = socket(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC | SOCK_NONBLOCK, 0);
    const socklen_t length = exec_address(server->name, &address);
    if (server->listener < 0 || bind(server->listener, (struct sockaddr *)&address, length) != 0 ||
        listen(server->listener, MOST_PEERS) != 0) {
        error_set(error, "cannot make the socket for /dev/i2c-0: %s", strerror(errno));
        exec_server_destroy(server);
        return NULL;
    }
    return server;
}

void exec_server_destroy(struct exec_server *server)
{
    for (int i = 0; i < server->count; i++) {
        (void)close(server->peers[i].socket);
    }
    (void)close(server->listener);
    free(server->name);
    free(server);
}

const char *exec_server_name(const struct exec_server *server)
{
    return server->name;
}

bool exec_server_was_opened(const struct exec_server *server)
{
    return server->was_opened;
}

static void add_peer(struct exec_server *server, struct peer peer)
{
    if (server->count < MOST_PEERS) {
        server->peers[server->count++] = peer;
    } else {
        (void)close(peer.socket);
    }
}

/* An abstract socket has no permissions of its own. */
static bool is_ours(int socket)
{
    struct ucred peer = {0};
    socklen_t size = sizeof peer;
    return getsockopt(socket, SOL_SOCKET, SO_PEERCRED, &peer, &size) == 0 &&
           (peer.uid == geteuid() || peer.uid == 0);
}

static void accept_peer(struct exec_server *server)
{
    const int socket = accept4(server->listener, NULL, NULL, SOCK_CLOEXEC);
    if (socket >= 0 && is_ours(socket)) {
        /* A read that the library does not see then ends at once, and does not hang. */
        (void)shutdown(socket, SHUT_WR);
        add_peer(server,
                 (struct peer){.socket = socket,
                               .client = {.session = server->session, .access_mode = O_RDWR}});
    } else if (socket >= 0) {
        (void)close(socket);
    }
}

/* Closes the socket. */
static void send_reply(struct exec_server *server, int socket, struct exec_reply reply,
                       size_t count)
{
    struct iovec parts[] = {{&reply, sizeof reply}, {server->read, reply.result >= 0 ? count : 0}};
    reply.now_ns = session_now(server->session) / NANOSECOND;
    exec_widen(socket);
    (void)sendmsg(socket, &(struct msghdr){.msg_iov = parts, .msg_iovlen = COUNT_OF(parts)},
                  MSG_DONTWAIT | MSG_NOSIGNAL);
    (void)close(socket);
}

/* A program that spins on the clock must see it move. A few looks at it are free. */
static void read_clock(struct exec_server *server)
{
    const model_time step = (server->clock_reads - FREE_CLOCK_READS) * MICROSECOND;
    server->clock_reads += step < LONGEST_CLOCK_STEP;
    if (step > 0) {
        bench_wait(server->session->bench, step);
    }
}

static bool begin_sleep(struct exec_server *server, const struct exec_request *request, int socket,
                        struct error *error)
{
    const model_time now = session_now(server->session);
    const uint64_t most = LONGEST_TIME / NANOSECOND + 1;
    const model_time time =
        (model_time)(request->value < most ? request->value : most) * NANOSECOND;
    const model_time end = request->kind == EXEC_SLEEP ? now + time : time;
    add_peer(server, (struct peer){.socket = socket, .is_asleep = true, .wakes_at = end});
    server->clock_reads = end > now ? 0 : server->clock_reads;
    return session_has_time(server->session, end - now, error);
}

/* Takes over the socket for the reply. */
static bool answer(struct exec_server *server, struct peer *peer,
                   const struct exec_request *request, size_t written, int socket,
                   struct error *error)
{
    struct exec_reply reply = server->blank_reply;
    struct i2c_call call = {request, server->written, written, &reply, server->read, 0};
    if (request->kind == EXEC_SLEEP || request->kind == EXEC_SLEEP_UNTIL) {
        return begin_sleep(server, request, socket, error);
    }
    if (request->kind == EXEC_CLOCK) {
        read_clock(server);
    } else {
        server->was_opened = true;
        server->clock_reads = 0;
        reply.result = i2c_dev_call(&peer->client, &call);
    }
    send_reply(server, socket, reply, call.read_count);
    return true;
}

/* The first descriptor that came with the packet, or negative. Any others are closed. */
static int take_attachment(struct msghdr *packet)
{
    const struct cmsghdr *const header = CMSG_FIRSTHDR(packet);
    int sockets[sizeof(union exec_attachment) / sizeof(int)] = {-1};
    if (header != NULL && header->cmsg_level == SOL_SOCKET && header->cmsg_type == SCM_RIGHTS) {
        const size_t size = header->cmsg_len - CMSG_LEN(0);
        memcpy(sockets, CMSG_DATA(header), size);
        for (size_t i = 1; i < size / sizeof(int); i++) {
            (void)close(sockets[i]);
        }
    }
    return sockets[0];
}

static void write_plainly(struct exec_server *server, const struct peer *peer,
                          const struct exec_request *head, size_t size)
{
    const size_t length = size < EXEC_MAX_MESSAGE_BYTES ? size : EXEC_MAX_MESSAGE_BYTES;
    memmove(server->written + sizeof *head, server->written, EXEC_MAX_MESSAGE_BYTES);
    memcpy(server->written, head, sizeof *head);
    const int result = i2c_dev_transfer(
        &peer->client,
        &(struct i2c_message){(uint8_t)peer->client.address, false, server->written, length}, 1);
    if (result < 0 && !server->has_lost_write) {
        server->has_lost_write = true;
        (void)fprintf(stderr,
                      "vidsim: warning: a write to 0x%02X failed (%s). It came from a stream such "
                      "as a shell's, so the program cannot be told.\n",
                      (unsigned)peer->client.address, strerror(-result));
    }
}

/* Closes the peer's socket when there will be no more. */
static bool take_packets(struct exec_server *server, struct peer *peer, bool has_hung_up,
                         struct error *error)
{
    bool ok = true;
    ssize_t size = 1;
    for (int i = 0; ok && size > 0 && i < PACKETS_IN_A_ROW; i++) {
        struct exec_request request = {0};
        union exec_attachment attachment = {0};
        struct iovec parts[] = {{&request, sizeof request},
                                {server->written, sizeof server->written}};
        struct msghdr packet = {.msg_iov = parts,
                                .msg_iovlen = COUNT_OF(parts),
                                .msg_control = &attachment,
                                .msg_controllen = sizeof attachment};
        size = recvmsg(peer->socket, &packet, MSG_DONTWAIT | MSG_CMSG_CLOEXEC);
        const int socket = size >= 0 ? take_attachment(&packet) : -1;
        if (socket >= 0 && (size_t)size >= sizeof request) {
            ok = answer(server, peer, &request, (size_t)size - sizeof request, socket, error);
        } else if (socket >= 0) {
            (void)close(socket);
        } else if (size > 0 && (packet.msg_flags & MSG_CTRUNC) == 0) {
            write_plainly(server, peer, &request, (size_t)size);
        }
        ok = ok && session_has_time(server->session, 0, error);
    }
    if (size == 0 || (size < 0 && has_hung_up)) {
        (void)close(peer->socket);
        peer->socket = -1;
    }
    return ok;
}

/* Also wakes those whose time has come. Returns when the next will wake. */
static model_time tidy_peers(struct exec_server *server)
{
    model_time next = NEVER;
    int kept = 0;
    for (const struct peer *peer = server->peers; peer < server->peers + server->count; peer++) {
        if (peer->socket >= 0 && peer->is_asleep &&
            peer->wakes_at <= session_now(server->session)) {
            send_reply(server, peer->socket, server->blank_reply, 0);
        } else if (peer->socket >= 0) {
            next = peer->is_asleep ? earlier(next, peer->wakes_at) : next;
            server->peers[kept++] = *peer;
        }
    }
    server->count = kept;
    return next;
}

/* The sleeper has had a signal, or is gone. */
static void wake_early(struct exec_server *server, struct peer *peer)
{
    struct exec_reply reply = server->blank_reply;
    reply.left_ns = (peer->wakes_at - session_now(server->session)) / NANOSECOND;
    reply.result = reply.left_ns > 0 ? -EINTR : 0;
    send_reply(server, peer->socket, reply, 0);
    peer->socket = -1;
}

static bool take_arrivals(struct exec_server *server, int patience_ms, struct error *error)
{
    const int count = server->count;
    struct pollfd polled[MOST_PEERS + 1];
    bool ok = true;
    for (int i = 0; i <= count; i++) {
        polled[i] = (struct pollfd){.fd = i < count ? server->peers[i].socket : server->listener,
                                    .events = POLLIN};
    }
    (void)poll(polled, (nfds_t)count + 1, patience_ms);
    for (int i = 0; ok && i < count; i++) {
        struct peer *const peer = &server->peers[i];
        if (polled[i].revents != 0 && peer->is_asleep) {
            wake_early(server, peer);
        } else if (polled[i].revents != 0) {
            ok = take_packets(server, peer, (polled[i].revents & ~POLLIN) != 0, error);
        }
    }
    if (polled[count].revents != 0) {
        accept_peer(server);
    }
    return ok;
}

bool exec_server_step(struct exec_server *server, struct error *error)
{
    if (!take_arrivals(server, tidy_peers(server) == NEVER ? IDLE_MS : 0, error)) {
        return false;
    }
    const model_time next = tidy_peers(server);
    if (next != NEVER) {
        bench_wait(server->session->bench,
                   earlier(SLEEP_SLICE, next - session_now(server->session)));
    }
    return true;
}

bool exec_server_drain(struct exec_server *server, struct error *error)
{
    return take_arrivals(server, 0, error);
}
