// The angle of each joint, as the service's FlexionFilter follows it. The difference of the two gyroscopes moves the angle, and
// the difference of the two tilts keeps it from drifting.
#pragma once

#include "recognition/model.h"

void ms_flexion_reset(const MsModel *model);

// Moves every joint on to this row, and marks in the row those that lack a sensor.
void ms_flexion_add(const MsModel *model, MsRow *row);
