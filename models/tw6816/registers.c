#define TABLE_DEFINE
#include "models/tw6816/registers.h"

#include "models/common/pci.h"

/* The identity registers count up with the function's number. Names with a # do not. */
#define GROUP(name, function, number, space, prefix, letter)                                       \
    {                                                                                              \
        .table = &tw6816_##name##_table, .page = PCI_PAGE(function, space),                        \
        .first_number = (number), .labels = {letter}, .qualifier = "fn" #function prefix           \
    }
#define IN_BAR(name, function) GROUP(name, function, 0, PCI_MEMORY, "", "")
#define ANY_FUNCTION(n, kind, letter)                                                              \
    GROUP(config, n, n, PCI_CONFIG, ".config", ""),                                                \
        GROUP(kind##_config, n, 0, PCI_CONFIG, ".config", ""),                                     \
        GROUP(function, n, n, PCI_MEMORY, "", letter)
#define VIDEO_FUNCTION(n) ANY_FUNCTION(n, video, "V"), IN_BAR(capture, n), IN_BAR(decoder, n)
#define AUDIO_FUNCTION(n) ANY_FUNCTION(n, audio, "A"), IN_BAR(audio, n)

static const struct register_group groups[] = {
    VIDEO_FUNCTION(0),      IN_BAR(function0, 0), VIDEO_FUNCTION(1),      VIDEO_FUNCTION(2),
    VIDEO_FUNCTION(3),      AUDIO_FUNCTION(4),    IN_BAR(function4, 4),   AUDIO_FUNCTION(5),
    IN_BAR(function567, 5), AUDIO_FUNCTION(6),    IN_BAR(function567, 6), AUDIO_FUNCTION(7),
    IN_BAR(function567, 7),
};

const struct register_map tw6816_registers = {
    .groups = groups, .group_count = sizeof groups / sizeof *groups, .has_words = true};
