#include "sensing/sampler.h"

#include "bytes.h"

enum { SECOND_US = 1000000 };

void ms_sampler_initialise(MsSampler *sampler, const MsHardware *hardware, uint32_t rate_hz) {
    ms_clear(sampler, sizeof *sampler);
    sampler->hardware = hardware;
    sampler->rate_hz = rate_hz;
    sampler->start_us = ms_now_us(&hardware->clock);
    for (unsigned channel = 0; channel < MS_SENSORS; channel++) {
        sampler->sensors[channel] = (MsBmi160){.hardware = hardware, .channel = channel};
    }
}

// Always worked out from the start: adding up a rounded period would drift.
static uint64_t due_us(const MsSampler *sampler, uint64_t period) {
    return sampler->start_us + (((period * SECOND_US) + sampler->rate_hz - 1) / sampler->rate_hz);
}

static void read_sensors(MsSampler *sampler, MsFrame *frame) {
    bool is_any_starting = false;
    uint32_t uncalibrated = 0;
    for (unsigned index = 0; index < MS_SENSORS; index++) {
        MsBmi160 *sensor = &sampler->sensors[index];
        const uint32_t asked = atomic_load(&sampler->restarts_asked[index]);
        if (asked != sampler->restarts_seen[index]) {
            sampler->restarts_seen[index] = asked;
            ms_bmi160_restart(sensor);
        }

        if (!ms_bmi160_poll(sensor, frame->counts[index])) {
            frame->failed_sensors |= 1U << index;
            is_any_starting = is_any_starting || sensor->restarts == 0;
        }

        uncalibrated |= sensor->is_calibrated ? 0 : 1U << index;
    }

    sampler->has_started = sampler->has_started || !is_any_starting;
    atomic_store(&sampler->failed_sensors, frame->failed_sensors);
    atomic_store(&sampler->uncalibrated_sensors, uncalibrated);
}

uint64_t ms_sampler_poll(MsSampler *sampler, MsFrameQueue *queue) {
    const uint64_t period = (ms_now_us(&sampler->hardware->clock) - sampler->start_us) * sampler->rate_hz / SECOND_US;
    if (period >= sampler->next_period) {
        MsFrame frame = {.time_us = due_us(sampler, period), .sequence = (uint32_t)period};
        read_sensors(sampler, &frame);

        // Periods that passed unseen are not made up for: samples taken now would say nothing about them.
        if (sampler->has_started) {
            const uint32_t missed = (uint32_t)(period - sampler->next_period) + (ms_queue_add(queue, &frame) ? 0 : 1);
            atomic_store(&sampler->frames_missed, atomic_load(&sampler->frames_missed) + missed);
        }

        sampler->next_period = period + 1;
    }

    return due_us(sampler, sampler->next_period);
}

void ms_sampler_ask_restart(MsSampler *sampler, uint32_t sensors) {
    for (unsigned index = 0; index < MS_SENSORS; index++) {
        if (ms_has_sensor(sensors, index)) {
            atomic_store(&sampler->restarts_asked[index], atomic_load(&sampler->restarts_asked[index]) + 1);
        }
    }
}
