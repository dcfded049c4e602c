#include "sending/link.h"

#include "bytes.h"
#include "frame.h"

enum {
    SILENCE_US = 3000000,
    DISCOVERY_INTERVAL_US = 500000,
    SHORTEST_BACK_OFF_US = 2000,
    LONGEST_BACK_OFF_US = 64000,

    // A flood must not keep the glove from sending.
    MOST_ANSWERS_AT_ONCE = 8,
};

void ms_link_initialise(MsLink *link, const MsHardware *hardware, const MsIdentity *identity) {
    ms_clear(link, sizeof *link);
    link->hardware = hardware;
    link->identity = *identity;
    link->is_searching = true;
    link->sending_sensors = MS_ALL_SENSORS;
}

static uint64_t now_us(const MsLink *link) { return ms_now_us(&link->hardware->clock); }

static bool send_to(MsLink *link, MsAddress to, MsKind kind, uint8_t *body_end) {
    const MsNetwork *network = &link->hardware->network;
    const MsHeader header = {kind, link->next_number++, link->newest_answer.service_time_us};
    const size_t length = ms_datagram_seal(&link->identity, header, link->datagram, body_end);
    const bool is_sent = network->send(network->context, to, link->datagram, length);
    link->failed_sends += is_sent ? 0 : 1;
    return is_sent;
}

static uint32_t kind_bit(MsKind kind) { return 1U << (kind - MS_KEEP_ALIVE); }

// An answer names a datagram that was really sent, and no older one than the last answer did. The service's clock orders
// only the answers to one datagram, since another node, or a service that has restarted, may well have another time.
static bool is_fresh(const MsLink *link, MsHeader header) {
    const MsHeader newest = link->newest_answer;
    if (header.number - newest.number >= link->next_number - newest.number) {
        return false;
    }

    // Several answers can come in one microsecond. Those that may move the stream to their source count only once.
    const uint32_t spent = link->kinds_at_newest & (kind_bit(MS_KEEP_ALIVE) | kind_bit(MS_REDIRECT));
    return header.number != newest.number || header.service_time_us > newest.service_time_us ||
           (header.service_time_us == newest.service_time_us && (spent & kind_bit(header.kind)) == 0);
}

// Of several services that hear one broadcast, the first to answer is kept.
static bool is_second_offer(const MsLink *link, MsHeader header, MsAddress from) {
    return header.kind == MS_KEEP_ALIVE && link->has_service && header.number == link->newest_answer.number &&
           (from.host != link->service.host || from.port != link->service.port);
}

static void note_answer(MsLink *link, MsHeader header, MsAddress from) {
    const bool is_same_moment =
        header.number == link->newest_answer.number && header.service_time_us == link->newest_answer.service_time_us;
    link->kinds_at_newest = (is_same_moment ? link->kinds_at_newest : 0) | kind_bit(header.kind);
    link->newest_answer = header;
    if (header.kind == MS_REDIRECT || (header.kind == MS_KEEP_ALIVE && link->is_searching)) {
        link->service = from;
        link->has_service = true;
        link->is_searching = false;
    }

    if (!link->is_searching) {
        link->next_discovery_us = now_us(link) + SILENCE_US;
    }
}

static uint32_t obey(MsLink *link, const MsAnswer *answer, MsAddress from) {
    if (!is_fresh(link, answer->header) || is_second_offer(link, answer->header, from)) {
        return 0;
    }

    note_answer(link, answer->header, from);
    const uint32_t sensors = answer->sensors & MS_ALL_SENSORS;
    if (answer->header.kind == MS_KEEP_ALIVE) {
        uint8_t *body = ms_datagram_body(&link->identity, link->datagram);
        send_to(link, link->service, MS_PROBE_REPLY, ms_put_64(body, now_us(link)));
    } else if (answer->header.kind == MS_SELECT_SENSORS && sensors != 0) {
        link->sending_sensors = sensors;
    }

    return answer->header.kind == MS_RESTART_SENSORS ? sensors : 0;
}

uint32_t ms_link_poll(MsLink *link) {
    const MsNetwork *network = &link->hardware->network;
    uint32_t sensors_to_restart = 0;
    for (unsigned count = 0; count < MOST_ANSWERS_AT_ONCE; count++) {
        MsAddress from;
        MsAnswer answer;
        const size_t length = network->receive(network->context, &from, link->datagram, sizeof link->datagram);
        if (length == 0) {
            break;
        }

        if (ms_datagram_read(&link->identity, link->datagram, length, &answer)) {
            sensors_to_restart |= obey(link, &answer, from);
        }
    }

    if (now_us(link) >= link->next_discovery_us) {
        // The next service may be recording, and has not asked for less than everything.
        link->sending_sensors = MS_ALL_SENSORS;
        link->is_searching = true;
        link->next_discovery_us = now_us(link) + DISCOVERY_INTERVAL_US;
        const MsAddress next = network->discovery[link->discoveries++ % network->discovery_count];
        send_to(link, next, MS_DISCOVERY, ms_datagram_body(&link->identity, link->datagram));
    }

    return sensors_to_restart;
}

uint8_t *ms_link_begin(MsLink *link) {
    return link->has_service && now_us(link) >= link->next_send_us ? ms_datagram_body(&link->identity, link->datagram) : NULL;
}

bool ms_link_send(MsLink *link, MsKind kind, uint8_t *body_end) {
    if (send_to(link, link->service, kind, body_end)) {
        link->back_off_us = 0;
        return true;
    }

    if (link->back_off_us < LONGEST_BACK_OFF_US) {
        link->back_off_us = link->back_off_us == 0 ? SHORTEST_BACK_OFF_US : 2 * link->back_off_us;
    }

    link->next_send_us = now_us(link) + link->back_off_us;
    return false;
}
