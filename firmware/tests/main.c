#include "check.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

static unsigned checks;
static unsigned failures;

void check_equal(int64_t expected, int64_t actual, const char *text, const char *file, int line) {
    checks++;
    if (expected != actual && failures++ < 20) {
        fprintf(stderr, "%s:%d: %s is %" PRId64 ", not %" PRId64 "\n", file, line, text, actual, expected);
    }
}

int main(int count, char **arguments) {
    if (count != 2) {
        fputs("usage: tests vectors.txt\n", stderr);
        return 2;
    }

    test_sensing();
    test_sending();
    test_vectors(arguments[1]);
    printf("%u checks, %u failed\n", checks, failures);
    return failures == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}
