#pragma once

#include "hardware.h"

// Sets up SPI and the multiplexer's address pins. The bus is then for one task alone.
MsBus sensor_bus_start(void);
