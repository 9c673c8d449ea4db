#include "tools/qemu/proxy.h"

#include <errno.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

static void take_fds(struct proxy_message *message, struct msghdr *received)
{
    const struct cmsghdr *const control = CMSG_FIRSTHDR(received);
    if (control != NULL && control->cmsg_level == SOL_SOCKET && control->cmsg_type == SCM_RIGHTS) {
        message->fd_count = (int)((control->cmsg_len - CMSG_LEN(0)) / sizeof(int));
        memcpy(message->fds, CMSG_DATA(control), (size_t)message->fd_count * sizeof(int));
    }
}

static ssize_t receive_header(int socket, struct proxy_message *message)
{
    _Alignas(struct cmsghdr) char control[CMSG_SPACE(sizeof message->fds)];
    struct iovec part = {&message->header, sizeof message->header};
    struct msghdr received = {.msg_iov = &part,
                              .msg_iovlen = 1,
                              .msg_control = control,
                              .msg_controllen = sizeof control};
    const ssize_t count = recvmsg(socket, &received, MSG_WAITALL);
    if (count > 0) {
        take_fds(message, &received);
    }
    return count;
}

static bool is_sound(const struct proxy_message *message)
{
    switch (message->header.command) {
    case PROXY_CONFIG_WRITE:
    case PROXY_CONFIG_READ:
        return message->config.length >= 1 && message->config.length <= 4;
    case PROXY_BAR_WRITE:
    case PROXY_BAR_READ:
        return message->bar.size >= 1 && message->bar.size <= sizeof message->bar.value;
    default:
        return true;
    }
}

enum proxy_result proxy_receive(int socket, struct proxy_message *message, struct error *error)
{
    static const size_t sizes[PROXY_COMMANDS] = {[PROXY_MEMORY_MAP] = sizeof(struct proxy_map),
                                                 [PROXY_CONFIG_WRITE] = sizeof(struct proxy_config),
                                                 [PROXY_CONFIG_READ] = sizeof(struct proxy_config),
                                                 [PROXY_BAR_WRITE] = sizeof(struct proxy_bar),
                                                 [PROXY_BAR_READ] = sizeof(struct proxy_bar)};
    const struct proxy_header *const header = &message->header;

    *message = (struct proxy_message){0};
    const ssize_t count = receive_header(socket, message);
    if (count == 0 || (count < 0 && errno == ECONNRESET)) {
        return PROXY_CLOSED;
    }
    if (count != sizeof *header) {
        error_set(error, "QEMU broke off in the middle of a message");
        return PROXY_BROKEN;
    }
    if (header->command < 0 || header->command >= PROXY_COMMANDS ||
        header->command == PROXY_RETURN || header->size != sizes[header->command]) {
        error_set(error,
                  "QEMU sent command %d with %llu bytes, which its proxy protocol does not have",
                  header->command, (unsigned long long)header->size);
        return PROXY_BROKEN;
    }
    if (header->size > 0 &&
        (recv(socket, &message->map, header->size, MSG_WAITALL) != (ssize_t)header->size ||
         !is_sound(message))) {
        error_set(error, "QEMU sent command %d cut short, or with an impossible size",
                  header->command);
        return PROXY_BROKEN;
    }
    return PROXY_RECEIVED;
}

void proxy_release(struct proxy_message *message)
{
    while (message->fd_count > 0) {
        (void)close(message->fds[--message->fd_count]);
    }
}

bool proxy_reply(int socket, uint64_t value, struct error *error)
{
    const struct {
        struct proxy_header header;
        uint64_t value;
    } reply = {{.command = PROXY_RETURN, .size = sizeof value}, value};
    return send(socket, &reply, sizeof reply, MSG_NOSIGNAL) >= 0 || errno != EAGAIN ||
           fail(error, "QEMU goes on asking, but has stopped reading the answers");
}
