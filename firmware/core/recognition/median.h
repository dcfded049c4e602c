// A running median that removes wild samples, as the service's WildSampleFilter does. It delays the stream by its reach.
#pragma once

#include "recognition/model.h"

enum { MS_MEDIAN_REACH = 3, MS_MEDIAN_WINDOW = (2 * MS_MEDIAN_REACH) + 1 };

typedef struct {
    MsRow window[MS_MEDIAN_WINDOW];
    unsigned newest;
    unsigned added;
} MsMedian;

void ms_median_initialise(MsMedian *median);

// Returns whether a frame now has all its neighbours. At the end, MS_MEDIAN_REACH null frames push out those that wait.
bool ms_median_add(MsMedian *median, const MsRow *frame, MsRow *filtered);
