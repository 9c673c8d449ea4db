// What the cases of modules_test.cpp build their platforms from.
#ifndef TESTS_BUS_PLATFORM_HPP
#define TESTS_BUS_PLATFORM_HPP

#include <vidsim/systemc.hpp>

#include <tlm_utils/simple_initiator_socket.h>
#include <tlm_utils/simple_target_socket.h>

#include <array>
#include <functional>
#include <iostream>
#include <utility>
#include <vector>

#include <unistd.h>

using namespace sc_core;
using namespace tlm;
using sc_dt::sc_logic;
using bytes = std::vector<uint8_t>;

template <class Actual, class Wanted>
void check_equal(const Actual &actual, const Wanted &wanted, const char *text, const char *file,
                 int line)
{
    if (!(actual == static_cast<Actual>(wanted))) {
        std::cerr << file << ':' << line << ": " << text << " is " << actual << ", not " << wanted
                  << " at " << sc_time_stamp() << "; the last error is: " << vidsim_error() << '\n';
        _exit(1);
    }
}

#define CHECK_EQUAL(actual, wanted) check_equal(actual, wanted, #actual, __FILE__, __LINE__)
#define CHECK(condition) CHECK_EQUAL(static_cast<bool>(condition), true)
#define CHECK_OK(call) CHECK_EQUAL(call, 0)

inline sc_time us(double count)
{
    return {count, SC_US};
}

// Whether the action throws a report with that text in it.
inline bool is_refused(const std::function<void()> &action, const std::string &text)
{
    try {
        action();
    } catch (const sc_report &report) {
        return std::string(report.what()).find(text) != std::string::npos;
    }
    return false;
}

// Runs it in a thread, which must come to its end.
inline void simulate(const std::function<void()> &software)
{
    bool has_ended = false;
    sc_spawn([&] {
        software();
        has_ended = true;
        sc_pause();
    });
    sc_start(2, SC_SEC);
    CHECK(has_ended);
}

inline uint32_t peek(vidsim::chip &chip, const char *name)
{
    uint32_t value = 0;
    CHECK_OK(vidsim_peek(chip.board(), name, &value));
    return value;
}

inline bool has_finding(vidsim::chip &chip, const std::string &name)
{
    for (size_t i = 0; vidsim_finding_at(chip.board(), i) != nullptr; i++) {
        const vidsim_finding *const found = vidsim_finding_at(chip.board(), i);
        if (name == vidsim_finding_name(found)) {
            return true;
        }
    }
    return false;
}

// NOLINTBEGIN(misc-non-private-member-variables-in-classes): the cases look inside.
struct request : tlm_generic_payload {
    bytes data;

    request(tlm_command command, uint64_t address, bytes given) : data(std::move(given))
    {
        set_command(command);
        set_address(address);
        set_data_ptr(data.data());
        set_data_length(data.size());
        set_streaming_width(data.size());
    }
};

struct initiator : sc_module {
    tlm_utils::simple_initiator_socket<initiator> socket{"socket"};
    sc_time delay; // the local time; only sync() waits for it

    explicit initiator(vidsim::target_socket &target,
                       const sc_module_name &name = sc_gen_unique_name("initiator"))
        : sc_module(name)
    {
        socket.bind(target);
    }

    tlm_response_status send(tlm_generic_payload &payload)
    {
        socket->b_transport(payload, delay);
        return payload.get_response_status();
    }

    tlm_response_status try_write(uint64_t address, const bytes &data)
    {
        request payload(TLM_WRITE_COMMAND, address, data);
        return send(payload);
    }

    void write(uint64_t address, const bytes &data)
    {
        CHECK_EQUAL(try_write(address, data), TLM_OK_RESPONSE);
    }

    void write32(uint64_t address, uint32_t value)
    {
        write(address,
              {uint8_t(value), uint8_t(value >> 8), uint8_t(value >> 16), uint8_t(value >> 24)});
    }

    static uint64_t number_in(const bytes &data)
    {
        uint64_t value = 0;
        for (size_t i = 0; i < data.size(); i++) {
            value |= uint64_t{data[i]} << 8 * i;
        }
        return value;
    }

