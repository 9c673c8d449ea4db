/* The AK8859VN's status registers, and its VBI data. */
#include "decoder_dsp/vbi_slicer.h"
#include "models/ak8859vn/core.h"

enum { PULL_IN_FIELDS = 6 };

struct service {
    const struct field_spec *request;
    const struct field_spec *detected;
    const struct field_spec *data;
    bool (*read)(const int16_t *line, int white, uint16_t *data);
    int lines[2][2]; /* on 525 and on 625 lines */
};

static const struct service services[] = {
    {&AK_CCRQ, &AK_CCDET, &AK_CC, vbi_read_caption, {{21}}},
    {&AK_EXTRQ, &AK_EXTDET, &AK_EXT, vbi_read_caption, {{284}}},
    {&AK_VBIDRQ, &AK_VBIDDET, &AK_VBID, vbi_read_vbid, {{20, 283}, {20, 333}}},
    {&AK_WSSRQ, &AK_WSSDET, &AK_WSS, vbi_read_wss, {{0}, {23}}},
};

enum { SERVICES = sizeof services / sizeof *services };

void ak_request_vbi(struct ak8859vn *ak)
{
    ak->monitor.waiting = 0;
    for (int i = 0; i < SERVICES; i++) {
        if (ak_get(&ak->page, services[i].request)) {
            ak->monitor.waiting |= 1U << i;
            field_set(&ak->page, services[i].detected, 0);
        }
    }
}

static void serve_requests(struct ak8859vn *ak, const struct ak_line *line, const int16_t *raw)
{
    const int white = video_levels_for(ak->status.standard, SETUP_NONE).white;
    for (int i = 0; i < SERVICES; i++) {
        const struct service *const service = &services[i];
        const int *const lines = service->lines[line->is_625];
        uint16_t data = 0;
        if ((ak->monitor.waiting >> i & 1) != 0 &&
            (line->number == lines[0] || line->number == lines[1]) &&
            service->read(raw, white, &data)) {
            field_set(&ak->page, service->data, data);
            field_set(&ak->page, service->detected, 1);
            ak->monitor.waiting &= ~(1U << i);
        }
    }
}

/* The flywheel shrugs off a line more or less in a frame. The chip reports that it pulls in anew.
 */
static void end_field(struct ak8859vn *ak)
{
    struct ak_monitor *const monitor = &ak->monitor;
    const int length = ak->decoder.front.vertical.length;
    if (ak->status.field_locked && length != monitor->field_lengths[1] &&
        !ak_get(&ak->page, &AK_VERTS)) {
        monitor->pull_in_fields = PULL_IN_FIELDS;
    } else if (monitor->pull_in_fields > 0) {
        monitor->pull_in_fields--;
    }
    monitor->field_lengths[1] = monitor->field_lengths[0];
    monitor->field_lengths[0] = length;
    monitor->had_standard = !ak->status.is_detecting;
    monitor->overflow = monitor->next_overflow;
    monitor->next_overflow = (struct ak_overflow){false, false};
}

void ak_monitor_line(struct ak8859vn *ak, const struct ak_line *line, const int16_t *raw,
                     struct ak_overflow overflow)
{
    struct ak_overflow *const seen = &ak->monitor.next_overflow;
    if (line->position.row == 0) {
        end_field(ak);
    }
    if (ak->status.has_video) {
        *seen = (struct ak_overflow){seen->luma || overflow.luma, seen->chroma || overflow.chroma};
        serve_requests(ak, line, raw);
    }
}

static bool is_frame_locked(const struct ak8859vn *ak)
{
    return ak->status.field_locked && ak->monitor.pull_in_fields == 0;
}

static bool kills_colour(const struct ak8859vn *ak)
{
    return !ak_get(&ak->page, &AK_CKILLDIS) && !(ak->status.has_burst && ak->status.colour_locked &&
                                                 ak_names_a_colour_system(&ak->page));
}

static bool has_standard_frames(const struct ak8859vn *ak)
{
    const int *const lengths = ak->monitor.field_lengths;
    return ak->status.field_locked && lengths[0] == lengths[1] &&
           (lengths[0] == 525 || lengths[0] == 625);
}

static void show_standard(struct ak8859vn *ak)
{
    struct register_page *const page = &ak->page;
    const struct decoder_status *const status = &ak->status;
    const bool detects = ak_get(page, &AK_AUTODET);
    /* Waiting for the field to end gives the colour killer time to judge the new standard. */
    const bool is_found =
        detects && status->has_video && !status->is_detecting && ak->monitor.had_standard;
    const bool is_grey = is_found && !status->has_burst && !ak_get(page, &AK_CKILLDIS);

    field_set(page, &AK_FIXED, is_found);
    field_set(page, &AK_UNDEF, detects ? !is_found : !status->has_video);
    field_set(page, &AK_ST_BW, ak_get(page, &AK_BW) || is_grey);
    field_set(page, &AK_ST_VLF, status->output_is_50hz);
    field_set(page, &AK_ST_VCEN,
              detects ? standard_info(status->standard)->system : field_get(page, &AK_VCEN));
    field_set(page, &AK_ST_VSCF,
              (unsigned)(detects ? ak_carrier_code(status->standard) : ak_get(page, &AK_VSCF)));
}

void ak_show_status(struct ak8859vn *ak)
{
    struct register_page *const page = &ak->page;
    const struct decoder_status *const status = &ak->status;

    field_set(page, &AK_NOSIG, !status->has_video);
    field_set(page, &AK_VLOCK, !is_frame_locked(ak));
    field_set(page, &AK_FRMSTD, !has_standard_frames(ak));
    field_set(page, &AK_COLKILON, kills_colour(ak));
    field_set(page, &AK_SCLKMD, ak->clock_mode);
    field_set(page, &AK_PKWHITE, ak->monitor.overflow.luma);
    field_set(page, &AK_OVCOL, ak->monitor.overflow.chroma);
    field_set(page, &AK_AGCSTS, status->has_video && ak->decoder.front.levels.follows_peak);

    field_set(page, &AK_AGCDET, status->protection.has_pulses);
    field_set(page, &AK_CSDET, status->protection.stripe_lines > 0);
    field_set(page, &AK_CSTYPE, status->protection.stripe_lines > 2);
    show_standard(ak);
}
