#pragma once

#include "hardware.h"

// Starts to join the network, and joins it again whenever it is lost. Sends fail in the meantime.
MsNetwork wifi_start(void);
