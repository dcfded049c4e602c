// One BMI160, from power-up to samples and back after a fault. It never waits: each poll makes at most two short transfers
// and notes when the chip will be ready for more, so one sensor's restart does not hold up the others.
#pragma once

#include "frame.h"
#include "hardware.h"

typedef enum {
    MS_BMI160_SELECT_SPI,
    MS_BMI160_RESET,
    MS_BMI160_SELECT_SPI_AGAIN,
    MS_BMI160_START_ACCELEROMETER,
    MS_BMI160_START_GYROSCOPE,
    MS_BMI160_CONFIGURE,
    MS_BMI160_CONFIRM,
    MS_BMI160_AWAIT_STILLNESS,
    MS_BMI160_START_CALIBRATION,
    MS_BMI160_AWAIT_CALIBRATION,
    MS_BMI160_APPLY_OFFSETS,
    MS_BMI160_RUNNING,
} MsBmi160State;

enum { MS_BMI160_OFFSET_BYTES = 4 };

// Starts out as zeros, apart from the hardware and the channel.
typedef struct {
    const MsHardware *hardware;
    unsigned channel;

    MsBmi160State state;
    uint64_t ready_us;
    uint32_t sensor_time;
    unsigned bad_readings;
    uint32_t restarts;

    // The gyroscope's offset registers. They are kept for restarts, when the hand will not be still.
    bool is_calibrated;
    uint8_t offsets[MS_BMI160_OFFSET_BYTES];
} MsBmi160;

// Returns true with a new sample. Otherwise it leaves the counts alone, and takes the next step towards having one.
bool ms_bmi160_poll(MsBmi160 *sensor, int16_t counts[MS_AXES]);

void ms_bmi160_restart(MsBmi160 *sensor);
