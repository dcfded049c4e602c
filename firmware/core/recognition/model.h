// A model as `motionstream export` writes it. The model stays in flash; only the memory that it names is RAM.
#pragma once

#include "frame.h"

// The oldest and the newest version of exported file that this core runs. Exported files check them, since they are bound to the
// structures below and to the arithmetic that uses them. Version 2 added the sliding window and the joints.
#define MS_MODEL_VERSION 1
#define MS_NEWEST_MODEL_VERSION 2

enum {
    MS_CHANNELS = MS_SENSORS * MS_AXES,
    MS_MOST_TIME_LEVELS = 8,

    // The joints' angles follow the channels. In a row or a feature, a set of sensors has a bit for each joint after the
    // sensors'.
    MS_MOST_JOINTS = 15,
    MS_MOST_FEATURES = MS_CHANNELS + MS_MOST_JOINTS,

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
    uint8_t parent_sensor;
    uint8_t child_sensor;
} MsJoint;

typedef struct {
    float degrees;

    // How much of gravity it has seen since it started, up to a memory's worth.
    float evidence_seconds;
} MsFlexion;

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

    // A row is made every 2^time_levels frames, from the latest 2^(time_levels + sliding_levels).
    uint32_t time_levels;
    uint32_t sliding_levels;

    const MsJoint *joints;
    uint32_t joint_count;
    float flexion_memory_seconds;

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
    MsFlexion *flexions;

    // The sliding levels' latest inputs: one for the first, two for the second, and so on.
    MsRow *partners;
    MsCell *cells;
    MsPatternEnergy *energies;

    // A ring that reaches back over the longest path and the longest wait for a decision.
    MsPastRow *past_rows;
    uint32_t past_row_count;
} MsModel;

// Defined by the exported file.
extern const MsModel ms_model;
