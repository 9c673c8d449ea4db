// The base protocol, and I2C as messages. Identities and bit places are the datasheets'.
#ifndef TESTS_BUS_SOCKET_CASES_HPP
#define TESTS_BUS_SOCKET_CASES_HPP

#include "platform.hpp"

inline void unbound_modules_cost_no_events()
{
    vidsim::tw2867 a("a");
    vidsim::tw2868 b("b");
    vidsim::tw6816 c("c");
    vidsim::ak8859vn d("d");
    vidsim::tw6872 e("e");
    vidsim::i2c_router router("router");
    sc_start(1, SC_MS);
    CHECK(!sc_pending_activity() && sc_delta_count() < 3);
    CHECK_EQUAL(vidsim_now(c.board()), VIDSIM_MS);
}

inline void mistakes_in_a_platform_name_their_cause()
{
    vidsim::tw2867 dec("dec");
    vidsim::i2c_router router("router");
    sc_signal_resolved scl;
    router.attach(dec);
    CHECK(is_refused([] { vidsim::tw2867 wrong("wrong", 0x50); }, "0x28"));
    CHECK(is_refused([&] { vidsim::tw2868 twin("twin", 0x28, &dec); }, "both at 0x28"));
    CHECK(is_refused([&] { router.attach(dec); }, "0x28 is taken"));
    CHECK(is_refused([] { vidsim::i2c_master fast("fast", 3400000); }, "3400000 Hz"));
    dec.SCL(scl);
    CHECK(is_refused([] { sc_start(); }, "both SCL and SDA"));
}

inline void transfers_annotate_their_time_on_the_wire()
{
    vidsim::tw2868 dec("dec", 0x29);
    vidsim::tw6872 tx("tx");
    initiator messages(dec.i2c);
    initiator registers(dec.registers);
    initiator wide(tx.registers);
    CHECK_OK(vidsim_set_i2c_clock(tx.board(), 400000));
    simulate([&] {
        messages.delay = us(5);
        CHECK_EQUAL(messages.read_at(0x29, {0xFF}), 0xD8);
        CHECK_EQUAL(messages.delay, us(5 + 4 * 90));
        CHECK_EQUAL(messages.try_write(0x28, {0x01, 1}), TLM_ADDRESS_ERROR_RESPONSE);
        CHECK_EQUAL(dec.ahead(), us(5 + 5 * 90));

        // This initiator is behind the other, and finds the bus taken.
        registers.write(0x01, {7, 8});
        CHECK_EQUAL(registers.delay, us(5 + 9 * 90));
        CHECK_EQUAL(peek(dec, "dec.CH1.BRIGHT"), 7);
        CHECK_EQUAL(registers.read(0x01, 2), 0x0807);

        wide.write(0x142, {0x02});
        CHECK_EQUAL(wide.delay, us(4 * 22.5));
        CHECK_EQUAL(peek(tx, "tx.I2SMASTER"), 1);
        CHECK_EQUAL(sc_time_stamp(), SC_ZERO_TIME);

        CHECK_OK(vidsim_fault(dec.board(), "{nak: dec, byte: 2}"));
        CHECK_EQUAL(registers.try_write(0x01, {9}), TLM_GENERIC_ERROR_RESPONSE);
        CHECK_EQUAL(registers.read(0x01), 7);
    });
}

