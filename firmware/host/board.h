// Sixteen modelled chips behind a multiplexer, and a clock that moves only when it is told to.
#pragma once

#include "bmi160_model.h"
#include "hardware.h"

typedef struct {
    Chip chips[MS_SENSORS];
    uint64_t now_us;
} Board;

// The glove lies still, and each gyroscope has an error of its own. Returns the hardware without its network.
MsHardware board_initialise(Board *board);

// Reports on standard error each chip that was not treated as its data sheet demands.
bool board_was_obeyed(const Board *board);
