#pragma once

#include <stdint.h>

// A recognised movement. Its times count from the first frame that the recogniser saw.
typedef struct {
    const char *name;
    uint64_t start_us;
    uint64_t end_us;
    uint64_t decided_us;

    // How close the match was: 100 for the pattern itself, 0 for rest.
    uint8_t score;
} MsMovement;
