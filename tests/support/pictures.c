#include "support/pictures.h"

double bar_with(struct rig *rig, const char *settings, enum plane plane, int bar)
{
    rig_write(rig, "%s", settings);
    return rig_bar(rig, plane, bar);
}

struct frame frame_with(struct rig *rig, const char *settings)
{
    rig_write(rig, "%s", settings);
    return rig_picture(rig);
}

/* Where a plane is half way between green and magenta, near `around`. */
static double edge_position(const struct frame *frame, enum plane plane, int around)
{
    const double from = bars75[GREEN_BAR][plane];
    const double to = bars75[MAGENTA_BAR][plane];
    double area = 0;
    for (int x = around - 20; x < around + 20; x++) {
        area += (measure(frame, plane, columns(frame, x, x + 1)).mean - to) / (from - to);
    }
    /* A chroma sample stands on the first of the two pixels that it is counted for here. */
    return around - 20 + area - (plane == Y ? 0 : 0.5);
}

double edge_with(struct rig *rig, const char *settings, enum plane plane, int around)
{
    struct frame frame = frame_with(rig, settings);
    const double position = edge_position(&frame, plane, around);
    frame_free(&frame);
    return position;
}

double red_hue(struct rig *rig)
{
    const double u = (rig_bar(rig, CB, RED_BAR) - 128) * 1.772 * 0.493;
    return atan2((rig_bar(rig, CR, RED_BAR) - 128) * 1.402 * 0.877, u) * 180 / PI;
}

double packet_with(struct rig *rig, const char *settings, int packet, double megahertz)
{
    struct frame frame = frame_with(rig, settings);
    const int scale = 720 / frame.width;
    const struct tone tone = luma_tone(&frame, 200, (102 + 88 * packet) / scale,
                                       (158 + 88 * packet) / scale, megahertz * scale);
    frame_free(&frame);
    return tone.amplitude / (0.3 * 219);
}
