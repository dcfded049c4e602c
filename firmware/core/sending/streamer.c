#include "sending/streamer.h"

#include "bytes.h"

enum {
    ALL_AXES = 0x3F,
    COUNT_SAMPLES = 0,
    BODY_HEADER_BYTES = 40 + MS_SENSORS,
    FRAME_BYTES = 8 + (2 * MS_SENSORS * MS_AXES),
    END_REPEATS = 3,

    // The oldest frames give way before the queue fills, so that the sampler never has to drop the newest.
    LONGEST_BACKLOG = MS_QUEUE_FRAMES - 16,

    // A backlog goes out in small bursts, since a large one would exhaust the radio's buffers again.
    MOST_DATAGRAMS_AT_ONCE = 2,
};

_Static_assert(BODY_HEADER_BYTES + (MS_DATAGRAM_FRAMES * FRAME_BYTES) <= MS_BODY_BYTES, "a full batch must fit");

static uint32_t smaller(uint32_t left, uint32_t right) { return left < right ? left : right; }

static uint8_t *put_device(uint8_t *place, uint32_t rate_hz) {
    place = ms_put_8(place, COUNT_SAMPLES);
    place = ms_put_32(place, rate_hz * 1000000);
    place = ms_put_float(place, MS_GYROSCOPE_RANGE_DEGREES_PER_SECOND);
    place = ms_put_float(place, MS_ACCELEROMETER_RANGE_G);
    place = ms_put_8(place, 0); // Flags.
    place = ms_put_8(place, 0); // Extra channels.
    place = ms_put_8(place, MS_SENSORS);
    for (unsigned sensor = 0; sensor < MS_SENSORS; sensor++) {
        place = ms_put_8(place, ALL_AXES);
    }

    return place;
}

static uint8_t *put_frame(uint8_t *place, const MsFrame *frame, uint64_t first_time_us, uint32_t sensors) {
    place = ms_put_32(place, (uint32_t)(frame->time_us - first_time_us));
    place = ms_put_32(place, frame->failed_sensors & sensors);
    for (unsigned sensor = 0; sensor < MS_SENSORS; sensor++) {
        for (unsigned axis = 0; axis < MS_AXES && ms_has_sensor(sensors, sensor); axis++) {
            place = ms_put_16(place, (uint16_t)frame->counts[sensor][axis]);
        }
    }

    return place;
}

static bool send_frames(MsStreamer *streamer, const MsFrameQueue *queue, uint32_t count, MsLink *link) {
    uint8_t *place = ms_link_begin(link);
    if (place == NULL) {
        return false;
    }

    // It sticks at its limit, so that a stream does not look new again when the sequence number wraps.
    const MsFrame *first = ms_queue_peek(queue, 0);
    if (streamer->frames_before < UINT16_MAX) {
        streamer->frames_before = smaller(first->sequence - streamer->first_sequence, UINT16_MAX);
    }

    place = ms_put_32(place, first->sequence);
    place = ms_put_64(place, first->time_us);
    place = ms_put_16(place, streamer->frames_before);
    place = ms_put_8(place, count);
    place = ms_put_8(place, streamer->copies_held);
    place = ms_put_32(place, link->sending_sensors);
    place = ms_put_32(place, link->sending_sensors); // All of them are in this part.
    place = put_device(place, streamer->rate_hz);
    for (uint32_t index = 0; index < count; index++) {
        place = put_frame(place, ms_queue_peek(queue, index), first->time_us, link->sending_sensors);
    }

    return ms_link_send(link, MS_FRAMES, place);
}

static void drop_oldest(MsStreamer *streamer, MsFrameQueue *queue, uint32_t count) {
    const uint32_t copies = smaller(count, streamer->copies_held);
    streamer->copies_held -= copies;
    streamer->frames_dropped += count - copies;
    ms_queue_release(queue, count);
}

// A datagram holds only consecutive frames.
static uint32_t run_length(const MsFrameQueue *queue, uint32_t waiting) {
    uint32_t length = 0;
    while (length < smaller(waiting, MS_DATAGRAM_FRAMES) &&
           ms_queue_peek(queue, length)->sequence == ms_queue_peek(queue, 0)->sequence + length) {
        length++;
    }

    return length;
}

static bool send_batch(MsStreamer *streamer, MsFrameQueue *queue, MsLink *link, uint32_t fewest_frames) {
    if (ms_queue_count(queue) < streamer->copies_held + fewest_frames) {
        return false;
    }

    if (!streamer->has_started) {
        streamer->has_started = true;
        streamer->first_sequence = streamer->end_sequence = ms_queue_peek(queue, 0)->sequence;
    }

    if (run_length(queue, ms_queue_count(queue)) == streamer->copies_held) {
        drop_oldest(streamer, queue, streamer->copies_held);
    }

    const uint32_t count = run_length(queue, ms_queue_count(queue));
    if (!send_frames(streamer, queue, count, link)) {
        return false;
    }

    streamer->end_sequence = ms_queue_peek(queue, 0)->sequence + count;
    streamer->copies_held = smaller(streamer->copies, count);
    ms_queue_release(queue, count - streamer->copies_held);
    return true;
}

void ms_streamer_poll(MsStreamer *streamer, MsFrameQueue *queue, MsLink *link) {
    const uint32_t waiting = ms_queue_count(queue);
    drop_oldest(streamer, queue, waiting - smaller(waiting, LONGEST_BACKLOG));

    unsigned sent = 0;
    while (sent < MOST_DATAGRAMS_AT_ONCE && send_batch(streamer, queue, link, streamer->frames_per_datagram)) {
        sent++;
    }
}

void ms_streamer_end(MsStreamer *streamer, MsFrameQueue *queue, MsLink *link) {
    while (send_batch(streamer, queue, link, 1)) {
    }

    for (unsigned repeat = 0; repeat < END_REPEATS; repeat++) {
        uint8_t *body = ms_link_begin(link);
        if (body != NULL) {
            ms_link_send(link, MS_END, ms_put_32(body, streamer->end_sequence));
        }
    }
}
