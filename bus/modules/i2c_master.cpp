// Turns TLM messages into edges on SCL and SDA.
#include "bus/kernel_time.hpp"
#include "bus/modules/target.hpp"

#include <mutex>

namespace vidsim
{

// A message takes nine bit times to a byte, as on the other ways in. So the address shares its
// time with the start, and with the stop of a message that has only just ended.
class i2c_master::state : public target
{
  public:
    state(i2c_master &its_master, int32_t hz)
        : target(its_master.i2c), master(its_master), byte_time(clocks * VIDSIM_S / hz)
    {
        sc_core::sc_spawn([this] { serve(); }, "run");
    }

  private:
    static constexpr int clocks = 9;
    static constexpr int64_t longest_stretch = 25 * VIDSIM_MS; // SMBus's limit

    using wire = sc_core::sc_inout<sc_dt::sc_logic>;

    // A resolved signal takes each process for another driver, so one thread does all the work.
    tlm::tlm_response_status access(tlm::tlm_generic_payload &payload,
                                    sc_core::sc_time &delay) override
    {
        if (!decodes(payload.get_address())) {
            return tlm::TLM_ADDRESS_ERROR_RESPONSE;
        }
        sc_core::wait(std::exchange(delay, sc_core::SC_ZERO_TIME));
        const std::lock_guard<sc_core::sc_mutex> lock(one_at_a_time);
        request = &payload;
        requested_at = to_model_time(sc_core::sc_time_stamp());
        requested.notify();
        sc_core::wait(ended);
        return status;
    }

    unsigned peek(uint64_t /*address*/, uint8_t * /*bytes*/, unsigned /*count*/) override
    {
        return 0;
    }

    bool decodes(uint64_t address) override
    {
        return address <= INT8_MAX;
    }

    static bool is_high(const wire &line)
    {
        return line.read() == sc_dt::SC_LOGIC_Z || line.read() == sc_dt::SC_LOGIC_1;
    }

    static void put(int64_t time, wire &line, bool is_released)
    {
        sc_core::wait(time_until(time));
        line.write(is_released ? sc_dt::SC_LOGIC_Z : sc_dt::SC_LOGIC_0);
    }

    void allow_stretching()
    {
        if (!is_high(master.SCL) && !is_jammed) {
            const auto before = to_model_time(sc_core::sc_time_stamp());
            sc_core::wait(to_kernel_time(longest_stretch), master.SCL.value_changed_event());
            now += to_model_time(sc_core::sc_time_stamp()) - before;
            is_jammed = !is_high(master.SCL);
        }
    }

    // Returns what SDA shows while SCL is high.
    bool clock_bit(int64_t length, bool bit)
    {
        put(now + length / 4, master.SDA, bit);
        put(now + length / 2, master.SCL, true);
        sc_core::wait(time_until(now + length * 3 / 4));
        allow_stretching();
        const bool seen = is_high(master.SDA);
        now += length;
        put(now, master.SCL, false);
        return seen;
    }

    // Nine bits, of which the lowest is the acknowledge.
    unsigned clock_byte(int64_t length, unsigned bits)
    {
        unsigned seen = 0;
        for (int i = 0; i < clocks; i++) {
            const int64_t bit_time = length * (i + 1) / clocks - length * i / clocks;
            const bool bit = (bits >> (clocks - 1 - i) & 1) != 0;
            seen = seen << 1 | (clock_bit(bit_time, bit) ? 1 : 0);
        }
        return seen;
    }

    // Returns the acknowledge.
    bool send(int64_t length, unsigned byte)
    {
        const unsigned seen = clock_byte(length, is_jammed ? ~0U : byte << 1 | 1);
        is_jammed = is_jammed || seen >> 1 != byte;
        return !is_jammed && (seen & 1) == 0;
    }

    // If SDA is held low, the address gives way to nine clocks that may free it.
    bool start_and_address(const tlm::tlm_generic_payload &payload)
    {
        const int64_t lead = byte_time / (clocks + 1);
        sc_core::wait(time_until(now + lead * 3 / 4));
        is_jammed = !is_high(master.SDA);
        put(now + lead * 3 / 4, master.SDA, is_jammed);
        now += lead;
        put(now, master.SCL, false);
        return send(byte_time - lead, static_cast<unsigned>(payload.get_address()) << 1 |
                                          (payload.is_read() ? 1 : 0));
    }

    tlm::tlm_response_status run_message(const tlm::tlm_generic_payload &payload)
    {
        if (!start_and_address(payload)) {
            return is_jammed ? tlm::TLM_GENERIC_ERROR_RESPONSE : tlm::TLM_ADDRESS_ERROR_RESPONSE;
        }
        uint8_t *const bytes = payload.get_data_ptr();
        const unsigned count = payload.get_data_length();
        for (unsigned i = 0; i < count; i++) {
            if (payload.is_read()) {
                const bool is_last = i + 1 == count;
                const unsigned seen = clock_byte(byte_time, is_last ? ~0U : ~1U);
                bytes[i] = static_cast<uint8_t>(seen >> 1);
                is_jammed = is_jammed || (is_last && (seen & 1) == 0);
            } else if (!send(byte_time, bytes[i])) {
                return tlm::TLM_GENERIC_ERROR_RESPONSE;
            }
        }
        return is_jammed ? tlm::TLM_GENERIC_ERROR_RESPONSE : tlm::TLM_OK_RESPONSE;
    }

    void stop()
    {
        const int64_t lead = byte_time / (clocks + 1);
        put(now + lead / 8, master.SDA, false);
        put(now + lead / 4, master.SCL, true);
        put(now + lead / 2, master.SDA, true);
    }

    [[noreturn]] void serve()
    {
        master.SCL.write(sc_dt::SC_LOGIC_Z);
        master.SDA.write(sc_dt::SC_LOGIC_Z);
        for (;;) {
            while (request == nullptr) {
                sc_core::wait(requested);
            }
            now = requested_at;
            status = run_message(*request);
            request = nullptr;
            // The targets see the last edge in the next delta cycle, and the caller goes on after.
            sc_core::wait(sc_core::SC_ZERO_TIME);
            ended.notify(sc_core::SC_ZERO_TIME);
            stop();
        }
    }

    i2c_master &master;
    int64_t byte_time;
    int64_t now = 0; // of the wires, at the last fall of SCL
    bool is_jammed = false;

    sc_core::sc_mutex one_at_a_time{"one_at_a_time"};
    const tlm::tlm_generic_payload *request = nullptr;
    int64_t requested_at = 0;
    tlm::tlm_response_status status = tlm::TLM_INCOMPLETE_RESPONSE;
    sc_core::sc_event requested;
    sc_core::sc_event ended;
};

i2c_master::i2c_master(const sc_core::sc_module_name &name, int32_t hz) : sc_module(name)
{
    const int32_t usable = std::clamp(hz, 1000, 1000000);
    if (usable != hz) {
        report_error(sc_module::name(),
                     "I2C runs at 1 kHz to 1 MHz, not at " + std::to_string(hz) + " Hz");
    }
    hidden = std::make_unique<state>(*this, usable);
}

i2c_master::~i2c_master() = default;

} // namespace vidsim
