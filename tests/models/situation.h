/* A situation in which some fields matter. field_effects_test.c goes through tables of them. */
#ifndef MODELS_SITUATION_H
#define MODELS_SITUATION_H

#include <stddef.h>

struct situation {
    /* Shell patterns for FIELD or REGISTER.FIELD. With =N after one, N is tried first. */
    const char *fields;
    const char *only; /* the chip type, if it is not for all */

    const char *video; /* the source on every video input, and on every audio input */
    const char *audio;
    const char *steps; /* # stands for each channel's number in turn, in the lines that have one */
    int settling_ms;

    const char *next_video; /* these follow the write */
    const char *next_audio;
    const char *next_steps;
    int watching_ms;
    const char *pins; /* patterns for the logic pins to watch, besides the ports and DACs */
};

#define SCENE(standard, options) "{pattern: zoneplate, standard: " standard options "}"
#define BARS(standard, options) "{pattern: bars75, standard: " standard options "}"
#define WRITE(settings) "- write: {" settings "}\n"
#define CONNECT(inputs) "- connect: {" inputs "}\n"
#define WAIT(time) "- wait: " time "\n"

#endif
