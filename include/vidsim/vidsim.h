/*
 * libvidsim: boards of simulated video chips, for a driver's unit tests.
 *
 * Names, sources, faults and steps are spelled as in a scenario file: "dec.CH1.BRIGHT",
 * "{pattern: bars75, standard: pal}". Paths are relative to the working directory.
 *
 * A function that fails gives null or a negative errno value, and vidsim_error() says why:
 * -EINVAL if the request is wrong or a file cannot be used, -EIO if a check fails, and the bus's
 * own values as listed below. After -ENOMEM a board can only be closed. The library never prints
 * or exits. Boards share nothing, so threads may each have their own; one board takes one call at
 * a time.
 */
#ifndef VIDSIM_VIDSIM_H
#define VIDSIM_VIDSIM_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif
#pragma GCC visibility push(default)

struct vidsim_board;
struct vidsim_frame;
struct vidsim_finding;

/* Model time counts picoseconds. */
#define VIDSIM_NS INT64_C(1000)
#define VIDSIM_US (1000 * VIDSIM_NS)
#define VIDSIM_MS (1000 * VIDSIM_US)
#define VIDSIM_S (1000 * VIDSIM_MS)

const char *vidsim_version(void);

/* Of this thread's last failure. The text lasts until its next. */
const char *vidsim_error(void);

/* ---- Boards ---- */

/* Takes the file's chips, inputs, faults, `allow` and `trace`. Its steps wait for vidsim_run(). */
struct vidsim_board *vidsim_open(const char *path);

/* An empty board, with I2C at 100 kHz. */
struct vidsim_board *vidsim_create(void);

/* `chip` is a type, or a map such as "{type: tw2867, address: 0x29}". Only at time 0. */
int vidsim_add_chip(struct vidsim_board *board, const char *name, const char *chip);

/* From 1 kHz to 1 MHz. */
int vidsim_set_i2c_clock(struct vidsim_board *board, int32_t hz);

/* Where steps and traces save their files. At first it is "out". Not during a trace. */
int vidsim_set_output(struct vidsim_board *board, const char *folder);

/* Frees the board, even if it fails to write a trace. A null is harmless. Not from a callback. */
int vidsim_close(struct vidsim_board *board);

/* ---- Time ---- */

int64_t vidsim_now(const struct vidsim_board *board);

/* Lets time pass, and calls those who watch pins. It stands in for the driver's sleep. */
int vidsim_advance(struct vidsim_board *board, int64_t duration);

/* ---- I2C ---- */

#define VIDSIM_I2C_M_RD 0x0001

/* Laid out as Linux's struct i2c_msg. */
struct vidsim_i2c_msg {
    uint16_t addr; /* 7 bits */
    uint16_t flags;
    uint16_t len;
    uint8_t *buf;
};

/*
 * One transfer, with repeated starts between the messages. It takes its time on the wire. Returns
 * `count`, or -ENXIO (an address is not acknowledged), -EREMOTEIO (data is not), -ETIMEDOUT (the
 * bus is stuck) or -EOPNOTSUPP (another flag).
 */
int vidsim_i2c_transfer(struct vidsim_board *board, const struct vidsim_i2c_msg *messages,
                        int count);

/*
 * For a master that drives the wires itself: 0 pulls one low and 1 releases it. Returns the level
 * of SDA. It takes no time. As in a transfer, a byte is taken and the next one fetched when the
 * ninth clock ends. A stuck bus holds SDA low.
 */
int vidsim_i2c_wires(struct vidsim_board *board, int scl, int sda);

/* What a read at `address` would give, as vidsim_peek() finds it. -ENXIO if no chip is there. */
int vidsim_i2c_peek(struct vidsim_board *board, int address, uint8_t *bytes, size_t count);

/* ---- PCI ---- */

/*
 * An access has 1, 2 or 4 bytes within one dword, and takes 120 ns. A master abort gives -ENXIO,
 * and reads as all ones. `device` counts the board's chips from 0. BARs start assigned, with memory
 * decoding on and bus mastering off.
 */
int vidsim_pci_read_config(struct vidsim_board *board, int device, int function, int offset,
                           int size, uint32_t *value);
int vidsim_pci_write_config(struct vidsim_board *board, int device, int function, int offset,
                            int size, uint32_t value);
int vidsim_pci_read(struct vidsim_board *board, uint32_t address, int size, uint32_t *value);
int vidsim_pci_write(struct vidsim_board *board, uint32_t address, int size, uint32_t value);

/*
 * Puts the caller's memory at a bus address, for DMA. It must last until it is unmapped or the
 * board is closed. The first call takes away the board's own 64 MiB, so that stray DMA aborts.
 */
int vidsim_map_memory(struct vidsim_board *board, uint32_t address, void *memory, size_t size);
int vidsim_unmap_memory(struct vidsim_board *board, uint32_t address);

/*
 * Or hands every burst to a function, which returns 0, or anything else for a master abort. It must
 * leave the bytes of a write alone. On this board it may only peek, ask for the time, which is that
 * of the burst, and hold the burst. Null goes back to memory.
 */
int vidsim_set_dma(struct vidsim_board *board,
                   int (*burst)(void *user, uint32_t address, uint8_t *bytes, size_t count,
                                int is_write),
                   void *user);

/* For that function, as slow memory: this burst lasts at least so long. */
int vidsim_hold_burst(struct vidsim_board *board, int64_t duration);

/* ---- Registers by name ---- */

/* Over the bus, as a scenario's steps do it: a field is written by read-modify-write. */
int vidsim_read(struct vidsim_board *board, const char *name, uint32_t *value);
int vidsim_write(struct vidsim_board *board, const char *name, uint32_t value);

