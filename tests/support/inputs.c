#include "support/inputs.h"

#include "tools/common/png_file.h"

enum { MOST_TONES = 21 };

double tone_of(int number)
{
    return 200 + 100 * number;
}

void plug_tone(struct rig *rig, const char *pin, int number)
{
    rig_connect(rig, "%s: {tone: %gHz}", pin, tone_of(number));
}

void plug_tones(struct rig *rig, const char *chip, int first, int count)
{
    for (int i = 0; i < count; i++) {
        rig_connect(rig, "%s.AIN%d: {tone: %gHz}", chip, i + 1, tone_of(first + i));
    }
}

/* The tone that fills a slot (from 0) with little else: its number, 0 for silence, or -1. */
static int tone_in(const struct sound *sound, int slot)
{
    for (int number = 1; number <= MOST_TONES; number++) {
        const struct tone tone = sound_tone(sound, slot, tone_of(number));
        if (tone.amplitude + tone.residue < 100) {
            return 0;
        }
        if (tone.residue < tone.amplitude / 3) {
            return number;
        }
    }
    return -1;
}

void assert_slots(struct rig *rig, const char *pin, int rate_hz, const char *slots)
{
    struct error found = {""};
    rig_wait(rig, 4);
    const struct sound sound = rig_sound(rig, "from: %s, for: 20ms", pin);
    for (int slot = 0; slot < sound.channels; slot++) {
        error_append(&found, slot > 0 ? " %d" : "%d", tone_in(&sound, slot));
    }
    assert_string_equal(found.text, slots);
    assert_int_equal(sound.rate_hz, rate_hz);
    free(sound.samples);
}

void plug_camera(struct rig *rig, const char *pin, int number, const char *standard)
{
    struct image image = image_create(64, 2);
    struct error error;
    for (int y = 0; y < image.height; y++) {
        memset(image_pixel(&image, 8 * (number - 1), y), UINT8_MAX, (size_t)8 * 3);
    }
    assert_true(png_file_write("camera.png", &image, &error));
    image_free(&image);
    rig_connect(rig, "%s: {image: camera.png, standard: %s}", pin, standard);
}

int camera_in(struct frame frame)
{
    int number = 0;
    int lit = 0;
    for (int bar = 0; bar < 8; bar++) {
        if (measure_bar(&frame, Y, bar).mean > 128) {
            number = bar + 1;
            lit++;
        }
    }
    frame_free(&frame);
    return lit == 1 ? number : 0;
}

struct rig *ak8859vn_with(const char *settings, const char *source, double milliseconds)
{
    struct rig *const rig = rig_open(AK8859VN);
    rig_write(rig, "dec.0x05: 0, %s", settings);
    rig_connect(rig, "dec.AIN1: {%s}", source);
    rig_wait(rig, milliseconds);
    return rig;
}
