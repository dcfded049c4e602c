// The envelope of the binary format, which docs/protocol.md lays out: header, id, body, tag and checksum.
#pragma once

#include "sending/hmac.h"

#include <stdbool.h>

enum {
    MS_DATAGRAM_BYTES = 1400,
    MS_LONGEST_ID = 32,
    MS_SHORTEST_KEY = 16,
    MS_LONGEST_KEY = 64,

    // What is left for a body beside the header, the longest id, the tag and the checksum.
    MS_BODY_BYTES = MS_DATAGRAM_BYTES - 28 - MS_LONGEST_ID - 16 - 4,
};

typedef enum {
    MS_FRAMES = 0x01,
    MS_DISCOVERY = 0x02,
    MS_PROBE_REPLY = 0x03,
    MS_END = 0x04,
    MS_MOVEMENT = 0x05,
    MS_KEEP_ALIVE = 0x81,
    MS_RESTART_SENSORS = 0x82,
    MS_SELECT_SENSORS = 0x83,
    MS_REDIRECT = 0x84,
} MsKind;

// What is the same in all the datagrams of one boot.
typedef struct {
    const char *id;
    size_t id_length;
    uint32_t boot_id;
    bool has_key;
    MsHmac key;
} MsIdentity;

typedef struct {
    MsKind kind;
    uint32_t number;
    uint64_t service_time_us;
} MsHeader;

typedef struct {
    MsHeader header;

    // For the two requests.
    uint32_t sensors;
} MsAnswer;

// The id must outlive the identity. The key may be null or empty. False when either breaks its rule.
bool ms_identity_initialise(MsIdentity *identity, const char *id, uint32_t boot_id, const char *key);

// Where in a datagram its body is to be written.
uint8_t *ms_datagram_body(const MsIdentity *identity, uint8_t *datagram);

// Puts the envelope around a body that ends here, and returns the datagram's length.
size_t ms_datagram_seal(const MsIdentity *identity, MsHeader header, uint8_t *datagram, uint8_t *body_end);

// False for anything but an intact answer to this boot of this glove, under its key.
bool ms_datagram_read(const MsIdentity *identity, const uint8_t *datagram, size_t length, MsAnswer *answer);
