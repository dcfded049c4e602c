#include "recognition/conditioner.h"

#include "bytes.h"

enum { FROZEN_MS = 100, LONGEST_GAP_MS = 50 };

// To the nearest frame, and a half to the even one, as the service rounds.
static uint32_t frames_in(uint32_t milliseconds, uint32_t rate_hz) {
    const uint32_t frames = ((milliseconds * rate_hz) + 500) / 1000;
    return (milliseconds * rate_hz) % 1000 == 500 ? frames & ~1U : frames;
}

void ms_conditioner_initialise(MsConditioner *conditioner, uint32_t rate_hz) {
    ms_clear(conditioner, sizeof *conditioner);
    conditioner->frozen_frames = frames_in(FROZEN_MS, rate_hz);
    conditioner->longest_gap_frames = frames_in(LONGEST_GAP_MS, rate_hz);
    for (unsigned sensor = 0; sensor < MS_SENSORS; sensor++) {
        conditioner->sensors[sensor].gap_frames = conditioner->longest_gap_frames + 1;
    }
}

static MsRow *waiting_row(MsConditioner *conditioner, uint32_t index) {
    return &conditioner->waiting[(conditioner->oldest + index) % MS_CONDITIONER_FRAMES];
}

static bool is_faulty(MsSensorHistory *history, const int16_t counts[MS_AXES], uint32_t frozen_frames) {
    bool is_stuck = true;
    bool is_repeat = true;
    for (unsigned axis = 0; axis < MS_AXES; axis++) {
        const int16_t count = counts[axis];
        is_stuck = is_stuck && (count == 0 || count == -1 || count == INT16_MAX || count == INT16_MIN);
        is_repeat = is_repeat && count == history->previous[axis];
        history->previous[axis] = count;
    }

    history->repeats = is_repeat ? history->repeats + (history->repeats < frozen_frames ? 1 : 0) : 0;
    const bool is_turning = counts[0] != 0 || counts[1] != 0 || counts[2] != 0;
    return is_stuck || (history->repeats == frozen_frames && is_turning);
}

static void close_gap(MsConditioner *conditioner, unsigned sensor, const float values[MS_AXES]) {
    MsSensorHistory *history = &conditioner->sensors[sensor];
    const uint32_t gap = history->gap_frames <= conditioner->longest_gap_frames ? history->gap_frames : 0;
    for (uint32_t step = 1; step <= gap; step++) {
        MsRow *row = waiting_row(conditioner, conditioner->waiting_count - 2 - gap + step);
        const float share = (float)step / (float)(gap + 1);
        row->missing_sensors &= ~(1U << sensor);
        for (unsigned axis = 0; axis < MS_AXES; axis++) {
            row->values[sensor][axis] = (history->last_known[axis] * (1 - share)) + (values[axis] * share);
        }
    }

    history->gap_frames = 0;
    for (unsigned axis = 0; axis < MS_AXES; axis++) {
        history->last_known[axis] = values[axis];
    }
}

static void convert(const int16_t counts[MS_AXES], float values[MS_AXES]) {
    for (unsigned axis = 0; axis < MS_AXES; axis++) {
        const float range = axis < MS_GYROSCOPE_AXES ? MS_GYROSCOPE_RANGE_DEGREES_PER_SECOND : MS_ACCELEROMETER_RANGE_G;
        values[axis] = (float)counts[axis] * (range / 32768);
    }
}

uint32_t ms_conditioner_add(MsConditioner *conditioner, const MsFrame *frame) {
    MsRow *row = waiting_row(conditioner, conditioner->waiting_count++);
    row->missing_sensors = frame->failed_sensors;
    conditioner->held_count = 0;
    for (unsigned sensor = 0; sensor < MS_SENSORS; sensor++) {
        MsSensorHistory *history = &conditioner->sensors[sensor];
        convert(frame->counts[sensor], row->values[sensor]);
        if (!ms_has_sensor(frame->failed_sensors, sensor) &&
            !is_faulty(history, frame->counts[sensor], conditioner->frozen_frames)) {
            close_gap(conditioner, sensor, row->values[sensor]);
            continue;
        }

        row->missing_sensors |= 1U << sensor;
        history->gap_frames += history->gap_frames <= conditioner->longest_gap_frames ? 1 : 0;
        if (history->gap_frames <= conditioner->longest_gap_frames && history->gap_frames > conditioner->held_count) {
            conditioner->held_count = history->gap_frames;
        }
    }

    return row->missing_sensors & ~frame->failed_sensors;
}

void ms_conditioner_flush(MsConditioner *conditioner) { conditioner->held_count = 0; }

const MsRow *ms_conditioner_take(MsConditioner *conditioner) {
    if (conditioner->waiting_count == conditioner->held_count) {
        return NULL;
    }

    const MsRow *row = waiting_row(conditioner, 0);
    conditioner->oldest = (conditioner->oldest + 1) % MS_CONDITIONER_FRAMES;
    conditioner->waiting_count--;
    return row;
}
