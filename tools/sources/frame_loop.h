/* Chooses whole frames of a recording, so that sync runs on evenly when they are repeated. */
#ifndef TOOLS_SOURCES_FRAME_LOOP_H
#define TOOLS_SOURCES_FRAME_LOOP_H

#include "tools/sources/sync_survey.h"

/* In samples. After `end` comes `start` again. */
struct frame_loop {
    int64_t start;
    int64_t end;
    int64_t last_frame; /* where the last whole one begins */
};

/* The video begins at `request.first`. False, with `loop` untouched, if there is no whole frame. */
bool frame_loop_find(struct survey_request request, struct frame_loop *loop);

#endif
