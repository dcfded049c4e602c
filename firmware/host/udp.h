#pragma once

#include "hardware.h"

// Opens a socket for the service at IP:PORT. Discovery goes to that address alone, and is never broadcast.
bool udp_open(const char *address, int *handle, MsNetwork *network);
