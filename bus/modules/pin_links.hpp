// Joins each kind of pin to its signal.
#ifndef BUS_MODULES_PIN_LINKS_HPP
#define BUS_MODULES_PIN_LINKS_HPP

#include "bus/modules/runner.hpp"

namespace vidsim
{

inline int level_of(bool value)
{
    return value ? 1 : 0;
}

inline int level_of(const sc_dt::sc_logic &value)
{
    return value.is_01() ? level_of(value.to_bool()) : VIDSIM_Z;
}

template <class Value> Value value_of(int level)
{
    if constexpr (std::is_same_v<Value, bool>) {
        return level == 1;
    } else if constexpr (std::is_same_v<Value, sc_dt::sc_logic>) {
        return level == VIDSIM_Z ? sc_dt::SC_LOGIC_Z : Value(level != 0);
    } else {
        return level == VIDSIM_Z ? Value(sc_dt::SC_LOGIC_Z) : Value(level);
    }
}

inline int as_driven(direction way, int level)
{
    const bool only_pulls = way == direction::open_drain || way == direction::open_drain_out;
    return only_pulls && level != 0 ? VIDSIM_Z : level;
}

// A pin of the board, by its name there.
class board_pin : public link
{
  protected:
    board_pin(runner &its_runner, std::string its_name) : run(its_runner), name(std::move(its_name))
    {
    }

    // Has show() called for every change. Returns the present level.
    int watch()
    {
        run.check(vidsim_watch(run.board(), name.c_str(), changed, this));
        return level_on_board();
    }

    // Returns whether the level is a new one.
    bool feed(int level)
    {
        if (level == fed_level) {
            return false;
        }
        warn_of_lost_pulse();
        fed_level = level;
        run.check(vidsim_set_pin(run.board(), name.c_str(), level));
        return true;
    }

    [[nodiscard]] int fed() const
    {
        return fed_level;
    }

    [[nodiscard]] int level_on_board() const
    {
        int level = VIDSIM_Z;
        run.check(vidsim_get_pin(run.board(), name.c_str(), &level));
        return level;
    }

  private:
    static void changed(void *user, int level, int64_t time)
    {
        auto *const self = static_cast<board_pin *>(user);
        self->run.show_at(time, *self, level);
    }

    void warn_of_lost_pulse()
    {
        const int64_t now = vidsim_now(run.board());
        const bool is_late = run.ahead() != sc_core::SC_ZERO_TIME;
        if (is_late && now == fed_late_at && !std::exchange(has_warned, true)) {
            const std::string text =
                name + " changes again while the board is ahead of the kernel, so the pulse has no "
                       "length. Wait for ahead() first, or drive I2C through an i2c_master";
            SC_REPORT_WARNING("vidsim", text.c_str());
        }
        fed_late_at = is_late ? now : -1;
    }

    runner &run;
    std::string name;
    int fed_level = VIDSIM_Z;
    int64_t fed_late_at = -1;
    bool has_warned = false;
};

template <class Value> class input_link : public board_pin
{
  public:
    input_link(runner &its_runner, const std::string &its_name, pin<Value, direction::in> &port)
        : board_pin(its_runner, its_name), signal(*port[0])
    {
        its_runner.listen_to(signal.value_changed_event());
    }

    void sample() override
    {
        feed(level_of(signal.read()));
    }

  private:
    const sc_core::sc_signal_in_if<Value> &signal;
};

template <class Value, direction way> class output_link : public board_pin
{
  public:
    output_link(runner &its_runner, const std::string &its_name, pin<Value, way> &port)
        : board_pin(its_runner, its_name), signal(*port[0])
    {
        const int level = watch();
        // An active-low interrupt must not start out asserted. A resolved signal would take a
        // write from here for that of another driver.
        if constexpr (std::is_same_v<Value, bool>) {
            signal.write(value_of<Value>(level));
        } else {
            its_runner.show_at(0, *this, level);
        }
    }

    void show(int level) override
    {
        signal.write(value_of<Value>(as_driven(way, level)));
    }

  private:
    sc_core::sc_signal_inout_if<Value> &signal;
};

// The board reports what a meter would show, whichever side drives it. So the chip is taken to
// drive whenever that is not what it was fed, and it is fed nothing while it does.
template <direction way> class shared_link : public board_pin
{
  public:
    shared_link(runner &its_runner, const std::string &its_name, pin<sc_dt::sc_logic, way> &port)
        : board_pin(its_runner, its_name), signal(*port[0]), shown(watch())
    {
        its_runner.listen_to(signal.value_changed_event());
        its_runner.listen_to(released);
    }

    void show(int level) override
    {
        shown = level;
    }

    void exchange() override
    {
        const bool is_driving = driven != VIDSIM_Z;
        if (feed(is_driving ? VIDSIM_Z : as_driven(way, level_of(signal.read())))) {
            shown = level_on_board();
        }
        driven = shown == fed() ? VIDSIM_Z : as_driven(way, shown);
        signal.write(value_of<sc_dt::sc_logic>(driven));
        // Another driver may keep the signal as it is, and then it has no event.
        if (is_driving && driven == VIDSIM_Z) {
            released.notify(sc_core::SC_ZERO_TIME);
        }
    }

  private:
    sc_core::sc_signal_inout_if<sc_dt::sc_logic> &signal;
    int shown;
    int driven = VIDSIM_Z;
    sc_core::sc_event released;
};

// The board's own I2C bus.
class i2c_link : public link
{
  public:
    i2c_link(runner &its_runner, logic_in &clock, open_drain &data)
        : run(its_runner), scl(*clock[0]), sda(*data[0])
    {
        run.listen_to(scl.value_changed_event());
        run.listen_to(sda.value_changed_event());
    }

    // With SDA released, the board's answer shows whether the chips pull it. They cannot tell:
    // SDA means nothing while SCL is low, and while they pull it is low anyway.
    void exchange() override
    {
        const int clock = level_of(scl.read() != sc_dt::SC_LOGIC_0);
        const bool is_high = sda.read() == sc_dt::SC_LOGIC_1 || sda.read() == sc_dt::SC_LOGIC_Z;
        const int data = level_of(clock == 0 || pulls || is_high);
        const int answer = vidsim_i2c_wires(run.board(), clock, data);
        run.check(answer);
        pulls = answer < data;
        sda.write(pulls ? sc_dt::SC_LOGIC_0 : sc_dt::SC_LOGIC_Z);
    }

  private:
    runner &run;
    const sc_core::sc_signal_in_if<sc_dt::sc_logic> &scl;
    sc_core::sc_signal_inout_if<sc_dt::sc_logic> &sda;
    bool pulls = false;
};

} // namespace vidsim

#endif
