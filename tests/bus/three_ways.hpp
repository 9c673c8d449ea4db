// Puts one stimulus through a scenario, the C API and the modules' pins, and compares all it gives.
#ifndef TESTS_BUS_THREE_WAYS_HPP
#define TESTS_BUS_THREE_WAYS_HPP

#include "platform.hpp"

#include <fstream>
#include <map>
#include <set>
#include <sstream>

#include <sys/wait.h>

// NOLINTBEGIN(misc-non-private-member-variables-in-classes): plain data.
struct step {
    enum { writes, reads, configures, pauses, resets } kind;
    uint32_t where; // a register, or microseconds
    uint32_t value;
};

// The chip is called "x". A PCI chip has its program at address 0, and its line at 0x1000.
struct stimulus {
    std::string type;
    uint16_t address; // 0 on PCI
    std::map<std::string, std::string> inputs;
    std::vector<uint32_t> program;
    std::vector<step> steps;
    std::vector<std::string> pins;
    std::string reset_pin;
    std::string output; // it is recorded for 200 us after the steps; on PCI there is none
};

struct outcome {
    std::map<std::string, history> pins;
    std::vector<int64_t> steps; // when each ends, and what it reads
    bytes output;
    std::string bus_log;
};
// NOLINTEND(misc-non-private-member-variables-in-classes)

constexpr int64_t recorded_us = 200;
constexpr uint32_t first_bar = 0xE0000000;
constexpr size_t line_at = 0x1000;
constexpr size_t line_bytes = 1440;

inline std::string contents_of(const std::string &path)
{
    std::ostringstream text;
    text << std::ifstream(path).rdbuf();
    return text.str();
}

inline bytes index_of(const stimulus &given, uint32_t index)
{
    return given.type == "tw6872" ? bytes{uint8_t(index >> 8), uint8_t(index)}
                                  : bytes{uint8_t(index)};
}

inline bytes message_of(const stimulus &given, const step &each)
{
    bytes message = index_of(given, each.where);
    message.push_back(static_cast<uint8_t>(each.value));
    return message;
}

inline void load_program(const stimulus &given, bytes &ram)
{
    for (size_t i = 0; i < 4 * given.program.size(); i++) {
        ram[i] = static_cast<uint8_t>(given.program[i / 4] >> i % 4 * 8);
    }
}

// ---- As a scenario ----

inline std::string in_words(const stimulus &given, const step &each)
{
    const std::string name = (given.address != 0 ? "x." : "x.fn0.") + std::to_string(each.where);
    const std::string value = std::to_string(each.value);
    switch (each.kind) {
    case step::writes:
        return "write: {" + name + ": " + value + "}";
    case step::reads:
        return "read: " + name;
    case step::configures:
        return "write: {x.fn0.config." + std::to_string(each.where) + ": " + value + "}";
    case step::pauses:
        return "wait: " + std::to_string(each.where) + "us";
    default:
        return "write: {x." + given.reset_pin + ": " + value + "}";
    }
}

inline void write_scenario(const stimulus &given)
{
    std::ofstream file(given.type + ".yaml");
    file << "vidsim: 1\nchips: {x: {type: " << given.type << "}}\ninputs:\n";
    for (const auto &[pin, source] : given.inputs) {
        file << "  x." << pin << ": " << source << '\n';
    }
    file << "trace:\n";
    for (const std::string &pin : given.pins) {
        file << "  - x." << pin << '\n';
    }
    file << "steps:\n";
    for (size_t i = 0; i < given.program.size(); i++) {
        file << "  - write: {mem." << 4 * i << ": " << given.program[i] << "}\n";
    }
    for (const step &each : given.steps) {
        file << "  - " << in_words(given, each) << '\n';
    }
    if (given.output.empty()) {
        file << "  - dump: {from: mem." << line_at << ", bytes: " << line_bytes;
    } else {
        file << "  - record: {from: x." << given.output << ", for: " << recorded_us << "us";
    }
    file << ", save: output.bin}\n";
}

// Its times are nanoseconds.
inline std::map<std::string, history> read_dump(const std::string &path)
{
    std::ifstream file(path);
    std::map<std::string, std::string> names;
    std::map<std::string, history> pins;
    std::string word;
    std::string code;
    while (file >> word && word != "$enddefinitions") {
        if (word == "$var" && file >> word >> word >> code) {
            file >> names[code];
        }
    }
    file >> word;
    for (int64_t time = 0; file >> word;) {
        if (word[0] == '#') {
            time = std::stoll(word.substr(1));
            continue;
        }
        const bool is_port = word[0] == 'b' && file >> code;
        const std::string level = is_port ? word.substr(1) : word.substr(0, 1);
        pins[names.at(is_port ? code : word.substr(1))].add(
            time, level[0] == 'z' ? VIDSIM_Z : std::stoi(level, nullptr, 2));
    }
    return pins;
}

inline outcome as_scenario(const stimulus &given)
{
    const std::string folder = "out/" + given.type;
    write_scenario(given);
    const pid_t child = fork();
    if (child == 0) {
        CHECK(freopen("scenario.log", "w", stdout) && freopen("scenario.log", "a", stderr));
        execl(VIDSIM, VIDSIM, "run", (given.type + ".yaml").c_str(), nullptr);
        _exit(1);
    }
    int status = 0;
    CHECK(waitpid(child, &status, 0) == child);
    CHECK_EQUAL(status == 0 ? "" : contents_of("scenario.log"), "");
    const std::string output = contents_of(folder + "/output.bin");
    return {read_dump(folder + "/bus.vcd"),
            {},
            bytes(output.begin(), output.end()),
            contents_of(folder + "/bus.log")};
}

