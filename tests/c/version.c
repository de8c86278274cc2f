#include "check.h"

static plver_version *parsed(const char *text)
{
    plver_version *version;
    OK(plver_version_new(TEXT(text), &version, NULL));
    return version;
}

static void test_compare(void)
{
    int order;
    GIVES(int, -1, plver_compare, TEXT("1.10"), TEXT("1.9"));
    GIVES(int, 0, plver_compare, TEXT("5.008001"), TEXT("5.8.1"));
    GIVES(int, 1, plver_compare, TEXT("20240101"), TEXT("v1.2.3_4"));
    GIVES(int, 0, plver_compare, "1.25", 3, TEXT("1.2"));
    CHECK(plver_compare(TEXT("1.2\n"), TEXT("1.1"), &order) == PLVER_WARN_IGNORED_TEXT && order == 1);
    CHECK(plver_compare(TEXT("1;"), TEXT("99999999999"), &order) == PLVER_WARN_IGNORED_TEXT_AND_OVERFLOW
        && order == -1);
    CHECK(plver_compare(TEXT("1"), TEXT("1_2"), &order) == PLVER_ALPHA_WITHOUT_DECIMAL);
    CHECK(strcmp(plver_status_message(PLVER_NEGATIVE), "Invalid version format (negative version number)") == 0);
    CHECK(strcmp(plver_status_message(12345), "Unknown status") == 0);
}

static void test_forms(void)
{
    plver_version *version = parsed("1.02_03"), *other;
    char cut[5];
    size_t length, count;
    uint32_t tuple[3];
    PRINTS("1.02_03", plver_version_stringify, version);
    PRINTS("v1.20.300", plver_version_normal, version);
    GIVES(bool, true, plver_version_is_alpha, version);
    GIVES(bool, false, plver_version_is_qv, version);
    GIVES(bool, true, plver_version_boolean, version);
    CHECK(plver_version_normal(version, cut, sizeof cut, &length) == PLVER_BUFFER_TOO_SMALL);
    CHECK(strcmp(cut, "v1.2") == 0 && length == 9);
    OK(plver_version_tuple(version, tuple, 3, &count));
    CHECK(count == 3 && tuple[0] == 1 && tuple[1] == 20 && tuple[2] == 300);
    CHECK(plver_version_noop(version) == PLVER_NOT_SUPPORTED);

    CHECK(plver_version_to_decimal(version, &other) == PLVER_WARN_LOSSY);
    PRINTS("1.020300", plver_version_numify, other);
    GIVES(int, 0, plver_version_vcmp, version, other);
    plver_version_free(other);
    OK(plver_version_to_dotted_decimal(version, &other));
    plver_version_free(version);
    OK(plver_version_clone(other, &version));
    plver_version_free(other);
    PRINTS("v1.20.300", plver_version_stringify, version);
    plver_version_free(version);
}

static void test_constructors(void)
{
    const uint32_t tuple[] = { 1, 2 };
    plver_version *declared, *listed, *number, *bad;
    plver_error error;
    OK(plver_version_qv(TEXT("1.2"), &declared, NULL));
    OK(plver_version_from_tuple(tuple, 2, &listed));
    OK(plver_version_from_double(1.10, &number));
    PRINTS("v1.2", plver_version_stringify, declared);
    PRINTS("v1.2", plver_version_stringify, listed);
    PRINTS("1.1", plver_version_stringify, number);
    OK(plver_version_require(number, listed, NULL));
    CHECK(plver_version_require(listed, number, &error) == PLVER_TOO_OLD);
    CHECK(strcmp(error.message, "version 1.1 required--this is only version v1.2") == 0);
    plver_version_free(declared);
    plver_version_free(listed);
    plver_version_free(number);

    CHECK(plver_version_parse(TEXT("1.2a"), &bad, &error) == PLVER_NON_NUMERIC_DATA && !bad && error.offset == 3);
    CHECK(plver_version_parse(TEXT("1.9999999999.1"), &bad, &error) == PLVER_WARN_OVERFLOW && error.offset == 2);
    PRINTS("v.Inf", plver_version_stringify, bad);
    plver_version_free(bad);
    GIVES(bool, true, plver_version_is_lax, TEXT("1_2"));
    GIVES(bool, false, plver_version_is_strict, TEXT("1.2.3"));
}

static void test_bulk(void)
{
    const plver_text items[] = { ITEM("1.9"), ITEM("1.10"), ITEM("1.90"), ITEM("v1.9"), ITEM("1.0b") };
    size_t indexes[5], index, length;
    uint8_t key[8];
    plver_error error;
    OK(plver_sort(items, 4, indexes, NULL));
    CHECK(indexes[0] == 3 && indexes[1] == 1 && indexes[2] == 0 && indexes[3] == 2);
    CHECK(plver_max(items, 4, &index, NULL) == PLVER_OK && index == 0);
    CHECK(plver_min(items, 4, &index, NULL) == PLVER_OK && index == 3);
    CHECK(plver_max(NULL, 0, &index, NULL) == PLVER_EMPTY_LIST);
    CHECK(plver_sort(items, 5, indexes, &error) == PLVER_NON_NUMERIC_DATA && error.index == 4
        && strstr(error.message, "'1.0b'"));
    OK(plver_key(TEXT("v1.2.3"), key, sizeof key, &length));
    CHECK(length == 4 && memcmp(key, "\2\3\4", 4) == 0);
    PRINTS("0.13_00", plver_next, TEXT("0.12_99"));
    PRINTS("0.37.0", plver_dotted, TEXT("0.037"));
    PRINTS("1.670.100", plver_dotted, TEXT("1.67_01"));
    PRINTS("1.2.3", plver_gentoo, TEXT("v1.2.3"), false);
    PRINTS("1.2.3_rc", plver_gentoo, TEXT("v1.2.3"), true);
    PRINTS("1.670.100_rc", plver_gentoo, TEXT("1.67_01"), false);
    CHECK(plver_dotted(TEXT("1.0b"), NULL, 0, &length) == PLVER_NON_NUMERIC_DATA);
    CHECK(plver_gentoo(TEXT("1.2.3 x"), false, NULL, 0, &length) < 0);
}

static void test_ranges(void)
{
    const plver_text items[] = { ITEM("1.10"), ITEM("1.9"), ITEM("1.50"), ITEM("2") };
    plver_range *range, *other, *both;
    plver_error error;
    size_t indexes[4], accepted;
    OK(plver_range_new(TEXT(">= 1.2, != 1.5, < 3"), &range, NULL));
    GIVES(bool, false, plver_range_accepts, range, TEXT("1.10"));
    OK(plver_range_filter(range, items, 4, indexes, &accepted, NULL));
    CHECK(accepted == 2 && indexes[0] == 1 && indexes[1] == 3);
    OK(plver_range_new(TEXT("2 .. 4"), &other, NULL));
    OK(plver_range_intersect(range, other, &both, NULL));
    PRINTS(">= 2, < 3", plver_range_as_string, both);
    plver_range_free(range);
    plver_range_free(other);
    plver_range_free(both);
    CHECK(plver_range_new(TEXT("> 2, < 1"), &range, &error) == PLVER_UNSATISFIABLE);
    CHECK(strcmp(error.message, "No version can meet both '> 2' and '< 1'") == 0);
}

int main(void)
{
    test_compare();
    test_forms();
    test_constructors();
    test_bulk();
    test_ranges();
    return failures;
}
