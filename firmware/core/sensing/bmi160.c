#include "sensing/bmi160.h"

#include "bytes.h"

enum {
    REGISTER_CHIP_ID = 0x00,
    REGISTER_POWER_STATUS = 0x03,
    REGISTER_DATA = 0x0C,
    REGISTER_STATUS = 0x1B,
    REGISTER_CONFIGURATION = 0x40,
    REGISTER_CALIBRATION = 0x69,
    REGISTER_GYROSCOPE_OFFSETS = 0x74,
    REGISTER_COMMAND = 0x7E,
    REGISTER_SPI_SELECT = 0x7F,
    READ_FLAG = 0x80,

    COMMAND_CALIBRATE = 0x03,
    COMMAND_START_ACCELEROMETER = 0x11,
    COMMAND_START_GYROSCOPE = 0x15,
    COMMAND_RESET = 0xB6,

    CHIP_ID = 0xD1,
    LATER_CHIP_ID = 0xD3,
    POWER_MASK = 0x3C,
    BOTH_POWERED = 0x14,
    CALIBRATE_GYROSCOPE = 0x40,
    CALIBRATION_DONE = 0x08,
    OFFSETS_ENABLED = 0x80,

    SAMPLE_BYTES = 2 * MS_AXES,
    SENSOR_TIME_BYTES = 3,
    CONFIGURATION_BYTES = 4,
};

enum {
    WRITE_WAIT_US = 1000,
    RESET_WAIT_US = WRITE_WAIT_US + 1000,
    ACCELEROMETER_WAIT_US = 5000,
    GYROSCOPE_WAIT_US = 81000,
    FILTER_WAIT_US = 20000,
    STILLNESS_US = 100000,
    LONGEST_CALIBRATION_US = 300000,
    RETRY_WAIT_US = 100000,

    // One bad transfer costs one sample; only a run of them is worth the fifth of a second that a restart takes.
    BAD_READINGS_TO_RESTART = 3,

    // 6 °/s, twice the chip's usual offset. More than that is the hand turning, which must not be learned as an offset.
    STILL_COUNTS = 393,
    COUNTS_PER_OFFSET_STEP = 4,
};

// 400 Hz and ±8 g; 400 Hz and ±500 °/s. The chip has no 212 Hz, and polling a slower rate would repeat samples.
static const uint8_t configuration[CONFIGURATION_BYTES] = {0x2A, 0x08, 0x2A, 0x02};

typedef struct {
    uint8_t bytes[1 + SAMPLE_BYTES + SENSOR_TIME_BYTES];
} Transfer;

static const uint8_t *read_registers(const MsBmi160 *sensor, uint8_t first, size_t count, Transfer *transfer) {
    const MsBus *bus = &sensor->hardware->bus;
    *transfer = (Transfer){{first | READ_FLAG}};
    bus->transfer(bus->context, sensor->channel, transfer->bytes, 1 + count);
    return transfer->bytes + 1;
}

static uint8_t read_register(const MsBmi160 *sensor, uint8_t address) {
    Transfer transfer;
    return *read_registers(sensor, address, 1, &transfer);
}

static void write_registers(const MsBmi160 *sensor, uint8_t first, const uint8_t *values, size_t count) {
    const MsBus *bus = &sensor->hardware->bus;
    Transfer transfer = {{first}};
    for (size_t index = 0; index < count; index++) {
        transfer.bytes[1 + index] = values[index];
    }

    bus->transfer(bus->context, sensor->channel, transfer.bytes, 1 + count);
}

static void write_register(const MsBmi160 *sensor, uint8_t address, uint8_t value) {
    write_registers(sensor, address, &value, 1);
}

static void enter(MsBmi160 *sensor, MsBmi160State state, uint32_t wait_us) {
    sensor->state = state;
    sensor->ready_us = ms_now_us(&sensor->hardware->clock) + wait_us;
}

static uint64_t time_in_state_us(const MsBmi160 *sensor) { return ms_now_us(&sensor->hardware->clock) - sensor->ready_us; }

