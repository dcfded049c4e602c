#include "sending/hmac.h"

enum { ROUNDS = 64, SCHEDULE_WORDS = 16, LENGTH_BYTES = 8, INNER_PAD = 0x36, OUTER_PAD = 0x5C };

static const MsSha256 empty_hash = {
    .state = {0x6A09E667, 0xBB67AE85, 0x3C6EF372, 0xA54FF53A, 0x510E527F, 0x9B05688C, 0x1F83D9AB, 0x5BE0CD19},
};

static const uint32_t round_constants[ROUNDS] = {
    0x428A2F98, 0x71374491, 0xB5C0FBCF, 0xE9B5DBA5, 0x3956C25B, 0x59F111F1, 0x923F82A4, 0xAB1C5ED5, 0xD807AA98, 0x12835B01,
    0x243185BE, 0x550C7DC3, 0x72BE5D74, 0x80DEB1FE, 0x9BDC06A7, 0xC19BF174, 0xE49B69C1, 0xEFBE4786, 0x0FC19DC6, 0x240CA1CC,
    0x2DE92C6F, 0x4A7484AA, 0x5CB0A9DC, 0x76F988DA, 0x983E5152, 0xA831C66D, 0xB00327C8, 0xBF597FC7, 0xC6E00BF3, 0xD5A79147,
    0x06CA6351, 0x14292967, 0x27B70A85, 0x2E1B2138, 0x4D2C6DFC, 0x53380D13, 0x650A7354, 0x766A0ABB, 0x81C2C92E, 0x92722C85,
    0xA2BFE8A1, 0xA81A664B, 0xC24B8B70, 0xC76C51A3, 0xD192E819, 0xD6990624, 0xF40E3585, 0x106AA070, 0x19A4C116, 0x1E376C08,
    0x2748774C, 0x34B0BCB5, 0x391C0CB3, 0x4ED8AA4A, 0x5B9CCA4F, 0x682E6FF3, 0x748F82EE, 0x78A5636F, 0x84C87814, 0x8CC70208,
    0x90BEFFFA, 0xA4506CEB, 0xBEF9A3F7, 0xC67178F2,
};

static uint32_t rotate(uint32_t word, unsigned bits) { return (word >> bits) | (word << (32 - bits)); }

// The block becomes the message schedule, of which only the last sixteen words are needed at any time.
static uint32_t next_word(uint32_t block[SCHEDULE_WORDS], unsigned round) {
    if (round >= SCHEDULE_WORDS) {
        const uint32_t early = block[(round - 15) % SCHEDULE_WORDS];
        const uint32_t late = block[(round - 2) % SCHEDULE_WORDS];
        block[round % SCHEDULE_WORDS] += (rotate(early, 7) ^ rotate(early, 18) ^ (early >> 3)) +
                                         (rotate(late, 17) ^ rotate(late, 19) ^ (late >> 10)) +
                                         block[(round - 7) % SCHEDULE_WORDS];
    }

    return block[round % SCHEDULE_WORDS];
}

static void compress(MsSha256 *hash) {
    uint32_t work[MS_SHA256_WORDS];
    for (unsigned index = 0; index < MS_SHA256_WORDS; index++) {
        work[index] = hash->state[index];
    }

    for (unsigned round = 0; round < ROUNDS; round++) {
        const uint32_t choice = (work[4] & work[5]) ^ (~work[4] & work[6]);
        const uint32_t majority = (work[0] & work[1]) ^ (work[0] & work[2]) ^ (work[1] & work[2]);
        const uint32_t first = work[7] + (rotate(work[4], 6) ^ rotate(work[4], 11) ^ rotate(work[4], 25)) + choice +
                               round_constants[round] + next_word(hash->block, round);
        const uint32_t second = (rotate(work[0], 2) ^ rotate(work[0], 13) ^ rotate(work[0], 22)) + majority;
        for (unsigned index = MS_SHA256_WORDS - 1; index > 0; index--) {
            work[index] = work[index - 1];
        }

        work[4] += first;
        work[0] = first + second;
    }

    for (unsigned index = 0; index < MS_SHA256_WORDS; index++) {
        hash->state[index] += work[index];
    }
}

static void add_byte(MsSha256 *hash, uint8_t byte) {
    uint32_t *word = &hash->block[(hash->length / 4) % SCHEDULE_WORDS];
    *word = (*word << 8) | byte;
    if (++hash->length % MS_SHA256_BLOCK_BYTES == 0) {
        compress(hash);
    }
}

static void finish(MsSha256 hash, const uint8_t *bytes, size_t length, uint8_t digest[MS_SHA256_BYTES]) {
    for (size_t index = 0; index < length; index++) {
        add_byte(&hash, bytes[index]);
    }

    const uint64_t bits = 8 * (uint64_t)hash.length;
    add_byte(&hash, 0x80);
    while ((hash.length + LENGTH_BYTES) % MS_SHA256_BLOCK_BYTES != 0) {
        add_byte(&hash, 0);
    }

    for (unsigned left = LENGTH_BYTES; left > 0; left--) {
        add_byte(&hash, (uint8_t)(bits >> (8 * (left - 1))));
    }

    for (unsigned index = 0; index < MS_SHA256_BYTES; index++) {
        digest[index] = (uint8_t)(hash.state[index / 4] >> (24 - (8 * (index % 4))));
    }
}

void ms_hmac_initialise(MsHmac *hmac, const uint8_t *key, size_t length) {
    *hmac = (MsHmac){.inner = empty_hash, .outer = empty_hash};
    for (size_t index = 0; index < MS_SHA256_BLOCK_BYTES; index++) {
        const uint8_t byte = index < length ? key[index] : 0;
        add_byte(&hmac->inner, byte ^ INNER_PAD);
        add_byte(&hmac->outer, byte ^ OUTER_PAD);
    }
}

void ms_hmac_sign(const MsHmac *hmac, const uint8_t *message, size_t length, uint8_t digest[MS_SHA256_BYTES]) {
    uint8_t inner_digest[MS_SHA256_BYTES];
    finish(hmac->inner, message, length, inner_digest);
    finish(hmac->outer, inner_digest, MS_SHA256_BYTES, digest);
}
