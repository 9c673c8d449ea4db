#include "bus/modules/runner.hpp"

#include "bus/kernel_time.hpp"
#include "bus/payload.hpp"

namespace vidsim
{

static bool may_wait()
{
    return sc_core::sc_get_status() == sc_core::SC_RUNNING &&
           sc_core::sc_get_current_process_handle().proc_kind() == sc_core::SC_THREAD_PROC_;
}

static int64_t kernel_now()
{
    return to_model_time(sc_core::sc_time_stamp());
}

runner::runner(std::string owner) : name(std::move(owner)), handle(vidsim_create())
{
    check(handle != nullptr ? 0 : -1);
}

runner::~runner()
{
    if (vidsim_close(handle) != 0) {
        SC_REPORT_WARNING("vidsim", (name + ": " + vidsim_error()).c_str());
    }
}

void runner::check(int result)
{
    if (thrown) {
        std::rethrow_exception(std::exchange(thrown, nullptr));
    }
    if (result < 0) {
        report_error(name, vidsim_error());
    }
}

bool runner::run_to(int64_t time)
{
    while (bursting.valid()) {
        if (!may_wait() || bursting == sc_core::sc_get_current_process_handle()) {
            return false;
        }
        sc_core::wait(burst_ended);
    }
    check(vidsim_advance(handle, std::max<int64_t>(time - vidsim_now(handle), 0)));
    return true;
}

void runner::run_quietly()
{
    if (!bursting.valid()) {
        run_to(memory != nullptr ? std::min(kernel_now(), vidsim_next_change(handle) - 1)
                                 : kernel_now());
    }
}

// Inputs are taken here, so that it does not matter which process of a delta cycle runs first.
bool runner::catch_up()
{
    if (!run_to(kernel_now())) {
        return false;
    }
    for (const std::unique_ptr<link> &each : links) {
        each->sample();
    }
    return true;
}

bool runner::enter(const sc_core::sc_time &delay)
{
    const int64_t time = to_model_time(sc_core::sc_time_stamp() + delay);
    const bool is_ready = catch_up() && run_to(time);

    // What the caller does to the board may change its pins, or when they are due.
    if ((sc_core::sc_get_status() & (sc_core::SC_RUNNING | sc_core::SC_PAUSED)) != 0) {
        due.notify(sc_core::SC_ZERO_TIME);
    }
    return is_ready;
}

sc_core::sc_time runner::ahead() const
{
    return time_until(vidsim_now(handle));
}

void runner::add(std::unique_ptr<link> added)
{
    links.push_back(std::move(added));
}

void runner::listen_to(const sc_core::sc_event &event)
{
    causes.push_back(&event);
}

bool runner::claim_wires(const sc_core::sc_interface &scl, const sc_core::sc_interface &sda)
{
    const auto before = std::exchange(wires, {&scl, &sda});
    if (before.first != nullptr && before != wires) {
        report_error(name,
                     "the chips on its board share one I2C bus, so they need the same signals "
                     "on SCL and SDA");
    }
    return before.first == nullptr;
}

void runner::show_at(int64_t time, link &to, int level)
{
    changes.push_back({time, &to, level});
}

// One to a delta cycle, so that a coarse resolution loses no edge.
void runner::show_next_instant()
{
    const int64_t instant = changes.empty() ? 0 : std::min(changes.front().time, kernel_now());
    for (; !changes.empty() && changes.front().time == instant; changes.pop_front()) {
        changes.front().to->show(changes.front().level);
    }
}

void runner::serve()
{
    for (;;) {
        catch_up();
        show_next_instant();
        for (const std::unique_ptr<link> &each : links) {
            each->exchange();
        }
        const int64_t next = changes.empty() ? vidsim_next_change(handle) : changes.front().time;
        if (next != INT64_MAX) {
            due.notify(time_until(next));
        }
        sc_core::wait();
    }
}

void runner::start()
{
    if (std::exchange(has_started, true)) {
        return;
    }
    sc_core::sc_spawn_options options;
    for (const sc_core::sc_event *cause : causes) {
        options.set_sensitivity(cause);
    }
    sc_core::sc_spawn([this] { serve(); }, "run", &options);
}

void runner::send_dma_to(initiator_socket &socket)
{
    memory = &socket;
    check(vidsim_set_dma(handle, take_burst, this));
}

bool runner::burst(tlm::tlm_generic_payload &payload)
{
    // Only a thread may call b_transport(). Others get here through a C call that takes time.
    if (!may_wait()) {
        return (*memory)->transport_dbg(payload) == payload.get_data_length();
    }
    sc_core::sc_time delay = ahead();
    const sc_core::sc_time start = sc_core::sc_time_stamp() + delay;
    bursting = sc_core::sc_get_current_process_handle();
    (*memory)->b_transport(payload, delay);
    const sc_core::sc_time end = std::max(sc_core::sc_time_stamp() + delay, start);
    check(vidsim_hold_burst(handle, to_model_time(end - start)));
    return payload.is_response_ok();
}

int runner::take_burst(void *user, uint32_t address, uint8_t *bytes, size_t count, int is_write)
{
    auto *const self = static_cast<runner *>(user);
    tlm::tlm_generic_payload payload;
    bool is_taken = count == 0;
    prepare(payload, is_write == 0, address, bytes, count);
    try {
        is_taken = is_taken || (!self->thrown && self->burst(payload));
    } catch (...) {
        self->thrown = std::current_exception();
    }
    if (std::exchange(self->bursting, {}).valid()) {
        self->burst_ended.notify();
    }
    return is_taken ? 0 : -1;
}

} // namespace vidsim
