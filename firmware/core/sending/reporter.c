#include "sending/reporter.h"

#include "bytes.h"

enum {
    // Spread out, because Wi-Fi loses datagrams in bursts.
    REPEATS = 4,
    REPEAT_INTERVAL_US = 120000,

    LONGEST_NAME = UINT8_MAX,
};

static void finish_oldest(MsReporter *reporter) {
    reporter->finished++;
    reporter->times_sent = 0;
    reporter->next_send_us = 0;
}

void ms_reporter_add(MsReporter *reporter, const MsMovement *movement) {
    if (reporter->added - reporter->finished == MS_WAITING_MOVEMENTS) {
        finish_oldest(reporter);
    }

    reporter->movements[reporter->added++ % MS_WAITING_MOVEMENTS] = *movement;
}

static uint8_t *put_movement(uint8_t *place, const MsMovement *movement, uint32_t index) {
    const size_t length = ms_text_length(movement->name);
    const uint8_t name_length = (uint8_t)(length < LONGEST_NAME ? length : LONGEST_NAME);
    place = ms_put_32(place, index);
    place = ms_put_64(place, movement->start_us);
    place = ms_put_64(place, movement->end_us);
    place = ms_put_64(place, movement->decided_us);
    place = ms_put_8(place, movement->score);
    place = ms_put_8(place, name_length);
    return ms_put_text(place, movement->name, name_length);
}

bool ms_reporter_poll(MsReporter *reporter, MsLink *link) {
    const uint64_t now_us = ms_now_us(&link->hardware->clock);
    uint8_t *body = ms_link_begin(link);

    // Unlike frames, movements are worth keeping until a service is known to be listening.
    if (reporter->added != reporter->finished && now_us >= reporter->next_send_us && body != NULL && !link->is_searching) {
        const MsMovement *movement = &reporter->movements[reporter->finished % MS_WAITING_MOVEMENTS];
        if (ms_link_send(link, MS_MOVEMENT, put_movement(body, movement, reporter->finished))) {
            reporter->next_send_us = now_us + REPEAT_INTERVAL_US;
            if (++reporter->times_sent == REPEATS) {
                finish_oldest(reporter);
            }
        }
    }

    return reporter->added != reporter->finished;
}
