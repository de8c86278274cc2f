/*
 * The released ABI. This file compiles only while every constant, layout and
 * signature in it is still as it was. Add to it; never change it.
 */

#include "plver.h"

#define JOIN(a, b) a##b
#define NAMED(line) JOIN(holds_, line)
#define HOLDS(condition) typedef char NAMED(__LINE__)[(condition) ? 1 : -1]

/* Sizes and offsets are compared with a copy, so that they hold on any platform. */
#define SAME_SIZE(name) HOLDS(sizeof(plver_##name) == sizeof(struct name))
#define SAME_FIELD(name, field) \
    HOLDS(offsetof(plver_##name, field) == offsetof(struct name, field) \
          && sizeof(&((plver_##name *)0)->field == &((struct name *)0)->field))

HOLDS(PLVER_MAX_TEXT == 65536);
HOLDS(PLVER_MAX_COMPONENTS == 32768);
HOLDS(PLVER_MAX_OUTPUT == 1048576);
HOLDS(PLVER_MAJOR == 1);
HOLDS(PLVER_MINOR == 2);
HOLDS(PLVER_PATCH == 3);
HOLDS(PLVER_ALPHA == -1);
HOLDS(PLVER_BETA == -2);
HOLDS(PLVER_ABSENT == -1);
HOLDS(PLVER_DOTTED == 0);
HOLDS(PLVER_DECIMAL == 1);
HOLDS(PLVER_ALPHA_INDEX == INT64_MIN);
HOLDS(PLVER_OK == 0);
HOLDS(PLVER_WARN_IGNORED_TEXT == 1);
HOLDS(PLVER_WARN_OVERFLOW == 2);
HOLDS(PLVER_WARN_IGNORED_TEXT_AND_OVERFLOW == 3);
HOLDS(PLVER_WARN_LOSSY == 4);
HOLDS(PLVER_NULL_POINTER == -1);
HOLDS(PLVER_BUFFER_TOO_SMALL == -2);
HOLDS(PLVER_INVALID_ARGUMENT == -3);
HOLDS(PLVER_INVALID_UTF8 == -4);
HOLDS(PLVER_INTERNAL_ERROR == -5);
HOLDS(PLVER_TEXT_TOO_LONG == -6);
HOLDS(PLVER_TOO_MANY_COMPONENTS == -7);
HOLDS(PLVER_OUTPUT_TOO_LONG == -8);
HOLDS(PLVER_VERSION_REQUIRED == -20);
HOLDS(PLVER_NON_NUMERIC_DATA == -21);
HOLDS(PLVER_NEGATIVE == -22);
HOLDS(PLVER_BARE_V == -23);
HOLDS(PLVER_FRACTION_REQUIRED == -24);
HOLDS(PLVER_TRAILING_DECIMAL == -25);
HOLDS(PLVER_ALPHA_WITHOUT_DECIMAL == -26);
HOLDS(PLVER_MISPLACED_UNDERSCORE == -27);
HOLDS(PLVER_MULTIPLE_UNDERSCORES == -28);
HOLDS(PLVER_UNDERSCORE_BEFORE_DECIMAL == -29);
HOLDS(PLVER_TRAILING_TEXT == -30);
HOLDS(PLVER_OVERFLOW == -31);
HOLDS(PLVER_NOT_SUPPORTED == -32);
HOLDS(PLVER_TOO_OLD == -33);
HOLDS(PLVER_ILLEGAL_VERSION == -40);
HOLDS(PLVER_COMPONENT_TOO_LARGE == -41);
HOLDS(PLVER_UNKNOWN_COMPONENT == -42);
HOLDS(PLVER_OUT_OF_RANGE == -43);
HOLDS(PLVER_NO_COMPONENTS == -44);
HOLDS(PLVER_INVALID_FORMAT == -45);
HOLDS(PLVER_INVALID_VERSION == -60);
HOLDS(PLVER_FRAGMENT_TOO_LARGE == -61);
HOLDS(PLVER_UNKNOWN_FRAGMENT == -62);
HOLDS(PLVER_NOT_WHOLE_NUMBER == -63);
HOLDS(PLVER_NOT_FINITE == -64);
HOLDS(PLVER_DIVISION_BY_ZERO == -65);
HOLDS(PLVER_EMPTY_PATTERN == -66);
HOLDS(PLVER_UNKNOWN_TARGET == -67);
HOLDS(PLVER_CANNOT_CAPTURE == -80);
HOLDS(PLVER_EMPTY_RANGE == -90);
HOLDS(PLVER_BAD_CLAUSE == -91);
HOLDS(PLVER_UNSATISFIABLE == -92);
HOLDS(PLVER_EMPTY_LIST == -93);
HOLDS(PLVER_RAKU_NUMBER == 0);
HOLDS(PLVER_RAKU_WORD == 1);
HOLDS(PLVER_RAKU_WHATEVER == 2);

struct text {
    const char *text;
    size_t length;
};
SAME_SIZE(text);
SAME_FIELD(text, text);
SAME_FIELD(text, length);

struct error {
    size_t index;
    size_t offset;
    char message[256];
};
SAME_SIZE(error);
SAME_FIELD(error, index);
SAME_FIELD(error, offset);
SAME_FIELD(error, message);

struct changes_view {
    int64_t fragments[5];
    uint64_t *extra;
    size_t extra_count;
    size_t extra_capacity;
    size_t minor_width;
    size_t alpha_width;
    struct plver_text original;
    struct plver_text pattern;
    int kind;
    int padded;
    bool qv;
    bool pretty;
    bool compat;
    bool changed;
};
SAME_SIZE(changes_view);
SAME_FIELD(changes_view, fragments);
SAME_FIELD(changes_view, extra);
SAME_FIELD(changes_view, extra_count);
SAME_FIELD(changes_view, extra_capacity);
SAME_FIELD(changes_view, minor_width);
SAME_FIELD(changes_view, alpha_width);
SAME_FIELD(changes_view, original);
SAME_FIELD(changes_view, pattern);
SAME_FIELD(changes_view, kind);
SAME_FIELD(changes_view, padded);
SAME_FIELD(changes_view, qv);
SAME_FIELD(changes_view, pretty);
SAME_FIELD(changes_view, compat);
SAME_FIELD(changes_view, changed);

struct printf {
    char text[11];
    uint8_t length;
};
SAME_SIZE(printf);
SAME_FIELD(printf, text);
SAME_FIELD(printf, length);

struct perl_version_view {
    const int64_t *components;
    size_t count;
    int64_t alpha;
    bool has_alpha;
};
SAME_SIZE(perl_version_view);
SAME_FIELD(perl_version_view, components);
SAME_FIELD(perl_version_view, count);
SAME_FIELD(perl_version_view, alpha);
SAME_FIELD(perl_version_view, has_alpha);

struct perl_version_scan {
    struct plver_perl_version_view view;
    struct plver_text prefix;
    struct plver_text suffix;
    struct plver_printf extend;
    struct plver_printf alpha;
};
SAME_SIZE(perl_version_scan);
SAME_FIELD(perl_version_scan, view);
SAME_FIELD(perl_version_scan, prefix);
SAME_FIELD(perl_version_scan, suffix);
SAME_FIELD(perl_version_scan, extend);
SAME_FIELD(perl_version_scan, alpha);

struct perl_version_format {
    struct plver_text prefix;
    const struct plver_text *printfs;
    size_t printf_count;
    struct plver_text extend;
    struct plver_text alpha;
    struct plver_text suffix;
    size_t fields;
};
SAME_SIZE(perl_version_format);
SAME_FIELD(perl_version_format, prefix);
SAME_FIELD(perl_version_format, printfs);
SAME_FIELD(perl_version_format, printf_count);
SAME_FIELD(perl_version_format, extend);
SAME_FIELD(perl_version_format, alpha);
SAME_FIELD(perl_version_format, suffix);
SAME_FIELD(perl_version_format, fields);

struct raku_part {
    enum plver_raku_kind kind;
    struct plver_text text;
};
SAME_SIZE(raku_part);
SAME_FIELD(raku_part, kind);
SAME_FIELD(raku_part, text);

struct version_scan {
    size_t count;
    const char *prefix;
    size_t start;
    size_t end;
    size_t ignored;
    uint8_t width;
    bool qv;
    bool alpha;
    bool vinf;
};
SAME_SIZE(version_scan);
SAME_FIELD(version_scan, count);
SAME_FIELD(version_scan, prefix);
SAME_FIELD(version_scan, start);
SAME_FIELD(version_scan, end);
SAME_FIELD(version_scan, ignored);
SAME_FIELD(version_scan, width);
SAME_FIELD(version_scan, qv);
SAME_FIELD(version_scan, alpha);
SAME_FIELD(version_scan, vinf);

enum plver_status plver_compare(const char *a, size_t a_len, const char *b, size_t b_len, int *order);
enum plver_status plver_key(const char *text, size_t text_length, uint8_t *key, size_t capacity, size_t *key_length);
enum plver_status plver_next(const char *text, size_t text_length, char *buffer, size_t size, size_t *length);
enum plver_status plver_sort(const struct plver_text *items, size_t count, size_t *indexes, struct plver_error *error);
enum plver_status plver_max(const struct plver_text *items, size_t count, size_t *index, struct plver_error *error);
enum plver_status plver_min(const struct plver_text *items, size_t count, size_t *index, struct plver_error *error);
enum plver_status plver_sorter_new(struct plver_sorter **out);
enum plver_status plver_sorter_clone(const struct plver_sorter *sorter, struct plver_sorter **out);
void plver_sorter_free(struct plver_sorter *sorter);
enum plver_status plver_sorter_push(struct plver_sorter *sorter, const int64_t *components, size_t count);
enum plver_status plver_sorter_finish(struct plver_sorter *sorter, size_t *indexes, size_t capacity, size_t *count);
enum plver_status plver_changes_new(struct plver_changes **out);
enum plver_status plver_changes_parse(const char *text, size_t text_length, struct plver_changes **out, struct plver_error *error);
enum plver_status plver_changes_clone(const struct plver_changes *version, struct plver_changes **out);
void plver_changes_free(struct plver_changes *version);
enum plver_status plver_changes_normal(const struct plver_changes *version, struct plver_changes **out);
enum plver_status plver_changes_numify(const struct plver_changes *version, struct plver_changes **out);
enum plver_status plver_changes_to_double(const struct plver_changes *version, double *number);
enum plver_status plver_changes_as_string(const struct plver_changes *version, char *buffer, size_t size, size_t *length);
enum plver_status plver_changes_stringify(const struct plver_changes *version, char *buffer, size_t size, size_t *length);
enum plver_status plver_changes_format(const struct plver_changes *version, const char *text, size_t text_length, char *buffer, size_t size, size_t *length);
enum plver_status plver_changes_join_pattern(const struct plver_text *items, size_t count, char *buffer, size_t size, size_t *length);
enum plver_status plver_changes_vcmp(const struct plver_changes *left, const struct plver_changes *right, int *order);
enum plver_status plver_changes_boolean(const struct plver_changes *version, bool *result);
enum plver_status plver_changes_satisfy(const struct plver_changes *version, const char *text, size_t text_length, bool *result, struct plver_error *error);
enum plver_status plver_changes_fragment(const char *text, size_t text_length, int64_t *fragment);
enum plver_status plver_changes_inc(struct plver_changes *version, int64_t fragment, uint64_t amount);
enum plver_status plver_changes_dec(struct plver_changes *version, int64_t fragment, uint64_t amount);
enum plver_status plver_changes_apply(struct plver_changes *version, char symbol, double operand);
enum plver_status plver_changes_apply_swapped(const struct plver_changes *version, char symbol, double operand, double *number);
enum plver_status plver_changes_inc_major(struct plver_changes *version, uint64_t amount);
enum plver_status plver_changes_inc_minor(struct plver_changes *version, uint64_t amount);
enum plver_status plver_changes_inc_patch(struct plver_changes *version, uint64_t amount);
enum plver_status plver_changes_inc_alpha(struct plver_changes *version, uint64_t amount);
enum plver_status plver_changes_inc_beta(struct plver_changes *version, uint64_t amount);
enum plver_status plver_changes_dec_major(struct plver_changes *version, uint64_t amount);
enum plver_status plver_changes_dec_minor(struct plver_changes *version, uint64_t amount);
enum plver_status plver_changes_dec_patch(struct plver_changes *version, uint64_t amount);
enum plver_status plver_changes_dec_alpha(struct plver_changes *version, uint64_t amount);
enum plver_status plver_changes_dec_beta(struct plver_changes *version, uint64_t amount);
enum plver_status plver_changes_get(const struct plver_changes *version, int64_t fragment, int64_t *value);
enum plver_status plver_changes_set(struct plver_changes *version, int64_t fragment, int64_t value);
enum plver_status plver_changes_set_digits(struct plver_changes *version, int64_t fragment, const char *text, size_t text_length);
enum plver_status plver_changes_major(const struct plver_changes *version, int64_t *value);
enum plver_status plver_changes_set_major(struct plver_changes *version, int64_t value);
enum plver_status plver_changes_minor(const struct plver_changes *version, int64_t *value);
enum plver_status plver_changes_set_minor(struct plver_changes *version, int64_t value);
enum plver_status plver_changes_patch(const struct plver_changes *version, int64_t *value);
enum plver_status plver_changes_set_patch(struct plver_changes *version, int64_t value);
enum plver_status plver_changes_alpha(const struct plver_changes *version, int64_t *value);
enum plver_status plver_changes_set_alpha(struct plver_changes *version, int64_t value);
enum plver_status plver_changes_beta(const struct plver_changes *version, int64_t *value);
enum plver_status plver_changes_set_beta(struct plver_changes *version, int64_t value);
enum plver_status plver_changes_extra(const struct plver_changes *version, uint64_t *extra, size_t capacity, size_t *count);
enum plver_status plver_changes_set_extra(struct plver_changes *version, const uint64_t *extra, size_t count);
enum plver_status plver_changes_default_frag(const struct plver_changes *version, int64_t *fragment);
enum plver_status plver_changes_set_default_frag(struct plver_changes *version, int64_t fragment);
enum plver_status plver_changes_type(const struct plver_changes *version, int *kind);
enum plver_status plver_changes_set_type(struct plver_changes *version, int kind);
enum plver_status plver_changes_qv(const struct plver_changes *version, bool *result);
enum plver_status plver_changes_set_qv(struct plver_changes *version, bool on);
enum plver_status plver_changes_padded(const struct plver_changes *version, bool *result);
enum plver_status plver_changes_set_padded(struct plver_changes *version, bool on);
enum plver_status plver_changes_pretty(const struct plver_changes *version, bool *result);
enum plver_status plver_changes_set_pretty(struct plver_changes *version, bool on);
enum plver_status plver_changes_compat(const struct plver_changes *version, bool *result);
enum plver_status plver_changes_set_compat(struct plver_changes *version, bool on);
enum plver_status plver_changes_is_qv(const struct plver_changes *version, bool *result);
enum plver_status plver_changes_is_alpha(const struct plver_changes *version, bool *result);
enum plver_status plver_changes_pattern(const struct plver_changes *version, char *buffer, size_t size, size_t *length);
enum plver_status plver_changes_set_pattern(struct plver_changes *version, const char *text, size_t text_length);
enum plver_status plver_changes_original(const struct plver_changes *version, char *buffer, size_t size, size_t *length);
enum plver_status plver_changes_set_original(struct plver_changes *version, const char *text, size_t text_length);
enum plver_status plver_changes_rc(const struct plver_changes *version, char *buffer, size_t size, size_t *length);
enum plver_status plver_changes_set_rc(struct plver_changes *version, const char *text, size_t text_length);
enum plver_status plver_changes_target(const struct plver_changes *version, char *buffer, size_t size, size_t *length);
enum plver_status plver_changes_set_target(struct plver_changes *version, const char *text, size_t text_length);
enum plver_status plver_changes_debug(const struct plver_changes *version, int32_t *level);
enum plver_status plver_changes_set_debug(struct plver_changes *version, int32_t level);
enum plver_status plver_changes_reset(struct plver_changes *version);
enum plver_status plver_changes_view_new(uint64_t *extra, size_t capacity, struct plver_changes_view *out);
enum plver_status plver_changes_view_parse(struct plver_changes_view *view, const char *text, size_t text_length);
enum plver_status plver_changes_view_set_original(struct plver_changes_view *view, const char *text, size_t text_length);
enum plver_status plver_changes_view_set(struct plver_changes_view *view, int64_t fragment, const char *text, size_t text_length);
enum plver_status plver_changes_view_set_type(struct plver_changes_view *view, int kind);
enum plver_status plver_changes_view_inc(struct plver_changes_view *view, int64_t fragment, int64_t amount);
enum plver_status plver_changes_view_apply(struct plver_changes_view *view, int64_t fragment, char symbol, double operand);
enum plver_status plver_changes_view_apply_swapped(const struct plver_changes_view *view, int64_t fragment, char symbol, double operand, double *number);
enum plver_status plver_changes_view_as_string(const struct plver_changes_view *view, char *buffer, size_t size, size_t *length);
enum plver_status plver_changes_view_format(const struct plver_changes_view *view, const char *text, size_t text_length, char *buffer, size_t size, size_t *length);
enum plver_status plver_changes_view_to_double(const struct plver_changes_view *view, double *number);
enum plver_status plver_changes_view_vcmp(const struct plver_changes_view *left, const struct plver_changes_view *right, int *order);
enum plver_status plver_changes_view_boolean(const struct plver_changes_view *view, bool *result);
enum plver_status plver_changes_view_satisfy(const struct plver_changes_view *view, const char *text, size_t text_length, bool *result, struct plver_error *error);
enum plver_status plver_changes_view_number(const char *text, size_t text_length, int64_t *value);
enum plver_status plver_perl_version_new(const char *text, size_t text_length, struct plver_perl_version **out, struct plver_error *error);
enum plver_status plver_perl_version_new_default(struct plver_perl_version **out);
enum plver_status plver_perl_version_new_vstring(const int64_t *components, size_t count, struct plver_perl_version **out);
enum plver_status plver_perl_version_clone(const struct plver_perl_version *version, struct plver_perl_version **out);
void plver_perl_version_free(struct plver_perl_version *version);
enum plver_status plver_perl_version_stringify(const struct plver_perl_version *version, char *buffer, size_t size, size_t *length);
enum plver_status plver_perl_version_normal(const struct plver_perl_version *version, char *buffer, size_t size, size_t *length);
enum plver_status plver_perl_version_numify(const struct plver_perl_version *version, char *buffer, size_t size, size_t *length);
enum plver_status plver_perl_version_vcmp(const struct plver_perl_version *left, const struct plver_perl_version *right, int *order);
enum plver_status plver_perl_version_is_alpha(const struct plver_perl_version *version, bool *result);
enum plver_status plver_perl_version_components(const struct plver_perl_version *version, int64_t *components, size_t capacity, size_t *count);
enum plver_status plver_perl_version_set_components(struct plver_perl_version *version, const int64_t *components, size_t count);
enum plver_status plver_perl_version_resize(struct plver_perl_version *version, size_t count);
enum plver_status plver_perl_version_index(const char *text, size_t text_length, int64_t *index);
enum plver_status plver_perl_version_component(const struct plver_perl_version *version, int64_t index, int64_t *value);
enum plver_status plver_perl_version_set_component(struct plver_perl_version *version, int64_t index, int64_t value);
enum plver_status plver_perl_version_increment(struct plver_perl_version *version, int64_t index);
enum plver_status plver_perl_version_set(struct plver_perl_version *version, const struct plver_perl_version *other);
enum plver_status plver_perl_version_revision(const struct plver_perl_version *version, int64_t *value);
enum plver_status plver_perl_version_set_revision(struct plver_perl_version *version, int64_t value);
enum plver_status plver_perl_version_inc_revision(struct plver_perl_version *version);
enum plver_status plver_perl_version_version(const struct plver_perl_version *version, int64_t *value);
enum plver_status plver_perl_version_set_version(struct plver_perl_version *version, int64_t value);
enum plver_status plver_perl_version_inc_version(struct plver_perl_version *version);
enum plver_status plver_perl_version_subversion(const struct plver_perl_version *version, int64_t *value);
enum plver_status plver_perl_version_set_subversion(struct plver_perl_version *version, int64_t value);
enum plver_status plver_perl_version_inc_subversion(struct plver_perl_version *version);
enum plver_status plver_perl_version_alpha(const struct plver_perl_version *version, int64_t *value);
enum plver_status plver_perl_version_set_alpha(struct plver_perl_version *version, int64_t value);
enum plver_status plver_perl_version_inc_alpha(struct plver_perl_version *version);
enum plver_status plver_perl_version_match(const char *text, size_t text_length, bool *result);
enum plver_status plver_perl_version_regex(const char *text, size_t text_length, struct plver_text *found);
enum plver_status plver_perl_version_view_scan(const char *text, size_t text_length, bool is_utf8, int64_t *components, struct plver_printf *printfs, size_t capacity, struct plver_perl_version_scan *out);
enum plver_status plver_perl_version_view_stringify(const struct plver_perl_version_view *view, const struct plver_perl_version_format *format, char *buffer, size_t size, size_t *length);
enum plver_status plver_perl_version_view_normal(const struct plver_perl_version_view *view, char *buffer, size_t size, size_t *length);
enum plver_status plver_perl_version_view_numify(const struct plver_perl_version_view *view, char *buffer, size_t size, size_t *length);
enum plver_status plver_perl_version_view_normal_format(struct plver_perl_version_format *out);
enum plver_status plver_perl_version_view_vcmp(const struct plver_perl_version_view *left, const struct plver_perl_version_view *right, int *order);
enum plver_status plver_perl_version_view_locate(int64_t index, size_t count, bool assign, size_t *position, struct plver_error *error);
enum plver_status plver_perl_version_view_resize(size_t count);
enum plver_status plver_perl_version_view_increment(int64_t *components, size_t count);
enum plver_status plver_raku_new(const char *text, size_t text_length, struct plver_raku **out);
enum plver_status plver_raku_clone(const struct plver_raku *version, struct plver_raku **out);
void plver_raku_free(struct plver_raku *version);
enum plver_status plver_raku_parts(const struct plver_raku *version, struct plver_raku_part *parts, size_t capacity, size_t *count);
enum plver_status plver_raku_plus(const struct plver_raku *version, bool *result);
enum plver_status plver_raku_minus(const struct plver_raku *version, bool *result);
enum plver_status plver_raku_whatever(const struct plver_raku *version, bool *result);
enum plver_status plver_raku_str(const struct plver_raku *version, char *buffer, size_t size, size_t *length);
enum plver_status plver_raku_gist(const struct plver_raku *version, char *buffer, size_t size, size_t *length);
enum plver_status plver_raku_cmp(const struct plver_raku *left, const struct plver_raku *right, int *order);
enum plver_status plver_raku_accepts(const struct plver_raku *pattern, const struct plver_raku *version, bool *result);
enum plver_status plver_raku_capture(const struct plver_raku *version);
enum plver_status plver_range_new(const char *text, size_t text_length, struct plver_range **out, struct plver_error *error);
enum plver_status plver_range_clone(const struct plver_range *range, struct plver_range **out);
void plver_range_free(struct plver_range *range);
enum plver_status plver_range_accepts(const struct plver_range *range, const char *text, size_t text_length, bool *result);
enum plver_status plver_range_filter(const struct plver_range *range, const struct plver_text *items, size_t count, size_t *indexes, size_t *accepted, struct plver_error *error);
enum plver_status plver_range_intersect(const struct plver_range *range, const struct plver_range *other, struct plver_range **out, struct plver_error *error);
enum plver_status plver_range_as_string(const struct plver_range *range, char *buffer, size_t size, size_t *length);
enum plver_status plver_range_view_accepts(const struct plver_range *range, const int64_t *components, size_t count, bool *result);
enum plver_status plver_range_view_holds(const char *text, size_t text_length, const int64_t *components, size_t count, bool *result);
const char *plver_status_message(int status);
enum plver_status plver_version_parse(const char *text, size_t text_length, struct plver_version **out, struct plver_error *error);
enum plver_status plver_version_new(const char *text, size_t text_length, struct plver_version **out, struct plver_error *error);
enum plver_status plver_version_declare(const char *text, size_t text_length, struct plver_version **out, struct plver_error *error);
enum plver_status plver_version_qv(const char *text, size_t text_length, struct plver_version **out, struct plver_error *error);
enum plver_status plver_version_from_double(double number, struct plver_version **out);
enum plver_status plver_version_from_tuple(const uint32_t *components, size_t count, struct plver_version **out);
enum plver_status plver_version_clone(const struct plver_version *version, struct plver_version **out);
void plver_version_free(struct plver_version *version);
enum plver_status plver_version_stringify(const struct plver_version *version, char *buffer, size_t size, size_t *length);
enum plver_status plver_version_normal(const struct plver_version *version, char *buffer, size_t size, size_t *length);
enum plver_status plver_version_numify(const struct plver_version *version, char *buffer, size_t size, size_t *length);
enum plver_status plver_version_tuple(const struct plver_version *version, uint32_t *components, size_t capacity, size_t *count);
enum plver_status plver_version_to_decimal(const struct plver_version *version, struct plver_version **out);
enum plver_status plver_version_to_dotted_decimal(const struct plver_version *version, struct plver_version **out);
enum plver_status plver_version_vcmp(const struct plver_version *left, const struct plver_version *right, int *order);
enum plver_status plver_version_require(const struct plver_version *version, const struct plver_version *wanted, struct plver_error *error);
enum plver_status plver_version_boolean(const struct plver_version *version, bool *result);
enum plver_status plver_version_is_alpha(const struct plver_version *version, bool *result);
enum plver_status plver_version_is_qv(const struct plver_version *version, bool *result);
enum plver_status plver_version_noop(const struct plver_version *version);
enum plver_status plver_version_is_lax(const char *text, size_t text_length, bool *result);
enum plver_status plver_version_is_strict(const char *text, size_t text_length, bool *result);
enum plver_status plver_version_view_scan(const char *text, size_t text_length, bool declare, int64_t *components, size_t capacity, struct plver_version_scan *out);
enum plver_status plver_version_view_vcmp(const int64_t *left, size_t left_count, const int64_t *right, size_t right_count, int *order);
enum plver_status plver_version_view_normal(const int64_t *components, size_t count, char *buffer, size_t size, size_t *length);
enum plver_status plver_version_view_numify(const int64_t *components, size_t count, char *buffer, size_t size, size_t *length);
enum plver_status plver_version_view_from_tuple(const int64_t *components, size_t count, char *buffer, size_t size, size_t *length);
enum plver_status plver_version_view_key(const int64_t *components, size_t count, uint8_t *key, size_t capacity, size_t *key_length);
enum plver_status plver_version_spell_integer(int64_t number, char *buffer, size_t size, size_t *length);
enum plver_status plver_version_spell_double(double number, char *buffer, size_t size, size_t *length);
enum plver_status plver_version_spell_vstring(const char *text, size_t text_length, char *buffer, size_t size, size_t *length);

HOLDS(PLVER_MAX_FILE == 67108864);
HOLDS(PLVER_FILE_TOO_LARGE == -100);
HOLDS(PLVER_UNSUPPORTED_ENCODING == -101);
HOLDS(PLVER_NO_SUCH_PACKAGE == -102);
HOLDS(PLVER_NEEDS_PERL == -103);
HOLDS(PLVER_SOURCE_NONE == 0);
HOLDS(PLVER_SOURCE_VALUE == 1);
HOLDS(PLVER_SOURCE_COMPUTED == 2);

struct source_package {
    struct plver_text name;
    enum plver_source_kind kind;
    struct plver_text version;
    size_t line;
    size_t literal_offset;
    size_t literal_length;
};
SAME_SIZE(source_package);
SAME_FIELD(source_package, name);
SAME_FIELD(source_package, kind);
SAME_FIELD(source_package, version);
SAME_FIELD(source_package, line);
SAME_FIELD(source_package, literal_offset);
SAME_FIELD(source_package, literal_length);

struct source_section {
    struct plver_text heading;
    size_t offset;
    size_t length;
};
SAME_SIZE(source_section);
SAME_FIELD(source_section, heading);
SAME_FIELD(source_section, offset);
SAME_FIELD(source_section, length);

struct source_view {
    const struct plver_source_package *packages;
    size_t package_count;
    size_t listed_count;
    bool main_has_begun;
    const struct plver_text *headings;
    size_t heading_count;
    const struct plver_source_section *sections;
    size_t section_count;
    struct plver_text encoding;
    size_t bytes_read;
    size_t lines_read;
};
SAME_SIZE(source_view);
SAME_FIELD(source_view, packages);
SAME_FIELD(source_view, package_count);
SAME_FIELD(source_view, listed_count);
SAME_FIELD(source_view, main_has_begun);
SAME_FIELD(source_view, headings);
SAME_FIELD(source_view, heading_count);
SAME_FIELD(source_view, sections);
SAME_FIELD(source_view, section_count);
SAME_FIELD(source_view, encoding);
SAME_FIELD(source_view, bytes_read);
SAME_FIELD(source_view, lines_read);

enum plver_status plver_source_read(const char *text, size_t text_length, struct plver_source **out);
void plver_source_free(struct plver_source *source);
enum plver_status plver_source_count(const struct plver_source *source, size_t *count);
enum plver_status plver_source_get(const struct plver_source *source, size_t index, struct plver_source_package *package);
enum plver_status plver_source_find(const struct plver_source *source, const char *text, size_t text_length, struct plver_source_package *package);
enum plver_status plver_source_view_get(const struct plver_source *source, size_t index, struct plver_source_package *package);
enum plver_status plver_source_view_read(const char *text, size_t text_length, bool has_class, struct plver_source_view *result, struct plver_source_outline **out);
void plver_source_outline_free(struct plver_source_outline *outline);

HOLDS(PLVER_PERL_VERSION_REVISION == 0);
HOLDS(PLVER_PERL_VERSION_VERSION == 1);
HOLDS(PLVER_PERL_VERSION_SUBVERSION == 2);
HOLDS(PLVER_PERL_VERSION_ALPHA == INT64_MIN);
HOLDS(PLVER_CHANGES_MAJOR == 1);
HOLDS(PLVER_CHANGES_MINOR == 2);
HOLDS(PLVER_CHANGES_PATCH == 3);
HOLDS(PLVER_CHANGES_ALPHA == -1);
HOLDS(PLVER_CHANGES_BETA == -2);
HOLDS(PLVER_ABI_VERSION >= 1);
HOLDS(PLVER_UNKNOWN_TYPE == -68);

struct perl_version_captures {
    struct plver_text leading;
    struct plver_text prefix;
    struct plver_text numbers;
    struct plver_text alpha;
    struct plver_text trailing;
};
SAME_SIZE(perl_version_captures);
SAME_FIELD(perl_version_captures, leading);
SAME_FIELD(perl_version_captures, prefix);
SAME_FIELD(perl_version_captures, numbers);
SAME_FIELD(perl_version_captures, alpha);
SAME_FIELD(perl_version_captures, trailing);

struct version_view {
    const int64_t *components;
    size_t count;
    struct plver_text spelling;
    bool qv;
};
SAME_SIZE(version_view);
SAME_FIELD(version_view, components);
SAME_FIELD(version_view, count);
SAME_FIELD(version_view, spelling);
SAME_FIELD(version_view, qv);

enum plver_status plver_perl_version_match_captures(const char *text, size_t text_length, struct plver_perl_version_captures *captures);
enum plver_status plver_perl_version_regex_captures(const char *text, size_t text_length, struct plver_perl_version_captures *captures);
uint32_t plver_abi_version(void);
const char *plver_library_version(void);
enum plver_status plver_version_view_require(const struct plver_version_view *found, const struct plver_version_view *wanted, char *buffer, size_t size, size_t *length);
enum plver_status plver_version_view_next(const char *text, size_t text_length, bool qv, char *buffer, size_t size, size_t *length);
enum plver_status plver_version_spell_printed(const char *text, size_t text_length, char *buffer, size_t size, size_t *length);
enum plver_status plver_perl_version_view_raise(int64_t *components, size_t count, int64_t index, int64_t *alpha);
enum plver_status plver_perl_version_view_keeps_alpha(int64_t value, bool *result);
enum plver_status plver_perl_version_view_set(const struct plver_perl_version_view *other, bool has_format, struct plver_perl_version_view *taken, bool *takes_format);
enum plver_status plver_changes_view_property_name(size_t index, struct plver_text *name);
enum plver_status plver_changes_view_property(const struct plver_changes_view *view, const char *name, size_t name_length, char *buffer, size_t size, size_t *length);
enum plver_status plver_changes_view_set_property(struct plver_changes_view *view, const char *name, size_t name_length, const char *text, size_t text_length);
enum plver_status plver_changes_view_refusal(int status, const char *text, size_t text_length, char *buffer, size_t size, size_t *length);
enum plver_status plver_changes_view_scan(struct plver_changes_view *view, const char *text, size_t text_length, size_t *extra_count);
enum plver_status plver_changes_view_convert(struct plver_changes_view *view, int kind);
enum plver_status plver_changes_view_reset(struct plver_changes_view *view);
enum plver_status plver_changes_view_apply_integer(struct plver_changes_view *view, int64_t fragment, char symbol, int64_t operand);
enum plver_status plver_changes_view_operand(const struct plver_changes_view *view, int64_t fragment, int64_t *value);
enum plver_status plver_changes_view_to_digits(const struct plver_changes_view *view, char *buffer, size_t size, size_t *length);

HOLDS(PLVER_ABI_VERSION >= 2);
enum plver_status plver_dotted(const char *text, size_t text_length, char *buffer, size_t size, size_t *length);
enum plver_status plver_gentoo(const char *text, size_t text_length, bool is_trial, char *buffer, size_t size, size_t *length);
enum plver_status plver_source_view_read_as(const char *text, size_t text_length, uint32_t release, struct plver_source_view *result, struct plver_source_outline **out);

int main(void)
{
    return 0;
}
