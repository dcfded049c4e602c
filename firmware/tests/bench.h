// A glove on the test bench: modelled sensors, and a network that keeps what is sent and hands over what a test puts in.
#pragma once

#include "board.h"
#include "glove.h"

enum { KEPT_DATAGRAMS = 4096, BENCH_BOOT_ID = 77, BROADCAST_HOST = 255, SPARE_HOST = 254, SERVICE_HOST = 1 };

typedef struct {
    uint8_t bytes[MS_DATAGRAM_BYTES];
    size_t length;
    uint32_t host;
} Packet;

typedef struct {
    Board board;
    MsHardware hardware;
    MsGlove glove;
    Packet sent[KEPT_DATAGRAMS];
    unsigned sent_count;
    Packet arriving;
    bool is_congested;
} Bench;

extern Bench bench;

// The glove "glove-1" with no copies.
MsSettings bench_settings(void);

void bench_start(MsSettings settings);

// Runs both sides of the glove for this long.
void bench_run(uint32_t milliseconds);

// An answer to the glove's latest datagram. Its service time is the board's.
Packet bench_answer(MsKind kind, uint32_t sensors, uint32_t host);

void bench_deliver(Packet packet);