inline void check_refusals(initiator &host, uint64_t address, bool has_byte_enables)
{
    const auto status_with = [&](const std::function<void(request &)> &change) {
        request payload(TLM_WRITE_COMMAND, address, {0x01, 0x55});
        change(payload);
        return host.send(payload);
    };
    uint8_t disabled = TLM_BYTE_DISABLED;
    CHECK_EQUAL(status_with([](request &r) { r.set_streaming_width(1); }),
                TLM_BURST_ERROR_RESPONSE);
    CHECK_EQUAL(status_with([](request &r) { r.set_data_length(0); }), TLM_BURST_ERROR_RESPONSE);
    CHECK_EQUAL(status_with([](request &r) { r.set_data_ptr(nullptr); }),
                TLM_GENERIC_ERROR_RESPONSE);
    CHECK_EQUAL(status_with([&](request &r) {
                    r.set_byte_enable_ptr(&disabled);
                    r.set_byte_enable_length(1);
                }),
                has_byte_enables ? TLM_OK_RESPONSE : TLM_BYTE_ENABLE_ERROR_RESPONSE);
    CHECK_EQUAL(status_with([](request &r) { r.set_command(TLM_IGNORE_COMMAND); }),
                TLM_OK_RESPONSE);

    // These would be good addresses, if their top were cut off or the end wrapped round.
    for (const uint64_t wrong : {address + (uint64_t{1} << 32), UINT64_MAX}) {
        for (const tlm_command command :
             {TLM_READ_COMMAND, TLM_WRITE_COMMAND, TLM_IGNORE_COMMAND}) {
            request payload(command, wrong, {0x01, 0x55});
            CHECK_EQUAL(host.send(payload), TLM_ADDRESS_ERROR_RESPONSE);
        }
        CHECK(host.debug(wrong, 2).empty());
    }
    request payload(TLM_WRITE_COMMAND, address, {0x01, 0x55});
    tlm_dmi region;
    CHECK(!host.socket->get_direct_mem_ptr(payload, region));
    CHECK_EQUAL(host.socket->transport_dbg(payload), 0);
    CHECK_EQUAL(host.delay, SC_ZERO_TIME);
}

inline void every_socket_refuses_as_the_base_protocol_says()
{
    vidsim::tw2867 dec("dec");
    vidsim::tw2867 routed("routed");
    vidsim::tw6816 cap("cap");
    vidsim::i2c_router router("router");
    initiator messages(dec.i2c);
    initiator registers(dec.registers);
    initiator config(cap.config);
    initiator bars(cap.bars);
    initiator bus(router.i2c);
    wires pins({&dec});
    router.attach(routed);
    simulate([&] {
        check_refusals(messages, 0x28, false);
        check_refusals(registers, 0x01, false);
        check_refusals(bus, 0x28, false);
        check_refusals(pins.host, 0x28, false);
        check_refusals(config, 0x3C, true);
        check_refusals(bars, 0xE0000020, true);
        CHECK_EQUAL(registers.try_write(0xFF, {0, 1}), TLM_ADDRESS_ERROR_RESPONSE);
        CHECK_EQUAL(vidsim_now(dec.board()) + vidsim_now(cap.board()), 0);
        CHECK_EQUAL(peek(dec, "dec.CH1.BRIGHT") | peek(cap, "cap.fn0.INTMASK"), 0);

        request fresh(TLM_READ_COMMAND, 0xFF, {0});
        fresh.set_streaming_width(0);
        CHECK(registers.send(fresh) == TLM_OK_RESPONSE && fresh.data == bytes{0xC8});
        CHECK(!fresh.is_dmi_allowed());
    });
}

inline void debug_transport_takes_no_time_and_clears_nothing()
{
    vidsim::tw2867 dec("dec");
    initiator messages(dec.i2c);
    initiator registers(dec.registers);
    CHECK_OK(vidsim_connect(dec.board(), "dec.VIN2A", "{pattern: grey, standard: ntsc}"));
    CHECK(registers.debug(0xFF, 4) == bytes{0xC8});
    simulate([&] {
        messages.write(0x28, {0xFB, 0x21});
        messages.write(0x28, {0xFD});
        wait(20, SC_MS);
        for (int i = 0; i < 2; i++) {
            CHECK(registers.debug(0xFD) == bytes{0x02});
            CHECK(messages.debug(0x28, 3) == registers.debug(0xFD, 3));
        }
        CHECK(messages.debug(0x29).empty());
        CHECK_EQUAL(vidsim_now(dec.board()), 20 * VIDSIM_MS);
        CHECK_EQUAL(messages.read(0x28), 0x02);
        CHECK(registers.debug(0xFD) == bytes{0x00});
    });
}

