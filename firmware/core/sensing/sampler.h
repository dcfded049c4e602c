// Reads every sensor once a period, and queues the frames.
#pragma once

#include "frame_queue.h"
#include "sensing/bmi160.h"

typedef struct {
    const MsHardware *hardware;
    uint32_t rate_hz;
    uint64_t start_us;
    uint64_t next_period;
    MsBmi160 sensors[MS_SENSORS];

    // Frames are queued only once every sensor has either started or failed to.
    bool has_started;

    // Each side counts in its own half, which needs no atomic read-modify-write: small chips have none.
    _Atomic uint32_t restarts_asked[MS_SENSORS];
    uint32_t restarts_seen[MS_SENSORS];

    // These may be read from any thread.
    _Atomic uint32_t failed_sensors;
    _Atomic uint32_t uncalibrated_sensors;
    _Atomic uint32_t frames_missed;
} MsSampler;

void ms_sampler_initialise(MsSampler *sampler, const MsHardware *hardware, uint32_t rate_hz);

// Takes a frame if one is due, and returns the time at which the next will be.
uint64_t ms_sampler_poll(MsSampler *sampler, MsFrameQueue *queue);

// May be called from one other thread.
void ms_sampler_ask_restart(MsSampler *sampler, uint32_t sensors);
