/* The bytes on the video ports, against ITU-R BT.656 and the datasheets. */
#include "support/inputs.h"
#include "support/stream.h"

/* By F, V and H. */
static const uint8_t bt656_codes[8] = {0x80, 0x9D, 0xAB, 0xB6, 0xC7, 0xDA, 0xEC, 0xF1};

static void assert_standard_lines(const struct stream *stream, int length)
{
    for (const struct stream_line *line = stream->lines; line < stream->lines + stream->count;
         line++) {
        assert_int_equal(line->sav, bt656_codes[line->sav >> 4 & 6]);
        assert_int_equal(line->eav, bt656_codes[(line->sav >> 4 & 6) + 1]);
        assert_int_equal(line->length, length);
        assert_int_equal(line->active, 1440);
        assert_memory_equal(line->blanking, "\x80\x10", 2);
        assert_true(memchr(line->data, 0, 1440) == NULL && memchr(line->data, 0xFF, 1440) == NULL);
    }
}

TEST(pal_is_bt656)
{
    struct rig *const rig = camera("pal", "pattern: bars100");
    struct stream stream = rig_stream(rig, "dec.VD1", 85);
    assert_standard_lines(&stream, 1728);
    assert_frame_runs(&stream, "F0V1:22 F0V0:288 F0V1:2 F1V1:23 F1V0:288 F1V1:2");
    stream_free(&stream);
    rig_close(rig);
}

TEST(ntsc_is_bt656)
{
    struct rig *const rig = camera("ntsc", "pattern: bars100");
    struct stream stream = rig_stream(rig, "dec.VD1", 70);
    assert_standard_lines(&stream, 1716);
    assert_frame_runs(&stream, "F0V1:19 F0V0:240 F0V1:3 F1V1:20 F1V0:240 F1V1:3");
    stream_free(&stream);

    /* BT.656's own table: lines 20 to 263, and 283 to 525. */
    rig_write(rig, "dec.NTSC656: 1, dec.CH1.VDELAY: 0x12, dec.CH1.VACTIVE: 244");
    stream = rig_stream(rig, "dec.VD1", 70);
    assert_frame_runs(&stream, "F0V1:16 F0V0:244 F0V1:2 F1V1:17 F1V0:243 F1V1:3");
    stream_free(&stream);
    rig_close(rig);
}

static void assert_tristated(struct rig *rig, const char *port)
{
    const struct recording recording = rig_record(rig, port, 1);
    assert_int_equal(recording.count, 27000);
    for (size_t i = 0; i < recording.count; i++) {
        assert_int_equal(recording.bytes[i], 0xFF);
    }
    rig_expect(rig, "%s: z", port);
    free(recording.bytes);
}

TEST(ports_float_until_enabled)
{
    struct rig *const rig = rig_open(TW2867);
    assert_tristated(rig, "dec.VD1");
    rig_write(rig, "dec.OE: 1, dec.VD2OEB: 1");
    assert_tristated(rig, "dec.VD2");
    assert_int_not_equal(rig_read(rig, "dec.VD1"), LEVEL_Z);
    rig_close(rig);
}

/* The first picture line of VD2, with `data` left pointing nowhere. */
static struct stream_line line_with(struct rig *rig, const char *settings)
{
    rig_write(rig, "%s", settings);
    rig_wait(rig, 1);
    struct stream stream = rig_stream(rig, "dec.VD2", 6);
    const struct stream_line line = *stream_picture_line(&stream);
    stream_free(&stream);
    return line;
}

TEST(channel_ids_and_flags_in_the_codes)
{
    struct rig *const rig = rig_open(TW2867);
    struct stream_line line = line_with(rig, "dec.OE: 1, dec.CHID_MD: 1, dec.MAINCH2: 2");
    assert_int_equal(line.sav & ~XY_F, 0x82);
    assert_int_equal(line.eav & ~XY_F, 0x92);
    assert_memory_equal(line.blanking, "\x80\x10", 2);

    line = line_with(rig, "dec.CHID_MD: 2");
    assert_int_equal(line.sav, bt656_codes[line.sav >> 4 & 7]);
    assert_memory_equal(line.blanking, "\x82\x12", 2);

    assert_int_equal(line_with(rig, "dec.CHID_MD: 3, dec.NOVID_656: 1").sav & ~XY_F, 0x02);
    assert_int_equal(line_with(rig, "dec.NOVID_656: 0, dec.VIPCFG: 0").sav & ~XY_F, 0x02);
    assert_int_equal(line_with(rig, "dec.VIPCFG: 1, dec.CH8IDEN: 1, dec.VIN3: 1").sav & 0xF, 6);

    /* With the codes swapped, what looks like the picture is the blanking. */
    assert_int_equal(line_with(rig, "dec.EAVSWAP: 1").active, 1716 - 1440 - 8);
    rig_close(rig);
}

