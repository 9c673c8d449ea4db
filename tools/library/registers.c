/* Registers, fields and memory by name. */
#include "tools/library/request.h"
#include "tools/session/host.h"

static int find_register(const struct vidsim_board *board, const char *name, struct target *target)
{
    const int result = find_target(board, name, target);
    return result == 0 && target->pin != NULL
               ? refuse(EINVAL, "%s is a pin; use vidsim_get_pin() or vidsim_set_pin()", name)
               : result;
}

GUARDED static int read_register(struct vidsim_board *board, const char *name, uint32_t *value,
                                 bool is_peek)
{
    struct session *const session = session_of(board);
    struct target target = {0};
    struct error error;
    int found = 0;
    if (value == NULL) {
        return refuse(EINVAL, "the place for the value is null");
    }
    if (find_register(board, name, &target) != 0) {
        return -EINVAL;
    }
    if (is_peek && !target.is_memory && !target.is_finding) {
        return host_peek(session, &target, value, last_error()) ? 0 : -EINVAL;
    }
    if (!host_read(session, &target, &found, &error)) {
        return refuse(session->bus_error, "%s", error.text);
    }
    *value = (uint32_t)found;
    return 0;
}

int vidsim_read(struct vidsim_board *board, const char *name, uint32_t *value)
{
    RETURN_ON_BOARD(board, read_register(board, name, value, false));
}

int vidsim_peek(struct vidsim_board *board, const char *name, uint32_t *value)
{
    RETURN_ON_LOOK(board, read_register(board, name, value, true));
}

GUARDED static int write_register(struct vidsim_board *board, const char *name, uint32_t value)
{
    struct session *const session = session_of(board);
    struct target target = {0};
    struct error error;
    if (find_register(board, name, &target) != 0) {
        return -EINVAL;
    }
    if (target.is_finding) {
        return refuse(EINVAL, "%s is a finding of the receiver, which cannot be written", name);
    }
    if ((uint64_t)value >> target_width(&target) != 0) {
        return refuse(EINVAL, "0x%X does not fit %s, which has %d bit(s)", value, name,
                      target_width(&target));
    }
    return host_write(session, &target, &(int){(int)value}, 1, &error)
               ? 0
               : refuse(session->bus_error, "%s", error.text);
}

int vidsim_write(struct vidsim_board *board, const char *name, uint32_t value)
{
    RETURN_ON_BOARD(board, write_register(board, name, value));
}
