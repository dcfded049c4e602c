// Holds the core to the conversation in vectors.txt, which the service's codec is held to as well.
#include "bench.h"
#include "check.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static FILE *vectors;

static Packet next_vector(void) {
    static char line[2 * MS_DATAGRAM_BYTES];
    Packet packet = {.host = SERVICE_HOST};
    while (fgets(line, sizeof line, vectors) != NULL && line[0] == '#') {
    }

    for (const char *digit = line + strcspn(line, " ") + 1; digit[0] >= '0'; digit += 2) {
        packet.bytes[packet.length++] = (uint8_t)strtoul((char[]){digit[0], digit[1], '\0'}, NULL, 16);
    }

    return packet;
}

static void check_sent(unsigned index) {
    const Packet expected = next_vector();
    CHECK(index < bench.sent_count);
    CHECK_EQUAL(expected.length, bench.sent[index].length);
    CHECK(memcmp(expected.bytes, bench.sent[index].bytes, expected.length) == 0);
}

static void send_frame(uint32_t index, uint32_t failed_sensors) {
    MsFrame frame = {.time_us = 1000000 + (5000 * index), .sequence = index, .failed_sensors = failed_sensors};
    for (uint32_t channel = 0; channel < MS_CHANNELS; channel++) {
        const int count = (int)(((7919 * index) + (683 * channel)) % 65536) - 32768;
        frame.counts[channel / MS_AXES][channel % MS_AXES] =
            (int16_t)(ms_has_sensor(failed_sensors, channel / MS_AXES) ? 0 : count);
    }

    ms_queue_add(&bench.glove.queue, &frame);
    ms_glove_communicate(&bench.glove);
}

static void converse(const char *key) {
    bench_start(
        (MsSettings){.id = "glove-1", .boot_id = 0xCAFEF00D, .key = key, .rate_hz = 200, .frames_per_datagram = 1, .copies = 1});
    bench.board.now_us = 999000;
    ms_glove_communicate(&bench.glove);
    check_sent(0);
    bench_deliver(next_vector());
    check_sent(1);

    send_frame(0, 0);
    check_sent(2);
    send_frame(1, 1 << 2);
    check_sent(3);

    bench_deliver(next_vector());
    CHECK_EQUAL(1, bench.glove.sampler.restarts_asked[2]);
    bench_deliver(next_vector());
    send_frame(2, 0);
    check_sent(4);
    ms_glove_end(&bench.glove);
    check_sent(5);

    ms_reporter_add(&bench.glove.reporter, &(MsMovement){"взмах", 1500000, 2750000, 2900000, 87});
    ms_reporter_poll(&bench.glove.reporter, &bench.glove.link);
    check_sent(8);
}

void test_vectors(const char *path) {
    vectors = fopen(path, "r");
    CHECK(vectors != NULL);
    if (vectors != NULL) {
        converse(NULL);
        converse("a key for these tests");
        fclose(vectors);
    }
}
