#include "tools/session/host_bus.h"

#include "tools/receivers/i2c_waveform.h"

#include <errno.h>

/* SMBus's limit, after which a controller gives up. */
#define BUS_TIMEOUT (25 * MILLISECOND)

int host_chip_at(const struct session *session, uint8_t address)
{
    for (int i = 0; address != 0 && i < session->spec->chip_count; i++) {
        if (session->spec->chips[i].address == address) {
            return i;
        }
    }
    return -1;
}

static model_time byte_time(const struct session *session)
{
    return i2c_byte_time(session->spec->i2c_hz);
}

static int time_out(struct session *session, struct error *error)
{
    if (session->bus_dump != NULL) {
        vcd_draw(session->bus_dump, session_now(session), VCD_SCL, 0);
    }
    bench_wait(session->bench, BUS_TIMEOUT);
    if (session->bus_dump != NULL) {
        vcd_draw(session->bus_dump, session_now(session), VCD_SCL, 1);
    }
    error_set(error, "fault: the I2C bus is stuck, and the transfer times out");
    session_remark(session, "%s", error->text);
    return ETIMEDOUT;
}

/* `byte` is as in struct fault. */
static void tell_refusal(struct session *session, uint8_t address, int byte, struct error *error)
{
    const char *const name = session->spec->chips[host_chip_at(session, address)].name;
    error_set(error, "fault: %s does not acknowledge ", name);
    error_append(error, byte > 0 ? "data byte %d" : "its address 0x%02X",
                 byte > 0 ? byte : address);
    session_remark(session, "%s", error->text);
}

/* The chip takes what comes before the refused byte. */
static int refuse(struct session *session, struct i2c_message message, int byte,
                  struct error *error)
{
    if (byte > 0) {
        message.length = (size_t)byte - 1;
        if (!bench_transfer(session->bench, &message, 1)) {
            return ENXIO;
        }
    }
    bench_wait(session->bench, byte_time(session));
    tell_refusal(session, message.address, byte, error);
    return byte > 0 ? EREMOTEIO : ENXIO;
}

static uint8_t corrupted(struct armed_fault *armed, uint8_t byte, size_t at)
{
    byte ^= armed->fault.mask != 0 ? (unsigned)armed->fault.mask : 1U << fault_random(armed, 8);
    session_remark(armed->session, "fault: byte %zu of that read reaches the host as 0x%02X",
                   at + 1, byte);
    return byte;
}

static void corrupt(struct session *session, int chip, uint8_t *bytes, size_t count)
{
    struct armed_fault *const armed = count > 0 ? faults_offer(session, FAULT_CORRUPT, chip) : NULL;
    if (armed == NULL) {
        return;
    }
    const struct fault *const fault = &armed->fault;
    const size_t wanted = fault->byte > 0 ? (size_t)fault->byte - 1 : fault_random(armed, count);
    const size_t at = wanted < count ? wanted : count - 1;
    bytes[at] = corrupted(armed, bytes[at], at);
}

/* Says why the last of so many bytes on the wire went unanswered, and returns the errno value. */
static int explain_silence(const struct session *session, const struct i2c_message *message,
                           size_t bytes, struct error *error)
{
    for (; bytes > message->length + 1; message++) {
        bytes -= message->length + 1;
    }
    const uint8_t address = message->address;
    const int index = host_chip_at(session, address);
    if (index < 0) {
        error_set(error, "nothing acknowledges the address 0x%02X", address);
        return ENXIO;
    }
    if (bytes > 1) {
        error_set(error, "%s does not acknowledge data byte %zu: it has been reset since the start",
                  session->spec->chips[index].name, bytes - 1);
        return EREMOTEIO;
    }
    const struct chip *const chip = session->chips[index];
    error_set(error, "%s does not acknowledge its address 0x%02X%s%s",
              session->spec->chips[index].name, address,
              chip->in_reset ? ": it is held in reset" : "",
              chip->now < chip->i2c.busy_until ? ": it is still busy with a write" : "");
    return ENXIO;
}

/* Leaves `error` empty if a byte goes unanswered for a cause other than a fault. */
static int run_transfer(struct session *session, const struct i2c_message *messages, size_t count,
                        struct error *error)
{
    const struct armed_fault *const nak =
        faults_offer(session, FAULT_NAK, host_chip_at(session, messages->address));
    error->text[0] = '\0';
    if (nak != NULL) {
        const int most = messages->is_read ? 0 : (int)messages->length;
        return refuse(session, *messages, nak->fault.byte < most ? nak->fault.byte : most, error);
    }
    if (!bench_transfer(session->bench, messages, count)) {
        return ENXIO;
    }
    for (const struct i2c_message *message = messages; message < messages + count; message++) {
        if (message->is_read) {
            corrupt(session, host_chip_at(session, message->address), message->bytes,
                    message->length);
        }
    }
    return 0;
}

