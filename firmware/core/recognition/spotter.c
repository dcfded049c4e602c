#include "recognition/spotter.h"

#include "bytes.h"
#include "recognition/features.h"

// These are the service's. A test fails when the two no longer find the same movements.
static const double hold_seconds = 0.12;
static const double longest_gap_seconds = 0.5;
static const float lost_row_penalty = 1.5F;
static const float highest_threshold = 0.7F;
static const float leniency = 0.6F;
static const float worthless = 0.8F;
static const float contender_share = 0.9F;
static const float improvement = 1.03F;
static const float all_but_finished = 0.85F;
enum { SHARED_PART = 4 };

static int64_t smaller(int64_t left, int64_t right) { return left < right ? left : right; }

static int64_t larger(int64_t left, int64_t right) { return left > right ? left : right; }

static uint32_t rows_in(double seconds, const MsModel *model) {
    const double rows = seconds * model->rows_per_second;
    return (uint32_t)rows + ((uint32_t)rows < rows ? 1 : 0);
}

void ms_spotter_initialise(MsSpotter *spotter, const MsModel *model) {
    ms_clear(spotter, sizeof *spotter);
    spotter->model = model;
    spotter->hold_rows = rows_in(hold_seconds, model);
    spotter->longest_gap_rows = rows_in(longest_gap_seconds, model);
    spotter->row = spotter->reported.first_row = spotter->reported.last_row = -1;
    spotter->longest_wait_rows = spotter->hold_rows;
    for (const MsPattern *pattern = model->patterns; pattern < model->patterns + model->pattern_count; pattern++) {
        spotter->longest_wait_rows = (uint32_t)larger(spotter->longest_wait_rows, pattern->cell_count);
    }

    ms_matcher_initialise(&spotter->matcher, model);
}

static MsPastRow *past_row(const MsSpotter *spotter, int64_t row) {
    return &spotter->model->past_rows[row % spotter->model->past_row_count];
}

static double motion_up_to(const MsSpotter *spotter, int64_t row) { return row < 0 ? 0 : past_row(spotter, row)->motion; }

// Movements done back to back share the rows in which one turns into the next.
static bool overlap(const MsCandidate *left, const MsCandidate *right) {
    const int64_t shared = smaller(left->last_row, right->last_row) - larger(left->first_row, right->first_row) + 1;
    return SHARED_PART * shared > smaller(left->last_row - left->first_row, right->last_row - right->first_row) + 1;
}

static int64_t row_before_path(const MsSpotter *spotter, const MsCell *cell) {
    return spotter->row - cell->lengths[spotter->matcher.newest];
}

static float motion_of_path(const MsSpotter *spotter, const MsCell *cell) {
    return (float)(motion_up_to(spotter, spotter->row) - motion_up_to(spotter, row_before_path(spotter, cell)));
}

static MsCandidate ending_now(const MsSpotter *spotter, const MsPattern *pattern, const MsCell *cell, float distance) {
    const float merit = (worthless - distance) * motion_of_path(spotter, cell);
    return (MsCandidate){pattern->movement, row_before_path(spotter, cell) + 1, spotter->row, distance, merit};
}

// When the sensors that carry a movement die, the same noise stands against less of it.
static float threshold_of(const MsSpotter *spotter, const MsPattern *pattern) {
    const float threshold = pattern->movement->threshold;
    return threshold + (leniency * (1 - ms_matcher_present_share(&spotter->matcher, pattern)) * (highest_threshold - threshold));
}

static void offer(MsSpotter *spotter, MsCandidate candidate) {
    uint32_t kept = spotter->waiting_count;
    float displaced_merit = 0;
    while (kept > 0 && overlap(&candidate, &spotter->waiting[kept - 1])) {
        displaced_merit += spotter->waiting[--kept].merit;
    }

    // A match can creep on through the rest that follows it, gaining a little with each row. It has to gain more than that.
    if (kept + 1 == spotter->waiting_count && spotter->waiting[kept].movement == candidate.movement) {
        displaced_merit *= improvement;
    }

    // Candidates that end at the same row overlap, so each row lengthens the list by one at most.
    if (candidate.merit > displaced_merit && !overlap(&candidate, &spotter->reported)) {
        spotter->waiting[kept] = candidate;
        spotter->waiting_count = kept + 1;
    }
}

