#include "tools/cli/arguments.h"
#include "tools/cli/commands.h"
#include "tools/report/register_header.h"
#include "tools/report/register_text.h"
#include "tools/report/rule_text.h"
#include "tools/session/target.h"

enum { JSON, HEADER, FLAGS };

static enum exit_status regs(int count, char **words, struct error *error)
{
    struct flag flags[FLAGS] = {[JSON] = {.name = "json", .is_switch = true},
                                [HEADER] = {.name = "header", .is_switch = true}};
    const struct chip_type *type = NULL;
    const bool ok = parse_arguments(&count, words, flags, FLAGS, error) &&
                    (flags[JSON].value == NULL || flags[HEADER].value == NULL ||
                     fail(error, "regs takes --json or --header, not both")) &&
                    (count == 1 || fail(error, "regs takes one chip type, such as tw2867")) &&
                    chip_type_choose(words[0], &type, error);
    if (!ok) {
        return EXIT_BAD_INPUT;
    }
    if (flags[HEADER].value != NULL) {
        print_register_header(stdout, type->name, registers_of(type));
    } else if (flags[JSON].value != NULL) {
        print_register_json(stdout, registers_of(type));
    } else {
        print_register_table(stdout, registers_of(type));
        print_rule_table(stdout, type, registers_of(type));
    }
    return EXIT_PASSED;
}

const struct command regs_command = {
    "regs",
    "print a chip's register table",
    "usage: vidsim regs TYPE [--json | --header]\n\n"
    "Prints every register and field of a chip, under the name that a scenario uses,\n"
    "and then the rules of its datasheet that vidsim checks.\n\n"
    "  --header  a C header: each register's address and reset value, and each field's address,\n"
    "            shift and mask\n"
    "  --json    a list of the fields, each with name, page, address, lsb, width, reset, access,\n"
    "            status (modelled or stored), meaning, and the reason if it is only stored\n",
    regs,
};
