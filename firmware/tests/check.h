#pragma once

#include <stdbool.h>
#include <stdint.h>

// A failed check is reported, and the test carries on.
#define CHECK(condition) check_equal(true, (condition), #condition, __FILE__, __LINE__)
#define CHECK_EQUAL(expected, actual) check_equal((int64_t)(expected), (int64_t)(actual), #actual, __FILE__, __LINE__)

void check_equal(int64_t expected, int64_t actual, const char *text, const char *file, int line);

void test_sensing(void);
void test_sending(void);
void test_vectors(const char *path);