// It has only the four phases, and ends each response itself.
class phased_initiator : public sc_module, tlm_bw_transport_if<>
{
  public:
    explicit phased_initiator(vidsim::target_socket &target,
                              const sc_module_name &name = sc_gen_unique_name("phased"))
        : sc_module(name)
    {
        socket.bind(*this);
        socket.bind(target);
    }

    void send(tlm_generic_payload &payload, sc_time delay)
    {
        tlm_phase phase = BEGIN_REQ;
        CHECK_EQUAL(socket->nb_transport_fw(payload, phase, delay), TLM_ACCEPTED);
        sc_core::wait(responded);
        phase = END_RESP;
        delay = SC_ZERO_TIME;
        socket->nb_transport_fw(payload, phase, delay);
    }

  private:
    tlm_sync_enum nb_transport_bw(tlm_generic_payload & /*payload*/, tlm_phase &phase,
                                  sc_time &delay) override
    {
        if (phase == BEGIN_RESP) {
            responded.notify(delay);
        }
        return TLM_ACCEPTED;
    }

    void invalidate_direct_mem_ptr(sc_dt::uint64 /*first*/, sc_dt::uint64 /*last*/) override
    {
    }

    tlm_initiator_socket<> socket{"socket"};
    sc_event responded;
};

inline void non_blocking_initiators_are_served()
{
    vidsim::ak8859vn dec("dec");
    vidsim::tw6816 cap("cap");
    vidsim::i2c_router router("router");
    phased_initiator bus(router.i2c);
    phased_initiator config(cap.config);
    router.attach(dec);
    simulate([&] {
        request index(TLM_WRITE_COMMAND, 0x44, {0x21});
        request value(TLM_READ_COMMAND, 0x44, {0});
        request vendor(TLM_READ_COMMAND, 0, {0, 0});
        bus.send(index, us(3));
        bus.send(value, SC_ZERO_TIME);
        CHECK(value.is_response_ok() && value.data == bytes{0x3B});
        CHECK_EQUAL(sc_time_stamp(), us(3 + 4 * 90));
        config.send(vendor, SC_ZERO_TIME);
        CHECK_EQUAL(initiator::number_in(vendor.data), 0x1797);
        CHECK_EQUAL(sc_time_stamp(), us(363.12));
    });
}

inline void a_router_is_one_bus_for_several_chips()
{
    vidsim::tw2867 dec("dec");
    vidsim::ak8859vn left("left", 0x44);
    vidsim::ak8859vn right("right", 0x45);
    memory own;
    vidsim::i2c_router router("router");
    initiator host(router.i2c);
    router.attach(dec);
    router.attach(left);
    router.attach(0x50, own.socket);
    router.attach(right);
    simulate([&] {
        host.write(0x44, {0x05, 0x01});
        host.delay = SC_ZERO_TIME;
        host.write(0x45, {0x05, 0x02});
        CHECK_EQUAL(host.delay, us(6 * 90));
        CHECK(peek(left, "left.0x05") == 1 && peek(right, "right.0x05") == 2);
        CHECK_EQUAL(host.read_at(0x28, {0xFF}), 0xC8);

        // 0x50 is also the 8-bit form of 0x28, but here something has that address.
        host.write(0x50, {0x77});
        CHECK(host.debug(0x50) == bytes{0x77} && !has_finding(dec, "8-bit-i2c-address"));
        CHECK_EQUAL(host.try_write(0x8A, {0}), TLM_ADDRESS_ERROR_RESPONSE);
        CHECK(has_finding(right, "8-bit-i2c-address"));

        host.sync();
        host.write(0x00, {0x06}); // the general call's reset
        CHECK_EQUAL(host.delay, us(2 * 90));
        CHECK(peek(left, "left.0x05") == 0x0F && peek(right, "right.0x05") == 0x0F);
    });
}

#endif
