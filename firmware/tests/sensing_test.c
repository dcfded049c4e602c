#include "bench.h"
#include "check.h"

enum { SENSOR = 6, SENSOR_BIT = 1 << SENSOR, START_MS = 700 };

static Chip *const chip = &bench.board.chips[SENSOR];

static MsFrame next_frame(void) {
    bench.board.now_us = ms_glove_sample(&bench.glove);
    const MsFrame frame = *ms_queue_peek(&bench.glove.queue, ms_queue_count(&bench.glove.queue) - 1);
    ms_queue_release(&bench.glove.queue, ms_queue_count(&bench.glove.queue));
    return frame;
}

static void start(void) {
    bench_start(bench_settings());
    bench_run(START_MS);
}

static void calibrated_sensors_read_what_they_feel(void) {
    start();
    for (int channel = 0; channel < MS_CHANNELS; channel++) {
        bench.board.chips[channel / MS_AXES].motion[channel % MS_AXES] = (int16_t)((channel * 601) - 29000);
    }

    const MsFrame frame = next_frame();

    CHECK_EQUAL(0, frame.failed_sensors);
    CHECK_EQUAL(0, bench.glove.sampler.uncalibrated_sensors);
    for (int channel = 0; channel < MS_CHANNELS; channel++) {
        CHECK_EQUAL((channel * 601) - 29000, frame.counts[channel / MS_AXES][channel % MS_AXES]);
    }
}

static void waits_are_kept_however_often_it_polls(void) {
    bench_start(bench_settings());
    MsBmi160 sensor = {.hardware = &bench.hardware};
    int16_t counts[MS_AXES];
    while (!ms_bmi160_poll(&sensor, counts) && bench.board.now_us < 1000000) {
        bench.board.now_us += 50;
    }

    CHECK(sensor.is_calibrated);
    CHECK_EQUAL(0, sensor.restarts);
    CHECK(board_was_obeyed(&bench.board));
}

static void model_catches_a_driver_that_does_not_wait(void) {
    Chip hurried = {0};
    chip_transfer(&hurried, 0, (uint8_t[]){0xFF, 0}, 2);
    chip_transfer(&hurried, 2000, (uint8_t[]){0x7E, 0x11}, 2);
    chip_transfer(&hurried, 2500, (uint8_t[]){0x41, 0x08}, 2);
    chip_transfer(&hurried, 4000, (uint8_t[]){0x7E, 0x15}, 2);
    chip_transfer(&hurried, 9000, (uint8_t[]){0x7E, 0xB6}, 2);
    chip_transfer(&hurried, 9500, (uint8_t[]){0xFF, 0}, 2);

    CHECK_EQUAL(3, hurried.violations);
}

// Turning from the start skips calibration; turning during it spoils the result, which is thrown away.
static void motion_is_not_learned_as_an_offset(uint32_t still_ms) {
    bench_start(bench_settings());
    bench_run(still_ms);
    chip->motion[1] = 1500;
    bench_run(START_MS);

    CHECK_EQUAL(still_ms == 0 ? 0 : 1, chip->calibrations);
    CHECK_EQUAL(SENSOR_BIT, bench.glove.sampler.uncalibrated_sensors);
    CHECK_EQUAL(1500 + chip->gyroscope_bias[1], next_frame().counts[SENSOR][1]);
}

static void chip_with_saved_compensation_is_calibrated(void) {
    bench_start(bench_settings());
    chip->has_saved_compensation = true;
    bench_run(START_MS);

    CHECK_EQUAL(0, bench.glove.sampler.uncalibrated_sensors);
    CHECK_EQUAL(0, next_frame().counts[SENSOR][1]);
}

static void loose_wire_is_not_learned_as_an_offset(void) {
    bench_start(bench_settings());
    bench_run(350);
    CHECK_EQUAL(MS_BMI160_AWAIT_CALIBRATION, bench.glove.sampler.sensors[SENSOR].state);
    chip->fault = CHIP_UNPLUGGED_HIGH;
    bench_run(START_MS);

    CHECK_EQUAL(SENSOR_BIT, bench.glove.sampler.uncalibrated_sensors);
}

static void fault_is_seen_at_once_and_healed_without_touching_the_others(ChipFault fault) {
    start();
    chip->motion[0] = 9000;
    uint32_t sequence = next_frame().sequence;
    chip->fault = fault;

    for (unsigned count = 0; count < (fault == CHIP_HUNG ? 10 : 300); count++) {
        const MsFrame frame = next_frame();
        CHECK_EQUAL(SENSOR_BIT, frame.failed_sensors);
        CHECK_EQUAL(++sequence, frame.sequence);
    }

    chip->fault = fault == CHIP_HUNG ? chip->fault : CHIP_HEALTHY;
    bench_run(300);

    CHECK_EQUAL(9000, next_frame().counts[SENSOR][0]);
    CHECK_EQUAL(1, chip->calibrations);
}

static void brief_loss_of_power_is_noticed(void) {
    start();
    chip->speaks_spi = false;

    CHECK_EQUAL(SENSOR_BIT, next_frame().failed_sensors);
    CHECK_EQUAL(SENSOR_BIT, next_frame().failed_sensors);
    bench_run(300);
    CHECK_EQUAL(4096, next_frame().counts[SENSOR][5]);
}

static void sensor_absent_at_power_up_joins_later(void) {
    bench_start(bench_settings());
    chip->fault = CHIP_UNPLUGGED_LOW;
    bench_run(START_MS);
    CHECK_EQUAL(SENSOR_BIT, next_frame().failed_sensors);

    chip->fault = CHIP_HEALTHY;
    bench_run(START_MS);
    CHECK_EQUAL(0, next_frame().failed_sensors);
}

static void period_does_not_drift_and_missed_ones_leave_a_hole(void) {
    start();
    const MsFrame first = next_frame();
    for (unsigned count = 1; count < 212 * 20; count++) {
        bench.board.now_us += (count * 7919) % 3000;
        next_frame();
    }

    CHECK_EQUAL(first.time_us + 20000000, next_frame().time_us);
    CHECK_EQUAL(0, bench.glove.sampler.frames_missed);

    bench.board.now_us += 30ULL * 24 * 3600 * 1000000;
    const MsFrame later = next_frame();
    CHECK_EQUAL(first.sequence + (212 * 20) + 1 + (212U * 30 * 24 * 3600), later.sequence);
    CHECK_EQUAL(212 * 30 * 24 * 3600, bench.glove.sampler.frames_missed);
}

void test_sensing(void) {
    calibrated_sensors_read_what_they_feel();
    waits_are_kept_however_often_it_polls();
    model_catches_a_driver_that_does_not_wait();
    motion_is_not_learned_as_an_offset(0);
    motion_is_not_learned_as_an_offset(350);
    chip_with_saved_compensation_is_calibrated();
    loose_wire_is_not_learned_as_an_offset();
    fault_is_seen_at_once_and_healed_without_touching_the_others(CHIP_UNPLUGGED_HIGH);
    fault_is_seen_at_once_and_healed_without_touching_the_others(CHIP_UNPLUGGED_LOW);
    fault_is_seen_at_once_and_healed_without_touching_the_others(CHIP_HUNG);
    brief_loss_of_power_is_noticed();
    sensor_absent_at_power_up_joins_later();
    period_does_not_drift_and_missed_ones_leave_a_hole();
}
