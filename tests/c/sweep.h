/* Valid arguments of every type, for the calls that tests/c_programs.rs writes. */

#include "check.h"

enum { ROOM = 64, CANARY = 0x55 };

static plver_version *a_version, *new_version;
static plver_perl_version *a_perl_version, *new_perl_version;
static plver_changes *a_changes, *new_changes;
static plver_raku *a_raku, *new_raku;
static plver_range *a_range, *new_range;
static plver_sorter *a_sorter, *new_sorter;
static plver_source *a_source, *new_source;
static plver_source_outline *a_source_outline, *new_source_outline;

static const int64_t components[] = { 1, 2 };
static const plver_text items[] = { ITEM("1.2"), ITEM("1.3") };
static uint64_t extra[ROOM];
static plver_changes_view changes_view, *const a_changes_view = &changes_view;
static const plver_perl_version_view perl_version_view = { components, 2, 0, false };
static const plver_perl_version_view *const a_perl_version_view = &perl_version_view;
static const plver_version_view version_view = { components, 2, ITEM("v1.2"), true };
static const plver_version_view *const a_version_view = &version_view;
static const plver_version_view higher_view = { components + 1, 1, ITEM("2"), false };
static const plver_version_view *const a_higher_view = &higher_view;
static plver_perl_version_format format, *const a_perl_version_format = &format;

/* Room for any result, in each position of a call. */
static union {
    plver_error error;
    unsigned char bytes[ROOM * sizeof(plver_raku_part)];
} rooms[8];

static void set_up(void)
{
    const uint64_t one = 1;
    memset(rooms, CANARY, sizeof rooms);
    OK(plver_version_parse(TEXT("1.2"), &a_version, NULL));
    OK(plver_perl_version_new(TEXT("1.2.3"), &a_perl_version, NULL));
    OK(plver_perl_version_view_normal_format(&format));
    OK(plver_changes_parse(TEXT("1.2.3"), &a_changes, NULL));
    OK(plver_changes_set_extra(a_changes, &one, 1));
    OK(plver_changes_set_pattern(a_changes, TEXT("%R%d")));
    OK(plver_changes_set_rc(a_changes, TEXT("rc1")));
    OK(plver_changes_view_new(extra, ROOM, &changes_view));
    OK(plver_changes_view_parse(&changes_view, TEXT("1.2.3")));
    OK(plver_raku_new(TEXT("1.2"), &a_raku));
    OK(plver_range_new(TEXT("1"), &a_range, NULL));
    OK(plver_source_read(TEXT("package A;\npackage B;\npackage C;"), &a_source));
    OK(plver_sorter_new(&a_sorter));
    OK(plver_sorter_push(a_sorter, components, 2));
}

#define FREE_BOTH(type) (plver_##type##_free(a_##type), plver_##type##_free(new_##type), new_##type = NULL)

static void tear_down(void)
{
    FREE_BOTH(version);
    FREE_BOTH(perl_version);
    FREE_BOTH(changes);
    FREE_BOTH(raku);
    FREE_BOTH(range);
    FREE_BOTH(sorter);
    FREE_BOTH(source);
    FREE_BOTH(source_outline);
}

/* Makes a call on fresh arguments. `expectation` may use its `status`. */
#define TRY(call, expectation) \
    do { \
        plver_status status; \
        set_up(); \
        status = call; \
        if (!(expectation)) { \
            failures = 1; \
            fprintf(stderr, "%s gave %d\n", #call, status); \
        } \
        tear_down(); \
    } while (0)
