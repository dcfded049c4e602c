#include "udp.h"

#include <arpa/inet.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>

static bool send_datagram(void *handle, MsAddress to, const uint8_t *bytes, size_t length) {
    const struct sockaddr_in address = {.sin_family = AF_INET, .sin_port = to.port, .sin_addr = {to.host}};
    return sendto(*(int *)handle, bytes, length, 0, (const struct sockaddr *)&address, sizeof address) >= 0;
}

static size_t receive_datagram(void *handle, MsAddress *from, uint8_t *bytes, size_t capacity) {
    struct sockaddr_in address = {0};
    socklen_t size = sizeof address;
    const ssize_t length = recvfrom(*(int *)handle, bytes, capacity, 0, (struct sockaddr *)&address, &size);
    *from = (MsAddress){address.sin_addr.s_addr, address.sin_port};
    return length > 0 ? (size_t)length : 0;
}

bool udp_open(const char *address, int *handle, MsNetwork *network) {
    char host_text[INET_ADDRSTRLEN] = "";
    const size_t host_length = strcspn(address, ":");
    if (host_length >= sizeof host_text || address[host_length] != ':') {
        return false;
    }

    memcpy(host_text, address, host_length);
    struct in_addr host;
    char *end = NULL;
    const long port = strtol(address + host_length + 1, &end, 10);
    if (inet_pton(AF_INET, host_text, &host) != 1 || *end != '\0' || port < 1 || port > UINT16_MAX) {
        return false;
    }

    *handle = socket(AF_INET, SOCK_DGRAM, 0);
    static MsAddress service;
    service = (MsAddress){host.s_addr, htons((uint16_t)port)};
    *network = (MsNetwork){handle, &service, 1, send_datagram, receive_datagram};
    return *handle >= 0 && fcntl(*handle, F_SETFL, O_NONBLOCK) == 0;
}
