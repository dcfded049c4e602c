// Incremental subsequence DTW, as the service's SubsequenceMatcher computes it: after each row of the stream, every cell of
// every pattern holds the best path that ends there. A whole pattern lies at 0 from itself and at 1 from rest.
#pragma once

#include "recognition/model.h"

typedef struct {
    const MsModel *model;
    unsigned newest;

    // The features of the latest row that had any, and the sensors that were missing from it.
    float values[MS_MOST_FEATURES];
    uint8_t present[MS_MOST_FEATURES];
    uint32_t present_count;
    uint32_t missing_sensors;
} MsMatcher;

void ms_matcher_initialise(MsMatcher *matcher, const MsModel *model);

// Ends every path.
void ms_matcher_reset(MsMatcher *matcher);

// Takes a row that has at least one feature, and returns its squared distance from rest.
float ms_matcher_add(MsMatcher *matcher, const MsRow *row);

// Steps over a row that was lost, at this multiple of each movement's threshold.
void ms_matcher_add_lost(MsMatcher *matcher, float penalty);

// How much of a pattern's energy lies in the features that are present.
float ms_matcher_present_share(const MsMatcher *matcher, const MsPattern *pattern);

// What to add to a distance when the stretch that matched holds more or less motion than the pattern.
float ms_matcher_size_penalty(const MsMatcher *matcher, const MsPattern *pattern, float motion);
