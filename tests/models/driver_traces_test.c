/* Real drivers' register sequences, replayed write for write. Each is skipped if it is absent. */
#include "support/findings.h"
#include "support/inputs.h"
#include "support/stream.h"

static void replay(struct rig *rig, const char *name)
{
    char line[512];
    char *const path = format_text(SHARED "/driver-traces/%s.txt", name);
    FILE *const file = fopen(path, "r");
    free(path);
    assert_non_null(file);
    while (fgets(line, sizeof line, file) != NULL) {
        char *rest = NULL;
        const long index = strtol(line + 1, &rest, 16);
        if (line[0] == 'w') {
            rig_write(rig, "dec.0x%02lX: %ld", index, strtol(rest, NULL, 16));
        } else if (line[0] == 'r') {
            (void)rig_read(rig, "dec.0x%02lX", index);
        } else if (line[0] == 'd') {
            rig_wait(rig, strtod(line + 1, NULL));
        }
    }
    (void)fclose(file);
}

/* The last camera stays unplugged. `offences` names the rules that the driver breaks. */
static struct rig *board_after(const char *name, const char *xti, const char *standard,
                               const char *offences)
{
    char text[1024];
    const bool is_tw2868 = name[5] == '8';
    (void)snprintf(text, sizeof text, SHARED "/driver-traces/%s.txt", name);
    require_file(text);
    (void)snprintf(text, sizeof text, "dec: {type: %.6s, xti: %s}", name, xti);

    struct rig *const rig = rig_open(text);
    plug_tones(rig, "dec", 1, is_tw2868 ? 8 : 4);
    plug_tone(rig, is_tw2868 ? "dec.AIN51" : "dec.AIN5", 17);
    replay(rig, name);
    for (int i = 1; standard != NULL && i < (is_tw2868 ? 8 : 4); i++) {
        (void)snprintf(text, sizeof text, "dec.VIN%d%s", i, is_tw2868 ? "" : "A");
        plug_camera(rig, text, i, standard);
    }
    rig_wait(rig, 150);
    assert_offences(rig, offences);
    return rig;
}

/* Four channels from `first` take turns at 108 MHz, with their IDs in the codes alone. */
static void assert_quad(struct rig *rig, const char *port, int first, int length)
{
    const struct recording recording = rig_record(rig, port, 1);
    int seen = 0;
    assert_int_equal(recording.count, 108000);
    for (int lane = 0; lane < 4; lane++) {
        struct stream stream = stream_of(&recording, lane, 4);
        assert_above(stream.count, 10);
        assert_int_equal(stream.lines[0].length, length);
        assert_int_equal(stream.lines[0].active, 1440);
        assert_memory_equal(stream.lines[0].blanking, "\x80\x10", 2);
        seen |= 1 << (stream.lines[0].sav & 0xF);
        stream_free(&stream);
    }
    assert_int_equal(seen, 0xF << (first - 1));
    free(recording.bytes);
}

static void assert_camera(struct rig *rig, const char *port, int channel, int height)
{
    const struct frame frame = rig_frame(rig, port, channel);
    assert_int_equal(frame.width, 720);
    assert_int_equal(frame.height, height);
    assert_int_equal(camera_in(frame), channel);
}

static bool shows_blue(struct rig *rig, const char *port, int channel)
{
    struct frame frame = rig_frame(rig, port, channel);
    const bool is_blue = measure_bar(&frame, CB, 4).mean > 200;
    frame_free(&frame);
    return is_blue;
}

static void assert_clock(struct rig *rig, const char *pin, double hz)
{
    assert_near(rig_pulses(rig, pin, 2000 * 1e3 / hz).hz / hz, 1, 0.0001);
}

TEST(tw2867_hisilicon)
{
    struct rig *const rig = board_after("tw2867-hisi-pal", "54MHz", "pal", "");
    assert_quad(rig, "dec.VD1", 1, 1728);
    assert_quad(rig, "dec.VD4", 1, 1728);
    assert_camera(rig, "dec.VD2", 3, 576);
    assert_true(shows_blue(rig, "dec.VD1", 4));
    assert_clock(rig, "dec.CLKNO1", 108e6);
    assert_clock(rig, "dec.CLKPO2", 27e6);
    assert_clock(rig, "dec.ACLKP", 320 * 8000);
    assert_slots(rig, "dec.ADATR", 8000, "1 2 3 4 0 0 0 0 0 0 0 0 0 0 0 0");
    assert_slots(rig, "dec.ADATM", 8000, "17 17");
    rig_close(rig);
}

