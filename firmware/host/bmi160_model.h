// A BMI160 as its SPI registers show it, with the waits that Bosch's driver keeps and the ways in which one fails.
#pragma once

#include "frame.h"

#include <stddef.h>

typedef enum {
    CHIP_HEALTHY,

    // The data line floats high or low. The chip has lost its power, and comes back as new.
    CHIP_UNPLUGGED_HIGH,
    CHIP_UNPLUGGED_LOW,

    // These last until a reset. A hung chip stops its clock; a frozen one only repeats its sample.
    CHIP_HUNG,
    CHIP_FROZEN,
} ChipFault;

// Starts out as zeros, which is a chip that has just been given power.
typedef struct {
    // What it feels, and its gyroscope's own error, in counts of ±500 °/s and ±8 g.
    int16_t motion[MS_AXES];
    int16_t gyroscope_bias[MS_GYROSCOPE_AXES];

    // Whether an earlier owner saved the gyroscope's compensation as switched on, which every reset then restores.
    bool has_saved_compensation;

    ChipFault fault;

    // Accesses that a real chip would have ignored or answered with rubbish, and the cause of the last.
    unsigned violations;
    const char *last_violation;
    unsigned calibrations;

    uint8_t registers[128];
    bool speaks_spi;
    uint64_t awake_us;
    uint64_t writable_us;
    uint64_t command_done_us;
    uint8_t command;
} Chip;

void chip_transfer(Chip *chip, uint64_t now_us, uint8_t *bytes, size_t length);
