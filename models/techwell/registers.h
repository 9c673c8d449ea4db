/* The registers that the TW2867 and the TW2868 share. */
#ifndef MODELS_TECHWELL_REGISTERS_H
#define MODELS_TECHWELL_REGISTERS_H

#define TABLE_FILE "models/techwell/channel.def"
#define TABLE_NAME tw_channel_table
#include "models/common/register_table.h"

#define TABLE_FILE "models/techwell/video.def"
#define TABLE_NAME tw_video_table
#include "models/common/register_table.h"

#define TABLE_FILE "models/techwell/audio_input.def"
#define TABLE_NAME tw_audio_input_table
#include "models/common/register_table.h"

#define TABLE_FILE "models/techwell/audio.def"
#define TABLE_NAME tw_audio_table
#include "models/common/register_table.h"

/* Channels come in groups of four, a page to each. */
#define TW_GROUP 4
#define TW_MAX_GROUPS 2

#endif
