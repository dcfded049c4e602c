// All that the core needs of a board. None of these functions may block for long.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct {
    void *context;

    // Only goes forwards. It is read from both processor cores.
    uint64_t (*now_us)(void *context);
} MsClock;

typedef struct {
    void *context;

    // One full-duplex SPI transfer with the sensor on this channel of the multiplexer. The reply replaces the bytes.
    void (*transfer)(void *context, unsigned sensor, uint8_t *bytes, size_t length);
} MsBus;

// An IPv4 address and UDP port, in whatever byte order the board likes: the core only keeps and compares them.
typedef struct {
    uint32_t host;
    uint16_t port;
} MsAddress;

typedef struct {
    void *context;

    // Where to ask for a service, each in turn: a broadcast address, or those of a service or its nodes. At least one.
    const MsAddress *discovery;
    size_t discovery_count;

    // False when the datagram was not taken, say for lack of buffers.
    bool (*send)(void *context, MsAddress to, const uint8_t *bytes, size_t length);

    // The length of the next datagram that has arrived, or 0.
    size_t (*receive)(void *context, MsAddress *from, uint8_t *bytes, size_t capacity);
} MsNetwork;

typedef struct {
    MsClock clock;
    MsBus bus;
    MsNetwork network;
} MsHardware;

static inline uint64_t ms_now_us(const MsClock *clock) { return clock->now_us(clock->context); }
