// The register addresses are written out again here, so that a slip in the driver's is not repeated by its test.
#include "bmi160_model.h"

#include "bytes.h"

#include <string.h>

enum {
    CHIP_ID = 0x00,
    PMU_STATUS = 0x03,
    DATA = 0x0C,
    SENSOR_TIME = 0x18,
    STATUS = 0x1B,
    ACC_CONF = 0x40,
    ACC_RANGE = 0x41,
    GYR_CONF = 0x42,
    GYR_RANGE = 0x43,
    FOC_CONF = 0x69,
    GYR_OFFSET = 0x74,
    OFFSET_CONF = 0x77,
    CMD = 0x7E,

    ACC_NORMAL = 0x10,
    GYR_NORMAL = 0x04,
    FOC_READY = 0x08,
    FOC_GYR_ENABLE = 0x40,
    GYR_OFFSET_ENABLE = 0x80,

    START_FOC = 0x03,
    START_ACC = 0x11,
    START_GYR = 0x15,
    SOFT_RESET = 0xB6,

    // An offset step is 0.061 °/s.
    COUNTS_PER_OFFSET_STEP = 4,
};

static void violate(Chip *chip, const char *cause) {
    chip->violations++;
    chip->last_violation = cause;
}

static void reset(Chip *chip) {
    memset(chip->registers, 0, sizeof chip->registers);
    chip->registers[CHIP_ID] = 0xD1;
    chip->registers[ACC_CONF] = chip->registers[GYR_CONF] = 0x28;
    chip->registers[ACC_RANGE] = 0x03;
    chip->registers[OFFSET_CONF] = chip->has_saved_compensation ? GYR_OFFSET_ENABLE : 0;
    chip->command = 0;
}

static int clamp(int value, int limit) {
    const int at_least = value < -limit ? -limit : value;
    return at_least >= limit ? limit - 1 : at_least;
}

static void calibrate(Chip *chip) {
    chip->calibrations++;
    chip->registers[STATUS] |= FOC_READY;
    for (unsigned axis = 0; axis < MS_GYROSCOPE_AXES && (chip->registers[FOC_CONF] & FOC_GYR_ENABLE) != 0; axis++) {
        const unsigned steps = (unsigned)clamp(-(chip->motion[axis] + chip->gyroscope_bias[axis]) / COUNTS_PER_OFFSET_STEP, 512);
        chip->registers[GYR_OFFSET + axis] = (uint8_t)steps;
        chip->registers[OFFSET_CONF] &= (uint8_t) ~(3U << (2 * axis));
        chip->registers[OFFSET_CONF] |= (uint8_t)(((steps >> 8) & 3) << (2 * axis));
    }
}

static void finish_command(Chip *chip, uint64_t now_us) {
    if (now_us >= chip->command_done_us) {
        chip->registers[PMU_STATUS] |= chip->command == START_ACC ? ACC_NORMAL : 0;
        chip->registers[PMU_STATUS] |= chip->command == START_GYR ? GYR_NORMAL : 0;
        if (chip->command == START_FOC) {
            calibrate(chip);
        }

        chip->command = 0;
    }
}

static void begin_command(Chip *chip, uint8_t command, uint64_t now_us) {
    if (command == SOFT_RESET) {
        chip->fault = CHIP_HEALTHY;
        chip->speaks_spi = false;
        chip->awake_us = now_us + 2000;
    } else if (chip->command != 0) {
        violate(chip, "a command came before the last had finished");
    } else if (command == START_FOC && (chip->registers[PMU_STATUS] & GYR_NORMAL) == 0) {
        violate(chip, "calibration was started with the gyroscope off");
    } else {
        chip->command = command;
        chip->command_done_us =
            now_us + (command == START_ACC ? 5000 : 0) + (command == START_GYR ? 80000 : 0) + (command == START_FOC ? 250000 : 0);
    }
}

static int gyroscope_reading(const Chip *chip, unsigned axis) {
    const uint8_t high_bits = chip->registers[OFFSET_CONF];
    const int steps = chip->registers[GYR_OFFSET + axis] | (((high_bits >> (2 * axis)) & 3) << 8);
    const int offset = (high_bits & GYR_OFFSET_ENABLE) == 0 ? 0 : COUNTS_PER_OFFSET_STEP * (steps < 512 ? steps : steps - 1024);
    const int range = 2000 >> (chip->registers[GYR_RANGE] & 7);
    return (chip->motion[axis] + chip->gyroscope_bias[axis] + offset) * 500 / range;
}

static int accelerometer_reading(const Chip *chip, unsigned axis) {
    static const int ranges[16] = {[0x03] = 2, [0x05] = 4, [0x08] = 8, [0x0C] = 16};
    const int range = ranges[chip->registers[ACC_RANGE] & 15];
    return chip->motion[axis] * 8 / (range == 0 ? 2 : range);
}

static void measure(Chip *chip, uint64_t now_us) {
    if (chip->fault != CHIP_HUNG) {
        const uint32_t ticks = (uint32_t)(now_us * 16 / 625);
        ms_put_8(ms_put_16(&chip->registers[SENSOR_TIME], ticks), ticks >> 16);
    }

    for (unsigned axis = 0; axis < MS_AXES && chip->fault == CHIP_HEALTHY; axis++) {
        const bool is_gyroscope = axis < MS_GYROSCOPE_AXES;
        if ((chip->registers[PMU_STATUS] & (is_gyroscope ? GYR_NORMAL : ACC_NORMAL)) != 0) {
            const int reading = is_gyroscope ? gyroscope_reading(chip, axis) : accelerometer_reading(chip, axis);
            ms_put_16(&chip->registers[DATA + (2 * axis)], (uint16_t)clamp(reading, 32768));
        }
    }
}

static void write_registers(Chip *chip, uint64_t now_us, const uint8_t *bytes, size_t length) {
    const bool is_suspended = chip->registers[PMU_STATUS] == 0;
    if (now_us < chip->writable_us || (is_suspended && length > 2)) {
        violate(chip, "a suspended chip takes one byte at a time, a millisecond apart");
        return;
    }

    chip->writable_us = is_suspended ? now_us + 1000 : 0;
    for (size_t index = 1; index < length; index++) {
        const size_t address = (bytes[0] + index - 1) % sizeof chip->registers;
        if (address == CMD) {
            begin_command(chip, bytes[index], now_us);
        } else if (address >= ACC_CONF) {
            chip->registers[address] = bytes[index];
        }
    }
}

void chip_transfer(Chip *chip, uint64_t now_us, uint8_t *bytes, size_t length) {
    const bool is_unplugged = chip->fault == CHIP_UNPLUGGED_HIGH || chip->fault == CHIP_UNPLUGGED_LOW;
    if (is_unplugged || !chip->speaks_spi) {
        if (now_us < chip->awake_us) {
            violate(chip, "it was addressed within two milliseconds of a reset");
        }

        // The transfer itself goes unheard, but the rise of the select line at its end switches the chip from I²C to SPI.
        reset(chip);
        chip->speaks_spi = !is_unplugged && now_us >= chip->awake_us;
        memset(bytes, chip->fault == CHIP_UNPLUGGED_LOW ? 0x00 : 0xFF, length);
        return;
    }

    finish_command(chip, now_us);
    if ((bytes[0] & 0x80) == 0) {
        write_registers(chip, now_us, bytes, length);
        return;
    }

    measure(chip, now_us);
    for (size_t index = 1; index < length; index++) {
        bytes[index] = chip->registers[(bytes[0] + index - 1) % sizeof chip->registers];
    }
}
