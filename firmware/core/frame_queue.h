// The bounded queue between sampling and sending. One thread adds and another takes, with no lock.
#pragma once

#include "frame.h"

#include <stdatomic.h>

// 0.6 s at 212 Hz, which outlasts the usual stalls of Wi-Fi. A power of two, so that the counters may wrap.
enum { MS_QUEUE_FRAMES = 128 };

typedef struct {
    MsFrame frames[MS_QUEUE_FRAMES];
    _Atomic uint32_t added;
    _Atomic uint32_t released;
} MsFrameQueue;

static inline uint32_t ms_queue_count(const MsFrameQueue *queue) {
    return atomic_load(&queue->added) - atomic_load(&queue->released);
}

// False, with nothing added, when the queue is full.
static inline bool ms_queue_add(MsFrameQueue *queue, const MsFrame *frame) {
    if (ms_queue_count(queue) == MS_QUEUE_FRAMES) {
        return false;
    }

    const uint32_t added = atomic_load(&queue->added);
    queue->frames[added % MS_QUEUE_FRAMES] = *frame;
    atomic_store(&queue->added, added + 1);
    return true;
}

// Index 0 is the oldest. The frame stays valid until it is released.
static inline const MsFrame *ms_queue_peek(const MsFrameQueue *queue, uint32_t index) {
    return &queue->frames[(atomic_load(&queue->released) + index) % MS_QUEUE_FRAMES];
}

static inline void ms_queue_release(MsFrameQueue *queue, uint32_t count) {
    atomic_store(&queue->released, atomic_load(&queue->released) + count);
}
