// Reads a CSV recording in counts, time,gxRaw_1,…,azRaw_16, as `motionstream simulate --out` writes it.
#pragma once

#include "frame.h"

#include <stdio.h>

typedef struct {
    const char *path;
    FILE *file;
    unsigned long line;

    // Of the latest row.
    double seconds;
} Recording;

// Each of these ends the program with a message when the file is not such a recording.
Recording recording_open(const char *path);
void recording_rewind(Recording *recording);

// False at the end. A sensor with an empty cell has failed. The time and the sequence number are left alone.
bool recording_read(Recording *recording, MsFrame *frame);
