#include "bus/board_module.hpp"
#include "bus/host_module.hpp"
#include "bus/kernel_time.hpp"

#include <exception>

// The thread stands for the host's software: it takes one transfer at a time from the C side.
struct bench : sc_core::sc_module {
    SC_HAS_PROCESS(bench);

    bench(const sc_core::sc_module_name &name, board *models, int64_t i2c_hz, host_memory *memory)
        : sc_module(name), host("host", memory), target("board", models, i2c_hz)
    {
        host.i2c.bind(target.i2c);
        host.config.bind(target.config);
        host.bars.bind(target.bars);
        target.dma.bind(host.dma);
        SC_THREAD(serve);
    }

    bool transfer(const i2c_message *parts, size_t count)
    {
        messages = parts;
        message_count = count;
        requested.notify(sc_core::SC_ZERO_TIME);
        sc_core::sc_start();
        target.catch_up();
        return acknowledged;
    }

    bool access(pci_access &request)
    {
        run_for(PCI_ACCESS_TIME);
        return host.access(request);
    }

    void run_for(model_time duration)
    {
        if (duration > 0) {
            sc_core::sc_start(vidsim::to_kernel_time(duration));
        }
        target.catch_up();
    }

  private:
    [[noreturn]] void serve()
    {
        for (;;) {
            wait(requested);
            acknowledged = host.transfer(messages, message_count);
        }
    }

    vidsim::host_module host;
    vidsim::board_module target;
    sc_core::sc_event requested;
    const i2c_message *messages = nullptr;
    size_t message_count = 0;
    bool acknowledged = false;
};

bench *bench_create(board *board, int64_t i2c_hz, host_memory *memory)
{
    try {
        auto *const created = new bench("bench", board, i2c_hz, memory);
        sc_core::sc_start(sc_core::SC_ZERO_TIME);
        return created;
    } catch (const std::exception &) {
        return nullptr;
    }
}

void bench_destroy(bench *bench)
{
    delete bench;
}

bool bench_transfer(bench *bench, const i2c_message *messages, size_t count)
{
    return bench->transfer(messages, count);
}

bool bench_pci_access(bench *bench, pci_access *access)
{
    return bench->access(*access);
}

void bench_wait(bench *bench, model_time duration)
{
    bench->run_for(duration);
}

// The SystemC library refers to this, but main() is ours and never calls it.
int sc_main(int /*argc*/, char * /*argv*/[])
{
    return 1;
}
