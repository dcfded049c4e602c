#include "sending/datagram.h"

#include "bytes.h"
#include "sending/crc32.h"

enum {
    VERSION = 1,
    TAGGED_FLAG = 1,

    MAGIC_BYTES = 4,
    HEADER_BYTES = 28,
    TAG_BYTES = 16,
    CHECKSUM_BYTES = 4,
    SENSOR_SET_BYTES = 4,

    VERSION_AT = 4,
    KIND_AT = 5,
    LENGTH_AT = 6,
    BOOT_ID_AT = 8,
    NUMBER_AT = 12,
    SERVICE_TIME_AT = 16,
    FLAGS_AT = 24,
    ID_LENGTH_AT = 25,
    EXTENSIONS_LENGTH_AT = 26,
};

static const char magic[] = "MOTN";

// Takes the same time wherever the bytes differ, so that a tag cannot be guessed a byte at a time.
static bool are_equal(const uint8_t *left, const void *right, size_t length) {
    uint8_t difference = 0;
    for (size_t index = 0; index < length; index++) {
        difference |= left[index] ^ ((const uint8_t *)right)[index];
    }

    return difference == 0;
}

static bool is_allowed_in_id(char letter, bool is_first) {
    const bool is_alphanumeric =
        (letter >= 'a' && letter <= 'z') || (letter >= 'A' && letter <= 'Z') || (letter >= '0' && letter <= '9');
    return is_alphanumeric || (!is_first && (letter == '-' || letter == '_' || letter == '.' || letter == ':'));
}

bool ms_identity_initialise(MsIdentity *identity, const char *id, uint32_t boot_id, const char *key) {
    const size_t key_length = ms_text_length(key);
    *identity = (MsIdentity){.id = id, .id_length = ms_text_length(id), .boot_id = boot_id, .has_key = key_length > 0};
    ms_hmac_initialise(&identity->key, (const uint8_t *)key, key_length);

    bool is_valid = identity->id_length > 0 && identity->id_length <= MS_LONGEST_ID;
    for (size_t index = 0; index < identity->id_length; index++) {
        is_valid = is_valid && is_allowed_in_id(id[index], index == 0);
    }

    return is_valid && (key_length == 0 || (key_length >= MS_SHORTEST_KEY && key_length <= MS_LONGEST_KEY));
}

uint8_t *ms_datagram_body(const MsIdentity *identity, uint8_t *datagram) { return datagram + HEADER_BYTES + identity->id_length; }

size_t ms_datagram_seal(const MsIdentity *identity, MsHeader header, uint8_t *datagram, uint8_t *body_end) {
    const size_t signed_length = (size_t)(body_end - datagram);
    const size_t checked_length = signed_length + (identity->has_key ? TAG_BYTES : 0);

    uint8_t *place = ms_put_text(datagram, magic, MAGIC_BYTES);
    place = ms_put_8(place, VERSION);
    place = ms_put_8(place, header.kind);
    place = ms_put_16(place, (uint32_t)(checked_length + CHECKSUM_BYTES));
    place = ms_put_32(place, identity->boot_id);
    place = ms_put_32(place, header.number);
    place = ms_put_64(place, header.service_time_us);
    place = ms_put_8(place, identity->has_key ? TAGGED_FLAG : 0);
    place = ms_put_8(place, (uint32_t)identity->id_length);
    place = ms_put_16(place, 0); // No extensions.
    ms_put_text(place, identity->id, identity->id_length);

    if (identity->has_key) {
        uint8_t digest[MS_SHA256_BYTES];
        ms_hmac_sign(&identity->key, datagram, signed_length, digest);
        ms_put_text(body_end, (const char *)digest, TAG_BYTES);
    }

    ms_put_32(datagram + checked_length, ms_crc32(datagram, checked_length));
    return checked_length + CHECKSUM_BYTES;
}

static bool is_intact(const uint8_t *datagram, size_t length) {
    return length >= HEADER_BYTES + CHECKSUM_BYTES && are_equal(datagram, magic, MAGIC_BYTES) &&
           datagram[VERSION_AT] == VERSION && ms_get_16(datagram + LENGTH_AT) == length &&
           ms_get_32(datagram + length - CHECKSUM_BYTES) == ms_crc32(datagram, length - CHECKSUM_BYTES);
}

static bool has_true_tag(const MsIdentity *identity, const uint8_t *datagram, size_t signed_length) {
    uint8_t digest[MS_SHA256_BYTES];
    ms_hmac_sign(&identity->key, datagram, signed_length, digest);
    return are_equal(datagram + signed_length, digest, TAG_BYTES);
}

bool ms_datagram_read(const MsIdentity *identity, const uint8_t *datagram, size_t length, MsAnswer *answer) {
    if (!is_intact(datagram, length)) {
        return false;
    }

    const uint8_t kind = datagram[KIND_AT];
    const bool is_request = kind == MS_RESTART_SENSORS || kind == MS_SELECT_SENSORS;
    const bool is_tagged = (datagram[FLAGS_AT] & TAGGED_FLAG) != 0;
    const size_t body_at = HEADER_BYTES + identity->id_length + ms_get_16(datagram + EXTENSIONS_LENGTH_AT);
    const size_t trailer_length = CHECKSUM_BYTES + (is_tagged ? TAG_BYTES : 0);
    if (kind < MS_KEEP_ALIVE || kind > MS_REDIRECT || body_at + (is_request ? SENSOR_SET_BYTES : 0) + trailer_length > length) {
        return false;
    }

    const bool is_ours = ms_get_32(datagram + BOOT_ID_AT) == identity->boot_id && datagram[ID_LENGTH_AT] == identity->id_length &&
                         are_equal(datagram + HEADER_BYTES, identity->id, identity->id_length);
    if (!is_ours || (identity->has_key && !(is_tagged && has_true_tag(identity, datagram, length - trailer_length)))) {
        return false;
    }

    *answer = (MsAnswer){
        .header = {(MsKind)kind, ms_get_32(datagram + NUMBER_AT), ms_get_64(datagram + SERVICE_TIME_AT)},
        .sensors = is_request ? ms_get_32(datagram + body_at) : 0,
    };
    return true;
}
