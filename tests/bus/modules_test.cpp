// The SystemC modules. The kernel elaborates once in a process, so each case has one of its own.
// An argument picks the cases that have it in their names.
#include "identity_cases.hpp"
#include "pci_cases.hpp"
#include "pin_cases.hpp"
#include "socket_cases.hpp"

#include <cstring>

namespace
{

struct test_case {
    const char *name;
    void (*run)();
};

// clang-format off
#define CASE(function) test_case{#function, function}
// clang-format on

constexpr std::array cases{
    CASE(unbound_modules_cost_no_events),
    CASE(mistakes_in_a_platform_name_their_cause),
    CASE(transfers_annotate_their_time_on_the_wire),
    CASE(every_socket_refuses_as_the_base_protocol_says),
    CASE(debug_transport_takes_no_time_and_clears_nothing),
    CASE(non_blocking_initiators_are_served),
    CASE(a_router_is_one_bus_for_several_chips),
    CASE(several_chips_share_the_wires),
    CASE(the_master_waits_for_a_stretched_clock),
    CASE(a_reset_pin_resets_and_silences),
    CASE(an_interrupt_wakes_by_the_line_and_keeps_its_time),
    CASE(pins_of_both_directions_join_two_chips),
    CASE(a_port_feeds_the_chip_beside_it),
    CASE(a_host_enumerates_the_card),
    CASE(dma_comes_in_its_own_time),
    CASE(a_memory_may_wait_while_others_use_the_card),
    CASE(slow_memory_overflows_the_fifo),
    CASE(an_error_from_memory_aborts_and_interrupts),
    CASE(dma_outside_a_thread_is_debug_transport),
    CASE(what_memory_throws_leaves_the_board_usable),
    CASE(the_cards_own_master_reads_a_chip_on_the_wires),
    CASE(the_tw2867_is_the_same_three_ways),
    CASE(the_tw2868_is_the_same_three_ways),
    CASE(the_ak8859vn_is_the_same_three_ways),
    CASE(the_tw6872_is_the_same_three_ways),
    CASE(the_tw6816_is_the_same_three_ways),
    test_case{"a_resolution_of_1_fs", [] { check_resolution(SC_FS); }},
    test_case{"a_resolution_of_1_ns", [] { check_resolution(SC_NS); }},
    test_case{"a_resolution_of_1_us", [] { check_resolution(SC_US); }},
};

bool passes(const test_case &each)
{
    const pid_t child = fork();
    if (child == 0) {
        sc_report_handler::set_actions(SC_WARNING, SC_DISPLAY | SC_ABORT);
        try {
            each.run();
        } catch (const std::exception &error) {
            CHECK_EQUAL(std::string(error.what()), "");
        }
        _exit(0);
    }
    int status = 0;
    return child > 0 && waitpid(child, &status, 0) == child && status == 0;
}

} // namespace

int sc_main(int argc, char *argv[])
{
    int run = 0;
    int failed = 0;
    for (const test_case &each : cases) {
        if (argc < 2 || std::strstr(each.name, argv[1]) != nullptr) {
            const bool ok = passes(each);
            std::cout << (ok ? "ok      " : "FAILED  ") << each.name << std::endl;
            run++;
            failed += ok ? 0 : 1;
        }
    }
    return run > 0 && failed == 0 ? 0 : 1;
}
