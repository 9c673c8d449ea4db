/*
 * Changes each modelled field of every chip, and fails if nothing observable changes. A read-only
 * field must show more than one value instead. A stored field must change nothing. CHIP=TYPE in the
 * environment picks one chip.
 */
#include "ak8859vn_situations.h"
#include "models/chip_types.h"
#include "models/common/little_endian.h"
#include "support/rig.h"
#include "techwell_situations.h"
#include "tools/session/host.h"
#include "tw6816_situations.h"
#include "tw6872_situations.h"

#include <fnmatch.h>
#include <sys/mman.h>
#include <sys/wait.h>

#include <unistd.h>

enum { MOST_LOOKS = 200, I2C_PAGES = 2, PAGES = 2 * PCI_FUNCTIONS, WORD_SIZE = 32 };

/* Clock pins change too often to be watched for a millisecond. */
#define GLANCE MICROSECOND

struct family {
    const char *types; /* a shell pattern */
    const char *other_chips;
    const char *steps; /* that come before each situation's own */
    const struct situation *situations;
    size_t count;
};

static const struct family families[] = {
    {"tw286[78]", "", TECHWELL_STEPS, techwell_situations, COUNT_OF(techwell_situations)},
    {"ak8859vn", "", AK8859VN_STEPS, ak8859vn_situations, COUNT_OF(ak8859vn_situations)},
    {"tw6816", ", rom: {type: 24c02}", TW6816_STEPS, tw6816_situations,
     COUNT_OF(tw6816_situations)},
    {"tw6872", "", "", tw6872_situations, COUNT_OF(tw6872_situations)},
};

/* What the outputs did up to a moment, and how the registers read then. */
struct look {
    uint64_t outputs;
    uint8_t registers[PAGES][PAGE_BYTES];
};

struct tap {
    struct output_sink sink;
    size_t item_size;
    uint64_t hash;
};

/* Stands between DMA and memory. */
struct dma_tap {
    struct host_memory port;
    struct host_memory *memory;
    struct tap bytes;
};

struct observer {
    struct probe probe;
    uint64_t hash;
    struct tap taps[CHIP_MAX_PINS];
    struct dma_tap dma;
};

struct survey {
    const struct chip_type *type;
    const struct register_list *list;
    const struct family *family;
    const struct situation *situation;
    struct rig *rig;
    struct look *plain; /* with no field changed; shared with the child that fills it */
    bool *is_settled;   /* for each entry of the list */
    int *first_value;   /* of a read-only field, plus one */
    int misses;
};

static uint64_t mixed(uint64_t hash, uint64_t value)
{
    return (hash ^ value ^ hash >> 32) * 0x100000001B3U;
}

static void hash_block(struct output_sink *sink, const struct output_block *block)
{
    struct tap *const tap = (struct tap *)sink;
    const uint8_t *const bytes = block->data;
    const size_t size = (size_t)block->count * tap->item_size;
    uint64_t hash = tap->hash;
    for (size_t i = 0; i < size; i++) {
        hash = hash * 33 + bytes[i] + 1;
    }
    tap->hash = hash;
}

static bool pass_read(struct host_memory *port, uint32_t address, uint8_t *bytes, size_t count)
{
    struct host_memory *const memory = ((struct dma_tap *)port)->memory;
    return memory->read(memory, address, bytes, count);
}

static bool hash_write(struct host_memory *port, uint32_t address, const uint8_t *bytes,
                       size_t count)
{
    struct dma_tap *const tap = (struct dma_tap *)port;
    tap->bytes.hash = mixed(tap->bytes.hash, address);
    hash_block(&tap->bytes.sink, &(struct output_block){.data = bytes, .count = (int)count});
    return tap->memory->write(tap->memory, address, bytes, count);
}

static void hash_pins(struct probe *probe, model_time time)
{
    struct observer *const observer = (struct observer *)probe;
    for (int i = 0; i < probe->count; i++) {
        observer->hash = mixed(observer->hash, (uint64_t)(4 * time + probe->levels[i]));
    }
}

/* Whether one of the patterns fits. `value` gets the number after its `=`, or -1. */
static bool fits(const char *patterns, const char *name, int *value)
{
    while (patterns != NULL && *patterns != '\0') {
        char pattern[WORD_SIZE];
        const int length = (int)strcspn(patterns, " =");
        (void)snprintf(pattern, sizeof pattern, "%.*s", length, patterns);
        *value = patterns[length] == '=' ? (int)strtol(patterns + length + 1, NULL, 0) : -1;
        if (fnmatch(pattern, name, 0) == 0) {
            return true;
        }
        patterns += strcspn(patterns, " ");
        patterns += strspn(patterns, " ");
    }
    return false;
}

