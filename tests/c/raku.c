#include "check.h"

static bool is_part(plver_raku_part part, plver_raku_kind kind, const char *text)
{
    return part.kind == kind && part.text.length == strlen(text) && memcmp(part.text.text, text, part.text.length) == 0;
}

int main(void)
{
    plver_raku *pattern, *version;
    plver_raku_part parts[4];
    size_t count;

    /* An Arabic-Indic three, and a Greek alpha. */
    OK(plver_raku_new(TEXT("01.\xd9\xa3-\xce\xb1*+"), &pattern));
    OK(plver_raku_parts(pattern, parts, 4, &count));
    CHECK(count == 4 && is_part(parts[0], PLVER_RAKU_NUMBER, "1") && is_part(parts[1], PLVER_RAKU_NUMBER, "3"));
    CHECK(is_part(parts[2], PLVER_RAKU_WORD, "\xce\xb1") && is_part(parts[3], PLVER_RAKU_WHATEVER, "*"));
    PRINTS("01.\xd9\xa3.\xce\xb1.*+", plver_raku_str, pattern);
    GIVES(bool, true, plver_raku_plus, pattern);
    GIVES(bool, false, plver_raku_minus, pattern);
    GIVES(bool, true, plver_raku_whatever, pattern);

    OK(plver_raku_new(TEXT("1.18446744073709551617"), &version));
    PRINTS("v1.18446744073709551617", plver_raku_gist, version);
    GIVES(int, -1, plver_raku_cmp, pattern, version);
    GIVES(bool, true, plver_raku_accepts, pattern, version);
    GIVES(bool, false, plver_raku_accepts, version, pattern);
    CHECK(plver_raku_capture(version) == PLVER_CANNOT_CAPTURE);
    plver_raku_free(pattern);
    plver_raku_free(version);

    CHECK(plver_raku_new(TEXT("1.\xff"), &version) == PLVER_INVALID_UTF8 && !version);
    return failures;
}
