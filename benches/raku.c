/* Times Raku's Version through the C ABI, in nanoseconds. raku.raku is its twin. */

#include "bench.h"

static plver_raku *parsed[MOST_TEXTS];

static int parse(size_t left, size_t right)
{
    plver_raku *version;
    const plver_status status = plver_raku_new(texts[left].text, texts[left].length, &version);
    plver_raku_free(version);
    (void)right;
    return status;
}

static int compare(size_t left, size_t right)
{
    int order;
    return plver_raku_cmp(parsed[left], parsed[right], &order);
}

int main(int argc, char **argv)
{
    long parse_failures, compare_failures;
    load(argv[argc - 1]);
    for (size_t index = 0; index < text_count; index++)
        plver_raku_new(texts[index].text, texts[index].length, &parsed[index]);
    MEASURE("parse", parse, parse_failures);
    MEASURE("compare", compare, compare_failures);
    return parse_failures || compare_failures;
}
