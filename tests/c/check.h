/* Assertions for the C tests. A program ends with `return failures`. */

#include <stdio.h>
#include <string.h>

#include "plver.h"

static int failures;

#define CHECK(condition) \
    ((condition) ? (void)0 : (void)(failures = 1, fprintf(stderr, "%s:%d: %s\n", __FILE__, __LINE__, #condition)))

#define OK(call) CHECK((call) == PLVER_OK)

/* A C string as the library takes text. */
#define TEXT(string) string, strlen(string)
#define ITEM(literal) { literal, sizeof literal - 1 }

/* Checks what a printing function prints. */
#define PRINTS(expected, function, ...) \
    do { \
        char printed[128] = ""; \
        size_t printed_length = 0; \
        OK(function(__VA_ARGS__, printed, sizeof printed, &printed_length)); \
        CHECK(strcmp(printed, expected) == 0 && printed_length == strlen(expected)); \
    } while (0)

/* Checks what a function stores through its last argument. Both sides are stored
 * first, since the x87 would otherwise keep more digits of a constant. */
#define GIVES(type, expected, function, ...) \
    do { \
        volatile const type wanted = (expected); \
        type given = (type)!wanted; \
        OK(function(__VA_ARGS__, &given)); \
        CHECK(given == wanted); \
    } while (0)
