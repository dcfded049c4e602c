// Finds where movements start and end, and gives each once, as the service's ThresholdSpotter does. A candidate waits until
// nothing under way could still displace it.
#pragma once

#include "recognition/matcher.h"

enum { MS_MOST_WAITING = 8 };

// Rows are counted from the stream's first.
typedef struct {
    const MsKnownMovement *movement;
    int64_t first_row;
    int64_t last_row;
    float distance;

    // How much of the stream's motion it explains, and how well. Among overlapping candidates the most wins.
    float merit;
} MsCandidate;

typedef struct {
    const MsModel *model;
    MsMatcher matcher;
    uint32_t hold_rows;
    uint32_t longest_wait_rows;
    uint32_t longest_gap_rows;
    int64_t row;
    uint32_t lost_rows;

    // In order of time, and none overlaps another.
    MsCandidate waiting[MS_MOST_WAITING + 1];
    uint32_t waiting_count;
    MsCandidate reported;
    bool is_finishing;
} MsSpotter;

void ms_spotter_initialise(MsSpotter *spotter, const MsModel *model);

// All that is settled must be taken before the next row is added.
void ms_spotter_add(MsSpotter *spotter, const MsRow *row);

// Settles the candidates that wait, and ends every path.
void ms_spotter_finish(MsSpotter *spotter);

// The next settled movement for which enough sensors were alive.
bool ms_spotter_take(MsSpotter *spotter, MsCandidate *candidate);
