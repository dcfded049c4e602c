#include "board.h"

#include <stdio.h>

enum { ONE_G_COUNTS = 4096, BYTE_US = 2, TRANSFER_OVERHEAD_US = 15 };

static uint64_t now_us(void *board) { return ((Board *)board)->now_us; }

static void transfer(void *context, unsigned sensor, uint8_t *bytes, size_t length) {
    Board *board = context;
    board->now_us += TRANSFER_OVERHEAD_US + (BYTE_US * length);
    chip_transfer(&board->chips[sensor], board->now_us, bytes, length);
}

MsHardware board_initialise(Board *board) {
    *board = (Board){0};
    for (int sensor = 0; sensor < MS_SENSORS; sensor++) {
        Chip *chip = &board->chips[sensor];
        chip->motion[MS_AXES - 1] = ONE_G_COUNTS;
        for (int axis = 0; axis < MS_GYROSCOPE_AXES; axis++) {
            // Up to 3 °/s, in whole offset steps, so that a calibrated chip reads exactly what it feels.
            chip->gyroscope_bias[axis] = (int16_t)(4 * ((((sensor * 37) + (axis * 59)) % 99) - 49));
        }
    }

    return (MsHardware){.clock = {board, now_us}, .bus = {board, transfer}};
}

bool board_was_obeyed(const Board *board) {
    bool was_obeyed = true;
    for (unsigned sensor = 0; sensor < MS_SENSORS; sensor++) {
        if (board->chips[sensor].violations > 0) {
            fprintf(stderr, "sensor %u: %s\n", sensor + 1, board->chips[sensor].last_violation);
            was_obeyed = false;
        }
    }

    return was_obeyed;
}
