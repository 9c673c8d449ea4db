/* Waits for descriptors and signals. They take real time, and count as a sleep if they time out. */
#include "tools/exec/preload/clocks.h"

#include <errno.h>
#include <poll.h>
#include <signal.h>
#include <sys/epoll.h>
#include <sys/select.h>

/* A negative time, which stands for no limit, becomes an invalid one. */
static struct timespec from_milliseconds(int milliseconds)
{
    return time_after(0, milliseconds * MILLION);
}

/* Passes on the result of a wait for descriptors, in which 0 is a timeout. */
static int after_waiting(int result, const struct timespec *limit)
{
    if (result == 0 && is_valid(limit) && (limit->tv_sec > 0 || limit->tv_nsec > 0)) {
        return as_system_result(sleep_for(limit, NULL) == EINTR ? -EINTR : 0);
    }
    return result;
}

REPLACE(int, ppoll, struct pollfd *fds, nfds_t count, const struct timespec *limit,
        const sigset_t *mask)
{
    const int slept = count == 0 && mask == NULL ? sleep_for(limit, NULL) : NOT_SLEPT;
    return slept != NOT_SLEPT ? as_system_result(-slept)
                              : after_waiting(ORIGINAL(ppoll)(fds, count, limit, mask), limit);
}

REPLACE(int, poll, struct pollfd *fds, nfds_t count, int milliseconds)
{
    const struct timespec limit = from_milliseconds(milliseconds);
    return replace_ppoll(fds, count, milliseconds >= 0 ? &limit : NULL, NULL);
}

/* With _FORTIFY_SOURCE a program calls these two. The C library ends it if the array is too small.
 */
REPLACE(int, __ppoll_chk, struct pollfd *fds, nfds_t count, const struct timespec *limit,
        const sigset_t *mask, size_t room)
{
    return count <= room / sizeof *fds ? replace_ppoll(fds, count, limit, mask)
                                       : ORIGINAL(__ppoll_chk)(fds, count, limit, mask, room);
}

REPLACE(int, __poll_chk, struct pollfd *fds, nfds_t count, int milliseconds, size_t room)
{
    return count <= room / sizeof *fds ? replace_poll(fds, count, milliseconds)
                                       : ORIGINAL(__poll_chk)(fds, count, milliseconds, room);
}

static bool has_no_sets(int count, const fd_set *reads, const fd_set *writes, const fd_set *errors)
{
    return count == 0 || (reads == NULL && writes == NULL && errors == NULL);
}

REPLACE(int, pselect, int count, fd_set *reads, fd_set *writes, fd_set *errors,
        const struct timespec *limit, const sigset_t *mask)
{
    const bool is_sleep = has_no_sets(count, reads, writes, errors) && mask == NULL;
    const int slept = is_sleep ? sleep_for(limit, NULL) : NOT_SLEPT;
    return slept != NOT_SLEPT
               ? as_system_result(-slept)
               : after_waiting(ORIGINAL(pselect)(count, reads, writes, errors, limit, mask), limit);
}

REPLACE(int, select, int count, fd_set *reads, fd_set *writes, fd_set *errors, struct timeval *time)
{
    if (time == NULL) {
        return ORIGINAL(select)(count, reads, writes, errors, time);
    }
    const struct timespec limit = {time->tv_sec + time->tv_usec / MILLION,
                                   time->tv_usec % MILLION * 1000};
    struct timespec left = {0};
    const int slept =
        has_no_sets(count, reads, writes, errors) ? sleep_for(&limit, &left) : NOT_SLEPT;
    if (slept != NOT_SLEPT) {
        *time = (struct timeval){left.tv_sec, left.tv_nsec / 1000};
        return as_system_result(-slept);
    }
    return after_waiting(ORIGINAL(select)(count, reads, writes, errors, time), &limit);
}

REPLACE(int, epoll_pwait, int fd, struct epoll_event *events, int room, int milliseconds,
        const sigset_t *mask)
{
    const struct timespec limit = from_milliseconds(milliseconds);
    return after_waiting(ORIGINAL(epoll_pwait)(fd, events, room, milliseconds, mask), &limit);
}

REPLACE(int, epoll_wait, int fd, struct epoll_event *events, int room, int milliseconds)
{
    return replace_epoll_pwait(fd, events, room, milliseconds, NULL);
}

REPLACE(int, sigtimedwait, const sigset_t *set, siginfo_t *info, const struct timespec *limit)
{
    const int result = ORIGINAL(sigtimedwait)(set, info, limit);
    if (result < 0 && errno == EAGAIN) {
        (void)after_waiting(0, limit);
    }
    return result;
}
