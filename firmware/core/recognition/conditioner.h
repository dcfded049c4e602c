// Makes frames fit to analyse, as the service's FrameConditioner does: sensors whose numbers are not measurements become
// missing, and short gaps are interpolated. Frames wait only while such a gap is open.
#pragma once

#include "recognition/model.h"

// The longest gap at the highest rate, and a frame to close it.
enum { MS_CONDITIONER_FRAMES = 21 };

typedef struct {
    int16_t previous[MS_AXES];
    uint32_t repeats;
    float last_known[MS_AXES];
    uint32_t gap_frames;
} MsSensorHistory;

typedef struct {
    uint32_t frozen_frames;
    uint32_t longest_gap_frames;
    MsSensorHistory sensors[MS_SENSORS];

    MsRow waiting[MS_CONDITIONER_FRAMES];
    uint32_t oldest;
    uint32_t waiting_count;
    uint32_t held_count;
} MsConditioner;

void ms_conditioner_initialise(MsConditioner *conditioner, uint32_t rate_hz);

// Returns the sensors that answer but give no measurements. All that is ready must be taken before the next frame is added.
uint32_t ms_conditioner_add(MsConditioner *conditioner, const MsFrame *frame);

// Makes the waiting frames ready, with their gaps left open.
void ms_conditioner_flush(MsConditioner *conditioner);

// The next frame that is ready, or null. It is valid until another is added.
const MsRow *ms_conditioner_take(MsConditioner *conditioner);
