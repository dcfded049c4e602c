#include "bench.h"
#include "bytes.h"
#include "check.h"
#include "sending/crc32.h"

enum { KIND_AT = 5, BODY_AT = 28 + 7, FRAME_COUNT_AT = BODY_AT + 14, COPY_COUNT_AT = BODY_AT + 15, OTHER_HOST = 2 };

static const char key[] = "a key for these tests";
static const MsLink *const link = &bench.glove.link;

static void connect(MsSettings settings) {
    bench_start(settings);
    bench_run(700);
    bench_deliver(bench_answer(MS_KEEP_ALIVE, 0, SERVICE_HOST));
    bench.sent_count = 0;
}

static unsigned count_sent(MsKind kind, uint32_t host) {
    unsigned count = 0;
    for (const Packet *packet = bench.sent; packet < bench.sent + bench.sent_count; packet++) {
        count += packet->bytes[KIND_AT] == kind && packet->host == host ? 1 : 0;
    }

    return count;
}

// How many frames the datagrams sent leave out. None may be sent first-hand twice, or out of order.
static uint32_t frames_left_out(void) {
    uint32_t left_out = 0;
    uint32_t next = bench.glove.streamer.first_sequence;
    for (const Packet *packet = bench.sent; packet < bench.sent + bench.sent_count; packet++) {
        if (packet->bytes[KIND_AT] == MS_FRAMES) {
            const uint32_t first_new = ms_get_32(packet->bytes + BODY_AT) + packet->bytes[COPY_COUNT_AT];
            CHECK((int32_t)(first_new - next) >= 0);
            left_out += first_new - next;
            next = ms_get_32(packet->bytes + BODY_AT) + packet->bytes[FRAME_COUNT_AT];
        }
    }

    return left_out;
}

static void without_a_service_it_only_searches(void) {
    bench_start(bench_settings());
    bench_run(1900);

    CHECK_EQUAL(2, count_sent(MS_DISCOVERY, BROADCAST_HOST));
    CHECK_EQUAL(2, count_sent(MS_DISCOVERY, SPARE_HOST));
    CHECK_EQUAL(4, bench.sent_count);
}

static void frames_go_in_batches_behind_copies(void) {
    MsSettings settings = bench_settings();
    settings.frames_per_datagram = 4;
    settings.copies = 2;
    connect(settings);
    bench_run(1000);

    CHECK_EQUAL(212 / 4, bench.sent_count);
    CHECK_EQUAL(6, bench.sent[9].bytes[FRAME_COUNT_AT]);
    CHECK_EQUAL(2, bench.sent[9].bytes[COPY_COUNT_AT]);
    CHECK_EQUAL(0, frames_left_out());
}

static void congestion_backs_off_and_drops_only_what_does_not_fit(uint32_t milliseconds, bool fits) {
    MsSettings settings = bench_settings();
    settings.copies = 2;
    connect(settings);
    bench_run(100);
    bench.is_congested = true;
    bench_run(milliseconds);
    bench.is_congested = false;
    bench_run(250);

    CHECK(link->failed_sends > 0 && link->failed_sends < 6 + (milliseconds / 64));
    CHECK_EQUAL(fits, frames_left_out() == 0);
    CHECK_EQUAL(bench.glove.streamer.frames_dropped, frames_left_out());
    CHECK_EQUAL(0, bench.glove.sampler.frames_missed);
    CHECK_EQUAL(settings.copies, ms_queue_count(&bench.glove.queue));
}

static void missed_periods_are_not_hidden_by_copies(void) {
    MsSettings settings = bench_settings();
    settings.copies = 3;
    connect(settings);
    bench_run(100);
    bench.board.now_us += 50000;
    bench_run(100);

    CHECK_EQUAL(10, frames_left_out());
}

static void after_silence_it_follows_a_service_that_has_moved(void) {
    connect(bench_settings());
    bench_deliver(bench_answer(MS_SELECT_SENSORS, 1, SERVICE_HOST));
    bench_run(2900);
    CHECK(!link->is_searching);
    CHECK_EQUAL(1, link->sending_sensors);

    bench_run(200);
    CHECK_EQUAL(1, count_sent(MS_DISCOVERY, BROADCAST_HOST));
    bench_deliver(bench_answer(MS_KEEP_ALIVE, 0, OTHER_HOST));
    bench_run(1000);

    CHECK_EQUAL(212, count_sent(MS_FRAMES, OTHER_HOST));
    CHECK_EQUAL(1, count_sent(MS_PROBE_REPLY, OTHER_HOST));
    CHECK_EQUAL(MS_ALL_SENSORS, link->sending_sensors);
}

static void only_a_redirect_moves_a_stream_that_is_being_answered(void) {
    connect(bench_settings());
    bench_run(100);
    bench_deliver(bench_answer(MS_KEEP_ALIVE, 0, OTHER_HOST));
    CHECK_EQUAL(1, count_sent(MS_PROBE_REPLY, SERVICE_HOST));

    Packet redirect = bench_answer(MS_REDIRECT, 0, OTHER_HOST);
    bench_deliver(redirect);
    redirect.host = SPARE_HOST;
    bench_deliver(redirect);
    bench_run(1000);

    CHECK_EQUAL(212, count_sent(MS_FRAMES, OTHER_HOST));
}

