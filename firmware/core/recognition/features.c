#include "recognition/features.h"

#include <stddef.h>

// These are the service's. A test fails when the two no longer find the same movements.
static const float knee = 3;
static const float limit = 50;

static float value_of(const MsModel *model, const MsRow *row, uint32_t channel) {
    return channel < MS_CHANNELS ? row->values[channel / MS_AXES][channel % MS_AXES]
                                 : model->flexions[channel - MS_CHANNELS].degrees;
}

static float pool(const MsModel *model, const MsFeature *feature, const MsMember *members, const MsRow *row) {
    float sum = 0;
    for (const MsMember *member = members; member < members + feature->member_count; member++) {
        sum += (value_of(model, row, member->channel) - member->centre) * member->scale;
    }

    const float mean = sum / (float)feature->member_count;
    return __builtin_fabsf(mean) > limit ? __builtin_copysignf(limit, mean) : mean;
}

static float mix(const MsModel *model, const float *pooled, size_t feature) {
    float sum = 0;
    for (size_t other = 0; other < model->feature_count; other++) {
        sum += model->mixing[(feature * model->feature_count) + other] * pooled[other];
    }

    return sum;
}

void ms_features_compute(const MsModel *model, const MsRow *row, float features[MS_MOST_FEATURES]) {
    float pooled[MS_MOST_FEATURES];
    const MsMember *members = model->members;
    for (uint32_t index = 0; index < model->feature_count; index++) {
        const MsFeature *feature = &model->features[index];
        pooled[index] = (feature->sensors & row->missing_sensors) == 0 ? pool(model, feature, members, row) : 0;
        members += feature->member_count;
    }

    for (uint32_t index = 0; index < model->feature_count; index++) {
        const float value = model->mixing == NULL ? pooled[index] : mix(model, pooled, index);
        const float excess = __builtin_fabsf(value) - model->dead_zone;
        const float size = excess > 0 ? excess : 0;
        features[index] = __builtin_copysignf(model->features[index].weight * size / __builtin_sqrtf(1 + (knee * size)), value);
    }
}

uint32_t ms_features_usable_sensors(const MsModel *model, uint32_t missing_sensors) {
    uint32_t usable = 0;
    for (const MsFeature *feature = model->features; feature < model->features + model->feature_count; feature++) {
        usable |= (feature->sensors & missing_sensors) == 0 ? feature->sensors : 0;
    }

    return usable;
}
