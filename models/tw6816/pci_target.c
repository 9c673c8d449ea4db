/* The host's side of the chip: configuration space, BAR0, power states and reset. */
#include "models/tw6816/core.h"

enum { VIDEO_BAR_BYTES = 1024, AUDIO_BAR_BYTES = 128, DWORD = 4 };

static uint32_t bar_size(int function)
{
    return function < TW6816_CHANNELS ? VIDEO_BAR_BYTES : AUDIO_BAR_BYTES;
}

/* Works out everything that follows from a function's registers. */
static void configure(struct tw6816 *core, int number, struct written written)
{
    const model_time now = core->chip.now;
    if (number < TW6816_CHANNELS) {
        video_decoder_configure(&core->decoders[number], written, tw6816_tick(core));
        tw6816_schedule_line(core, number);
    } else {
        audio_configure(&core->audio, core->m66en, now);
    }
    if (number == 0) {
        serial_configure(&core->serial, written, now);
    }
    dma_configure(&core->dma.engines[number], now);
}

static void reset_function(struct tw6816 *core, int number)
{
    struct function *const function = &core->functions[number];
    register_page_reset(&function->config, &tw6816_registers, PCI_PAGE(number, PCI_CONFIG));
    register_page_reset(&function->bar, &tw6816_registers, PCI_PAGE(number, PCI_MEMORY));
    if (core->has_eeprom) {
        field_set(&function->config, &CFG_SUBSYSTEM_VENDOR_ID, core->eeprom_vendor);
    }
    if (function_is_video(function)) {
        video_decoder_reset(&core->decoders[number], &core->tables, tw6816_tick(core));
        core->captures[number] = (struct video_capture){0};
    }
    if (number == 0) {
        serial_reset(&core->serial);
    }
    configure(core, number, (struct written){0});
}

static void reset(struct chip *chip)
{
    struct tw6816 *const core = (struct tw6816 *)chip;
    core->has_eeprom = !chip->in_reset && serial_read_eeprom(&core->serial, &core->eeprom_vendor);
    for (int i = 0; i < PCI_FUNCTIONS; i++) {
        reset_function(core, i);
    }
    for (int i = 0; i < TW6816_CHANNELS; i++) {
        field_set(&core->functions[i].bar, &CAP_EEPERR, !core->has_eeprom);
    }
}

static uint32_t subsystem_of(const struct tw6816 *core, const struct function *function)
{
    if (function_is_video(function) && function_get(core->functions, &MR_VSVIDSEN)) {
        return function_word(core->functions, MR_SUBSYSTEM_ID.address);
    }
    return load_little_endian(function->config.value + CFG_SUBSYSTEM_ID.address, DWORD);
}

/* Fills in the registers that mirror something else. */
static void show(struct tw6816 *core, struct function *function)
{
    struct register_page *const bar = &function->bar;
    store_little_endian(bar->value + FN_SUBSYSTEM_ID.address, DWORD, subsystem_of(core, function));
    if (function_is_video(function)) {
        field_set(bar, &CAP_M66EN, core->m66en);
        return;
    }
    field_set(bar, &AUD_M66EN, core->m66en);
    audio_show(&core->audio, function->number - TW6816_CHANNELS);
    for (int i = 0; i < TW6816_CHANNELS; i++) {
        bar->value[REG_VIDEO_STATUS + i] = core->functions[i].bar.value[REG_STATUS1];
    }
}

static uint32_t read_bytes(struct tw6816 *core, struct function *function,
                           const struct pci_access *access, unsigned offset)
{
    show(core, function);
    if (access->space == PCI_MEMORY) {
        return load_little_endian(function->bar.value + offset, access->size);
    }
    if (offset / DWORD * DWORD == CFG_SUBSYSTEM_ID.address) {
        return load_little_endian(function->bar.value + FN_SUBSYSTEM_ID.address + offset % DWORD,
                                  access->size);
    }
    return load_little_endian(function->config.value + offset, access->size);
}

/* D1 and D2 are not supported, so a write of those is dropped. */
static void change_power_state(struct tw6816 *core, struct function *function, unsigned old)
{
    const unsigned state = field_get(&function->config, &CFG_POWER_STATE);
    if (state != POWER_D0 && state != POWER_D3_HOT) {
        field_set(&function->config, &CFG_POWER_STATE, old);
    } else if (state == POWER_D0 && old == POWER_D3_HOT) {
        reset_function(core, function->number);
    }
}

static void write_bytes(struct tw6816 *core, struct function *function,
                        const struct pci_access *access, unsigned offset)
{
    const bool is_config = access->space == PCI_CONFIG;
    struct register_page *const page = is_config ? &function->config : &function->bar;
    const unsigned power_state = field_get(&function->config, &CFG_POWER_STATE);

    if (function_is_video(function)) {
        video_decoder_sample(&core->decoders[function->number], tw6816_tick(core));
    }
    for (int i = 0; i < access->size; i++) {
        register_write(page, (uint16_t)(offset + i), (uint8_t)(access->value >> 8 * i));
    }
    change_power_state(core, function, power_state);
    configure(core, function->number,
              is_config ? (struct written){0} : (struct written){offset, access->size});
    for (int i = 0; i < access->size; i++) {
        register_end_write(page, (uint16_t)(offset + i));
    }
}

static struct function *claimant(struct tw6816 *core, const struct pci_access *access)
{
    if (access->space == PCI_CONFIG) {
        return &core->functions[pci_function_of(access->address)];
    }
    for (int i = 0; i < PCI_FUNCTIONS; i++) {
        struct function *const function = &core->functions[i];
        const uint32_t base = load_little_endian(function->config.value + PCI_BAR0, DWORD);
        if (field_get(&function->config, &CFG_MEMORY_SPACE) && function_is_awake(function) &&
            access->address - base < bar_size(i)) {
            return function;
        }
    }
    return NULL;
}

static bool answer(struct chip *chip, struct pci_access *access)
{
    struct tw6816 *const core = (struct tw6816 *)chip;
    struct function *const function = claimant(core, access);
    if (function == NULL) {
        return false;
    }
    const unsigned offset =
        access->address %
        (access->space == PCI_CONFIG ? PCI_CONFIG_BYTES : bar_size(function->number));
    struct register_access seen = {chip,
                                   PCI_PAGE(function->number, (int)access->space),
                                   (uint16_t)offset,
                                   access->size,
                                   access->value,
                                   access->is_read};
    if (access->is_read) {
        seen.value = access->value = read_bytes(core, function, access, offset);
    } else {
        tell_before_write(chip->surroundings->observers, &seen);
        write_bytes(core, function, access, offset);
    }
    tell_after_access(chip->surroundings->observers, &seen);
    return true;
}

uint8_t tw6816_peek(struct chip *chip, int page, uint16_t address)
{
    struct tw6816 *const core = (struct tw6816 *)chip;
    const struct pci_access access = {.space = PCI_PAGE_SPACE(page), .size = 1};
    return (uint8_t)read_bytes(core, &core->functions[PCI_PAGE_FUNCTION(page)], &access, address);
}

static const char *explain(const struct chip *chip, int function)
{
    return dma_explain(&((const struct tw6816 *)chip)->dma.engines[function]);
}

const struct pci_type tw6816_pci = {PCI_FUNCTIONS, bar_size,          reset,
                                    answer,        tw6816_next_burst, explain};