static void start_again(MsBmi160 *sensor, uint32_t wait_us) {
    sensor->restarts++;
    sensor->bad_readings = 0;
    enter(sensor, MS_BMI160_SELECT_SPI, wait_us);
}

// A loose wire reads all ones or all zeros, a chip that lost power reads zeros, and a hung one stops its clock.
static bool read_sample(MsBmi160 *sensor, int16_t counts[MS_AXES]) {
    Transfer transfer;
    const uint8_t *bytes = read_registers(sensor, REGISTER_DATA, SAMPLE_BYTES + SENSOR_TIME_BYTES, &transfer);
    const uint32_t sensor_time = ms_get_16(bytes + SAMPLE_BYTES) | ((uint32_t)bytes[SAMPLE_BYTES + 2] << 16);
    const bool is_frozen = sensor_time == sensor->sensor_time;
    sensor->sensor_time = sensor_time;

    bool is_blank = bytes[0] == 0x00 || bytes[0] == 0xFF;
    for (size_t index = 1; index < SAMPLE_BYTES; index++) {
        is_blank = is_blank && bytes[index] == bytes[0];
    }

    if (is_blank || is_frozen) {
        return false;
    }

    for (size_t axis = 0; axis < MS_AXES; axis++) {
        counts[axis] = (int16_t)ms_get_16(bytes + (2 * axis));
    }

    return true;
}

static bool is_still(int counts) { return counts >= -STILL_COUNTS && counts <= STILL_COUNTS; }

static void reset(MsBmi160 *sensor) {
    const uint8_t chip_id = read_register(sensor, REGISTER_CHIP_ID);
    if (chip_id != CHIP_ID && chip_id != LATER_CHIP_ID) {
        start_again(sensor, RETRY_WAIT_US);
        return;
    }

    write_register(sensor, REGISTER_COMMAND, COMMAND_RESET);
    enter(sensor, MS_BMI160_SELECT_SPI_AGAIN, RESET_WAIT_US);
}

static void confirm(MsBmi160 *sensor) {
    bool is_right = (read_register(sensor, REGISTER_POWER_STATUS) & POWER_MASK) == BOTH_POWERED;
    Transfer transfer;
    const uint8_t *actual = read_registers(sensor, REGISTER_CONFIGURATION, CONFIGURATION_BYTES, &transfer);
    for (size_t index = 0; index < CONFIGURATION_BYTES; index++) {
        is_right = is_right && actual[index] == configuration[index];
    }

    if (is_right) {
        enter(sensor, sensor->is_calibrated ? MS_BMI160_APPLY_OFFSETS : MS_BMI160_AWAIT_STILLNESS, 0);
    } else {
        start_again(sensor, RETRY_WAIT_US);
    }
}

// A glove that is moving runs without calibration rather than not at all.
static void await_stillness(MsBmi160 *sensor) {
    int16_t counts[MS_AXES];
    if (!read_sample(sensor, counts) || !is_still(counts[0]) || !is_still(counts[1]) || !is_still(counts[2])) {
        enter(sensor, MS_BMI160_RUNNING, WRITE_WAIT_US);
    } else if (time_in_state_us(sensor) >= STILLNESS_US) {
        write_register(sensor, REGISTER_CALIBRATION, CALIBRATE_GYROSCOPE);
        enter(sensor, MS_BMI160_START_CALIBRATION, WRITE_WAIT_US);
    }
}

// Each offset has ten bits: eight in a register of its own, and two in the last register.
static bool keep_offsets(MsBmi160 *sensor) {
    Transfer transfer;
    const uint8_t *bytes = read_registers(sensor, REGISTER_GYROSCOPE_OFFSETS, MS_BMI160_OFFSET_BYTES, &transfer);
    const uint8_t high_bits = bytes[MS_GYROSCOPE_AXES];

    // All ones is a loose wire. The enable bit alone says nothing: a reset loads it from the chip's non-volatile memory.
    bool is_plausible = ms_get_32(bytes) != UINT32_MAX;
    for (unsigned axis = 0; axis < MS_GYROSCOPE_AXES; axis++) {
        const int steps = bytes[axis] | (((high_bits >> (2 * axis)) & 3) << 8);
        is_plausible = is_plausible && is_still((steps < 512 ? steps : steps - 1024) * COUNTS_PER_OFFSET_STEP);
        sensor->offsets[axis] = bytes[axis];
    }

    sensor->offsets[MS_GYROSCOPE_AXES] = high_bits | OFFSETS_ENABLED;
    return is_plausible;
}

