/* Each of the `_with` functions writes some settings, and measures the next frame. */
#ifndef SUPPORT_PICTURES_H
#define SUPPORT_PICTURES_H

#include "support/measure.h"

enum { WHITE_BAR, YELLOW_BAR, CYAN_BAR, GREEN_BAR, MAGENTA_BAR, RED_BAR, BLUE_BAR, BLACK_BAR };

struct frame frame_with(struct rig *rig, const char *settings);
double bar_with(struct rig *rig, const char *settings, enum plane plane, int bar);

/* The position of the edge between the green and the magenta bar, which must lie near `around`. */
double edge_with(struct rig *rig, const char *settings, enum plane plane, int around);

/* The gain at one of the multiburst's packets. */
double packet_with(struct rig *rig, const char *settings, int packet, double megahertz);

/* In degrees from the U axis. */
double red_hue(struct rig *rig);

#endif
