// The firmware's core on a computer: modelled sensors feel a recording, and real datagrams go to a service.
#include "glove.h"
#include "operator.h"
#include "recording.h"
#include "udp.h"

#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

enum { BAD_USAGE = 2, ENDING_STEP_US = 10000, ENDING_STEPS = 1000 };

static const char usage[] = "usage: glove [-i ID] [-f FRAMES_PER_DATAGRAM] [-c COPIES] [-s SPEED] [-l] RECORDING.csv IP:PORT\n"
                            "  -l plays the recording over and over. The lab key is taken from MOTIONSTREAM_KEY.\n";

typedef struct {
    MsSettings settings;
    double speed;
    bool loops;
} Options;

static Board board;
static MsGlove glove;

static bool parse(int count, char **arguments, Options *options) {
    int flag = 0;
    while ((flag = getopt(count, arguments, "i:f:c:s:l")) != -1) {
        switch (flag) {
        case 'i':
            options->settings.id = optarg;
            break;
        case 'f':
            options->settings.frames_per_datagram = (uint32_t)strtoul(optarg, NULL, 10);
            break;
        case 'c':
            options->settings.copies = (uint32_t)strtoul(optarg, NULL, 10);
            break;
        case 's':
            options->speed = strtod(optarg, NULL);
            break;
        case 'l':
            options->loops = true;
            break;
        default:
            return false;
        }
    }

    return count == optind + 2 && options->speed >= 0.1;
}

static double real_seconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + ((double)now.tv_nsec / 1e9);
}

// The board's clock stands still while the computer is busy elsewhere, so no period is missed and no burst follows.
static void wait_until(uint64_t board_us, double speed) {
    static uint64_t previous_us;
    static double due_seconds;
    const double now_seconds = real_seconds();
    due_seconds = due_seconds < now_seconds - 0.01 ? now_seconds : due_seconds;
    due_seconds += (double)(board_us - previous_us) / 1e6 / speed;
    board.now_us = previous_us = board_us;
    if (due_seconds > now_seconds) {
        nanosleep(&(struct timespec){.tv_nsec = (long)((due_seconds - now_seconds) * 1e9)}, NULL);
    }
}

static bool feel_next_row(Recording *recording, bool loops) {
    MsFrame frame;
    if (!recording_read(recording, &frame)) {
        recording_rewind(recording);
        if (!loops || !recording_read(recording, &frame)) {
            return false;
        }
    }

    for (unsigned sensor = 0; sensor < MS_SENSORS; sensor++) {
        if (!ms_has_sensor(frame.failed_sensors, sensor)) {
            memcpy(board.chips[sensor].motion, frame.counts[sensor], sizeof frame.counts[sensor]);
        }
    }

    return true;
}

// The glove lies still until it has calibrated and found the service, so the stream's first frame is the recording's.
static void play(Recording *recording, const Options *options) {
    while (!glove.sampler.has_started) {
        wait_until(ms_glove_sample(&glove), options->speed);
    }

    while (operator_poll(&board) && (!glove.link.has_service || feel_next_row(recording, options->loops))) {
        const uint64_t next_us = ms_glove_sample(&glove);
        ms_glove_communicate(&glove);
        wait_until(next_us, options->speed);
    }

    for (unsigned step = 0; step < ENDING_STEPS && !ms_glove_end(&glove); step++) {
        wait_until(board.now_us + ENDING_STEP_US, options->speed);
    }
}

int main(int count, char **arguments) {
    Options options = {.settings = MS_DEFAULT_SETTINGS, .speed = 1};
    options.settings.id = "host-glove";
    options.settings.key = getenv("MOTIONSTREAM_KEY");
    options.settings.boot_id = (uint32_t)(uint64_t)(real_seconds() * 1e6) ^ ((uint32_t)getpid() << 16);
#ifdef MS_WITH_MODEL
    options.settings.model = &ms_model;
#endif

    int handle = 0;
    MsHardware hardware = board_initialise(&board);
    if (!parse(count, arguments, &options) || !udp_open(arguments[optind + 1], &handle, &hardware.network)) {
        fputs(usage, stderr);
        return BAD_USAGE;
    }

    const char *broken_rule = ms_glove_initialise(&glove, &options.settings, &hardware);
    if (broken_rule != NULL) {
        fprintf(stderr, "%s\n", broken_rule);
        return BAD_USAGE;
    }

    Recording recording = recording_open(arguments[optind]);
    play(&recording, &options);
    fclose(recording.file);
    return board_was_obeyed(&board) ? EXIT_SUCCESS : EXIT_FAILURE;
}
