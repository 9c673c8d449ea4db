// Keeps one board of the C library in step with the kernel.
#ifndef BUS_MODULES_RUNNER_HPP
#define BUS_MODULES_RUNNER_HPP

#include <vidsim/systemc.hpp>

#include <deque>
#include <exception>
#include <string>
#include <utility>
#include <vector>

namespace vidsim
{

inline void report_error(const std::string &who, const std::string &cause)
{
    SC_REPORT_ERROR("vidsim", (who + ": " + cause).c_str());
}

// Joins signals to the board. Only the runner's thread writes to them.
class link
{
  public:
    virtual ~link() = default;

    // Takes a level that the board has reported, once the kernel has reached its time.
    virtual void show(int /*level*/)
    {
    }

    // Hands the board an input that has changed. Any process may call this one.
    virtual void sample()
    {
    }

    // The same for a signal that the board may also drive, and then drives it.
    virtual void exchange()
    {
    }
};

class runner
{
  public:
    explicit runner(std::string owner);
    ~runner();
    runner(const runner &) = delete;
    runner &operator=(const runner &) = delete;

    // The board as it stands.
    [[nodiscard]] vidsim_board *board() const
    {
        return handle;
    }

    // Readies the board for a caller whose local time is `delay` ahead of the kernel. A thread may
    // have to wait for a burst. Returns false if it cannot, or is the one that serves that burst.
    bool enter(const sc_core::sc_time &delay);

    // The board's lead over the kernel.
    [[nodiscard]] sc_core::sc_time ahead() const;

    // Brings it as near to the present as it comes with no DMA.
    void run_quietly();

    // Reports the library's error if `result` is negative. Throws what the memory has thrown, which
    // could not pass through the library.
    void check(int result);

    void add(std::unique_ptr<link> added);
    void listen_to(const sc_core::sc_event &event);
    void show_at(int64_t time, link &to, int level);
    void send_dma_to(initiator_socket &socket);

    // A board has one I2C bus. Returns false if another of its chips has brought the wires already.
    bool claim_wires(const sc_core::sc_interface &scl, const sc_core::sc_interface &sda);

    // After all of those. Any of the board's chips may call it.
    void start();

  private:
    struct change {
        int64_t time;
        link *to;
        int level;
    };

    [[noreturn]] void serve();
    bool run_to(int64_t time);
    bool catch_up();
    void show_next_instant();
    bool burst(tlm::tlm_generic_payload &payload);
    static int take_burst(void *user, uint32_t address, uint8_t *bytes, size_t count, int is_write);

    std::string name;
    vidsim_board *handle;
    std::vector<std::unique_ptr<link>> links;
    std::deque<change> changes; // the board may be ahead of the kernel
    sc_core::sc_event due;
    std::vector<const sc_core::sc_event *> causes{&due};
    bool has_started = false;
    std::pair<const sc_core::sc_interface *, const sc_core::sc_interface *> wires;

    initiator_socket *memory = nullptr;
    sc_core::sc_process_handle bursting; // the thread that is in the memory's b_transport()
    sc_core::sc_event burst_ended;
    std::exception_ptr thrown;
};

} // namespace vidsim

#endif
