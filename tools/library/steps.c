/* Steps, faults and traces in the words of a scenario. */
#include "tools/library/request.h"

static bool has_fault(const struct scenario *scenario)
{
    bool found = false;
    for (int i = 0; i < scenario->step_count; i++) {
        found = found || scenario->steps[i].fault != NULL;
    }
    return found;
}

/* Takes over the request. `steps` is one step or a list. */
static int run_request(struct vidsim_board *board, struct request *request,
                       const struct node *steps)
{
    const struct reader reader = request_reader(request);
    const struct scenario *const scenario = &request->scenario;
    const struct node list = list_node(NODE_LIST, &steps);

    int result =
        scenario->board.chip_count == 0
            ? refuse(EINVAL, "the board has no chips yet")
            : request_verdict(read_steps(&reader, steps->kind == NODE_LIST ? steps : &list));
    result =
        result == 0 ? run_listed(board, scenario, scenario->steps, scenario->step_count) : result;
    if (has_fault(scenario)) {
        request_keep(board, request);
    } else {
        request_free(request);
    }
    return result;
}

GUARDED static int run_text(struct vidsim_board *board, const char *text)
{
    const struct scenario *const own = &board->scenario;
    if (text == NULL) {
        return run_listed(board, own, own->steps, own->step_count);
    }
    struct request *const request = request_parse(board, text, "step");
    return request != NULL ? run_request(board, request, request->scenario.document.root) : -EINVAL;
}

int vidsim_run(struct vidsim_board *board, const char *steps)
{
    RETURN_ON_BOARD(board, run_text(board, steps));
}

GUARDED static int add_fault(struct vidsim_board *board, const char *text)
{
    struct request *const request = request_parse(board, text, "fault");
    if (request == NULL) {
        return -EINVAL;
    }
    const struct node key = text_node("fault");
    const struct node *pair[] = {&key, request->scenario.document.root};
    const struct node step = list_node(NODE_MAP, pair);
    return run_request(board, request, &step);
}

int vidsim_fault(struct vidsim_board *board, const char *fault)
{
    RETURN_ON_BOARD(board, add_fault(board, fault));
}

GUARDED static int start_trace(struct vidsim_board *board, const char *pins)
{
    if (board->run.trace != NULL || board->scenario.board.chip_count == 0) {
        return refuse(EINVAL, "a trace is running already, or the board has no chips yet");
    }
    struct request *const request =
        request_parse(board, pins != NULL ? pins : "[]", "list of pins");
    if (request == NULL) {
        return -EINVAL;
    }
    const struct reader reader = request_reader(request);
    int result = request_verdict(read_trace(&reader, request->scenario.document.root));
    if (result == 0 && !run_start_trace(&board->run, &request->scenario)) {
        result = refuse(EINVAL, "%s", board->run.error.text);
    }
    request_free(request);
    return result;
}

int vidsim_start_trace(struct vidsim_board *board, const char *pins)
{
    RETURN_ON_BOARD(board, start_trace(board, pins));
}