TEST(tw2867_telechips)
{
    struct rig *const rig = board_after("tw2867-telechips-ntsc", "27MHz", "ntsc", "");
    rig_expect(rig, "dec.IRQ: 0");
    rig_expect(rig, "dec.0xFD: 0x07, mask: 0x0F");
    rig_expect(rig, "dec.IRQ: 1, dec.ACLKP: z");
    rig_expect(rig, "dec.0x00: 0x68, mask: 0xEF");
    assert_quad(rig, "dec.VD1", 1, 1716);
    assert_camera(rig, "dec.VD1", 2, 480);
    assert_clock(rig, "dec.CLKPO4", 108e6);
    assert_clock(rig, "dec.ACLKR", 256 * 8000);
    assert_slots(rig, "dec.ADATR", 8000, "1 2 1 2");
    rig_connect(rig, "dec.VIN1A: none");
    rig_expect(rig, "dec.IRQ: 0, within: 2ms");
    rig_close(rig);
}

TEST(tw2868_alsa)
{
    struct rig *const rig = board_after("tw2868-alsa-ntsc", "54MHz", NULL, "");
    rig_expect(rig, "dec.VD1: z, dec.ACLKR: z, dec.ASYNR: z, dec.ACLKP: z, dec.ASYNP: z");
    rig_connect(rig, "dec.ACLKR: {clock: 12.288MHz}, dec.ASYNR: {clock: 48kHz}, "
                     "dec.AIN1: {tone: 1kHz, peak: 100mV}");
    rig_wait(rig, 2);
    const struct sound sound = rig_sound(rig, "from: dec.ADATR, for: 5ms");
    assert_true(sound.rate_hz == 48000 && sound.channels == 2);
    assert_near(sound_tone(&sound, 0, 1000).amplitude / 32768, 2.75 * 0.1 / 0.5, 0.01);
    free(sound.samples);
    rig_close(rig);
}

TEST(tw2868_grain_media)
{
    struct rig *const rig =
        board_after("tw2868-grainmedia-pal", "27MHz", "pal", "aoffcore-left-clear");
    rig_expect(rig, "dec.IRQ: 0, dec.CH7.STDNOW: 1, dec.CH8.VDLOSS: 1");
    assert_quad(rig, "dec.VD3", 1, 1728);
    assert_quad(rig, "dec.VD2", 5, 1728);
    assert_camera(rig, "dec.VD4", 6, 576);
    assert_clock(rig, "dec.CLKPO", 108e6);
    assert_slots(rig, "dec.ADATR", 8000, "4 3 2 1 8 7 6 5");
    rig_close(rig);
}

TEST(tw2868_hisilicon)
{
    struct rig *const rig = board_after("tw2868-hisi-ntsc", "54MHz", "ntsc", "aoffcore-left-clear");
    assert_quad(rig, "dec.VD4", 1, 1716);
    assert_quad(rig, "dec.VD3", 5, 1716);
    assert_quad(rig, "dec.VD2", 3, 1716);
    assert_camera(rig, "dec.VD3", 7, 480);
    rig_connect(rig, "dec.VIN1: none");
    assert_true(shows_blue(rig, "dec.VD4", 1));
    assert_false(shows_blue(rig, "dec.VD3", 8));
    assert_clock(rig, "dec.CLKNO", 108e6);
    assert_slots(rig, "dec.ADATR", 8000, "1 2 3 4 5 6 7 8 0 0 0 0 0 0 0 0");
    assert_slots(rig, "dec.ADATM", 8000, "17 17");

    /* The encoder is left on PAL, with its DACs on. */
    rig_connect(rig, "dec.VIN1: {from: dec.VYOUT}");
    rig_write(rig, "dec.CH1.STD: 7");
    rig_expect(rig, "dec.CH1.STDNOW: 1, dec.CH1.SLOCK: 1, within: 250ms");
    rig_close(rig);
}

RUN_TESTS(CASE(tw2867_hisilicon), CASE(tw2867_telechips), CASE(tw2868_alsa),
          CASE(tw2868_grain_media), CASE(tw2868_hisilicon))
