/* Does one job on every text in a file, ROUNDS times, for scripts/count-instructions.
 * Usage: instructions compare|scan|sort ROUNDS FILE */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "plver_bindings.h"

enum { MOST_TEXTS = 4096, ROOM = 16 };

static plver_text texts[MOST_TEXTS];
static size_t count;

static int compare(void)
{
    int order, failures = 0;
    for (size_t index = 0; index < count; index++) {
        const plver_text *const left = &texts[index], *const right = &texts[index * 7 % count];
        failures |= plver_compare(left->text, left->length, right->text, right->length, &order);
    }
    return failures;
}

static int scan(void)
{
    int64_t components[ROOM];
    plver_version_scan found;
    int failures = 0;
    for (size_t index = 0; index < count; index++)
        failures |= plver_version_view_scan(texts[index].text, texts[index].length, false, components, ROOM, &found);
    return failures;
}

static int sort(void)
{
    static size_t order[MOST_TEXTS];
    return plver_sort(texts, count, order, NULL);
}

int main(int argc, char **argv)
{
    char line[256];
    FILE *const file = argc == 4 ? fopen(argv[3], "r") : NULL;
    if (!file)
        return 2;
    while (count < MOST_TEXTS && fgets(line, sizeof line, file)) {
        int order;
        const size_t length = strcspn(line, "\n");
        if (plver_compare(line, length, "0", 1, &order) == PLVER_OK)
            texts[count++] = (plver_text) { strdup(line), length };
    }
    fclose(file);

    int (*const job)(void) = !strcmp(argv[1], "compare") ? compare : !strcmp(argv[1], "scan") ? scan : sort;
    for (int round = atoi(argv[2]); round > 0; round--)
        if (job())
            return 1;
    printf("%zu\n", count);
    return 0;
}
