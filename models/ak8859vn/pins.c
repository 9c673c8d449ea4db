/* The AK8859VN's output pins. */
#include "decoder_dsp/fixed.h"
#include "models/ak8859vn/core.h"

#include <string.h>

enum varsel { VARSEL_DVALID, VARSEL_FIELD, VARSEL_NSIG, VARSEL_LINE };

enum { HD_CLOCKS = 127, BLOCK = 2048, DRIVEN = 256 };

/* Where the timing pins can change, in clocks from the line's EAV. */
struct marks {
    int hd;
    int hd_end;
    int middle;
    int active;
};

static struct marks marks_of(const struct ak_output_line *line)
{
    const struct raster *const raster = raster_for(line->line.is_625, false);
    const int active = line->length - AK_ACTIVE_BYTES;
    const int hd = max_int(active - 2 * raster->first_pixel, 0);
    return (struct marks){hd, hd + HD_CLOCKS, hd + raster->pixels, active};
}

static bool is_switched_off(const struct register_page *page)
{
    return ak_get(page, &AK_AINSEL) == AINSEL_NONE && ak_get(page, &AK_NSIGMD) == NSIGMD_INPUT;
}

/* The level at which a pin is held, or DRIVEN. */
static int held_level(const struct ak8859vn *ak, enum ak_pin pin)
{
    static const struct field_spec *const low[AK_PINS] = {
        [AK_DATA] = &AK_DL, [AK_HD] = &AK_HL, [AK_VD_F] = &AK_VD_FL, [AK_VAR] = &AK_VARL};
    if (pin == AK_PDN) {
        return LEVEL_Z;
    }
    if (ak->chip.in_reset) {
        return 0;
    }
    if (ak_get(&ak->page, &AK_OEN)) {
        return LEVEL_Z;
    }
    return low[pin] != NULL && (ak_get(&ak->page, low[pin]) || is_switched_off(&ak->page)) ? 0
                                                                                           : DRIVEN;
}

void ak_send_data(struct ak8859vn *ak, int64_t instant)
{
    const int64_t end = ak_output_edge_at(ak_output_line_at(&ak->output, instant), instant) / 2;
    const int held = held_level(ak, AK_DATA);
    uint8_t bytes[BLOCK];
    for (int64_t first = ak->sent; ak->chip.sinks[AK_DATA] != NULL && first < end; first += BLOCK) {
        const int count = (int)clamp_i64(end - first, 0, BLOCK);
        if (held == DRIVEN) {
            bt656_stream_read(&ak->output.stream, first, bytes, count);
        } else {
            memset(bytes, held == LEVEL_Z ? 0xFF : 0, (size_t)count);
        }
        output_send(ak->chip.sinks[AK_DATA],
                    &(struct output_block){bytes, count, first, ak->instants.hz / Q16_ONE});
    }
    ak->sent = end;
}

/* Half lines since vertical sync began; negative just before it. */
static int halves_into_field(const struct ak_output_line *line, int clock)
{
    const struct marks marks = marks_of(line);
    const struct line_position *const position = &line->line.position;
    return 2 * position->row - 1 + (clock >= marks.hd) + (clock >= marks.middle) -
           position->starts_mid_line;
}

static bool in_vd(const struct ak_output_line *line, int clock)
{
    const int halves = halves_into_field(line, clock);
    return halves >= 0 && halves < (line->line.is_625 ? 5 : 6);
}

static bool in_even_field(const struct ak_output_line *line, int clock)
{
    return halves_into_field(line, clock) < 0 ? line->line.position.follows_even
                                              : line->line.position.is_even;
}

static bool var_level(const struct ak8859vn *ak, const struct ak_output_line *line, int clock)
{
    switch (ak_get(&ak->page, &AK_VARSEL)) {
    case VARSEL_DVALID:
        return !(line->is_valid && clock >= marks_of(line).active);
    case VARSEL_FIELD:
        return in_even_field(line, clock);
    case VARSEL_NSIG:
        return !ak->status.has_video;
    default:
        return ak->status.output_is_50hz;
    }
}

int ak_level(const struct chip *chip, const struct pin_spec *pin)
{
    const struct ak8859vn *const ak = (const struct ak8859vn *)chip;
    const struct register_page *const page = &ak->page;
    const struct ak_output_line *const line = ak_output_line_at(&ak->output, ak_now(ak));
    const int64_t edge = ak_output_edge_at(line, ak_now(ak));
    const int clock = (int)(edge / 2 - line->first);
    uint8_t byte = 0;

    if (held_level(ak, (enum ak_pin)pin->role) != DRIVEN) {
        return held_level(ak, (enum ak_pin)pin->role);
    }
    switch (pin->role) {
    case AK_DATA:
        bt656_stream_read(&ak->output.stream, edge / 2, &byte, 1);
        return byte;
    case AK_DTCLK:
        return (int)(edge % 2) ^ ak_get(page, &AK_CLKINV);
    case AK_HD:
        return (clock < marks_of(line).hd || clock >= marks_of(line).hd_end) ^
               ak_get(page, &AK_HDP);
    case AK_VD_F:
        return (ak_get(page, &AK_VD_FSEL) ? in_even_field(line, clock) : !in_vd(line, clock)) ^
               ak_get(page, &AK_VD_FP);
    default:
        return var_level(ak, line, clock) ^ ak_get(page, &AK_VARP);
    }
}

static int next_mark(const struct ak_output_line *line, int clock)
{
    const struct marks marks = marks_of(line);
    const int all[] = {marks.hd, marks.hd_end, marks.middle, marks.active};
    int next = line->length;
    for (size_t i = 0; i < sizeof all / sizeof *all; i++) {
        next = all[i] > clock ? min_int(next, all[i]) : next;
    }
    return next;
}

model_time ak_still_until(const struct chip *chip, const struct pin_spec *pin)
{
    const struct ak8859vn *const ak = (const struct ak8859vn *)chip;
    const struct ak_output_line *const line = ak_output_line_at(&ak->output, ak_now(ak));
    const int64_t edge = ak_output_edge_at(line, ak_now(ak));
    const int64_t next_edge =
        pin->role == AK_DTCLK || pin->role == AK_DATA
            ? edge + 1
            : 2 * (line->first + next_mark(line, (int)(edge / 2 - line->first)));

    if (held_level(ak, (enum ak_pin)pin->role) != DRIVEN) {
        return NEVER;
    }
    return earlier(clock_time_of(&ak->instants, ak_output_instant_of(line, next_edge)),
                   clock_time_of(&ak->instants, front_end_due(&ak->decoder.front) * Q16_ONE));
}

const char *ak_explain(const struct chip *chip, const struct pin_spec *pin)
{
    const struct ak8859vn *const ak = (const struct ak8859vn *)chip;
    const struct register_page *const page = &ak->page;
    (void)pin;
    if (chip->in_reset) {
        return "PDN is low";
    }
    if (ak_get(page, &AK_OEN)) {
        return "OEN is 1, so the outputs are tri-stated";
    }
    if (ak_get(page, &AK_DL)) {
        return "DL is 1, so DATA is held low";
    }
    if (is_switched_off(page)) {
        return "AINSEL is 3 and NSIGMD is 2, so the outputs are held low";
    }
    return ak_get(page, &AK_EAVSAVN) ? "EAVSAVN is 1, so there are no EAV and SAV codes" : NULL;
}
