// A model as `motionstream export` writes it. The model stays in flash; only the memory that it names is RAM.
#pragma once

#include "frame.h"

// Exported files check this, since they are bound to the structures below and to the arithmetic that uses them.
#define MS_MODEL_VERSION 1

enum {
    MS_CHANNELS = MS_SENSORS * MS_AXES,
    MS_MOST_TIME_LEVELS = 8,

    // A step of a path covers at most this many rows or cells.
    MS_STEEPEST_SLOPE = 3,
    MS_COLUMNS = MS_STEEPEST_SLOPE + 1,
};

// A frame, or the average of several, in °/s and g.
typedef struct {
    float values[MS_SENSORS][MS_AXES];
    uint32_t missing_sensors;
} MsRow;

typedef struct {
    uint32_t channel;
    float centre;
    float scale;
} MsMember;

// What pruning kept: the mean of some channels, weighted. The members of each feature follow those of the one before.
typedef struct {
    uint32_t member_count;
    uint32_t sensors;
    float weight;
} MsFeature;

typedef struct {
    const char *name;
    float threshold;

    // It is withheld unless one sensor of each of these sets is alive.
    const uint32_t *needs;
    uint32_t need_count;
} MsKnownMovement;

typedef struct {
    const MsKnownMovement *movement;
    uint32_t first_cell;
    uint32_t cell_count;
} MsPattern;

// What matching keeps for one row of one pattern. The arrays are rings over the latest rows of the stream.
typedef struct {
    float costs[MS_COLUMNS];
    float totals[MS_COLUMNS];
    uint16_t lengths[MS_COLUMNS];
    float energy;
    float factor;
    float progress;
} MsCell;

// A pattern's squared distance from rest.
typedef struct {
    float in_present_features;
    float in_all_features;
} MsPatternEnergy;

typedef struct {
    // The sum of every row's squared distance from rest, up to this one.
    double motion;
    uint32_t missing_sensors;
} MsPastRow;

typedef struct {
    uint32_t rate_hz;
    double rows_per_second;
    uint32_t time_levels;

    const MsMember *members;
    const MsFeature *features;
    uint32_t feature_count;

    // Taken off the size of every feature, so that offsets on still channels do not add up.
    float dead_zone;

    // A square matrix that whitens the features, or null.
    const float *mixing;

    const MsPattern *patterns;
    uint32_t pattern_count;

    // By cell, then feature.
    const float *pattern_values;

    struct MsRecogniser *recogniser;
    MsCell *cells;
    MsPatternEnergy *energies;

    // A ring that reaches back over the longest path and the longest wait for a decision.
    MsPastRow *past_rows;
    uint32_t past_row_count;
} MsModel;

// Defined by the exported file.
extern const MsModel ms_model;
