#pragma once

#include <stddef.h>
#include <stdint.h>

// The CRC-32 of zlib and Ethernet.
uint32_t ms_crc32(const uint8_t *bytes, size_t length);
