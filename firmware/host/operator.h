// Commands on standard input, one a line: unplug N, plug N, hang N, freeze N for a sensor from 1 to 16, and quit.
#pragma once

#include "board.h"

// Obeys the commands that have arrived, without waiting for more. False after quit.
bool operator_poll(Board *board);