static void start_observing(const struct survey *survey, struct observer *observer)
{
    struct chip *const chip = survey->rig->session->chips[0];
    int unused = 0;
    *observer = (struct observer){
        .probe.report = hash_pins,
        .dma = {{pass_read, hash_write}, survey->rig->session->memory, {.item_size = 1}}};
    board_set_memory(survey->rig->session->board, &observer->dma.port);
    for (int i = 0; i < chip->type->pin_count; i++) {
        const struct pin_spec *const pin = &chip->type->pins[i];
        if (pin->kind == PIN_PORT_OUT || pin->kind == PIN_VIDEO_OUT || pin->kind == PIN_AUDIO_OUT ||
            pin->kind == PIN_SERIAL_OUT) {
            observer->taps[i] = (struct tap){.sink.write = hash_block,
                                             .item_size = pin->kind == PIN_PORT_OUT ? 1 : 2};
            chip_attach(chip, pin, &observer->taps[i].sink);
        } else if (fits(survey->situation->pins, pin->name, &unused)) {
            observer->probe.pins[observer->probe.count++] = (struct board_pin){chip, pin};
        }
    }
    board_add_probe(survey->rig->session->board, &observer->probe);
}

/* The other functions run the same code on the same tables. */
static bool is_surveyed(const struct chip_type *type, int page)
{
    return type->pci == NULL || PCI_PAGE_FUNCTION(page) % 4 == 0;
}

/* BARs are taken to be where the host put them, so that moving one shows. */
static void read_pci_page(const struct survey *survey, int page, uint8_t *bytes)
{
    const int function = PCI_PAGE_FUNCTION(page);
    const bool is_config = PCI_PAGE_SPACE(page) == PCI_CONFIG;
    const uint32_t base =
        is_config ? pci_config_address(0, function, 0) : session_bar_address(0, function);
    const uint32_t size = is_config ? PCI_CONFIG_BYTES : survey->type->pci->bar_size(function);
    for (uint32_t offset = 0; offset < size; offset += WORD_BYTES) {
        struct pci_access access = {PCI_PAGE_SPACE(page), true, base + offset, WORD_BYTES, 0};
        (void)board_pci_access(survey->rig->session->board, &access);
        store_little_endian(bytes + offset, WORD_BYTES, access.value);
    }
}

/* The selected page comes first, so that changing the selection shows too. */
static void read_i2c_pages(const struct survey *survey, struct look *look)
{
    struct chip *const chip = survey->rig->session->chips[0];
    const struct field_spec *const select = chip->type->registers->page_select;
    for (int page = 0; page < (select != NULL ? I2C_PAGES : 1); page++) {
        for (int address = 0; address < (chip->type->has_wide_index ? PAGE_BYTES : PAGE_REGISTERS);
             address++) {
            look->registers[page][address] = chip->type->read(chip, (uint16_t)address);
        }
        if (select != NULL) {
            chip->type->write(chip, select->address, look->registers[page][select->address] ^ 1);
        }
    }
}

static struct look next_look(const struct survey *survey, const struct observer *observer,
                             int index)
{
    struct look look = {0};
    bench_wait(survey->rig->session->bench, index == 0 ? GLANCE : MILLISECOND);
    look.outputs = mixed(observer->hash, observer->dma.bytes.hash);
    for (int i = 0; i < CHIP_MAX_PINS; i++) {
        look.outputs = mixed(look.outputs, observer->taps[i].hash);
    }
    if (survey->type->swing != NULL) {
        look.outputs = mixed(
            look.outputs, (uint64_t)survey->type->swing(survey->rig->session->chips[0]).settled_mv);
    }
    for (int page = 0; survey->type->pci != NULL && page < PAGES; page++) {
        if (is_surveyed(survey->type, page)) {
            read_pci_page(survey, page, look.registers[page]);
        }
    }
    if (survey->type->pci == NULL) {
        read_i2c_pages(survey, &look);
    }
    return look;
}

static void plug_all(const struct survey *survey, enum pin_kind kind, const char *source)
{
    for (int i = 0; source != NULL && i < survey->type->pin_count; i++) {
        const struct pin_spec *const pin = &survey->type->pins[i];
        if (pin->kind == kind && strchr(pin->name, 'B') == NULL) {
            rig_connect(survey->rig, "dec.%s: %s", pin->name, source);
        }
    }
}

