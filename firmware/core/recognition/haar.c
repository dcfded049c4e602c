#include "recognition/haar.h"

#include "bytes.h"

void ms_haar_initialise(MsHaar *haar, const MsModel *model) {
    ms_clear(haar, sizeof *haar);
    haar->model = model;
}

// A missing sample takes its partner's value.
static void average(MsRow *row, const MsRow *partner) {
    for (unsigned sensor = 0; sensor < MS_SENSORS; sensor++) {
        for (unsigned axis = 0; axis < MS_AXES && !ms_has_sensor(partner->missing_sensors, sensor); axis++) {
            const float other = partner->values[sensor][axis];
            float *value = &row->values[sensor][axis];
            *value = ms_has_sensor(row->missing_sensors, sensor) ? other : (*value + other) * 0.5F;
        }
    }

    row->missing_sensors &= partner->missing_sensors;
}

// A row's partner lies 1, 2, 4... hops before it. At the start of a stream the first row stands in for earlier ones.
static void slide(MsHaar *haar, MsRow *row) {
    for (unsigned level = 0; level < haar->model->sliding_levels; level++) {
        const uint32_t reach = 1U << level;
        MsRow *ring = haar->model->partners + reach - 1;
        for (uint32_t slot = 0; slot < reach && !haar->has_slid; slot++) {
            ring[slot] = *row;
        }

        const MsRow partner = ring[haar->hops % reach];
        ring[haar->hops % reach] = *row;
        average(row, &partner);
    }

    haar->hops++;
    haar->has_slid = true;
}

bool ms_haar_add(MsHaar *haar, MsRow *frame) {
    for (unsigned level = 0; level < haar->model->time_levels; level++) {
        haar->is_waiting[level] = !haar->is_waiting[level];
        if (haar->is_waiting[level]) {
            haar->waiting[level] = *frame;
            return false;
        }

        average(frame, &haar->waiting[level]);
    }

    slide(haar, frame);
    return true;
}

bool ms_haar_flush(MsHaar *haar, MsRow *row) {
    bool has_row = false;
    row->missing_sensors = MS_ALL_SENSORS;
    for (unsigned level = 0; level < haar->model->time_levels; level++) {
        if (haar->is_waiting[level]) {
            average(row, &haar->waiting[level]);
            haar->is_waiting[level] = false;
            has_row = true;
        }
    }

    if (has_row) {
        slide(haar, row);
    }

    return has_row;
}
