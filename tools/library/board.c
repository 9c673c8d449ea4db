/* Opens, builds and closes boards. */
#include "tools/library/request.h"

#include <stdlib.h>

enum { SLOWEST_I2C_HZ = 1000, FASTEST_I2C_HZ = 1000000 };

GUARDED static int open_board(const char *path, struct vidsim_board **opened)
{
    struct vidsim_board *const board = allocate(1, sizeof *board);
    *opened = board;
    board->options.out = "out";
    board->mapped = ram_empty();
    board->scenario.document.path = "";
    board->scenario.board.i2c_hz = DEFAULT_I2C_HZ;
    if (path != NULL && !scenario_load(&board->scenario, path, last_error())) {
        return -EINVAL;
    }
    run_open(&board->run, &board->scenario, &board->options, NULL);
    return path == NULL || run_prepare(&board->run)
               ? 0
               : refuse(EINVAL, "%s: %s", path, board->run.error.text);
}

static int try_to_open(const char *path, struct vidsim_board **opened)
{
    RETURN_GUARDED(NULL, open_board(path, opened));
}

static void destroy(struct vidsim_board *board)
{
    if (session_of(board) != NULL) {
        session_destroy(session_of(board));
    }
    pins_free(board);
    while (board->kept != NULL) {
        struct request *const next = board->kept->next;
        request_free(board->kept);
        board->kept = next;
    }
    scenario_free(&board->scenario);
    free(board->out);
    free(board);
}

GUARDED static int end_trace(struct vidsim_board *board)
{
    return run_finish_trace(&board->run) ? 0 : refuse(EINVAL, "%s", board->run.error.text);
}

int vidsim_end_trace(struct vidsim_board *board)
{
    RETURN_ON_BOARD(board, end_trace(board));
}

int vidsim_close(struct vidsim_board *board)
{
    if (board == NULL) {
        return 0;
    }
    const int result = board->run.trace != NULL ? vidsim_end_trace(board) : 0;
    destroy(board);
    return result;
}

static struct vidsim_board *open_or_create(const char *path)
{
    struct vidsim_board *board = NULL;
    if (try_to_open(path, &board) != 0) {
        const struct error cause = *last_error();
        (void)vidsim_close(board);
        *last_error() = cause;
        return NULL;
    }
    return board;
}

struct vidsim_board *vidsim_open(const char *path)
{
    if (path == NULL) {
        error_set(last_error(), "the path is null");
        return NULL;
    }
    return open_or_create(path);
}

struct vidsim_board *vidsim_create(void)
{
    return open_or_create(NULL);
}

GUARDED static int add_chip(struct vidsim_board *board, const char *name, const char *text)
{
    if (vidsim_now(board) > 0) {
        return refuse(EINVAL, "chips can be added only before any time has passed");
    }
    struct request *const request = request_parse(board, text, "chip's type");
    if (request == NULL) {
        return -EINVAL;
    }
    struct document *const document = &request->scenario.document;
    const struct reader reader = request_reader(request);
    const struct node key =
        text_node(document_keep(document, format_text("%s", text_node(name).text)));
    const struct node type = text_node("type");
    const struct node *pair[] = {&type, document->root};
    const struct node map = list_node(NODE_MAP, pair);

    if (!read_next_chip(&reader, &key, document->root->kind == NODE_TEXT ? &map : document->root)) {
        request_free(request);
        return request_verdict(false);
    }
    request_keep(board, request);
    board->scenario.board = request->scenario.board;
    if (!session_add_last_chip(session_of(board))) {
        board->scenario.board.chip_count--;
        return refuse(ENOSPC, "there is no room for %s", name);
    }
    return 0;
}

int vidsim_add_chip(struct vidsim_board *board, const char *name, const char *chip)
{
    RETURN_ON_BOARD(board, add_chip(board, name, chip));
}

GUARDED static int set_i2c_clock(struct vidsim_board *board, int32_t hz)
{
    struct session *const session = session_of(board);
    if (hz < SLOWEST_I2C_HZ || hz > FASTEST_I2C_HZ) {
        return refuse(EINVAL, "I2C runs at 1 kHz to 1 MHz, not at %d Hz", (int)hz);
    }
    struct bench *const bench = bench_create(session->board, hz, &session->dma_gate.port);
    if (bench == NULL) {
        out_of_memory();
    }
    bench_destroy(session->bench);
    session->bench = bench;
    board->scenario.board.i2c_hz = hz;
    findings_set_i2c_clock(session->findings, hz);
    return 0;
}

int vidsim_set_i2c_clock(struct vidsim_board *board, int32_t hz)
{
    RETURN_ON_BOARD(board, set_i2c_clock(board, hz));
}

GUARDED static int set_output(struct vidsim_board *board, const char *folder)
{
    if (folder == NULL || folder[0] == '\0') {
        return refuse(EINVAL, "the folder is missing");
    }
    if (board->run.trace != NULL) {
        return refuse(EINVAL, "a trace is being written to %s; set the folder before it starts",
                      board->out);
    }
    char *const copy = format_text("%s", folder);
    free(board->out);
    board->out = copy;
    board->options.out = copy;
    return 0;
}

int vidsim_set_output(struct vidsim_board *board, const char *folder)
{
    RETURN_ON_BOARD(board, set_output(board, folder));
}

int64_t vidsim_now(const struct vidsim_board *board)
{
    return board != NULL ? session_now(session_of(board)) : 0;
}