void ms_spotter_add(MsSpotter *spotter, const MsRow *row) {
    const MsModel *model = spotter->model;
    const bool is_lost = ms_features_usable_sensors(model, row->missing_sensors) == 0;
    const double motion = motion_up_to(spotter, spotter->row) + (is_lost ? 0 : (double)ms_matcher_add(&spotter->matcher, row));
    *past_row(spotter, ++spotter->row) = (MsPastRow){motion, row->missing_sensors};
    spotter->is_finishing = false;
    spotter->lost_rows = is_lost ? (uint32_t)smaller(spotter->lost_rows, spotter->longest_gap_rows) + 1 : 0;
    if (spotter->lost_rows > spotter->longest_gap_rows) {
        ms_spotter_finish(spotter);
        return;
    }

    if (is_lost) {
        ms_matcher_add_lost(&spotter->matcher, lost_row_penalty);
    }

    for (const MsPattern *pattern = model->patterns; pattern < model->patterns + model->pattern_count; pattern++) {
        const MsCell *last = &model->cells[pattern->first_cell + pattern->cell_count - 1];
        float distance = last->totals[spotter->matcher.newest];
        if (distance <= highest_threshold) {
            distance += ms_matcher_size_penalty(&spotter->matcher, pattern, motion_of_path(spotter, last));
        }

        if (distance <= threshold_of(spotter, pattern)) {
            offer(spotter, ending_now(spotter, pattern, last, distance));
        }
    }
}

void ms_spotter_finish(MsSpotter *spotter) {
    spotter->is_finishing = true;
    ms_matcher_reset(&spotter->matcher);
}

static bool is_contender(const MsSpotter *spotter, const MsPattern *pattern, const MsCandidate *candidate) {
    const float threshold = threshold_of(spotter, pattern);
    const MsCell *cell = &spotter->model->cells[pattern->first_cell];
    for (const MsCell *last = cell + pattern->cell_count - 1; cell < last && cell->progress < all_but_finished; cell++) {
        const float total = cell->totals[spotter->matcher.newest];
        if (total <= threshold * cell->progress) {
            const MsCandidate path = ending_now(spotter, pattern, cell, total / cell->progress);
            if (path.merit >= contender_share * candidate->merit && overlap(&path, candidate)) {
                return true;
            }
        }
    }

    return false;
}

static bool is_settled(const MsSpotter *spotter, const MsCandidate *candidate) {
    const int64_t waited = spotter->row - candidate->last_row;
    if (spotter->is_finishing || spotter->waiting_count > MS_MOST_WAITING || waited >= spotter->longest_wait_rows) {
        return true;
    }

    bool is_held = waited < spotter->hold_rows;
    for (uint32_t pattern = 0; pattern < spotter->model->pattern_count && !is_held; pattern++) {
        is_held = is_contender(spotter, &spotter->model->patterns[pattern], candidate);
    }

    return !is_held;
}

// The sensors and joints that were missing from half or more of the rows that had anything.
static uint32_t absent_sensors(const MsSpotter *spotter, const MsCandidate *candidate) {
    uint32_t absent = 0;
    for (unsigned sensor = 0; sensor < MS_SENSORS + spotter->model->joint_count; sensor++) {
        int balance = 0;
        for (int64_t row = candidate->first_row; row <= candidate->last_row; row++) {
            const uint32_t missing = past_row(spotter, row)->missing_sensors;
            if ((missing & MS_ALL_SENSORS) != MS_ALL_SENSORS) {
                balance += ms_has_sensor(missing, sensor) ? -1 : 1;
            }
        }

        absent |= balance > 0 ? 0 : 1U << sensor;
    }

    return absent;
}

static bool can_tell(const MsSpotter *spotter, const MsCandidate *candidate) {
    const uint32_t absent = absent_sensors(spotter, candidate);
    const uint32_t alive = ms_features_usable_sensors(spotter->model, absent);
    bool has_all = true;
    for (uint32_t need = 0; need < candidate->movement->need_count; need++) {
        has_all = has_all && (candidate->movement->needs[need] & alive) != 0;
    }

    return has_all || absent == 0;
}

bool ms_spotter_take(MsSpotter *spotter, MsCandidate *candidate) {
    while (spotter->waiting_count > 0 && is_settled(spotter, &spotter->waiting[0])) {
        *candidate = spotter->reported = spotter->waiting[0];
        spotter->waiting_count--;
        for (uint32_t index = 0; index < spotter->waiting_count; index++) {
            spotter->waiting[index] = spotter->waiting[index + 1];
        }

        if (can_tell(spotter, candidate)) {
            return true;
        }
    }

    return false;
}
