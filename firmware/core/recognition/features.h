// Turns a row of channels into the few numbers that are matched, as the service's FeatureMap does.
#pragma once

#include "recognition/model.h"

// The value of a feature with a missing sensor means nothing.
void ms_features_compute(const MsModel *model, const MsRow *row, float features[MS_MOST_FEATURES]);

// The sensors of the features that can be computed without these.
uint32_t ms_features_usable_sensors(const MsModel *model, uint32_t missing_sensors);
