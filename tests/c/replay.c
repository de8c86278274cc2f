/*
 * Takes the steps in a file on a Perl::Version handle, and prints what each one does.
 * t/differential/c_handles.t writes the file, and compares this with the original.
 *
 * A step is a method, then `x` and any text in hexadecimal, then any numbers.
 */

#include <inttypes.h>
#include <stdlib.h>

#include "check.h"

enum { ROOM = 1024 };

typedef struct {
    const char *method;
    char text[ROOM];
    size_t length;
    int64_t numbers[ROOM];
    size_t count;
} step;

/* The methods that have a component's name. */
static const struct {
    const char *name;
    plver_status (*get)(const plver_perl_version *, int64_t *);
    plver_status (*set)(plver_perl_version *, int64_t);
    plver_status (*raise)(plver_perl_version *);
} NAMED[] = {
#define METHODS(name) { #name, plver_perl_version_##name, plver_perl_version_set_##name, plver_perl_version_inc_##name }
    METHODS(revision), METHODS(version), METHODS(subversion), METHODS(alpha)
};

static plver_perl_version *version, *previous;
static int64_t given[ROOM];
static size_t given_count;

static void read_step(char *line, step *out)
{
    unsigned byte;
    out->method = strtok(line, " ");
    out->length = out->count = 0;
    for (const char *word; (word = strtok(NULL, " "));) {
        if (*word != 'x')
            out->numbers[out->count++] = strtoll(word, NULL, 10);
        else
            for (word++; sscanf(word, "%2x", &byte) == 1; word += 2)
                out->text[out->length++] = (char)byte;
    }
}

static plver_status start(const step *next)
{
    if (version) {
        plver_perl_version_free(previous);
        previous = version;
    }
    return plver_perl_version_new(next->text, next->length, &version, NULL);
}

static plver_status set(const step *next)
{
    plver_perl_version *other;
    plver_status status = plver_perl_version_new(next->text, next->length, &other, NULL);
    if (status == PLVER_OK)
        status = plver_perl_version_set(version, other);
    plver_perl_version_free(other);
    return status;
}

static plver_status by_index(const step *next)
{
    int64_t index;
    const plver_status status = plver_perl_version_index(next->text, next->length, &index);
    if (status != PLVER_OK)
        return status;
    if (strcmp(next->method, "increment") == 0)
        return plver_perl_version_increment(version, index);
    if (next->count)
        return plver_perl_version_set_component(version, index, next->numbers[0]);
    given_count = 1;
    return plver_perl_version_component(version, index, given);
}

static plver_status take(const step *next)
{
    const char *const method = next->method;
    for (size_t at = 0; at < sizeof NAMED / sizeof *NAMED; at++) {
        if (strncmp(method, "inc_", 4) == 0 && strcmp(method + 4, NAMED[at].name) == 0)
            return NAMED[at].raise(version);
        if (strcmp(method, NAMED[at].name) != 0)
            continue;
        given_count = !next->count;
        return next->count ? NAMED[at].set(version, next->numbers[0]) : NAMED[at].get(version, given);
    }
    if (strcmp(method, "new") == 0)
        return start(next);
    if (strcmp(method, "set") == 0)
        return set(next);
    if (strcmp(method, "list") == 0)
        return plver_perl_version_set_components(version, next->numbers, next->count);
    if (strcmp(method, "resize") == 0)
        return plver_perl_version_resize(version, (size_t)next->numbers[0]);
    if (strcmp(method, "components") == 0)
        return plver_perl_version_components(version, given, ROOM, &given_count);
    return by_index(next);
}

static void print_state(void)
{
    char spelling[ROOM], normal[ROOM], decimal[ROOM];
    size_t length = 0;
    int order = 0;
    OK(plver_perl_version_stringify(version, spelling, ROOM, &length));
    OK(plver_perl_version_normal(version, normal, ROOM, NULL));
    OK(plver_perl_version_numify(version, decimal, ROOM, NULL));
    OK(plver_perl_version_vcmp(version, previous, &order));
    printf(" | ");
    for (size_t at = 0; at < length; at++)
        printf("%02x", (unsigned char)spelling[at]);
    printf(" | %s | %s | %d", normal, decimal, order);
}

int main(int argc, char **argv)
{
    char line[ROOM];
    step next;
    FILE *const steps = argc == 2 ? fopen(argv[1], "r") : NULL;
    if (!steps)
        return 2;
    OK(plver_perl_version_new(TEXT("1"), &previous, NULL));
    while (fgets(line, sizeof line, steps)) {
        line[strcspn(line, "\n")] = '\0';
        printf("%s | ", line);
        read_step(line, &next);
        given_count = 0;
        const bool is_done = take(&next) == PLVER_OK;
        fputs(is_done ? "done" : "refused", stdout);
        for (size_t at = 0; is_done && at < given_count; at++)
            printf(" %" PRId64, given[at]);
        if (version)
            print_state();
        putchar('\n');
    }
    plver_perl_version_free(version);
    plver_perl_version_free(previous);
    fclose(steps);
    return failures;
}
