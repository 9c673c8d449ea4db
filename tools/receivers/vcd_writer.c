#include "tools/receivers/vcd_writer.h"

#include <inttypes.h>

static bool is_port(struct board_pin pin)
{
    return pin.pin->kind == PIN_PORT_OUT;
}

static char code_of(int index)
{
    return (char)(index < 26 ? 'a' + index : 'A' + index - 26);
}

static void write_time(struct vcd_writer *writer, model_time time)
{
    const int64_t ns = (time - writer->start + NANOSECOND / 2) / NANOSECOND;
    if (ns != writer->written_ns) {
        (void)fprintf(writer->stream, "#%" PRId64 "\n", ns);
        writer->written_ns = ns;
    }
}

static void write_level(FILE *stream, int level, bool as_byte, char code)
{
    if (as_byte) {
        (void)putc('b', stream);
    }
    for (int bit = as_byte ? 7 : 0; bit >= 0; bit--) {
        (void)putc(level == LEVEL_Z ? 'z' : '0' + (level >> bit & 1), stream);
    }
    (void)fprintf(stream, as_byte ? " %c\n" : "%c\n", code);
}

static void on_change(struct probe *probe, model_time time)
{
    struct vcd_writer *const writer = (struct vcd_writer *)probe;
    const bool is_first = writer->written_ns < 0;
    writer->start = is_first ? time : writer->start;
    write_time(writer, time);
    for (int i = 0; i < probe->count; i++) {
        if (is_first || probe->levels[i] != writer->written[i]) {
            write_level(writer->stream, probe->levels[i], is_port(probe->pins[i]), code_of(i));
            writer->written[i] = probe->levels[i];
        }
    }
}

void vcd_begin(struct vcd_writer *writer, FILE *stream, const struct board_pin *pins,
               const char *const *scopes, int count)
{
    *writer = (struct vcd_writer){
        .probe = {.count = count, .report = on_change}, .stream = stream, .written_ns = -1};
    (void)fputs("$version vidsim $end\n$timescale 1 ns $end\n", stream);
    for (int i = 0; i < count; i++) {
        writer->probe.pins[i] = pins[i];
        if (i == 0 || pins[i].chip != pins[i - 1].chip) {
            (void)fprintf(stream, "%s$scope module %s $end\n", i > 0 ? "$upscope $end\n" : "",
                          scopes[i]);
        }
        (void)fprintf(stream, "$var wire %d %c %s $end\n", is_port(pins[i]) ? 8 : 1, code_of(i),
                      pins[i].pin->name);
    }
    (void)fputs("$upscope $end\n$enddefinitions $end\n", stream);
}

void vcd_end(struct vcd_writer *writer, model_time time)
{
    write_time(writer, time);
}