TEST(scaled_lines_are_packed_or_padded)
{
    struct rig *const rig = rig_open(TW2867);
    assert_int_equal(line_with(rig, "dec.OE: 1, dec.CH2.HSCALE: 0x200").active, 720);
    rig_write(rig, "dec.HA656MD: 0, dec.CNTL656: 1, dec.FCS: 1, dec.CCS: 1");
    rig_wait(rig, 1);
    struct stream stream = rig_stream(rig, "dec.VD2", 6);
    const struct stream_line *const line = stream_picture_line(&stream);
    int zeros = 0;
    for (int i = 0; i < line->active; i++) {
        zeros += line->data[i] == 0;
    }
    assert_int_equal(line->active, 1440);
    assert_int_equal(zeros, 720);
    stream_free(&stream);
    rig_close(rig);
}

TEST(a_fast_source_changes_the_blanking_or_the_picture)
{
    struct rig *const rig = rig_open(TW2867);
    rig_connect(rig, "dec.VIN2A: {pattern: bars75, standard: pal, line_rate_error: 0.4%%}");
    rig_wait(rig, 150);
    struct stream_line line = line_with(rig, "dec.OE: 1, dec.HBLEN: 0x90");
    assert_between(line.length, 1716, 1724);
    assert_int_equal(line.active, 1440);

    line = line_with(rig, "dec.HASYNC: 1");
    assert_int_equal(line.length - line.active, 2 * 0x90);
    assert_between(line.active, 1428, 1436);

    rig_write(rig, "dec.HASYNC: 0, dec.TBC_EN: 1");
    rig_wait(rig, 40);
    struct stream stream = rig_stream(rig, "dec.VD2", 40);
    for (int i = 0; i < stream.count; i++) {
        assert_true((stream.lines[i].sav & XY_V) != 0 || stream.lines[i].length == 1728);
    }
    assert_near(stream.count, 625 * 1.004, 4);
    stream_free(&stream);
    rig_close(rig);
}

/* Cameras that differ in standard and in rate, and start at different times. */
static struct rig *with_cameras(const char *chip, const char *pin_suffix, int count)
{
    static const char *const kinds[] = {"pal", "ntsc, line_rate_error: 0.3%", "secam",
                                        "pal, line_rate_error: -0.2%"};
    struct rig *const rig = rig_open(chip);
    for (int i = 1; i <= count; i++) {
        char pin[32];
        (void)snprintf(pin, sizeof pin, "dec.VIN%d%s", i, pin_suffix);
        plug_camera(rig, pin, i, kinds[(i - 1) % 4]);
        rig_wait(rig, 1.2345);
    }
    rig_write(rig, "dec.OE: 1, dec.CHID_MD: 1");
    rig_wait(rig, 150);
    return rig;
}

/* The IDs that take turns on a port, starting from the one given first, and the port's rate. */
static void assert_lanes(struct rig *rig, const char *port, const char *ids, int megahertz)
{
    const int lanes = (int)strlen(ids);
    const struct recording recording = rig_record(rig, port, 1);
    char found[9] = "";
    for (int lane = 0; lane < 2 * lanes; lane++) {
        struct stream stream = stream_of(&recording, lane % lanes, lanes);
        assert_above(stream.count, 10);
        found[lane] = (char)('0' + (stream.lines[0].sav & 0xF));
        stream_free(&stream);
    }
    assert_non_null(strstr(found, ids));
    assert_int_equal(recording.count, megahertz * 1000);
    free(recording.bytes);
}

static void assert_channel(struct rig *rig, const char *port, int channel, int width, int height)
{
    const struct frame frame = rig_frame(rig, port, channel);
    assert_int_equal(frame.width, width);
    assert_int_equal(frame.height, height);
    assert_int_equal(camera_in(frame), channel);
}

