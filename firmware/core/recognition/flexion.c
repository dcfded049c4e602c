#include "recognition/flexion.h"

enum { GY = 1, AX = 3, AZ = 5 };

// No joint bends backwards by a quarter turn, so angles wrap there.
static const float least_degrees = -90;

static float wrap(float degrees, float least) {
    const float turns = (degrees - least) / 360;
    const float whole = (float)(int32_t)turns;
    return degrees - (360 * (whole > turns ? whole - 1 : whole));
}

// For a tangent from 0 to 1. Above tan 22.5° the angle is taken from 45°, so that the series needs few terms.
static float arctangent_degrees(float tangent) {
    enum { LAST_POWER = 17 };
    const bool is_steep = tangent > 0.41421356F;
    const float rest = is_steep ? (tangent - 1) / (tangent + 1) : tangent;
    float sum = 0;
    for (int power = LAST_POWER; power > 0; power -= 2) {
        sum = (1 / (float)power) - (rest * rest * sum);
    }

    return (is_steep ? 45.0F : 0) + (57.29578F * rest * sum);
}

// atan2, which the core has no library for. The two must not both be zero.
static float angle_degrees(float sine, float cosine) {
    const float rise = __builtin_fabsf(sine);
    const float run = __builtin_fabsf(cosine);
    const float acute = rise > run ? 90 - arctangent_degrees(run / rise) : arctangent_degrees(rise / run);
    return __builtin_copysignf(cosine < 0 ? 180 - acute : acute, sine);
}

static void step(const MsModel *model, MsFlexion *flexion, const float *parent, const float *child) {
    const float cosine = (parent[AX] * child[AX]) + (parent[AZ] * child[AZ]);
    const float sine = (parent[AX] * child[AZ]) - (parent[AZ] * child[AX]);
    const float step_seconds = (float)(1 / model->rows_per_second);

    // Gravity shows the angle only as far as it lies across the hinge: on a hand held edgeways it shows nothing.
    const float across = (cosine * cosine) + (sine * sine);
    const float trust = (across < 1 ? across : 1) * step_seconds;
    const float evidence = flexion->evidence_seconds + trust;
    flexion->evidence_seconds = evidence < model->flexion_memory_seconds ? evidence : model->flexion_memory_seconds;

    const float turned = flexion->degrees + ((child[GY] - parent[GY]) * step_seconds);
    const float correction = trust > 0 ? trust / flexion->evidence_seconds * wrap(angle_degrees(sine, cosine) - turned, -180) : 0;
    flexion->degrees = wrap(turned + correction, least_degrees);
}

void ms_flexion_reset(const MsModel *model) {
    for (uint32_t joint = 0; joint < model->joint_count; joint++) {
        model->flexions[joint] = (MsFlexion){0, 0};
    }
}

void ms_flexion_add(const MsModel *model, MsRow *row) {
    for (uint32_t index = 0; index < model->joint_count; index++) {
        const MsJoint joint = model->joints[index];
        if (ms_has_sensor(row->missing_sensors, joint.parent_sensor) || ms_has_sensor(row->missing_sensors, joint.child_sensor)) {
            model->flexions[index].evidence_seconds = 0;
            row->missing_sensors |= 1U << (MS_SENSORS + index);
        } else {
            step(model, &model->flexions[index], row->values[joint.parent_sensor], row->values[joint.child_sensor]);
        }
    }
}