/* What a read would give. It takes no time, clears nothing, and no fault, rule or trace sees it. */
int vidsim_peek(struct vidsim_board *board, const char *name, uint32_t *value);

/* ---- Pins ---- */

/* A logic pin is at 0 or 1 and a port at 0 to 255, unless nothing drives it. */
#define VIDSIM_Z (-1)

int vidsim_get_pin(struct vidsim_board *board, const char *pin, int *level);
int vidsim_set_pin(struct vidsim_board *board, const char *pin, int level);

/*
 * Calls `changed` for each change of one of up to 32 pins, such as "dec.IRQ". It is called only
 * from vidsim_advance(): at the moment of the change, or at once for a change that came during
 * another call. It may use the board as an interrupt handler would, and is not entered twice. A
 * later call for the pin replaces it, and null stops it.
 */
int vidsim_watch(struct vidsim_board *board, const char *pin,
                 void (*changed)(void *user, int level, int64_t time), void *user);

/*
 * The time before which no watched pin changes, no fault begins or ends and no burst comes to the
 * function of vidsim_set_dma(), unless the board is written to. It is the present while a change
 * waits for vidsim_advance(), and INT64_MAX if none is in sight.
 */
int64_t vidsim_next_change(const struct vidsim_board *board);

/*
 * Hands over all that an output sends, in order, as time passes: uint8_t from a video port, int16_t
 * in 1/8192 V from an analog output, or from SDO uint16_t groups of ten bits, the earliest lowest.
 * `first` is the index of data[0], were the output always at `hz`. `take` may not call into this
 * board. A later call for the output replaces it, and null stops it.
 */
int vidsim_listen(struct vidsim_board *board, const char *output,
                  void (*take)(void *user, const void *data, size_t count, int64_t first,
                               int64_t hz),
                  void *user);

/* ---- Sources ---- */

/* `source` is "{file: camera.wav}", "none", or any other that a scenario takes. */
int vidsim_connect(struct vidsim_board *board, const char *pin, const char *source);

/* For an analog input. As in a file, full scale is 1 V. The samples are copied. */
int vidsim_connect_samples(struct vidsim_board *board, const char *pin, const int16_t *samples,
                           size_t count, int64_t hz, int loops);

/*
 * The same, made on demand. `first` counts from the moment of connecting; it never goes back, but
 * skips what nothing was listening to. `fill` may not call into this board. With VIDSIM_THREADS
 * above 1 it is called from other threads, for several pins at once.
 */
int vidsim_connect_stream(struct vidsim_board *board, const char *pin, int64_t hz,
                          void (*fill)(void *user, int64_t first, int16_t *samples, size_t count),
                          void *user);

/* ---- Pictures ---- */

/*
 * Lets time pass until the next whole frame has come from a port or SDO. `channel` counts from 1,
 * and 0 takes the first. Free the frame with vidsim_frame_free(); it outlasts the board.
 */
struct vidsim_frame *vidsim_capture(struct vidsim_board *board, const char *port, int channel);

/* A null is harmless. */
void vidsim_frame_free(struct vidsim_frame *frame);

int vidsim_frame_width(const struct vidsim_frame *frame);
int vidsim_frame_height(const struct vidsim_frame *frame);

/* Three bytes to a pixel, row after row. They last as long as the frame. */
const uint8_t *vidsim_frame_rgb(const struct vidsim_frame *frame);

/* The exact samples, as Cb Y Cr Y: uint8_t if the frame has 8 bits, and uint16_t if it has 10. */
const void *vidsim_frame_ycbcr(const struct vidsim_frame *frame);
int vidsim_frame_bits(const struct vidsim_frame *frame);

/* As a PNG, which can serve as a golden. */
int vidsim_frame_save(const struct vidsim_frame *frame, const char *path);

/*
 * `tolerance` is the largest difference in R, G or B; 0 misses no bit. A mismatch or a missing
 * golden gives -EIO, and leaves the actual and a difference picture in the board's output folder.
 */
int vidsim_frame_compare(const struct vidsim_frame *frame, const char *golden, int tolerance);

/* ---- Steps, faults, rules and traces ---- */

/* One step such as "wait: 1ms", or a list of them. Null runs those of the board's file. */
int vidsim_run(struct vidsim_board *board, const char *steps);

/* A fault such as "{nak: dec, transfer: 3}". "none" ends them all. */
int vidsim_fault(struct vidsim_board *board, const char *fault);

/*
 * Judges the registers as they stand. Gives -EIO if the driver has broken a rule of a datasheet,
 * now or earlier, that is not allowed; the error lists them.
 */
int vidsim_check_rules(struct vidsim_board *board);
int vidsim_allow(struct vidsim_board *board, const char *rule);

/* In order of arrival; null past the last. A finding and its texts last as long as the board. */
const struct vidsim_finding *vidsim_finding_at(struct vidsim_board *board, size_t index);
const char *vidsim_finding_name(const struct vidsim_finding *finding);
const char *vidsim_finding_access(const struct vidsim_finding *finding);
const char *vidsim_finding_rule(const struct vidsim_finding *finding);
int64_t vidsim_finding_time(const struct vidsim_finding *finding);
long vidsim_finding_count(const struct vidsim_finding *finding);

/* 1 if it is about a field that the model only stores, and so no fault of the driver. */
int vidsim_finding_is_limit(const struct vidsim_finding *finding);

/*
 * Starts a trace: bus.log, bus.vcd and untouched.txt in the output folder. `pins` is null, or a
 * list for the dump such as "[dec.IRQ]". The files appear when the trace ends or the board closes.
 */
int vidsim_start_trace(struct vidsim_board *board, const char *pins);
int vidsim_end_trace(struct vidsim_board *board);

#pragma GCC visibility pop
#ifdef __cplusplus
}
#endif

#endif
