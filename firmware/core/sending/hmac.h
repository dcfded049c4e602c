// HMAC (RFC 2104) over SHA-256 (FIPS 180-4). It is here so that the core needs no library on any chip.
#pragma once

#include <stddef.h>
#include <stdint.h>

enum { MS_SHA256_WORDS = 8, MS_SHA256_BYTES = 32, MS_SHA256_BLOCK_BYTES = 64 };

typedef struct {
    uint32_t state[MS_SHA256_WORDS];
    uint32_t block[MS_SHA256_BLOCK_BYTES / 4];
    uint32_t length;
} MsSha256;

// Both hashes as they stand after the key, which spares two blocks in every datagram.
typedef struct {
    MsSha256 inner;
    MsSha256 outer;
} MsHmac;

// The key is at most one block long.
void ms_hmac_initialise(MsHmac *hmac, const uint8_t *key, size_t length);

void ms_hmac_sign(const MsHmac *hmac, const uint8_t *message, size_t length, uint8_t digest[MS_SHA256_BYTES]);
