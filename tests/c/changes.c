#include "check.h"

#define READS(expected) PRINTS(expected, plver_changes_as_string, version)

static void test_fields(void)
{
    const uint64_t extra[] = { 4, 5 };
    plver_changes *version;
    OK(plver_changes_new(&version));
    GIVES(int64_t, PLVER_ABSENT, plver_changes_major, version);
    OK(plver_changes_set_major(version, 1));
    OK(plver_changes_set_minor(version, 20));
    OK(plver_changes_set_patch(version, 300));
    OK(plver_changes_set_digits(version, PLVER_ALPHA, TEXT("07")));
    OK(plver_changes_set_beta(version, 2));
    READS("v1.20.300_07");
    GIVES(int64_t, 20, plver_changes_minor, version);
    GIVES(int64_t, 300, plver_changes_patch, version);
    GIVES(int64_t, 7, plver_changes_alpha, version);
    GIVES(int64_t, 2, plver_changes_beta, version);

    OK(plver_changes_set_alpha(version, PLVER_ABSENT));
    OK(plver_changes_set_type(version, PLVER_DECIMAL));
    GIVES(bool, false, plver_changes_is_qv, version);
    GIVES(double, 1.0203, plver_changes_to_double, version);
    OK(plver_changes_set_pretty(version, true));
    READS("1.020_300");
    OK(plver_changes_set_padded(version, false));
    READS("1.0203");
    OK(plver_changes_set_extra(version, extra, 2));
    READS("1.020_300_004_005");
    OK(plver_changes_set_compat(version, true));
    READS("1.020300004005");
    OK(plver_changes_set_pattern(version, TEXT("%R%d")));
    READS("1.20.300.4.5");
    PRINTS("%R%d", plver_changes_pattern, version);
    OK(plver_changes_set_rc(version, TEXT("rc1")));
    PRINTS("rc1", plver_changes_rc, version);
    PRINTS("perl", plver_changes_target, version);
    CHECK(plver_changes_set_target(version, TEXT("opensource")) == PLVER_UNKNOWN_TARGET);
    plver_changes_free(version);
}

static void test_arithmetic(void)
{
    plver_changes *version, *decimal;
    OK(plver_changes_parse(TEXT("v1.2.3_4"), &version, NULL));
    OK(plver_changes_numify(version, &decimal));
    PRINTS("1.002003_4", plver_changes_stringify, decimal);
    GIVES(double, 5, plver_changes_apply_swapped, version, '+', 3);
    OK(plver_changes_dec_alpha(version, 1));
    READS("v1.2.3_3");
    OK(plver_changes_dec_patch(version, 2));
    READS("v1.2.1");
    OK(plver_changes_apply(version, '*', 2));
    READS("v1.4.0");
    OK(plver_changes_inc(version, 5, 1));
    READS("v1.4.0.0.1");
    OK(plver_changes_set_default_frag(version, PLVER_MAJOR));
    OK(plver_changes_apply(version, '+', 1));
    OK(plver_changes_dec_minor(version, 1));
    GIVES(int, 1, plver_changes_vcmp, version, decimal);

    CHECK(plver_changes_apply(version, '/', 0) == PLVER_DIVISION_BY_ZERO);
    CHECK(plver_changes_apply(version, '%', 2) == PLVER_INVALID_ARGUMENT);
    CHECK(plver_changes_inc(version, 2000000000, 1) == PLVER_TOO_MANY_COMPONENTS);
    CHECK(plver_changes_inc(version, 0, 1) == PLVER_UNKNOWN_FRAGMENT);
    CHECK(plver_changes_inc_major(version, UINT64_MAX) == PLVER_FRAGMENT_TOO_LARGE);
    CHECK(plver_changes_set_pattern(version, TEXT("\xff")) == PLVER_INVALID_UTF8);
    READS("v1.9.0.0.0");
    plver_changes_free(version);
    plver_changes_free(decimal);
}

static void test_texts(void)
{
    const plver_text elements[] = { ITEM("R"), ITEM("."), ITEM("%N") };
    plver_changes *version;
    plver_error error;
    bool holds;
    OK(plver_changes_parse(TEXT("5.02.6"), &version, NULL));
    PRINTS("5.002_006 %s%", plver_changes_format, version, TEXT("%R%u %s%"));
    PRINTS("%R.%N", plver_changes_join_pattern, elements, 3);
    CHECK(plver_changes_satisfy(version, TEXT("5.2.6, < 6"), &holds, NULL) == PLVER_OK && holds);
    CHECK(plver_changes_satisfy(version, TEXT("5.2.5"), &holds, NULL) == PLVER_OK && !holds);
    CHECK(plver_changes_satisfy(version, TEXT("~5"), &holds, &error) == PLVER_BAD_CLAUSE
        && strstr(error.message, "'~5'"));
    READS("5.02.6");
    OK(plver_changes_reset(version));
    READS("5.2.6");
    PRINTS("5.02.6", plver_changes_original, version);
    plver_changes_free(version);
}

static void test_named_fragments(void)
{
    plver_changes *version;
    OK(plver_changes_parse(TEXT("v1.2.3"), &version, NULL));
    OK(plver_changes_inc(version, PLVER_CHANGES_MAJOR, 1));
    OK(plver_changes_inc(version, PLVER_CHANGES_MINOR, 3));
    OK(plver_changes_inc(version, PLVER_CHANGES_PATCH, 4));
    OK(plver_changes_inc(version, PLVER_CHANGES_ALPHA, 5));
    OK(plver_changes_inc(version, PLVER_CHANGES_BETA, 6));
    READS("v2.3.4_5");
    GIVES(int64_t, 6, plver_changes_beta, version);
    plver_changes_free(version);
}

static void test_room_for_extras(void)
{
    uint64_t extra[3];
    size_t count = 0;
    plver_changes_view view;
    OK(plver_changes_view_new(extra, 2, &view));
    CHECK(plver_changes_view_scan(&view, TEXT("1.2.3.4.5.6"), &count) == PLVER_BUFFER_TOO_SMALL && count == 3);
    OK(plver_changes_view_new(extra, count, &view));
    OK(plver_changes_view_scan(&view, TEXT("1.2.3.4.5.6"), &count));
    CHECK(count == 3 && extra[0] == 4 && extra[2] == 6);
}

int main(void)
{
    test_fields();
    test_arithmetic();
    test_texts();
    test_named_fragments();
    test_room_for_extras();
    return failures;
}
