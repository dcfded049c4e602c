// The conversation with the service: finding it, finding it again, hearing its requests, and backing off when sends fail.
#pragma once

#include "hardware.h"
#include "sending/datagram.h"

typedef struct {
    const MsHardware *hardware;
    MsIdentity identity;
    uint8_t datagram[MS_DATAGRAM_BYTES];
    uint32_t next_number;

    // A service that has gone quiet is still sent to during the search, since only its answers may be getting lost.
    bool has_service;
    bool is_searching;
    MsAddress service;
    MsHeader newest_answer;
    uint32_t kinds_at_newest;
    uint64_t next_discovery_us;
    uint32_t discoveries;

    uint32_t sending_sensors;

    uint32_t back_off_us;
    uint64_t next_send_us;
    uint32_t failed_sends;
} MsLink;

void ms_link_initialise(MsLink *link, const MsHardware *hardware, const MsIdentity *identity);

// Deals with whatever has arrived, and searches if that is due. Returns the sensors that the service wants restarted.
uint32_t ms_link_poll(MsLink *link);

// Where to write the next body, of up to MS_BODY_BYTES; null while nothing can be sent.
uint8_t *ms_link_begin(MsLink *link);

// Sends the body that ends here. After a failure the caller keeps its data, and tries again later.
bool ms_link_send(MsLink *link, MsKind kind, uint8_t *body_end);
