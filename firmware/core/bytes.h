// Little-endian numbers in buffers of any alignment. Each writer returns the place after what it wrote.
#pragma once

#include <stddef.h>
#include <stdint.h>

static inline uint8_t *ms_put_8(uint8_t *place, uint32_t value) {
    *place = (uint8_t)value;
    return place + 1;
}

static inline uint8_t *ms_put_16(uint8_t *place, uint32_t value) { return ms_put_8(ms_put_8(place, value), value >> 8); }

static inline uint8_t *ms_put_32(uint8_t *place, uint32_t value) { return ms_put_16(ms_put_16(place, value), value >> 16); }

static inline uint8_t *ms_put_64(uint8_t *place, uint64_t value) {
    return ms_put_32(ms_put_32(place, (uint32_t)value), (uint32_t)(value >> 32));
}

static inline uint8_t *ms_put_float(uint8_t *place, float value) {
    const union {
        float value;
        uint32_t bits;
    } number = {.value = value};
    return ms_put_32(place, number.bits);
}

static inline uint8_t *ms_put_text(uint8_t *place, const char *text, size_t length) {
    for (size_t index = 0; index < length; index++) {
        place[index] = (uint8_t)text[index];
    }

    return place + length;
}

static inline uint16_t ms_get_16(const uint8_t *place) { return (uint16_t)(place[0] | (place[1] << 8)); }

static inline uint32_t ms_get_32(const uint8_t *place) { return ms_get_16(place) | ((uint32_t)ms_get_16(place + 2) << 16); }

static inline uint64_t ms_get_64(const uint8_t *place) { return ms_get_32(place) | ((uint64_t)ms_get_32(place + 4) << 32); }

// The core has no C library to ask.
static inline size_t ms_text_length(const char *text) {
    size_t length = 0;
    while (text != NULL && text[length] != '\0') {
        length++;
    }

    return length;
}

// For large structures, where assigning an empty one might build it on a small stack first.
static inline void ms_clear(void *memory, size_t size) {
    for (size_t index = 0; index < size; index++) {
        ((uint8_t *)memory)[index] = 0;
    }
}
