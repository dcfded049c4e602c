#include "recognition/recogniser.h"

#include "bytes.h"
#include "recognition/flexion.h"

static const MsFrame lost_frame = {.failed_sensors = MS_ALL_SENSORS};

static void start_afresh(MsRecogniser *recogniser) {
    ms_conditioner_initialise(&recogniser->conditioner, recogniser->model->rate_hz);
    ms_median_initialise(&recogniser->median);
    ms_haar_initialise(&recogniser->haar, recogniser->model);
    ms_flexion_reset(recogniser->model);
    ms_spotter_initialise(&recogniser->spotter, recogniser->model);
    recogniser->frames_before_break += recogniser->frames_conditioned;
    recogniser->frames_conditioned = 0;
}

MsRecogniser *ms_recogniser_start(const MsModel *model, MsListener listener) {
    MsRecogniser *recogniser = model->recogniser;
    ms_clear(recogniser, sizeof *recogniser);
    recogniser->model = model;
    recogniser->listener = listener;
    start_afresh(recogniser);
    return recogniser;
}

static uint64_t time_us(const MsRecogniser *recogniser, uint64_t frame) {
    return (recogniser->frames_before_break + frame) * 1000000 / recogniser->model->rate_hz;
}

// A row stands for the hop in the middle of its window, which lies some frames before the hop that completed it.
static uint64_t centred_time_us(const MsRecogniser *recogniser, uint64_t frame) {
    const MsModel *model = recogniser->model;
    const uint32_t lag = (((1U << model->sliding_levels) - 1) << model->time_levels) / 2;
    return recogniser->frames_before_break + frame < lag ? 0 : time_us(recogniser, frame - lag);
}

static void report_settled(MsRecogniser *recogniser) {
    MsCandidate candidate;
    while (ms_spotter_take(&recogniser->spotter, &candidate)) {
        const uint32_t levels = recogniser->model->time_levels;
        const uint64_t latest_frame = recogniser->frames_conditioned - 1;
        const uint64_t last_frame = (((uint64_t)candidate.last_row + 1) << levels) - 1;
        const MsMovement movement = {
            .name = candidate.movement->name,
            .start_us = centred_time_us(recogniser, (uint64_t)candidate.first_row << levels),
            .end_us = centred_time_us(recogniser, last_frame < latest_frame ? last_frame : latest_frame),
            .decided_us = time_us(recogniser, latest_frame),
            .score = (uint8_t)(100.5F - (100 * candidate.distance)),
        };
        recogniser->listener.report(recogniser->listener.context, &movement);
    }
}

static void match_row(MsRecogniser *recogniser) {
    ms_flexion_add(recogniser->model, &recogniser->row);
    ms_spotter_add(&recogniser->spotter, &recogniser->row);
    report_settled(recogniser);
}

static void reduce(MsRecogniser *recogniser, const MsRow *frame) {
    if (ms_median_add(&recogniser->median, frame, &recogniser->row) && ms_haar_add(&recogniser->haar, &recogniser->row)) {
        match_row(recogniser);
    }
}

static void reduce_ready_frames(MsRecogniser *recogniser) {
    const MsRow *frame = NULL;
    while ((frame = ms_conditioner_take(&recogniser->conditioner)) != NULL) {
        recogniser->frames_conditioned++;
        reduce(recogniser, frame);
    }
}

uint32_t ms_recogniser_add(MsRecogniser *recogniser, const MsFrame *frame) {
    uint32_t lost = recogniser->has_started ? frame->sequence - recogniser->next_sequence : 0;
    recogniser->has_started = true;
    recogniser->next_sequence = frame->sequence + 1;

    // More than a second without frames is a break.
    if (lost >= recogniser->model->rate_hz) {
        ms_recogniser_finish(recogniser);
        recogniser->frames_before_break += lost;
        lost = 0;
    }

    for (; lost > 0; lost--) {
        ms_conditioner_add(&recogniser->conditioner, &lost_frame);
        reduce_ready_frames(recogniser);
    }

    const uint32_t faulty_sensors = ms_conditioner_add(&recogniser->conditioner, frame);
    reduce_ready_frames(recogniser);
    return faulty_sensors;
}

void ms_recogniser_finish(MsRecogniser *recogniser) {
    ms_conditioner_flush(&recogniser->conditioner);
    reduce_ready_frames(recogniser);
    for (unsigned step = 0; step < MS_MEDIAN_REACH; step++) {
        reduce(recogniser, NULL);
    }

    if (ms_haar_flush(&recogniser->haar, &recogniser->row)) {
        match_row(recogniser);
    }

    ms_spotter_finish(&recogniser->spotter);
    report_settled(recogniser);
    start_afresh(recogniser);
}