int host_transfer(struct session *session, const struct i2c_message *messages, size_t count,
                  struct error *error)
{
    struct i2c_waveform wires = {messages, session_now(session), byte_time(session), 0, false};
    if (faults_are_active(session, FAULT_STUCK)) {
        return time_out(session, error);
    }
    if (session->bus_dump != NULL) {
        vcd_hold(session->bus_dump);
    }
    int result = run_transfer(session, messages, count, error);
    wires.bytes = (size_t)((session_now(session) - wires.start) / wires.byte_time);
    wires.ends_in_nak = result != 0;
    if (result != 0 && error->text[0] == '\0') {
        result = explain_silence(session, messages, wires.bytes, error);
    }
    if (session->bus_dump != NULL) {
        i2c_waveform_draw(session->bus_dump, &wires);
        vcd_release(session->bus_dump);
    }
    return result;
}

static bool refuses_on_wires(struct i2c_meddler *meddler, const struct i2c_wires *wires)
{
    struct wire_faults *const faults = (struct wire_faults *)meddler;
    const uint8_t address = wires->address >> 1;
    if (wires->place == 0) {
        const int chip = host_chip_at(faults->session, address);
        faults->nak = wires->starts == 1 ? faults_offer(faults->session, FAULT_NAK, chip) : NULL;
    }
    const bool is_read = (wires->address & 1) != 0;
    if (faults->nak == NULL || wires->place != (is_read ? 0 : faults->nak->fault.byte)) {
        return false;
    }
    struct error remark;
    tell_refusal(faults->session, address, (int)wires->place, &remark);
    return true;
}

/* A message's length is not known in advance, so a fault for any byte takes the first. */
static uint8_t alter_on_wires(struct i2c_meddler *meddler, const struct i2c_wires *wires)
{
    struct wire_faults *const faults = (struct wire_faults *)meddler;
    if (wires->place == 1) {
        const int chip = host_chip_at(faults->session, wires->address >> 1);
        faults->corruption = faults_offer(faults->session, FAULT_CORRUPT, chip);
    }
    struct armed_fault *const armed = faults->corruption;
    return armed != NULL && wires->place == (armed->fault.byte > 0 ? armed->fault.byte : 1)
               ? corrupted(armed, wires->byte, (size_t)wires->place - 1)
               : wires->byte;
}

bool host_wires(struct session *session, bool scl, bool sda)
{
    struct wire_faults *const faults = &session->wire_faults;
    faults->meddler = (struct i2c_meddler){refuses_on_wires, alter_on_wires};
    faults->session = session;
    /* To the chips a stuck bus is idle, so that its clocks write no zeros into them. */
    const bool is_stuck = faults_are_active(session, FAULT_STUCK);
    return board_i2c_wires(session->board, scl || is_stuck, sda || is_stuck, &faults->meddler) &&
           !is_stuck;
}

bool host_pci_access(struct session *session, struct pci_access *access)
{
    if (faults_offer(session, FAULT_ABORT, 0) != NULL) {
        bench_wait(session->bench, PCI_ACCESS_TIME);
        session_remark(session, "fault: the PCI access to 0x%X is aborted", access->address);
        access->value = access->is_read ? pci_all_ones(access->size) : access->value;
        return false;
    }
    return bench_pci_access(session->bench, access);
}

/* Null if the burst is to be aborted. */
static struct host_memory *memory_behind(struct host_memory *port, uint32_t address)
{
    struct session *const session = ((struct dma_gate *)port)->session;
    if (faults_offer(session, FAULT_DMA_ABORT, 0) == NULL) {
        return session->memory;
    }
    session_remark(session, "fault: DMA at 0x%X was aborted", address);
    return NULL;
}

static bool read_through(struct host_memory *port, uint32_t address, uint8_t *bytes, size_t count)
{
    struct host_memory *const memory = memory_behind(port, address);
    return memory != NULL && memory->read(memory, address, bytes, count);
}

static bool write_through(struct host_memory *port, uint32_t address, const uint8_t *bytes,
                          size_t count)
{
    struct host_memory *const memory = memory_behind(port, address);
    return memory != NULL && memory->write(memory, address, bytes, count);
}

struct dma_gate host_dma_gate(struct session *session)
{
    return (struct dma_gate){{read_through, write_through}, session};
}
