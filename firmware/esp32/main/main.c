// The ESP32 around the core: sampling on one processor core, and sending on the other beside Wi-Fi.
#include "glove.h"
#include "sensor_bus.h"
#include "wifi.h"

#include "driver/gptimer.h"
#include "esp_attr.h"
#include "esp_log.h"
#include "esp_mac.h"
#include "esp_random.h"
#include "esp_task_wdt.h"
#include "esp_timer.h"
#include "freertos/FreeRTOS.h"
#include "freertos/task.h"
#include "sdkconfig.h"

#include <inttypes.h>
#include <stdio.h>

enum {
    SENDING_CORE = 0,
    SAMPLING_CORE = 1,

    // Sending stays below the network stack that it feeds.
    SENDING_PRIORITY = 10,
    SAMPLING_PRIORITY = 20,
    STACK_BYTES = 4096,
    STATUS_INTERVAL_MS = 5000,
    MICROSECONDS_HZ = 1000000,

    // Even when sampling is behind, the idle task must get a turn, or the watchdog reboots the glove.
    SHORTEST_SLEEP_US = 50,
};

static const char tag[] = "glove";

static MsGlove glove;
static TaskHandle_t sending_task;

static uint64_t now_us(void *context) { return (uint64_t)esp_timer_get_time(); }

static bool IRAM_ATTR wake_task(gptimer_handle_t timer, const gptimer_alarm_event_data_t *event, void *task) {
    BaseType_t must_switch = pdFALSE;
    vTaskNotifyGiveFromISR(task, &must_switch);
    return must_switch != pdFALSE;
}

// The scheduler's tick is too coarse for a period of 4.7 ms, and esp_timer's callbacks wait behind Wi-Fi on core 0.
// This timer interrupts the core of the task that starts it, and wakes that task.
static gptimer_handle_t start_timer(void) {
    const gptimer_config_t settings = {
        .clk_src = GPTIMER_CLK_SRC_DEFAULT, .direction = GPTIMER_COUNT_UP, .resolution_hz = MICROSECONDS_HZ};
    const gptimer_event_callbacks_t callbacks = {.on_alarm = wake_task};
    gptimer_handle_t timer = NULL;
    ESP_ERROR_CHECK(gptimer_new_timer(&settings, &timer));
    ESP_ERROR_CHECK(gptimer_register_event_callbacks(timer, &callbacks, xTaskGetCurrentTaskHandle()));
    ESP_ERROR_CHECK(gptimer_enable(timer));
    ESP_ERROR_CHECK(gptimer_start(timer));
    return timer;
}

// An alarm whose count has passed by the time it is set goes off at once.
static void sleep_until(gptimer_handle_t timer, uint64_t time_us) {
    const int64_t wait_us = (int64_t)time_us - esp_timer_get_time();
    uint64_t count = 0;
    ESP_ERROR_CHECK(gptimer_get_raw_count(timer, &count));
    const gptimer_alarm_config_t wake = {.alarm_count = count + (wait_us > SHORTEST_SLEEP_US ? wait_us : SHORTEST_SLEEP_US)};
    ESP_ERROR_CHECK(gptimer_set_alarm_action(timer, &wake));
    ulTaskNotifyTake(pdTRUE, portMAX_DELAY);
}

static void sample(void *context) {
    gptimer_handle_t timer = start_timer();
    ESP_ERROR_CHECK(esp_task_wdt_add(NULL));
    for (;;) {
        const uint64_t next_us = ms_glove_sample(&glove);
        xTaskNotifyGive(sending_task);
        ESP_ERROR_CHECK(esp_task_wdt_reset());
        sleep_until(timer, next_us);
    }
}

static void communicate(void *context) {
    ESP_ERROR_CHECK(esp_task_wdt_add(NULL));
    for (;;) {
        ulTaskNotifyTake(pdTRUE, portMAX_DELAY);
        ms_glove_communicate(&glove);
        ESP_ERROR_CHECK(esp_task_wdt_reset());
    }
}

static const char *glove_id(void) {
    static char id[MS_LONGEST_ID + 1];
    uint8_t mac[6];
    ESP_ERROR_CHECK(esp_read_mac(mac, ESP_MAC_WIFI_STA));
    snprintf(id, sizeof id, "glove-%02x%02x%02x%02x%02x%02x", MAC2STR(mac));
    return CONFIG_GLOVE_ID[0] == '\0' ? id : CONFIG_GLOVE_ID;
}

// The sending task's words are read here without a lock: a stale one does no harm in a log.
static void log_status(void) {
    ESP_LOGI(tag,
             "%s; sensors failed %04" PRIx32 ", uncalibrated %04" PRIx32 "; %" PRIu32 " frames unsent, %" PRIu32 " sends failed",
             glove.link.is_searching ? "searching" : "connected", atomic_load(&glove.sampler.failed_sensors),
             atomic_load(&glove.sampler.uncalibrated_sensors),
             atomic_load(&glove.sampler.frames_missed) + glove.streamer.frames_dropped, glove.link.failed_sends);
}

void app_main(void) {
    // The radio comes first, since random numbers are truly random only while it is on.
    const MsHardware hardware = {.clock = {NULL, now_us}, .bus = sensor_bus_start(), .network = wifi_start()};
    const MsSettings settings = {
        .id = glove_id(),
        .boot_id = esp_random(),
        .key = CONFIG_GLOVE_KEY,
        .rate_hz = CONFIG_GLOVE_RATE_HZ,
        .frames_per_datagram = CONFIG_GLOVE_FRAMES_PER_DATAGRAM,
        .copies = CONFIG_GLOVE_COPIES,
#ifdef CONFIG_GLOVE_RECOGNITION
        .model = &ms_model,
#endif
    };

    const char *broken_rule = ms_glove_initialise(&glove, &settings, &hardware);
    if (broken_rule != NULL) {
        ESP_LOGE(tag, "change the configuration: %s", broken_rule);
        return;
    }

    ESP_LOGI(tag, "this is %s; keep it still for a second", settings.id);
    const bool have_started =
        xTaskCreatePinnedToCore(communicate, "send", STACK_BYTES, NULL, SENDING_PRIORITY, &sending_task, SENDING_CORE) ==
            pdPASS &&
        xTaskCreatePinnedToCore(sample, "sample", STACK_BYTES, NULL, SAMPLING_PRIORITY, NULL, SAMPLING_CORE) == pdPASS;
    ESP_ERROR_CHECK(have_started ? ESP_OK : ESP_ERR_NO_MEM);
    for (;;) {
        vTaskDelay(pdMS_TO_TICKS(STATUS_INTERVAL_MS));
        log_status();
    }
}
