// The sliding Haar approximation, as the service's SlidingHaar computes it. The levels up to the hop are decimated and those
// above it are not, so windows overlap.
#pragma once

#include "recognition/model.h"

typedef struct {
    const MsModel *model;
    uint32_t hops;
    bool has_slid;

    // For each level, the first of a pair while it waits for the second.
    MsRow waiting[MS_MOST_TIME_LEVELS];
    bool is_waiting[MS_MOST_TIME_LEVELS];
} MsHaar;

void ms_haar_initialise(MsHaar *haar, const MsModel *model);

// Returns true when the frame has completed a row, which then replaces it.
bool ms_haar_add(MsHaar *haar, MsRow *frame);

// Ends the stream, pairing with itself whatever has no partner. Returns whether that made a last row.
bool ms_haar_flush(MsHaar *haar, MsRow *row);