TEST(tw2867_multiplexing)
{
    struct rig *const rig = with_cameras(TW2867, "A", 4);
    rig_write(rig, "dec.CHMD1: 2, dec.CHMD2: 1, dec.MAINCH2: 3, dec.SELCH2: 1, dec.CIF_54M3: 1");
    rig_wait(rig, 1);
    assert_lanes(rig, "dec.VD1", "0123", 108);
    assert_lanes(rig, "dec.VD2", "31", 54);
    assert_lanes(rig, "dec.VD3", "0123", 54);
    assert_lanes(rig, "dec.VD4", "3", 27);
    for (int channel = 1; channel <= 4; channel++) {
        assert_channel(rig, "dec.VD1", channel, 720, channel == 2 ? 480 : 576);
    }
    assert_channel(rig, "dec.VD2", 2, 720, 480);
    assert_channel(rig, "dec.VD3", 3, 360, 576);
    rig_write(rig, "dec.VD4ORD: 1");
    assert_lanes(rig, "dec.VD1", "3210", 108);
    rig_write(rig, "dec.CHID_MD: 2, dec.VSCL_ENA: 1");
    assert_channel(rig, "dec.VD3", 4, 360, 288);
    rig_close(rig);
}

TEST(tw2868_multiplexing)
{
    struct rig *const rig = with_cameras(TW2868, "", 8);
    rig_write(rig, "dec.VD1MD: 2, dec.VD1O1SEL: 7, dec.VD1O2SEL: 0, dec.VD1O3SEL: 5, "
                   "dec.VD1O4SEL: 2, dec.VD2MD: 0, dec.VD2O1SEL: 4");
    assert_lanes(rig, "dec.VD1", "7052", 108);
    assert_lanes(rig, "dec.VD2", "4", 27);
    assert_lanes(rig, "dec.VD4", "67", 54);
    assert_channel(rig, "dec.VD1", 6, 720, 480);
    assert_channel(rig, "dec.VD4", 8, 720, 576);
    rig_close(rig);
}

TEST(inputs_a_and_b)
{
    struct rig *const rig = rig_open(TW2867);
    plug_camera(rig, "dec.VIN1A", 1, "pal");
    plug_camera(rig, "dec.VIN1B", 5, "pal");
    rig_write(rig, "dec.OE: 1, dec.VIN1: 1, dec.CHID_MD: 1, dec.CH8IDEN: 1");
    rig_wait(rig, 150);
    assert_int_equal(camera_in(rig_frame(rig, "dec.VD1", 0)), 5);
    rig_write(rig, "dec.VSWEN: 1, dec.VSWNUM: 1");
    assert_channel(rig, "dec.VD1", 1, 720, 576);
    assert_channel(rig, "dec.VD1", 5, 720, 576);
    rig_close(rig);
}

TEST(blue_on_loss_at_the_chosen_rate)
{
    struct rig *const rig = rig_open(TW2867);
    rig_write(rig, "dec.OE: 1, dec.LCS: 1, dec.CCS: 1, dec.FRM: 3");
    rig_wait(rig, 40);
    struct frame frame = rig_frame(rig, "dec.VD3", 0);
    assert_int_equal(frame.height, 576);
    assert_memory_equal(frame_row(&frame, 100), ((uint8_t[]){240, 41, 110, 41}), 4);
    frame_free(&frame);
    rig_write(rig, "dec.BGCTL: 1, dec.FRM: 2");
    rig_wait(rig, 40);
    frame = rig_frame(rig, "dec.VD3", 0);
    assert_int_equal(frame.height, 480);
    assert_memory_equal(frame_row(&frame, 100), ((uint8_t[]){128, 16, 128, 16}), 4);
    frame_free(&frame);
    rig_close(rig);
}

RUN_TESTS(CASE(pal_is_bt656), CASE(ntsc_is_bt656), CASE(ports_float_until_enabled),
          CASE(channel_ids_and_flags_in_the_codes), CASE(scaled_lines_are_packed_or_padded),
          CASE(a_fast_source_changes_the_blanking_or_the_picture), CASE(tw2867_multiplexing),
          CASE(tw2868_multiplexing), CASE(inputs_a_and_b), CASE(blue_on_loss_at_the_chosen_rate))
