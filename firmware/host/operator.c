#include "operator.h"

#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const struct {
    const char *word;
    ChipFault fault;
} commands[] = {{"plug ", CHIP_HEALTHY}, {"unplug ", CHIP_UNPLUGGED_HIGH}, {"hang ", CHIP_HUNG}, {"freeze ", CHIP_FROZEN}};

static void obey(Board *board, const char *line) {
    for (size_t index = 0; index < sizeof commands / sizeof *commands; index++) {
        const size_t length = strlen(commands[index].word);
        const long sensor = strncmp(line, commands[index].word, length) == 0 ? strtol(line + length, NULL, 10) : 0;
        if (sensor >= 1 && sensor <= MS_SENSORS) {
            board->chips[sensor - 1].fault = commands[index].fault;
            return;
        }
    }

    fprintf(stderr, "the commands are unplug N, plug N, hang N, freeze N and quit\n");
}

bool operator_poll(Board *board) {
    static char line[32];
    static size_t length;
    struct pollfd input = {.fd = STDIN_FILENO, .events = POLLIN};
    char letter = 0;
    while (poll(&input, 1, 0) > 0 && read(STDIN_FILENO, &letter, 1) == 1) {
        if (letter != '\n') {
            line[length] = letter;
            length += length < sizeof line - 1 ? 1 : 0;
            continue;
        }

        line[length] = '\0';
        length = 0;
        if (strcmp(line, "quit") == 0) {
            return false;
        }

        obey(board, line);
    }

    return true;
}