static void first_of_two_services_is_kept(void) {
    bench_start(bench_settings());
    bench_run(10);
    const Packet first = bench_answer(MS_KEEP_ALIVE, 0, SERVICE_HOST);
    const uint64_t first_time_us = bench.board.now_us++;
    const Packet second = bench_answer(MS_KEEP_ALIVE, 0, OTHER_HOST);
    bench_deliver(first);
    bench_deliver(second);

    CHECK_EQUAL(SERVICE_HOST, link->service.host);
    CHECK_EQUAL(first_time_us, link->newest_answer.service_time_us);
}

static void stale_answers_are_ignored(void) {
    connect(bench_settings());
    const Packet old_request = bench_answer(MS_SELECT_SENSORS, 1, SERVICE_HOST);
    bench_run(100);
    Packet keep_alive = bench_answer(MS_KEEP_ALIVE, 0, SERVICE_HOST);
    bench_deliver(keep_alive);
    bench_deliver(old_request);
    CHECK_EQUAL(MS_ALL_SENSORS, link->sending_sensors);

    bench_run(3100);
    keep_alive.host = OTHER_HOST;
    bench_deliver(keep_alive);
    CHECK(link->is_searching);
}

static void restarts_asked_in_one_microsecond_all_cure(void) {
    connect(bench_settings());
    bench.board.chips[2].fault = bench.board.chips[9].fault = CHIP_FROZEN;
    bench_run(100);
    bench_deliver(bench_answer(MS_RESTART_SENSORS, 1 << 2, SERVICE_HOST));
    bench_deliver(bench_answer(MS_RESTART_SENSORS, 1 << 9, SERVICE_HOST));
    bench_run(50);
    CHECK_EQUAL((1 << 2) | (1 << 9), bench.glove.sampler.failed_sensors);

    bench_run(200);
    CHECK_EQUAL(0, bench.glove.sampler.failed_sensors);
    CHECK(bench.board.chips[2].fault == CHIP_HEALTHY && bench.board.chips[9].fault == CHIP_HEALTHY);
}

// Each byte takes every value, with the checksum repaired, in a buffer of the exact size so that the sanitizer sees overreads.
static void tampered_answers_are_read_safely_and_refused_under_a_key(const char *lab_key) {
    MsSettings settings = bench_settings();
    settings.key = lab_key;
    connect(settings);
    const Packet original = bench_answer(MS_SELECT_SENSORS, 1, SERVICE_HOST);
    const size_t checked = original.length - 4;
    unsigned accepted = 0;
    for (size_t trial = 0; trial < 256 * checked; trial++) {
        uint8_t bytes[original.length];
        ms_put_text(bytes, (const char *)original.bytes, checked);
        bytes[trial / 256] = (uint8_t)trial;
        ms_put_32(bytes + checked, ms_crc32(bytes, checked));
        MsAnswer answer;
        const bool is_changed = bytes[trial / 256] != original.bytes[trial / 256];
        const bool is_accepted = ms_datagram_read(&link->identity, bytes, sizeof bytes, &answer);
        accepted += is_accepted && is_changed ? 1 : 0;
        CHECK(is_accepted || is_changed);
        CHECK(!ms_datagram_read(&link->identity, bytes, trial % sizeof bytes, &answer));
    }

    CHECK_EQUAL(lab_key != NULL, accepted == 0);
}

static void movements_wait_for_a_service_and_are_repeated(void) {
    bench_start(bench_settings());
    MsReporter reporter = {0};
    for (unsigned count = 0; count < MS_WAITING_MOVEMENTS + 2; count++) {
        ms_reporter_add(&reporter, &(MsMovement){.name = "wave"});
        CHECK(ms_reporter_poll(&reporter, &bench.glove.link));
    }

    bench_run(10);
    bench_deliver(bench_answer(MS_KEEP_ALIVE, 0, SERVICE_HOST));
    bench.sent_count = 0;
    while (ms_reporter_poll(&reporter, &bench.glove.link) && bench.board.now_us < 60000000) {
        bench.board.now_us += 5000;
    }

    CHECK_EQUAL(4 * MS_WAITING_MOVEMENTS, count_sent(MS_MOVEMENT, SERVICE_HOST));
    CHECK_EQUAL(2, ms_get_32(bench.sent[0].bytes + BODY_AT));
}

static void bad_settings_are_refused(void) {
    MsSettings settings[6];
    for (unsigned index = 0; index < 6; index++) {
        settings[index] = bench_settings();
    }

    settings[0].id = "";
    settings[1].id = "a b";
    settings[2].key = "short";
    settings[3].rate_hz = 401;
    settings[4].frames_per_datagram = 0;
    settings[5].copies = UINT32_MAX;
    for (unsigned index = 0; index < 6; index++) {
        CHECK(ms_glove_initialise(&bench.glove, &settings[index], &bench.hardware) != NULL);
    }
}

void test_sending(void) {
    without_a_service_it_only_searches();
    frames_go_in_batches_behind_copies();
    congestion_backs_off_and_drops_only_what_does_not_fit(400, true);
    congestion_backs_off_and_drops_only_what_does_not_fit(2000, false);
    missed_periods_are_not_hidden_by_copies();
    after_silence_it_follows_a_service_that_has_moved();
    only_a_redirect_moves_a_stream_that_is_being_answered();
    first_of_two_services_is_kept();
    stale_answers_are_ignored();
    restarts_asked_in_one_microsecond_all_cure();
    tampered_answers_are_read_safely_and_refused_under_a_key(NULL);
    tampered_answers_are_read_safely_and_refused_under_a_key(key);
    movements_wait_for_a_service_and_are_repeated();
    bad_settings_are_refused();
}
