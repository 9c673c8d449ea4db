#include "support/measure.h"

const int bars75[8][3] = {{180, 128, 128}, {162, 44, 142}, {131, 156, 44}, {112, 72, 58},
                          {84, 184, 198},  {65, 100, 212}, {35, 212, 114}, {16, 128, 128}};

int sample_at(const struct frame *frame, enum plane plane, int x, int y)
{
    const uint8_t *const row = frame_row(frame, y);
    return plane == Y ? row[2 * x + 1] : row[x / 2 * 4 + (plane == CR ? 2 : 0)];
}

struct area columns(const struct frame *frame, int left, int right)
{
    return (struct area){left, right, frame->height / 12, frame->height - frame->height / 12};
}

struct statistics measure(const struct frame *frame, enum plane plane, struct area area)
{
    struct statistics result = {.lowest = UINT8_MAX};
    const double count = (double)(area.right - area.left) * (area.bottom - area.top);
    double squares = 0;
    assert_true(count > 0 && area.right <= frame->width && area.bottom <= frame->height);
    for (int y = area.top; y < area.bottom; y++) {
        for (int x = area.left; x < area.right; x++) {
            const int value = sample_at(frame, plane, x, y);
            result.mean += value;
            squares += value * value;
            result.lowest = value < result.lowest ? value : result.lowest;
            result.highest = value > result.highest ? value : result.highest;
        }
    }
    result.mean /= count;
    result.deviation = sqrt(fmax(squares / count - result.mean * result.mean, 0));
    return result;
}

struct statistics measure_bar(const struct frame *frame, enum plane plane, int bar)
{
    return measure(
        frame, plane,
        columns(frame, (3 * bar + 1) * frame->width / 24, (3 * bar + 2) * frame->width / 24));
}

double bars_error(const struct frame *frame)
{
    double worst = 0;
    for (int i = 0; i < 8 * 3; i++) {
        const int bar = i / 3;
        worst = fmax(worst, fabs(measure_bar(frame, i % 3, bar).mean - bars75[bar][i % 3]));
    }
    return worst;
}

int bars_worst_sample(const struct frame *frame)
{
    double worst = 0;
    for (int i = 0; i < 8 * 3; i++) {
        const struct statistics bar = measure_bar(frame, i % 3, i / 3);
        const int wanted = bars75[i / 3][i % 3];
        worst = fmax(worst, fmax(bar.highest - wanted, wanted - bar.lowest));
    }
    return (int)worst;
}

double rig_bars_error(struct rig *rig)
{
    struct frame frame = rig_picture(rig);
    const double error = bars_error(&frame);
    frame_free(&frame);
    return error;
}

double rig_bar(struct rig *rig, enum plane plane, int bar)
{
    struct frame frame = rig_picture(rig);
    const double mean = measure_bar(&frame, plane, bar).mean;
    frame_free(&frame);
    return mean;
}

/* Gauss-Jordan elimination. The matrix of a least-squares fit needs no pivoting. */
static void solve(double rows[3][4])
{
    for (int pivot = 0; pivot < 3; pivot++) {
        for (int row = 0; row < 3; row++) {
            const double factor = row == pivot ? 0 : rows[row][pivot] / rows[pivot][pivot];
            for (int k = 0; k < 4; k++) {
                rows[row][k] -= factor * rows[pivot][k];
            }
        }
    }
}

struct tone fit_tone(const int16_t *samples, size_t count, size_t stride, double cycles)
{
    double rows[3][4] = {{0}};
    for (size_t i = 0; i < count; i++) {
        const double angle = 2 * PI * cycles * (double)i;
        const double terms[4] = {cos(angle), sin(angle), 1, samples[i * stride]};
        for (int k = 0; k < 3 * 4; k++) {
            rows[k / 4][k % 4] += terms[k / 4] * terms[k % 4];
        }
    }
    solve(rows);
    const double a = rows[0][3] / rows[0][0];
    const double b = rows[1][3] / rows[1][1];
    struct tone tone = {hypot(a, b), atan2(-b, a) * 180 / PI, rows[2][3] / rows[2][2], 0};
    for (size_t i = 0; i < count; i++) {
        const double angle = 2 * PI * cycles * (double)i;
        tone.residue += pow(samples[i * stride] - a * cos(angle) - b * sin(angle) - tone.mean, 2);
    }
    tone.residue = sqrt(tone.residue / (double)count);
    return tone;
}

struct tone luma_tone(const struct frame *frame, int y, int left, int right, double megahertz)
{
    int16_t row[1024];
    for (int x = left; x < right; x++) {
        row[x - left] = (int16_t)sample_at(frame, Y, x, y);
    }
    return fit_tone(row, (size_t)(right - left), 1, megahertz / 13.5);
}

struct tone sound_tone(const struct sound *sound, int channel, double hz)
{
    assert_below(channel, sound->channels - 1);
    return fit_tone(sound->samples + channel, sound->frames, (size_t)sound->channels,
                    hz / (double)sound->rate_hz);
}
