// Runs the glove's recogniser straight on a recording, and prints its movements as `motionstream match --json` does.
#include "recognition/recogniser.h"
#include "recording.h"

#include <stdlib.h>

static void print(void *context, const MsMovement *movement) {
    fputs("{\"movement\":\"", context);
    for (const char *letter = movement->name; *letter != '\0'; letter++) {
        const bool needs_escape = *letter == '"' || *letter == '\\' || (unsigned char)*letter < ' ';
        fprintf(context, needs_escape ? "\\u%04x" : "%c", *letter);
    }

    fprintf(context, "\",\"start\":%.3f,\"end\":%.3f,\"decided\":%.3f,\"score\":%d}\n", (double)movement->start_us / 1e6,
            (double)movement->end_us / 1e6, (double)movement->decided_us / 1e6, movement->score);
}

int main(int count, char **arguments) {
    if (count != 2) {
        fputs("usage: match RECORDING.csv\n", stderr);
        return 2;
    }

    Recording recording = recording_open(arguments[1]);
    MsRecogniser *recogniser = ms_recogniser_start(&ms_model, (MsListener){stdout, print});
    MsFrame frame = {0};
    double previous_seconds = 0;
    while (recording_read(&recording, &frame)) {
        // Rows that the file leaves out are frames that the glove missed.
        const double periods = (recording.seconds - previous_seconds) * ms_model.rate_hz;
        frame.sequence += periods > 1 && periods < INT32_MAX ? (uint32_t)(periods + 0.5) : 1;
        previous_seconds = recording.seconds;
        ms_recogniser_add(recogniser, &frame);
    }

    ms_recogniser_finish(recogniser);
    fclose(recording.file);
    return EXIT_SUCCESS;
}