static void begin_watch(const struct survey *survey, struct observer *observer)
{
    plug_all(survey, PIN_VIDEO_IN, survey->situation->next_video);
    plug_all(survey, PIN_AUDIO_IN, survey->situation->next_audio);
    start_observing(survey, observer);
    if (survey->situation->next_steps != NULL) {
        rig_steps(survey->rig, survey->situation->next_steps);
    }
}

static int exit_status_of(pid_t child)
{
    int status = 0;
    assert_int_equal(waitpid(child, &status, 0), child);
    assert_true(WIFEXITED(status) && WEXITSTATUS(status) <= 1);
    return WEXITSTATUS(status);
}

static void watch_plain(const struct survey *survey)
{
    const pid_t child = fork();
    if (child == 0) {
        struct observer observer;
        begin_watch(survey, &observer);
        for (int i = 0; i <= survey->situation->watching_ms; i++) {
            survey->plain[i] = next_look(survey, &observer, i);
        }
        _exit(0);
    }
    assert_int_equal(exit_status_of(child), 0);
}

static uint32_t holder_in(const struct look *look, const struct register_entry *entry)
{
    return load_little_endian(look->registers[entry->page] + entry->parts[0].address,
                              entry->holder->width / 8);
}

/* That a field reads back is no effect. */
static bool looks_differ(struct look *look, const struct look *plain,
                         const struct register_entry *entry)
{
    const struct field_place place = entry->parts[0];
    const uint32_t own = entry->field->selector != NULL ? UINT8_MAX : field_mask(place);
    store_little_endian(look->registers[entry->page] + place.address, entry->holder->width / 8,
                        (holder_in(look, entry) & ~own) | (holder_in(plain, entry) & own));
    return memcmp(look, plain, sizeof *look) != 0;
}

static bool has_effect(const struct survey *survey, const struct register_entry *entry, int value,
                       int milliseconds)
{
    const pid_t child = fork();
    if (child != 0) {
        return exit_status_of(child) == 1;
    }
    struct observer observer;
    struct error error;
    (void)host_write(survey->rig->session, &(struct target){.entry = entry}, &value, 1, &error);
    begin_watch(survey, &observer);
    for (int i = 0; i <= milliseconds; i++) {
        struct look look = next_look(survey, &observer, i);
        if (looks_differ(&look, &survey->plain[i], entry)) {
            _exit(1);
        }
    }
    _exit(0);
}

static int value_in(const struct look *look, const struct register_entry *entry)
{
    return (int)field_from(entry->parts[0], holder_in(look, entry));
}

static void note_miss(struct survey *survey, const struct register_entry *entry, const char *what)
{
    char label[ENTRY_LABEL_SIZE];
    register_list_label(survey->list, entry, label);
    print_message("%s %s %s\n", survey->type->name, label, what);
    survey->misses++;
}

/* It tries the table's value, then all bits turned over, and then the lowest alone. */
static void check_modelled(struct survey *survey, const struct register_entry *entry, int value)
{
    const int old = value_in(&survey->plain[0], entry);
    const int milliseconds = survey->situation->watching_ms;
    const int all = (int)(UINT32_MAX >> (32 - entry->width));
    if ((value < 0 || !has_effect(survey, entry, value, milliseconds)) &&
        !has_effect(survey, entry, old ^ all, milliseconds) &&
        (all == 1 || !has_effect(survey, entry, old ^ 1, milliseconds))) {
        note_miss(survey, entry, "has no effect");
    }
}

static bool is_status(const struct register_entry *entry)
{
    return entry->field->access != ACCESS_RW && entry->field->access != ACCESS_SELF_CLEARING;
}

static void check_entry(struct survey *survey, size_t index)
{
    const struct register_entry *const entry = &survey->list->entries[index];
    int value = -1;
    if (is_status(entry)) {
        for (int i = 0; i <= survey->situation->watching_ms; i++) {
            const int seen = 1 + value_in(&survey->plain[i], entry);
            survey->first_value[index] += survey->first_value[index] == 0 ? seen : 0;
            survey->is_settled[index] =
                survey->is_settled[index] || seen != survey->first_value[index];
        }
    } else if (entry->field->stored == NULL) {
        char label[ENTRY_LABEL_SIZE] = "";
        if (strchr(survey->situation->fields, '.') != NULL) {
            register_list_label(survey->list, entry, label);
        }
        survey->is_settled[index] = fits(survey->situation->fields, entry->names[0], &value) ||
                                    fits(survey->situation->fields, label, &value);
        if (survey->is_settled[index]) {
            check_modelled(survey, entry, value);
        }
    } else if (strcmp(survey->situation->fields, "*") == 0) {
        survey->is_settled[index] = true;
        value = value_in(&survey->plain[0], entry) ^ ((1 << entry->width) - 1);
        if (has_effect(survey, entry, value, 1)) {
            note_miss(survey, entry, "is stored, but has an effect");
        }
    }
}

