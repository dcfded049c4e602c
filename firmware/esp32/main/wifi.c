#include "wifi.h"

#include "esp_event.h"
#include "esp_netif.h"
#include "esp_wifi.h"
#include "lwip/sockets.h"
#include "nvs_flash.h"
#include "sdkconfig.h"

#include <string.h>

enum { MOST_SERVICES = 8 };

static int handle;
static MsAddress services[MOST_SERVICES];

static void on_event(void *context, esp_event_base_t base, int32_t event, void *data) {
    if (event == WIFI_EVENT_STA_START || event == WIFI_EVENT_STA_DISCONNECTED) {
        esp_wifi_connect();
    }
}

static bool send_datagram(void *context, MsAddress to, const uint8_t *bytes, size_t length) {
    const struct sockaddr_in address = {.sin_family = AF_INET, .sin_port = to.port, .sin_addr = {to.host}};
    return sendto(handle, bytes, length, MSG_DONTWAIT, (const struct sockaddr *)&address, sizeof address) >= 0;
}

static size_t receive_datagram(void *context, MsAddress *from, uint8_t *bytes, size_t capacity) {
    struct sockaddr_in address = {0};
    socklen_t size = sizeof address;
    const ssize_t length = recvfrom(handle, bytes, capacity, MSG_DONTWAIT, (struct sockaddr *)&address, &size);
    *from = (MsAddress){address.sin_addr.s_addr, address.sin_port};
    return length > 0 ? (size_t)length : 0;
}

// The radio keeps its calibration there.
static void start_storage(void) {
    const esp_err_t result = nvs_flash_init();
    if (result == ESP_ERR_NVS_NO_FREE_PAGES || result == ESP_ERR_NVS_NEW_VERSION_FOUND) {
        ESP_ERROR_CHECK(nvs_flash_erase());
        ESP_ERROR_CHECK(nvs_flash_init());
    } else {
        ESP_ERROR_CHECK(result);
    }
}

static void start_radio(void) {
    const wifi_init_config_t defaults = WIFI_INIT_CONFIG_DEFAULT();
    wifi_config_t network = {
        .sta = {.ssid = CONFIG_GLOVE_WIFI_NAME, .password = CONFIG_GLOVE_WIFI_PASSWORD, .scan_method = WIFI_ALL_CHANNEL_SCAN},
    };
    network.sta.threshold.authmode = network.sta.password[0] == '\0' ? WIFI_AUTH_OPEN : WIFI_AUTH_WPA2_PSK;

    ESP_ERROR_CHECK(esp_netif_init());
    ESP_ERROR_CHECK(esp_event_loop_create_default());
    esp_netif_create_default_wifi_sta();
    ESP_ERROR_CHECK(esp_wifi_init(&defaults));
    ESP_ERROR_CHECK(esp_event_handler_register(WIFI_EVENT, ESP_EVENT_ANY_ID, on_event, NULL));

    // A write to flash would stall both cores, and sampling with them.
    ESP_ERROR_CHECK(esp_wifi_set_storage(WIFI_STORAGE_RAM));
    ESP_ERROR_CHECK(esp_wifi_set_mode(WIFI_MODE_STA));
    ESP_ERROR_CHECK(esp_wifi_set_config(WIFI_IF_STA, &network));
    ESP_ERROR_CHECK(esp_wifi_start());

    // Power saving holds datagrams back for up to a quarter of a second.
    ESP_ERROR_CHECK(esp_wifi_set_ps(WIFI_PS_NONE));
}

static size_t parse_services(void) {
    char text[] = CONFIG_GLOVE_SERVICE_ADDRESS;
    size_t count = 0;
    char *rest = NULL;
    for (char *word = strtok_r(text, ", ", &rest); word != NULL; word = strtok_r(NULL, ", ", &rest)) {
        struct in_addr host;
        ESP_ERROR_CHECK(count < MOST_SERVICES && inet_pton(AF_INET, word, &host) == 1 ? ESP_OK : ESP_ERR_INVALID_ARG);
        services[count++] = (MsAddress){host.s_addr, htons(CONFIG_GLOVE_SERVICE_PORT)};
    }

    return count;
}

MsNetwork wifi_start(void) {
    start_storage();
    start_radio();

    const int yes = 1;
    handle = socket(AF_INET, SOCK_DGRAM, IPPROTO_IP);
    ESP_ERROR_CHECK(setsockopt(handle, SOL_SOCKET, SO_BROADCAST, &yes, sizeof yes) == 0 ? ESP_OK : ESP_FAIL);
    return (MsNetwork){NULL, services, parse_services(), send_datagram, receive_datagram};
}
