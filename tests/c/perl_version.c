#include "check.h"

#define READS(expected) PRINTS(expected, plver_perl_version_stringify, version)

static void test_changes(void)
{
    plver_perl_version *version;
    OK(plver_perl_version_new(TEXT("v1.02.03"), &version, NULL));
    OK(plver_perl_version_inc_subversion(version));
    READS("v1.02.04");
    OK(plver_perl_version_inc_alpha(version));
    READS("v1.02.04_01");
    PRINTS("v1.2.4_01", plver_perl_version_normal, version);
    PRINTS("1.002004_01", plver_perl_version_numify, version);
    GIVES(bool, true, plver_perl_version_is_alpha, version);
    GIVES(int64_t, 1, plver_perl_version_alpha, version);
    GIVES(int64_t, 4, plver_perl_version_component, version, -1);
    OK(plver_perl_version_inc_version(version));
    READS("v1.03.00");
    OK(plver_perl_version_inc_revision(version));
    READS("v2.00.00");

    OK(plver_perl_version_set_revision(version, 5));
    OK(plver_perl_version_set_version(version, 6));
    OK(plver_perl_version_set_subversion(version, 7));
    OK(plver_perl_version_set_alpha(version, 8));
    OK(plver_perl_version_set_component(version, 4, 9));
    READS("v5.06.07.00.09_08");
    GIVES(int64_t, 5, plver_perl_version_revision, version);
    GIVES(int64_t, 6, plver_perl_version_version, version);
    GIVES(int64_t, 7, plver_perl_version_subversion, version);

    OK(plver_perl_version_resize(version, 2));
    OK(plver_perl_version_set_revision(version, INT64_MAX));
    CHECK(plver_perl_version_inc_revision(version) == PLVER_COMPONENT_TOO_LARGE);
    CHECK(plver_perl_version_inc_subversion(version) == PLVER_OUT_OF_RANGE);
    CHECK(plver_perl_version_resize(version, 0) == PLVER_NO_COMPONENTS);
    CHECK(plver_perl_version_set_component(version, 2000000000, 1) == PLVER_TOO_MANY_COMPONENTS);
    READS("v9223372036854775807.06_08");
    plver_perl_version_free(version);
}

static void test_copies(void)
{
    const int64_t given[] = { 3, 4 };
    int64_t listed[2];
    size_t count;
    plver_perl_version *version, *empty, *vstring;
    OK(plver_perl_version_new(TEXT("1.2_003"), &version, NULL));
    OK(plver_perl_version_new_default(&empty));
    OK(plver_perl_version_new_vstring(given, 2, &vstring));
    PRINTS("v3.4.0", plver_perl_version_stringify, vstring);
    GIVES(int, -1, plver_perl_version_vcmp, version, vstring);

    OK(plver_perl_version_set(version, empty));
    OK(plver_perl_version_inc_alpha(version));
    READS("0_001");
    OK(plver_perl_version_set(version, version));
    OK(plver_perl_version_set_components(version, given, 2));
    READS("3.4_001");
    OK(plver_perl_version_components(version, listed, 2, &count));
    CHECK(count == 2 && listed[0] == 3 && listed[1] == 4);
    plver_perl_version_free(version);
    plver_perl_version_free(empty);
    plver_perl_version_free(vstring);
}

static void test_texts(void)
{
    const char *const line = "our $VERSION = 'v1.2_3';";
    plver_perl_version *version;
    plver_error error;
    plver_text found;
    CHECK(plver_perl_version_new(TEXT("1.2-x"), &version, &error) == PLVER_ILLEGAL_VERSION && error.offset == 3);
    GIVES(int64_t, PLVER_ALPHA_INDEX, plver_perl_version_index, TEXT("ALPHA"));
    GIVES(bool, true, plver_perl_version_match, TEXT(" Revision: 2.7 "));
    GIVES(bool, false, plver_perl_version_match, TEXT(line));
    OK(plver_perl_version_regex(TEXT(line), &found));
    CHECK(found.text == line + 16 && found.length == 6);
}

static bool is(plver_text text, const char *expected)
{
    return text.length == strlen(expected) && memcmp(text.text, expected, text.length) == 0;
}

static void test_captures(void)
{
    plver_perl_version_captures groups;
    OK(plver_perl_version_match_captures(TEXT(" Revision: 2.7_1\t"), &groups));
    CHECK(is(groups.leading, " ") && is(groups.prefix, "Revision: ") && is(groups.trailing, "\t"));
    CHECK(is(groups.numbers, "2.7") && is(groups.alpha, "_1"));
    OK(plver_perl_version_regex_captures(TEXT("is v1.2 now"), &groups));
    CHECK(is(groups.prefix, "v") && is(groups.numbers, "1.2") && is(groups.alpha, "") && is(groups.leading, ""));
    CHECK(plver_perl_version_match_captures(TEXT("is v1.2 now"), &groups) == PLVER_ILLEGAL_VERSION);
    CHECK(plver_perl_version_regex_captures(TEXT("none"), &groups) == PLVER_ILLEGAL_VERSION);
}

static void test_named_indexes(void)
{
    plver_perl_version *version;
    OK(plver_perl_version_new(TEXT("1.2.3"), &version, NULL));
    OK(plver_perl_version_increment(version, PLVER_PERL_VERSION_ALPHA));
    READS("1.2.3_01");
    OK(plver_perl_version_increment(version, PLVER_PERL_VERSION_SUBVERSION));
    READS("1.2.4");
    OK(plver_perl_version_increment(version, PLVER_PERL_VERSION_VERSION));
    READS("1.3.0");
    OK(plver_perl_version_increment(version, PLVER_PERL_VERSION_REVISION));
    READS("2.0.0");
    plver_perl_version_free(version);
}

int main(void)
{
    test_changes();
    test_copies();
    test_texts();
    test_captures();
    test_named_indexes();
    return failures;
}
