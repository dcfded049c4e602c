#include "sensor_bus.h"

#include "driver/gpio.h"
#include "driver/spi_master.h"
#include "sdkconfig.h"

#include <string.h>

enum { ADDRESS_BITS = 4, LONGEST_TRANSFER = 32 };

// The menu can give a pin only one range, so the holes in it are checked here.
#define PIN(name) (1ULL << CONFIG_GLOVE_PIN_##name)
#define USED_PINS (PIN(SCLK) | PIN(MOSI) | PIN(MISO) | PIN(SELECT) | PIN(S0) | PIN(S1) | PIN(S2) | PIN(S3))
#define PINS(first, last) ((2ULL << (last)) - (1ULL << (first)))
_Static_assert((USED_PINS & (PINS(1, 1) | PINS(3, 3))) == 0, "GPIO 1 and 3 carry the serial log");
_Static_assert((USED_PINS & PINS(6, 11)) == 0, "GPIO 6 to 11 are wired to the flash");
_Static_assert((USED_PINS & (PINS(24, 24) | PINS(28, 31))) == 0, "the ESP32 has no GPIO 24 or 28 to 31");
_Static_assert(__builtin_popcountll(USED_PINS) == 8, "two signals are on the same GPIO");

static const gpio_num_t address_pins[ADDRESS_BITS] = {CONFIG_GLOVE_PIN_S0, CONFIG_GLOVE_PIN_S1, CONFIG_GLOVE_PIN_S2,
                                                      CONFIG_GLOVE_PIN_S3};

// The address changes only between transfers, while the select line is high, so no other sensor sees an edge.
static void transfer(void *device, unsigned sensor, uint8_t *bytes, size_t length) {
    for (unsigned bit = 0; bit < ADDRESS_BITS; bit++) {
        gpio_set_level(address_pins[bit], (sensor >> bit) & 1);
    }

    // The driver moves whole words, which the caller's buffer need not hold.
    uint32_t words[LONGEST_TRANSFER / sizeof(uint32_t)] = {0};
    uint32_t reply[LONGEST_TRANSFER / sizeof(uint32_t)] = {0};
    ESP_ERROR_CHECK(length <= LONGEST_TRANSFER ? ESP_OK : ESP_ERR_INVALID_SIZE);
    memcpy(words, bytes, length);
    spi_transaction_t transaction = {.length = 8 * length, .tx_buffer = words, .rx_buffer = reply};
    ESP_ERROR_CHECK(spi_device_polling_transmit(device, &transaction));
    memcpy(bytes, reply, length);
}

MsBus sensor_bus_start(void) {
    for (unsigned bit = 0; bit < ADDRESS_BITS; bit++) {
        ESP_ERROR_CHECK(gpio_reset_pin(address_pins[bit]));
        ESP_ERROR_CHECK(gpio_set_direction(address_pins[bit], GPIO_MODE_OUTPUT));
    }

    const spi_bus_config_t bus = {
        .sclk_io_num = CONFIG_GLOVE_PIN_SCLK,
        .mosi_io_num = CONFIG_GLOVE_PIN_MOSI,
        .miso_io_num = CONFIG_GLOVE_PIN_MISO,
        .quadwp_io_num = -1,
        .quadhd_io_num = -1,
    };
    const spi_device_interface_config_t sensors = {
        .mode = 3,
        .clock_speed_hz = 1000 * CONFIG_GLOVE_SPI_KHZ,
        .spics_io_num = CONFIG_GLOVE_PIN_SELECT,

        // Otherwise select falls together with the first clock edge, and the multiplexer makes it arrive second.
        // In full duplex the ESP32 can lead by one cycle and no more.
        .cs_ena_pretrans = 1,
        .cs_ena_posttrans = 1,
        .queue_size = 1,
    };

    // Transfers this short are quicker polled, without DMA, on a bus that is never given back.
    spi_device_handle_t device = NULL;
    ESP_ERROR_CHECK(spi_bus_initialize(SPI3_HOST, &bus, SPI_DMA_DISABLED));
    ESP_ERROR_CHECK(spi_bus_add_device(SPI3_HOST, &sensors, &device));
    ESP_ERROR_CHECK(spi_device_acquire_bus(device, portMAX_DELAY));

    // An unplugged sensor must read as all ones, not as noise. Pins from 34 up have no pull-up, and need a resistor.
    if (GPIO_IS_VALID_OUTPUT_GPIO(CONFIG_GLOVE_PIN_MISO)) {
        ESP_ERROR_CHECK(gpio_pullup_en(CONFIG_GLOVE_PIN_MISO));
    }

    return (MsBus){device, transfer};
}
