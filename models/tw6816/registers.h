/* The TW6816's registers. Functions 0 to 3 capture video, and 4 to 7 audio. */
#ifndef MODELS_TW6816_REGISTERS_H
#define MODELS_TW6816_REGISTERS_H

#define PCI_SIGNALLING STORED("bus signalling below the level of transactions")
#define NO_SERIAL_AUDIO STORED("this chip has no serial audio pins")
#define IN_ONE_WORD(n, bits)                                                                       \
    .repeat = {.count = (n), .per_register = (n), .bit_step = (bits), .first_number = 1}

#define TABLE_FILE "models/tw6816/config.def"
#define TABLE_NAME tw6816_config_table
#include "models/common/register_table.h"

#define TABLE_FILE "models/tw6816/video_config.def"
#define TABLE_NAME tw6816_video_config_table
#include "models/common/register_table.h"

#define TABLE_FILE "models/tw6816/audio_config.def"
#define TABLE_NAME tw6816_audio_config_table
#include "models/common/register_table.h"

#define TABLE_FILE "models/tw6816/function.def"
#define TABLE_NAME tw6816_function_table
#include "models/common/register_table.h"

#define TABLE_FILE "models/tw6816/capture.def"
#define TABLE_NAME tw6816_capture_table
#include "models/common/register_table.h"

#define TABLE_FILE "models/tw6816/decoder.def"
#define TABLE_NAME tw6816_decoder_table
#include "models/common/register_table.h"

#define TABLE_FILE "models/tw6816/function0.def"
#define TABLE_NAME tw6816_function0_table
#include "models/common/register_table.h"

#define TABLE_FILE "models/tw6816/audio.def"
#define TABLE_NAME tw6816_audio_table
#include "models/common/register_table.h"

#define TABLE_FILE "models/tw6816/function4.def"
#define TABLE_NAME tw6816_function4_table
#include "models/common/register_table.h"

#define TABLE_FILE "models/tw6816/function567.def"
#define TABLE_NAME tw6816_function567_table
#include "models/common/register_table.h"

#define TW6816_CHANNELS 4

/* Registers that the model takes whole. */
enum { REG_INTSTAT = 0x01C, REG_INTMASK = 0x020, REG_VIDEO_STATUS = 0x044, REG_STATUS1 = 0x204 };

extern const struct register_map tw6816_registers;

#endif
