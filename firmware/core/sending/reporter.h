// Sends the movements that the glove has recognised by itself, each several times, since nothing acknowledges them.
#pragma once

#include "movement.h"
#include "sending/link.h"

enum { MS_WAITING_MOVEMENTS = 16 };

// Starts out as zeros.
typedef struct {
    MsMovement movements[MS_WAITING_MOVEMENTS];
    uint32_t added;
    uint32_t finished;
    unsigned times_sent;
    uint64_t next_send_us;
} MsReporter;

// The oldest movement gives way when too many wait.
void ms_reporter_add(MsReporter *reporter, const MsMovement *movement);

// Returns whether any movement still waits.
bool ms_reporter_poll(MsReporter *reporter, MsLink *link);
