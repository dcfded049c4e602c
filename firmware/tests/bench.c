#include "bench.h"

#include "bytes.h"
#include "check.h"

#include <string.h>

Bench bench;

static bool send(void *context, MsAddress to, const uint8_t *bytes, size_t length) {
    (void)context;
    if (bench.is_congested || bench.sent_count == KEPT_DATAGRAMS) {
        return false;
    }

    Packet *packet = &bench.sent[bench.sent_count++];
    memcpy(packet->bytes, bytes, length);
    packet->length = length;
    packet->host = to.host;
    return true;
}

static size_t receive(void *context, MsAddress *from, uint8_t *bytes, size_t capacity) {
    (void)context;
    const size_t length = bench.arriving.length < capacity ? bench.arriving.length : capacity;
    memcpy(bytes, bench.arriving.bytes, length);
    *from = (MsAddress){.host = bench.arriving.host};
    bench.arriving.length = 0;
    return length;
}

MsSettings bench_settings(void) {
    MsSettings settings = MS_DEFAULT_SETTINGS;
    settings.id = "glove-1";
    settings.boot_id = BENCH_BOOT_ID;
    settings.copies = 0;
    return settings;
}

void bench_start(MsSettings settings) {
    CHECK(board_was_obeyed(&bench.board));
    bench.hardware = board_initialise(&bench.board);
    static const MsAddress discovery[] = {{.host = BROADCAST_HOST}, {.host = SPARE_HOST}};
    bench.hardware.network = (MsNetwork){.discovery = discovery, .discovery_count = 2, .send = send, .receive = receive};
    bench.sent_count = 0;
    bench.is_congested = false;
    CHECK(ms_glove_initialise(&bench.glove, &settings, &bench.hardware) == NULL);
}

void bench_run(uint32_t milliseconds) {
    const uint64_t end_us = bench.board.now_us + (1000 * (uint64_t)milliseconds);
    while (bench.board.now_us < end_us) {
        const uint64_t next_us = ms_glove_sample(&bench.glove);
        ms_glove_communicate(&bench.glove);
        CHECK(bench.board.now_us <= next_us);
        bench.board.now_us = next_us;
    }
}

Packet bench_answer(MsKind kind, uint32_t sensors, uint32_t host) {
    const MsLink *link = &bench.glove.link;
    Packet packet = {.host = host};
    uint8_t *body = ms_datagram_body(&link->identity, packet.bytes);
    const MsHeader header = {kind, link->next_number - 1, bench.board.now_us};
    packet.length = ms_datagram_seal(&link->identity, header, packet.bytes, sensors == 0 ? body : ms_put_32(body, sensors));
    return packet;
}

void bench_deliver(Packet packet) {
    bench.arriving = packet;
    ms_glove_communicate(&bench.glove);
}
