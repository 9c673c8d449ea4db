#include "tools/library/request.h"

#include <stdlib.h>
#include <string.h>

static struct request *request_create(const struct vidsim_board *board)
{
    struct request *const request = allocate(1, sizeof *request);
    request->scenario.board = board->scenario.board;
    request->scenario.document.path = "";
    return request;
}

struct request *request_parse(const struct vidsim_board *board, const char *text, const char *what)
{
    if (text == NULL || text[0] == '\0') {
        error_set(last_error(), "the %s is missing", what);
        return NULL;
    }
    struct request *const request = request_create(board);
    if (request_verdict(document_parse(&request->scenario.document, "", text, last_error())) != 0) {
        request_free(request);
        return NULL;
    }
    return request;
}

void request_free(struct request *request)
{
    if (request != NULL) {
        scenario_free(&request->scenario);
    }
    free(request);
}

void request_keep(struct vidsim_board *board, struct request *request)
{
    request->next = board->kept;
    board->kept = request;
}

struct reader request_reader(struct request *request)
{
    return (struct reader){.scenario = &request->scenario, .error = last_error()};
}

/* The text is in no file, so an error starts ":LINE: ". Line 1 goes without saying. */
int request_verdict(bool ok)
{
    struct error *const error = last_error();
    if (!ok && error->text[0] == ':') {
        const size_t length = strncmp(error->text, ":1: ", 4) == 0 ? 4 : 1;
        memmove(error->text, error->text + length, strlen(error->text + length) + 1);
        error_prefix(error, "%s", length == 1 ? "line " : "");
    }
    return ok ? 0 : -EINVAL;
}

struct node text_node(const char *text)
{
    return (struct node){.kind = NODE_TEXT, .line = 1, .text = text != NULL ? text : ""};
}

struct node list_node(enum node_kind kind, const struct node **items)
{
    return (struct node){.kind = kind, .line = 1, .text = "", .items = items, .count = 1};
}

static int find(const struct vidsim_board *board, const char *name, struct target *target,
                bool (*read)(const struct reader *, const struct node *, struct target *))
{
    if (board->scenario.board.chip_count == 0) {
        return refuse(EINVAL, "the board has no chips yet");
    }
    struct request *const request = request_create(board);
    const struct reader reader = request_reader(request);
    const struct node node = text_node(name);
    const int result = request_verdict(read(&reader, &node, target));
    request_free(request);
    return result;
}

int find_target(const struct vidsim_board *board, const char *name, struct target *target)
{
    return find(board, name, target, read_target);
}

int find_pin(const struct vidsim_board *board, const char *name, struct target *target)
{
    return find(board, name, target, read_pin);
}

int run_listed(struct vidsim_board *board, const struct scenario *scenario,
               const struct step *steps, int count)
{
    struct run *const run = &board->run;
    run->failure = EXIT_CHECK_FAILED;
    for (int i = 0; i < count; i++) {
        if (!run_step(run, &steps[i])) {
            error_set(last_error(), "%s:%d: %s", scenario->document.path, steps[i].line,
                      run->error.text);
            (void)request_verdict(false);
            return run->failure == EXIT_CHECK_FAILED ? -EIO : -EINVAL;
        }
    }
    return 0;
}
