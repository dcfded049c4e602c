// Sends the queued frames in batches, each behind copies of the frames before it.
#pragma once

#include "frame_queue.h"
#include "sending/link.h"

// Copies included. This many frames of every sensor fit in one datagram, so a frame is never split.
enum { MS_DATAGRAM_FRAMES = 6 };

// Starts out as zeros, apart from the first three.
typedef struct {
    uint32_t rate_hz;
    uint32_t frames_per_datagram;
    uint32_t copies;

    // Frames that were sent stay at the head of the queue for as long as they serve as copies.
    uint32_t copies_held;

    bool has_started;
    uint32_t first_sequence;
    uint32_t end_sequence;
    uint32_t frames_before;
    uint32_t frames_dropped;
} MsStreamer;

void ms_streamer_poll(MsStreamer *streamer, MsFrameQueue *queue, MsLink *link);

// Sends what is left, full batch or not, and says that the stream ends there.
void ms_streamer_end(MsStreamer *streamer, MsFrameQueue *queue, MsLink *link);
