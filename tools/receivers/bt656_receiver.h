/*
 * Rebuilds frames from a video port's bytes alone, as a back-end chip would. It finds out by itself
 * how many channels take turns on the port, and which of them is which.
 */
#ifndef TOOLS_RECEIVERS_BT656_RECEIVER_H
#define TOOLS_RECEIVERS_BT656_RECEIVER_H

#include "models/common/signals.h"
#include "tools/common/error.h"
#include "tools/common/picture.h"

struct bt656_receiver;

/* `channel` is the embedded ID plus one, or 0 for the first channel on the port. */
struct bt656_receiver *bt656_receiver_create(int channel);
void bt656_receiver_destroy(struct bt656_receiver *receiver);

struct output_sink *bt656_receiver_sink(struct bt656_receiver *receiver);

/* Whether a frame has begun and is not yet whole. */
bool bt656_receiver_in_frame(const struct bt656_receiver *receiver);

/* Hands over a whole frame if there is one. Frames are lost unless this is asked once a field. */
bool bt656_receiver_take(struct bt656_receiver *receiver, struct frame *frame);

/* Appends what the bytes say about why no frame has come. Returns true if it is the channel ID. */
bool bt656_receiver_explain(const struct bt656_receiver *receiver, struct error *error);

#endif