static void await_calibration(MsBmi160 *sensor) {
    if ((read_register(sensor, REGISTER_STATUS) & CALIBRATION_DONE) != 0) {
        sensor->is_calibrated = keep_offsets(sensor);
        enter(sensor, sensor->is_calibrated ? MS_BMI160_APPLY_OFFSETS : MS_BMI160_RUNNING, 0);
    } else if (time_in_state_us(sensor) > LONGEST_CALIBRATION_US) {
        enter(sensor, MS_BMI160_RUNNING, 0);
    }
}

static bool run(MsBmi160 *sensor, int16_t counts[MS_AXES]) {
    const bool has_sample = read_sample(sensor, counts);
    sensor->bad_readings = has_sample ? 0 : sensor->bad_readings + 1;
    if (sensor->bad_readings == BAD_READINGS_TO_RESTART) {
        start_again(sensor, 0);
    }

    return has_sample;
}

bool ms_bmi160_poll(MsBmi160 *sensor, int16_t counts[MS_AXES]) {
    if (ms_now_us(&sensor->hardware->clock) < sensor->ready_us) {
        return false;
    }

    switch (sensor->state) {
    case MS_BMI160_SELECT_SPI:
    case MS_BMI160_SELECT_SPI_AGAIN:
        // After power-up and after a reset the chip speaks I²C, until its select line has risen once.
        read_register(sensor, REGISTER_SPI_SELECT);
        enter(sensor, sensor->state == MS_BMI160_SELECT_SPI ? MS_BMI160_RESET : MS_BMI160_START_ACCELEROMETER, WRITE_WAIT_US);
        break;
    case MS_BMI160_RESET:
        reset(sensor);
        break;
    case MS_BMI160_START_ACCELEROMETER:
        write_register(sensor, REGISTER_COMMAND, COMMAND_START_ACCELEROMETER);
        enter(sensor, MS_BMI160_START_GYROSCOPE, ACCELEROMETER_WAIT_US);
        break;
    case MS_BMI160_START_GYROSCOPE:
        write_register(sensor, REGISTER_COMMAND, COMMAND_START_GYROSCOPE);
        enter(sensor, MS_BMI160_CONFIGURE, GYROSCOPE_WAIT_US);
        break;
    case MS_BMI160_CONFIGURE:
        write_registers(sensor, REGISTER_CONFIGURATION, configuration, CONFIGURATION_BYTES);
        enter(sensor, MS_BMI160_CONFIRM, FILTER_WAIT_US);
        break;
    case MS_BMI160_CONFIRM:
        confirm(sensor);
        break;
    case MS_BMI160_AWAIT_STILLNESS:
        await_stillness(sensor);
        break;
    case MS_BMI160_START_CALIBRATION:
        write_register(sensor, REGISTER_COMMAND, COMMAND_CALIBRATE);
        enter(sensor, MS_BMI160_AWAIT_CALIBRATION, WRITE_WAIT_US);
        break;
    case MS_BMI160_AWAIT_CALIBRATION:
        await_calibration(sensor);
        break;
    case MS_BMI160_APPLY_OFFSETS:
        write_registers(sensor, REGISTER_GYROSCOPE_OFFSETS, sensor->offsets, MS_BMI160_OFFSET_BYTES);
        enter(sensor, MS_BMI160_RUNNING, FILTER_WAIT_US);
        break;
    case MS_BMI160_RUNNING:
        return run(sensor, counts);
    }

    return false;
}

void ms_bmi160_restart(MsBmi160 *sensor) {
    // One that is already starting is left to finish, or repeated requests would keep it from ever running.
    if (sensor->state == MS_BMI160_RUNNING) {
        start_again(sensor, 0);
    }
}
