// The whole glove. One thread calls ms_glove_sample and another ms_glove_communicate, or one thread calls both.
#pragma once

#include "recognition/recogniser.h"
#include "sending/reporter.h"
#include "sending/streamer.h"
#include "sensing/sampler.h"

typedef struct {
    // 1 to 32 letters, digits or - _ . : which must outlive the glove.
    const char *id;

    // Random, and new at each start.
    uint32_t boot_id;

    // 16 to 64 bytes of text; null or empty in a lab without one.
    const char *key;

    // 20 to 400.
    uint32_t rate_hz;

    // Together at most MS_DATAGRAM_FRAMES.
    uint32_t frames_per_datagram;
    uint32_t copies;

    // With a model, the glove samples at the model's rate, and sends the movements that it recognises instead of frames.
    const MsModel *model;
} MsSettings;

#define MS_DEFAULT_SETTINGS ((MsSettings){.rate_hz = 212, .frames_per_datagram = 1, .copies = 2})

// Too large for a stack: make it static.
typedef struct {
    MsHardware hardware;
    MsSampler sampler;
    MsFrameQueue queue;
    MsLink link;
    MsStreamer streamer;
    MsRecogniser *recogniser;
    MsReporter reporter;
} MsGlove;

// Returns null, or the rule that a setting breaks.
const char *ms_glove_initialise(MsGlove *glove, const MsSettings *settings, const MsHardware *hardware);

// Reads the sensors if a frame is due. Returns the time at which to call it again.
uint64_t ms_glove_sample(MsGlove *glove);

// Hears the service, and sends what is ready. Call it after each frame.
void ms_glove_communicate(MsGlove *glove);

// Ends the stream once sampling has stopped. While it returns false, movements are still being sent: call it again soon.
bool ms_glove_end(MsGlove *glove);
