// Recognition on the glove: frames in, movements out, through the same stages as in the service.
#pragma once

#include "movement.h"
#include "recognition/conditioner.h"
#include "recognition/haar.h"
#include "recognition/median.h"
#include "recognition/spotter.h"

typedef struct {
    void *context;
    void (*report)(void *context, const MsMovement *movement);
} MsListener;

typedef struct MsRecogniser {
    const MsModel *model;
    MsListener listener;
    MsConditioner conditioner;
    MsMedian median;
    MsHaar haar;
    MsSpotter spotter;
    MsRow row;

    bool has_started;
    uint32_t next_sequence;

    // Frames since the first: up to the latest break, and from there on.
    uint64_t frames_before_break;
    uint64_t frames_conditioned;
} MsRecogniser;

// The recogniser lives in the model's memory.
MsRecogniser *ms_recogniser_start(const MsModel *model, MsListener listener);

// Returns the sensors that answer but give no measurements, and so need a restart.
uint32_t ms_recogniser_add(MsRecogniser *recogniser, const MsFrame *frame);

// Reports what is still open. Frames may follow, as after a break.
void ms_recogniser_finish(MsRecogniser *recogniser);