static void run_steps(const struct survey *survey, const char *steps)
{
    const int channels = survey->type->registers->page_select != NULL ? 8 : 4;
    for (; steps != NULL && *steps != '\0'; steps = strchr(steps, '\n') + 1) {
        const int length = (int)strcspn(steps, "\n");
        for (int n = 1; n <= (memchr(steps, '#', (size_t)length) != NULL ? channels : 1); n++) {
            char *const line = format_text("%.*s", length, steps);
            for (char *mark = strchr(line, '#'); mark != NULL; mark = strchr(mark, '#')) {
                *mark = (char)('0' + n);
            }
            rig_steps(survey->rig, line);
            free(line);
        }
    }
}

/* The bus takes no time here, so that a write changes nothing but its field. */
static void set_up(struct survey *survey)
{
    const struct situation *const situation = survey->situation;
    char *const chips =
        format_text("dec: {type: %s}%s", survey->type->name, survey->family->other_chips);
    survey->rig = rig_open(chips);
    free(chips);
    bench_destroy(survey->rig->session->bench);
    survey->rig->session->bench =
        bench_create(survey->rig->session->board, INT64_MAX, survey->rig->session->memory);

    run_steps(survey, survey->family->steps);
    plug_all(survey, PIN_VIDEO_IN, situation->video);
    plug_all(survey, PIN_AUDIO_IN, situation->audio);
    run_steps(survey, situation->steps);
    rig_wait(survey->rig, situation->settling_ms);
}

static bool needs_checking(const struct survey *survey, const struct register_entry *entry)
{
    /* The identity is constant, and EEPERR follows from the board. Other tests check them. */
    int unused = 0;
    if (entry->field == NULL || !field_is_plain(entry->field) ||
        !is_surveyed(survey->type, entry->page)) {
        return false;
    }
    const bool is_config = survey->type->pci != NULL && PCI_PAGE_SPACE(entry->page) == PCI_CONFIG;
    return !(is_status(entry) && entry->field->stored != NULL) &&
           !(is_config && entry->field->access == ACCESS_RO) &&
           !fits("DEV_ID* REV_ID DID REV DEVICE_ID FUNC EEPERR SUBSYSTEM_ID", entry->names[0],
                 &unused);
}

static void go_through_situations(struct survey *survey)
{
    survey->family = families;
    while (fnmatch(survey->family->types, survey->type->name, 0) != 0) {
        assert_true(++survey->family < families + COUNT_OF(families));
    }
    const struct situation *const situations = survey->family->situations;
    for (size_t n = 0; n < survey->family->count; n++) {
        survey->situation = &situations[n];
        if (situations[n].only != NULL && strcmp(situations[n].only, survey->type->name) != 0) {
            continue;
        }
        assert_below(situations[n].watching_ms, MOST_LOOKS - 1);
        set_up(survey);
        watch_plain(survey);
        for (size_t i = 0; i < survey->list->count; i++) {
            if (needs_checking(survey, &survey->list->entries[i]) && !survey->is_settled[i]) {
                check_entry(survey, i);
            }
        }
        rig_close(survey->rig);
    }
}

static struct look *shared_looks(void)
{
    const size_t size = MOST_LOOKS * sizeof(struct look);
    FILE *const file = tmpfile();
    assert_true(file != NULL && ftruncate(fileno(file), (off_t)size) == 0);
    void *const memory = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED, fileno(file), 0);
    assert_true(memory != MAP_FAILED && fclose(file) == 0);
    return memory;
}

TEST(every_field_does_what_its_status_says)
{
    struct survey survey = {.plain = shared_looks()};
    const char *const only = getenv("CHIP");
    for (const struct chip_type *const *type = chip_types; *type != NULL; type++) {
        survey.type = *type;
        survey.list = registers_of(*type);
        if (survey.list->count == 0 || (only != NULL && strcmp(only, (*type)->name) != 0)) {
            continue;
        }
        survey.is_settled = allocate(survey.list->count, sizeof(bool));
        survey.first_value = allocate(survey.list->count, sizeof(int));
        go_through_situations(&survey);
        for (size_t i = 0; i < survey.list->count; i++) {
            if (needs_checking(&survey, &survey.list->entries[i]) && !survey.is_settled[i]) {
                note_miss(&survey, &survey.list->entries[i], "never changes");
            }
        }
        free(survey.is_settled);
        free(survey.first_value);
    }
    assert_int_equal(survey.misses, 0);
}

RUN_TESTS(CASE(every_field_does_what_its_status_says))
