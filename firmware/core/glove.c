#include "glove.h"

#include "bytes.h"

enum { LOWEST_RATE_HZ = 20, HIGHEST_RATE_HZ = 400 };

static void report(void *reporter, const MsMovement *movement) { ms_reporter_add(reporter, movement); }

const char *ms_glove_initialise(MsGlove *glove, const MsSettings *settings, const MsHardware *hardware) {
    const uint32_t rate_hz = settings->model == NULL ? settings->rate_hz : settings->model->rate_hz;
    if (rate_hz < LOWEST_RATE_HZ || rate_hz > HIGHEST_RATE_HZ) {
        return "the rate is 20 to 400 Hz";
    }

    if (settings->frames_per_datagram == 0 || (uint64_t)settings->frames_per_datagram + settings->copies > MS_DATAGRAM_FRAMES) {
        return "a datagram holds 1 to 6 frames, copies included";
    }

    if (hardware->network.discovery_count == 0) {
        return "there must be an address at which to look for the service";
    }

    MsIdentity identity;
    if (!ms_identity_initialise(&identity, settings->id, settings->boot_id, settings->key)) {
        return "an id is 1 to 32 letters, digits or - _ . : and begins with a letter or digit; a key has 16 to 64 bytes";
    }

    ms_clear(glove, sizeof *glove);
    glove->hardware = *hardware;
    glove->streamer =
        (MsStreamer){.rate_hz = rate_hz, .frames_per_datagram = settings->frames_per_datagram, .copies = settings->copies};
    ms_sampler_initialise(&glove->sampler, &glove->hardware, rate_hz);
    ms_link_initialise(&glove->link, &glove->hardware, &identity);
    if (settings->model != NULL) {
        glove->recogniser = ms_recogniser_start(settings->model, (MsListener){&glove->reporter, report});
    }

    return NULL;
}

uint64_t ms_glove_sample(MsGlove *glove) { return ms_sampler_poll(&glove->sampler, &glove->queue); }

// The service sees no frames in this mode, so the glove has to notice a hung sensor by itself.
static uint32_t recognise(MsGlove *glove) {
    uint32_t faulty_sensors = 0;
    for (uint32_t waiting = ms_queue_count(&glove->queue); waiting > 0; waiting--) {
        faulty_sensors = ms_recogniser_add(glove->recogniser, ms_queue_peek(&glove->queue, 0));
        ms_queue_release(&glove->queue, 1);
    }

    return faulty_sensors;
}

void ms_glove_communicate(MsGlove *glove) {
    // The stream begins when a service is first found. What was sampled before that is nobody's loss.
    if (!glove->link.has_service) {
        ms_queue_release(&glove->queue, ms_queue_count(&glove->queue));
    }

    ms_sampler_ask_restart(&glove->sampler, ms_link_poll(&glove->link));
    if (glove->recogniser == NULL) {
        ms_streamer_poll(&glove->streamer, &glove->queue, &glove->link);
    } else {
        ms_sampler_ask_restart(&glove->sampler, recognise(glove));
        ms_reporter_poll(&glove->reporter, &glove->link);
    }
}

bool ms_glove_end(MsGlove *glove) {
    if (glove->recogniser != NULL) {
        recognise(glove);
        ms_recogniser_finish(glove->recogniser);
        ms_link_poll(&glove->link);
        if (ms_reporter_poll(&glove->reporter, &glove->link)) {
            return false;
        }
    }

    ms_streamer_end(&glove->streamer, &glove->queue, &glove->link);
    return true;
}
