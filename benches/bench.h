/* What the C benchmarks share: pairs of texts from a file, and a timed loop. */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "plver.h"

/* Too many pairs for a branch predictor to learn. */
enum { MOST_TEXTS = 4096, PAIRS = 1 << 17, ROUNDS = 9 };

static plver_text texts[MOST_TEXTS];
static size_t text_count;
static unsigned short lefts[PAIRS], rights[PAIRS];

static void load(const char *path)
{
    char line[256];
    FILE *file = fopen(path, "r");
    while (file && text_count < MOST_TEXTS && fgets(line, sizeof line, file)) {
        line[strcspn(line, "\n")] = '\0';
        texts[text_count++] = (plver_text) { strdup(line), strlen(line) };
    }
    if (text_count == 0) {
        fprintf(stderr, "no versions in %s\n", path);
        exit(1);
    }
    fclose(file);
    for (size_t pair = 0; pair < PAIRS; pair++) {
        lefts[pair] = rand() % text_count;
        rights[pair] = rand() % text_count;
    }
}

static double now(void)
{
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return time.tv_sec * 1e9 + time.tv_nsec;
}

/* Prints the fastest time of `work(left, right)`, and sets `total` to the sum of its results. */
#define MEASURE(name, work, total) \
    do { \
        double best = 1e30; \
        for (int round = 0; round < ROUNDS; round++) { \
            const double start = now(); \
            long sum = 0; \
            for (size_t pair = 0; pair < PAIRS; pair++) \
                sum += work(lefts[pair], rights[pair]); \
            const double took = now() - start; \
            best = took < best ? took : best; \
            total = sum; \
        } \
        printf("%s\t%f\n", name, best / PAIRS); \
    } while (0)
