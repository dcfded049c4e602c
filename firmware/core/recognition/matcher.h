// Incremental subsequence DTW, as the service's SubsequenceMatcher computes it: after each row of the stream, every cell of
// every pattern holds the best path that ends there. A whole pattern lies at 0 from itself and at 1 from rest.
#pragma once

#include "recognition/model.h"

typedef struct {
    const MsModel *model;
    unsigned newest;

    // The features of the latest row that had any, and the sensors that were missing from it.
    float values[MS_CHANNELS];
    uint8_t present[MS_CHANNELS];
    uint32_t present_count;
    uint32_t missing_sensors;
} MsMatcher;

void ms_matcher_initialise(MsMatcher *matcher, const MsModel *model);

// Ends every path.
void ms_matcher_reset(MsMatcher *matcher);

// Whether any feature can be computed without these sensors.
bool ms_matcher_can_use(const MsMatcher *matcher, uint32_t missing_sensors);

// Takes a row that it can use, and returns the row's distance from rest.
float ms_matcher_add(MsMatcher *matcher, const MsRow *row);

// Steps over a row that was lost, at this multiple of each movement's threshold.
void ms_matcher_add_lost(MsMatcher *matcher, float penalty);