// ---- Through the C API ----

inline void prepare(vidsim_board *board, const stimulus &given, const char *folder)
{
    for (const auto &[pin, source] : given.inputs) {
        CHECK_OK(vidsim_connect(board, ("x." + pin).c_str(), source.c_str()));
    }
    CHECK_OK(vidsim_set_output(board, folder));
    CHECK_OK(vidsim_start_trace(board, nullptr));
}

inline std::string bus_log_of(vidsim_board *board, const std::string &folder)
{
    CHECK_OK(vidsim_end_trace(board));
    return contents_of(folder + "/bus.log");
}

// Keeps an output as `record` saves it. SDO comes in tens of bits.
class recorder
{
  public:
    recorder(vidsim_board *board, const stimulus &given, bytes &into)
        : is_serial(given.output == "SDO"), kept(into)
    {
        CHECK_OK(vidsim_listen(board, ("x." + given.output).c_str(), take, this));
    }

  private:
    static void take(void *user, const void *data, size_t count, int64_t /*first*/, int64_t /*hz*/)
    {
        auto *const self = static_cast<recorder *>(user);
        for (size_t i = 0; i < count; i++) {
            self->add(self->is_serial ? static_cast<const uint16_t *>(data)[i]
                                      : static_cast<const uint8_t *>(data)[i]);
        }
    }

    void add(unsigned word)
    {
        bits |= word << held;
        for (held += is_serial ? 10 : 8; held >= 8; held -= 8, bits >>= 8) {
            kept.push_back(static_cast<uint8_t>(bits));
        }
    }

    bool is_serial;
    bytes &kept;
    unsigned bits = 0;
    int held = 0;
};

inline uint32_t transfer(vidsim_board *board, const stimulus &given, const step &each)
{
    const bool is_read = each.kind == step::reads;
    bytes sent = is_read ? index_of(given, each.where) : message_of(given, each);
    uint8_t value = 0;
    const std::array<vidsim_i2c_msg, 2> messages{
        {{given.address, 0, static_cast<uint16_t>(sent.size()), sent.data()},
         {given.address, VIDSIM_I2C_M_RD, 1, &value}}};
    CHECK(vidsim_i2c_transfer(board, messages.data(), is_read ? 2 : 1) > 0);
    return value;
}

inline uint32_t call(vidsim_board *board, const stimulus &given, const step &each)
{
    uint32_t value = 0;
    int result = 0;
    if (each.kind == step::pauses) {
        result = vidsim_advance(board, each.where * VIDSIM_US);
    } else if (each.kind == step::resets) {
        result = vidsim_set_pin(board, ("x." + given.reset_pin).c_str(), int(each.value));
    } else if (each.kind == step::configures) {
        result = vidsim_pci_write_config(board, 0, 0, int(each.where), 4, each.value);
    } else if (given.address != 0) {
        value = transfer(board, given, each);
    } else if (each.kind == step::reads) {
        result = vidsim_pci_read(board, first_bar + each.where, 4, &value);
    } else {
        result = vidsim_pci_write(board, first_bar + each.where, 4, each.value);
    }
    CHECK_OK(result);
    return value;
}

inline outcome through_api(const stimulus &given)
{
    outcome result;
    bytes ram(0x4000);
    vidsim_board *const board = vidsim_create();
    CHECK_OK(vidsim_add_chip(board, "x", given.type.c_str()));
    CHECK_OK(vidsim_map_memory(board, 0, ram.data(), ram.size()));
    load_program(given, ram);
    prepare(board, given, "api");
    for (const std::string &pin : given.pins) {
        result.pins[pin].watch(board, "x." + pin);
    }
    for (const step &each : given.steps) {
        result.steps.push_back(call(board, given, each));
        result.steps.push_back(vidsim_now(board));
    }
    if (given.output.empty()) {
        result.output.assign(&ram[line_at], &ram[line_at + line_bytes]);
    } else {
        const recorder listening(board, given, result.output);
        CHECK_OK(vidsim_advance(board, recorded_us * VIDSIM_US));
    }
    result.bus_log = bus_log_of(board, "api");
    CHECK_OK(vidsim_close(board));
    return result;
}

// ---- The verdict ----

inline history in_nanoseconds(const history &exact)
{
    history rounded;
    for (const auto &[time, level] : exact.changes) {
        rounded.add((time + VIDSIM_NS / 2) / VIDSIM_NS, level);
    }
    return rounded;
}

inline void check_pin(const std::string &name, const history &scenario, const history &api,
                      const history &modules)
{
    CHECK_EQUAL(api.changes.size() > 2 ? "" : name + " hardly moves", "");
    CHECK_EQUAL(modules.changes == api.changes ? "" : name + " of the modules differs", "");
    CHECK_EQUAL(scenario.changes == in_nanoseconds(api).changes ? "" : name + " differs", "");
}

inline void check_three_ways(const stimulus &given, const outcome &scenario, const outcome &api,
                             const outcome &modules)
{
    CHECK(modules.steps == api.steps);
    CHECK(scenario.bus_log.find("read  x.") != std::string::npos);
    CHECK_EQUAL(api.bus_log, scenario.bus_log);
    CHECK_EQUAL(modules.bus_log, scenario.bus_log);
    for (const std::string &pin : given.pins) {
        check_pin(pin, scenario.pins.at(pin), api.pins.at(pin), modules.pins.at(pin));
    }
    CHECK(std::set<uint8_t>(api.output.begin(), api.output.end()).size() > 50);
    CHECK(scenario.output == api.output);
    CHECK(modules.output == api.output);
}

#endif
