#include "recording.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

enum { LONGEST_LINE = 4096 };

static _Noreturn void refuse(const Recording *recording, const char *cause) {
    fprintf(stderr, "%s, line %lu: %s\n", recording->path, recording->line, cause);
    exit(EXIT_FAILURE);
}

static bool read_line(Recording *recording, char line[LONGEST_LINE]) {
    recording->line++;
    return fgets(line, LONGEST_LINE, recording->file) != NULL;
}

Recording recording_open(const char *path) {
    Recording recording = {.path = path, .file = fopen(path, "r")};
    if (recording.file == NULL) {
        fprintf(stderr, "%s: %s\n", path, strerror(errno));
        exit(EXIT_FAILURE);
    }

    recording_rewind(&recording);
    return recording;
}

void recording_rewind(Recording *recording) {
    static const char *const axes[MS_AXES] = {"gx", "gy", "gz", "ax", "ay", "az"};
    char expected[LONGEST_LINE] = "time";
    for (unsigned channel = 0; channel < MS_SENSORS * MS_AXES; channel++) {
        const size_t length = strlen(expected);
        snprintf(expected + length, sizeof expected - length, ",%sRaw_%u", axes[channel % MS_AXES], 1 + (channel / MS_AXES));
    }

    char header[LONGEST_LINE];
    rewind(recording->file);
    recording->line = 0;
    if (!read_line(recording, header) || strncmp(header, expected, strlen(expected)) != 0) {
        refuse(recording, "the header must be time,gxRaw_1,gyRaw_1 and so on to azRaw_16");
    }
}

bool recording_read(Recording *recording, MsFrame *frame) {
    char line[LONGEST_LINE];
    if (!read_line(recording, line)) {
        return false;
    }

    char *place = NULL;
    recording->seconds = strtod(line, &place);
    frame->failed_sensors = 0;
    for (unsigned channel = 0; channel < MS_SENSORS * MS_AXES; channel++) {
        if (*place != ',') {
            refuse(recording, "a row must have a time and 96 whole numbers");
        }

        const char *cell = place + 1;
        const long count = strtol(cell, &place, 10);
        if (count < INT16_MIN || count > INT16_MAX) {
            refuse(recording, "a count is beyond 16 bits");
        }

        frame->counts[channel / MS_AXES][channel % MS_AXES] = (int16_t)count;
        frame->failed_sensors |= place == cell ? 1U << (channel / MS_AXES) : 0;
    }

    return true;
}
