#include "recognition/matcher.h"

#include "recognition/features.h"

#include <stddef.h>

// These are the service's. A test fails when the two no longer find the same movements.
static const float energy_floor = 1;
static const float least_energy = 1e-6F;
static const float steep_penalty = 2;
static const float size_weight = 0.1F;

static const float infinity = __builtin_inff();

typedef struct {
    float total;
    uint32_t length;
} Path;

static unsigned column(const MsMatcher *matcher, unsigned rows_back) {
    return (matcher->newest + MS_COLUMNS - rows_back) % MS_COLUMNS;
}

// From the latest row or, with null values, from rest.
static float squared_distance(const MsMatcher *matcher, const float *values, uint32_t cell) {
    const float *pattern = matcher->model->pattern_values + ((size_t)cell * matcher->model->feature_count);
    float sum = 0;
    for (uint32_t index = 0; index < matcher->present_count; index++) {
        const uint8_t feature = matcher->present[index];
        const float difference = (values == NULL ? 0 : values[feature]) - pattern[feature];
        sum += difference * difference;
    }

    return sum;
}

static MsPatternEnergy *energy_of(const MsMatcher *matcher, const MsPattern *pattern) {
    return &matcher->model->energies[pattern - matcher->model->patterns];
}

static void weigh_pattern(const MsMatcher *matcher, const MsPattern *pattern) {
    MsCell *cells = matcher->model->cells + pattern->first_cell;
    float total = least_energy;
    for (uint32_t index = 0; index < pattern->cell_count; index++) {
        cells[index].energy = squared_distance(matcher, NULL, pattern->first_cell + index);
        total += cells[index].energy;
    }

    MsPatternEnergy *energy = energy_of(matcher, pattern);
    energy->in_present_features = total;
    energy->in_all_features = matcher->missing_sensors == 0 ? total : energy->in_all_features;

    const float least = energy_floor * total / (float)pattern->cell_count;
    float passed = 0;
    for (uint32_t index = 0; index < pattern->cell_count; index++) {
        cells[index].energy += least;
        cells[index].factor = cells[index].energy / total;
        passed += cells[index].factor;
        cells[index].progress = passed / (1 + energy_floor);
    }
}

// Distances are rescaled to the features that are left.
static void use_sensors(MsMatcher *matcher, uint32_t missing_sensors) {
    const MsModel *model = matcher->model;
    matcher->missing_sensors = missing_sensors;
    matcher->present_count = 0;
    for (uint32_t feature = 0; feature < model->feature_count; feature++) {
        if ((model->features[feature].sensors & missing_sensors) == 0) {
            matcher->present[matcher->present_count++] = (uint8_t)feature;
        }
    }

    for (uint32_t pattern = 0; pattern < model->pattern_count; pattern++) {
        weigh_pattern(matcher, &model->patterns[pattern]);
    }
}

void ms_matcher_initialise(MsMatcher *matcher, const MsModel *model) {
    matcher->model = model;
    use_sensors(matcher, 0);
    ms_matcher_reset(matcher);
}

void ms_matcher_reset(MsMatcher *matcher) {
    const MsPattern *last = &matcher->model->patterns[matcher->model->pattern_count - 1];
    matcher->newest = 0;
    for (uint32_t index = 0; index < last->first_cell + last->cell_count; index++) {
        MsCell *cell = &matcher->model->cells[index];
        for (unsigned slot = 0; slot < MS_COLUMNS; slot++) {
            cell->costs[slot] = cell->totals[slot] = infinity;
            cell->lengths[slot] = 0;
        }
    }
}

// The better of a path and the one that steps to this cell from so many rows and cells back. Paths begin before the first cell.
static Path better(Path best, const MsCell *from, unsigned slot, uint32_t rows, float cost) {
    const Path path = from == NULL ? (Path){cost, rows} : (Path){from->totals[slot] + cost, from->lengths[slot] + rows};
    return path.total < best.total ? path : best;
}

// A step pairs one row with one, two or three cells, or one cell with two or three rows at their mean cost.
static void extend(const MsMatcher *matcher, MsCell *cell, uint32_t index) {
    const unsigned now = column(matcher, 0);
    const unsigned back1 = column(matcher, 1);
    const unsigned back2 = column(matcher, 2);
    const MsCell *before1 = index >= 1 ? cell - 1 : NULL;
    const MsCell *before2 = index >= 2 ? cell - 2 : NULL;
    const MsCell *before3 = index >= 3 ? cell - 3 : NULL;
    const float two_cells = cell->costs[now] + (before1 == NULL ? infinity : before1->costs[now]);
    const float three_cells = two_cells + (before2 == NULL ? infinity : before2->costs[now]);
    const float two_rows = cell->costs[now] + cell->costs[back1];
    const float three_rows = two_rows + cell->costs[back2];

    Path best = better((Path){infinity, 0}, before1, back1, 1, cell->costs[now]);
    best = better(best, before2, back1, 1, two_cells);
    best = better(best, before1, back2, 2, two_rows * 0.5F);
    best = better(best, before3, back1, 1, three_cells * steep_penalty);
    best = better(best, before1, column(matcher, 3), 3, three_rows * (steep_penalty / 3));
    cell->totals[now] = best.total;
    cell->lengths[now] = (uint16_t)best.length;
}

float ms_matcher_add(MsMatcher *matcher, const MsRow *row) {
    if (row->missing_sensors != matcher->missing_sensors) {
        use_sensors(matcher, row->missing_sensors);
    }

    ms_features_compute(matcher->model, row, matcher->values);
    float energy = 0;
    for (uint32_t index = 0; index < matcher->present_count; index++) {
        energy += matcher->values[matcher->present[index]] * matcher->values[matcher->present[index]];
    }

    const MsModel *model = matcher->model;
    matcher->newest = (matcher->newest + 1) % MS_COLUMNS;
    for (const MsPattern *pattern = model->patterns; pattern < model->patterns + model->pattern_count; pattern++) {
        for (uint32_t index = 0; index < pattern->cell_count; index++) {
            MsCell *cell = &model->cells[pattern->first_cell + index];
            const float distance = squared_distance(matcher, matcher->values, pattern->first_cell + index);
            cell->costs[matcher->newest] = distance * cell->factor / (cell->energy + energy);
            extend(matcher, cell, index);
        }
    }

    return energy;
}

void ms_matcher_add_lost(MsMatcher *matcher, float penalty) {
    const MsModel *model = matcher->model;
    matcher->newest = (matcher->newest + 1) % MS_COLUMNS;
    for (const MsPattern *pattern = model->patterns; pattern < model->patterns + model->pattern_count; pattern++) {
        float passed = 0;
        for (uint32_t index = 0; index < pattern->cell_count; index++) {
            MsCell *cell = &model->cells[pattern->first_cell + index];
            cell->costs[matcher->newest] = (cell->progress - passed) * (pattern->movement->threshold * penalty);
            passed = cell->progress;
            extend(matcher, cell, index);
        }
    }
}

float ms_matcher_present_share(const MsMatcher *matcher, const MsPattern *pattern) {
    return energy_of(matcher, pattern)->in_present_features / energy_of(matcher, pattern)->in_all_features;
}

float ms_matcher_size_penalty(const MsMatcher *matcher, const MsPattern *pattern, float motion) {
    const float ratio = (motion + least_energy) / energy_of(matcher, pattern)->in_present_features;
    return size_weight * ms_matcher_present_share(matcher, pattern) * (ratio + (1 / ratio) - 2);
}
