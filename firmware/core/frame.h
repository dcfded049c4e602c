#pragma once

#include <stdbool.h>
#include <stdint.h>

enum {
    MS_SENSORS = 16,
    MS_AXES = 6,
    MS_GYROSCOPE_AXES = 3,
    MS_ALL_SENSORS = (1 << MS_SENSORS) - 1,

    // What 32,768 counts stand for.
    MS_GYROSCOPE_RANGE_DEGREES_PER_SECOND = 500,
    MS_ACCELEROMETER_RANGE_G = 8,
};

typedef struct {
    uint64_t time_us;

    // Counts periods, so that a frame that was skipped or dropped leaves a hole.
    uint32_t sequence;

    // Bit n stands for sensor n, here and in every other set of sensors. A failed sensor's counts are zero.
    uint32_t failed_sensors;

    // gx, gy, gz, ax, ay, az.
    int16_t counts[MS_SENSORS][MS_AXES];
} MsFrame;

static inline bool ms_has_sensor(uint32_t sensors, unsigned sensor) { return ((sensors >> sensor) & 1U) != 0; }
