#include "recognition/median.h"

#include "bytes.h"

void ms_median_initialise(MsMedian *median) {
    ms_clear(median, sizeof *median);
    for (unsigned index = 0; index < MS_MEDIAN_WINDOW; index++) {
        median->window[index].missing_sensors = MS_ALL_SENSORS;
    }
}

static float filter(const MsMedian *median, const MsRow *centre, unsigned sensor, unsigned axis) {
    float sorted[MS_MEDIAN_WINDOW] = {0};
    unsigned count = 0;
    for (unsigned index = 0; index < MS_MEDIAN_WINDOW; index++) {
        if (!ms_has_sensor(median->window[index].missing_sensors, sensor)) {
            const float value = median->window[index].values[sensor][axis];
            unsigned place = count++;
            for (; place > 0 && sorted[place - 1] > value; place--) {
                sorted[place] = sorted[place - 1];
            }

            sorted[place] = value;
        }
    }

    // Of two middle values, the one nearer to the sample stands for the median.
    const float upper = sorted[count / 2];
    return count % 2 == 1 || centre->values[sensor][axis] >= upper ? upper : sorted[(count / 2) - (count > 0 ? 1 : 0)];
}

bool ms_median_add(MsMedian *median, const MsRow *frame, MsRow *filtered) {
    median->newest = (median->newest + 1) % MS_MEDIAN_WINDOW;
    if (frame == NULL) {
        median->window[median->newest].missing_sensors = MS_ALL_SENSORS;
    } else {
        median->window[median->newest] = *frame;
    }

    if (median->added < MS_MEDIAN_REACH) {
        median->added++;
        return false;
    }

    const MsRow *centre = &median->window[(median->newest + MS_MEDIAN_REACH + 1) % MS_MEDIAN_WINDOW];
    filtered->missing_sensors = centre->missing_sensors;
    for (unsigned sensor = 0; sensor < MS_SENSORS; sensor++) {
        for (unsigned axis = 0; axis < MS_AXES; axis++) {
            filtered->values[sensor][axis] = filter(median, centre, sensor, axis);
        }
    }

    return true;
}