    uint64_t read(uint64_t address, size_t count = 1)
    {
        request payload(TLM_READ_COMMAND, address, bytes(count));
        CHECK_EQUAL(send(payload), TLM_OK_RESPONSE);
        return number_in(payload.data);
    }

    // Two I2C messages.
    uint64_t read_at(uint64_t address, const bytes &index, size_t count = 1)
    {
        write(address, index);
        return read(address, count);
    }

    bytes debug(uint64_t address, size_t count = 1)
    {
        request payload(TLM_READ_COMMAND, address, bytes(count));
        payload.data.resize(socket->transport_dbg(payload));
        return payload.data;
    }

    void sync()
    {
        sc_core::wait(std::exchange(delay, SC_ZERO_TIME));
    }
};

struct memory : sc_module {
    tlm_utils::simple_target_socket<memory> socket{"socket"};
    bytes contents = bytes(0x4000);
    std::function<void(sc_time &delay)> on_access = [](sc_time & /*delay*/) {};

    explicit memory(const sc_module_name &name = "memory") : sc_module(name)
    {
        socket.register_b_transport(this, &memory::transport);
        socket.register_transport_dbg(this, &memory::move);
    }

    unsigned move(tlm_generic_payload &payload)
    {
        const unsigned count = payload.get_data_length();
        if (payload.get_address() + count > contents.size()) {
            return 0;
        }
        uint8_t *const place = &contents[payload.get_address()];
        std::copy_n(payload.is_read() ? place : payload.get_data_ptr(), count,
                    payload.is_read() ? payload.get_data_ptr() : place);
        return count;
    }

    void transport(tlm_generic_payload &payload, sc_time &delay)
    {
        CHECK_EQUAL(payload.get_response_status(), TLM_INCOMPLETE_RESPONSE);
        CHECK(payload.get_data_length() > 0 &&
              payload.get_streaming_width() == payload.get_data_length());
        on_access(delay);
        payload.set_response_status(move(payload) > 0 ? TLM_OK_RESPONSE
                                                      : TLM_ADDRESS_ERROR_RESPONSE);
    }
};

// SCL and SDA, with a master.
struct wires {
    sc_signal_resolved scl;
    sc_signal_resolved sda;
    vidsim::i2c_master master;
    initiator host{master.i2c};

    explicit wires(std::initializer_list<vidsim::i2c_chip *> chips, int32_t hz = 100000)
        : master("master", hz)
    {
        master.SCL(scl);
        master.SDA(sda);
        for (vidsim::i2c_chip *chip : chips) {
            chip->SCL(scl);
            chip->SDA(sda);
        }
    }
};

// The levels of a pin from time to time, less those that last no time.
struct history {
    std::vector<std::pair<int64_t, int>> changes;

    void add(int64_t time, int level)
    {
        if (!changes.empty() && changes.back().first == time) {
            changes.pop_back();
        }
        if (changes.empty() || changes.back().second != level) {
            changes.emplace_back(time, level);
        }
    }

    void watch(vidsim_board *board, const std::string &pin)
    {
        int level = 0;
        CHECK_OK(vidsim_get_pin(board, pin.c_str(), &level));
        add(0, level);
        const auto changed = [](void *self, int new_level, int64_t time) {
            static_cast<history *>(self)->add(time, new_level);
        };
        CHECK_OK(vidsim_watch(board, pin.c_str(), changed, this));
    }

    static int level_of(bool value)
    {
        return value ? 1 : 0;
    }

    // Contention gives a level that no pin has.
    static int level_of(const sc_logic &value)
    {
        return std::array<int, 4>{0, 1, VIDSIM_Z, INT_MIN}.at(value.value());
    }

    static int level_of(const sc_dt::sc_lv<8> &value)
    {
        return value.is_01() ? static_cast<int>(value.to_uint()) : level_of(sc_logic(value[0]));
    }

    // The kernel must count picoseconds.
    template <class Signal> void watch(const Signal &signal)
    {
        sc_spawn_options options;
        options.spawn_method();
        options.set_sensitivity(&signal.value_changed_event());
        const auto note = [this, &signal] {
            add(static_cast<int64_t>(sc_time_stamp().value()), level_of(signal.read()));
        };
        sc_spawn(note, nullptr, &options);
    }
};
// NOLINTEND(misc-non-private-member-variables-in-classes)

#endif
