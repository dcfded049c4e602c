#include "recognition/haar.h"

#include "bytes.h"

void ms_haar_initialise(MsHaar *haar, unsigned levels) {
    ms_clear(haar, sizeof *haar);
    haar->levels = levels;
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

bool ms_haar_add(MsHaar *haar, MsRow *frame) {
    for (unsigned level = 0; level < haar->levels; level++) {
        haar->is_waiting[level] = !haar->is_waiting[level];
        if (haar->is_waiting[level]) {
            haar->waiting[level] = *frame;
            return false;
        }

        average(frame, &haar->waiting[level]);
    }

    return true;
}

bool ms_haar_flush(MsHaar *haar, MsRow *row) {
    bool has_row = false;
    row->missing_sensors = MS_ALL_SENSORS;
    for (unsigned level = 0; level < haar->levels; level++) {
        if (haar->is_waiting[level]) {
            average(row, &haar->waiting[level]);
            haar->is_waiting[level] = false;
            has_row = true;
        }
    }

    return has_row;
}
