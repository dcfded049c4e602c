# The host build: `make` gives $(BUILD)/glove, and `make test` runs the core's tests.
# With MODEL=file.c from `motionstream export`, it also gives recognising-glove and match.
BUILD ?= build
OBJECTS ?= $(BUILD)/objects
CFLAGS ?= -O2 -g

# No fused multiply-adds, so that a board rounds as the tested build does.
STRICT := -std=c11 -ffp-contract=off -Wall -Wextra -Wpedantic -Wconversion -Wshadow -Wdouble-promotion -Wstrict-prototypes -Werror
COMPILE = $(CC) $(STRICT) $(CFLAGS) -Icore -Ihost -D_POSIX_C_SOURCE=200809L

objects = $(patsubst %.c,$(OBJECTS)/%.o,$(1))
HEADERS := $(wildcard core/*.h core/*/*.h host/*.h tests/*.h)
CORE := $(call objects,$(wildcard core/*.c core/*/*.c))
BOARD := $(call objects,host/board.c host/bmi160_model.c)
HOST := $(BOARD) $(call objects,host/operator.c host/recording.c host/udp.c)

.PHONY: all test core
all: $(BUILD)/glove $(if $(MODEL),$(BUILD)/recognising-glove $(BUILD)/match)

test: $(BUILD)/tests
	$(BUILD)/tests tests/vectors.txt

# The core as one object, for any compiler.
core: $(CORE)
	$(CC) $(CFLAGS) -nostdlib -r $^ -o $(BUILD)/core.o

$(BUILD)/glove: $(CORE) $(HOST) $(call objects,host/main.c)
	$(COMPILE) $^ -lm -o $@

$(BUILD)/recognising-glove: $(CORE) $(HOST) $(BUILD)/model.o host/main.c
	$(COMPILE) -DMS_WITH_MODEL $^ -lm -o $@

$(BUILD)/match: $(CORE) $(BUILD)/model.o $(call objects,host/match.c host/recording.c)
	$(COMPILE) $^ -lm -o $@

$(BUILD)/tests: $(CORE) $(BOARD) $(call objects,$(wildcard tests/*.c))
	$(COMPILE) $^ -lm -o $@

$(BUILD)/model.o: $(MODEL) $(HEADERS)
	@mkdir -p $(@D)
	$(COMPILE) -c $(MODEL) -o $@

$(OBJECTS)/%.o: %.c $(HEADERS)
	@mkdir -p $(@D)
	$(COMPILE) -c $< -o $@
