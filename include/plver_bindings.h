/*
 * plver for language bindings. A C program needs only plver.h, whose rules hold here.
 *
 * These functions work on views: data that you own, such as the fields of a Perl
 * object. They allocate nothing for an ordinary version.
 */

#include "plver.h"

#ifndef PLVER_BINDINGS_H
#define PLVER_BINDINGS_H

/* Generated from crates/core/src/ffi by scripts/header. Do not edit. */

#ifdef __cplusplus
extern "C" {
#endif

/* ---- version ---- */

/** What `plver_version_view_scan` finds, besides the components. */
typedef struct plver_version_scan {
  /** The number of components. */
  size_t count;
  /**
   * The version prints as this static string, and then the text from
   * `start` to `end`.
   */
  const char *prefix;
  /** See `prefix`. */
  size_t start;
  /** See `prefix`. */
  size_t end;
  /** Where ignored text starts, or else the length of the text. */
  size_t ignored;
  /** The digits before a decimal's underscore, if 1 or 2; otherwise 0. */
  uint8_t width;
  /** Whether it is dotted. */
  bool qv;
  /** Whether it has an underscore. */
  bool alpha;
  /** Whether a component overflowed. */
  bool vinf;
} plver_version_scan;

/** A version that has been read. */
typedef struct plver_version_view {
  /** The components. */
  const int64_t *components;
  /** How many there are. */
  size_t count;
  /** What it prints as. */
  struct plver_text spelling;
  /** Whether it is dotted. */
  bool qv;
} plver_version_view;

/**
 * Reads a version into `components` and `out`, as dotted if `declare`. If
 * `capacity` is too small, `out->count` is what it needs.
 */
enum plver_status plver_version_view_scan(const char *text,
                                          size_t text_length,
                                          bool declare,
                                          int64_t *components,
                                          size_t capacity,
                                          struct plver_version_scan *out);

/** As `plver_version_vcmp`. */
enum plver_status plver_version_view_vcmp(const int64_t *left,
                                          size_t left_count,
                                          const int64_t *right,
                                          size_t right_count,
                                          int *order);

/** As `plver_version_normal`. */
enum plver_status plver_version_view_normal(const int64_t *components,
                                            size_t count,
                                            char *buffer,
                                            size_t size,
                                            size_t *length);

/** As `plver_version_numify`, with no warning. */
enum plver_status plver_version_view_numify(const int64_t *components,
                                            size_t count,
                                            char *buffer,
                                            size_t size,
                                            size_t *length);

/**
 * Prints the spelling that `plver_version_from_tuple` gives. That function refuses
 * a component above 2147483647, which a handle cannot hold. A Perl array can, so this
 * one prints it.
 */
enum plver_status plver_version_view_from_tuple(const int64_t *components,
                                                size_t count,
                                                char *buffer,
                                                size_t size,
                                                size_t *length);

/**
 * Prints why `found` fails the check of `use Module VERSION`, as in `version 2
 * required--this is only version 1`; or nothing, if it passes.
 */
enum plver_status plver_version_view_require(const struct plver_version_view *found,
                                             const struct plver_version_view *wanted,
                                             char *buffer,
                                             size_t size,
                                             size_t *length);

/** As `plver_next`, for the version that prints as `text`, and is dotted if `qv`. */
enum plver_status plver_version_view_next(const char *text,
                                          size_t text_length,
                                          bool qv,
                                          char *buffer,
                                          size_t size,
                                          size_t *length);

/** As `plver_key`. */
enum plver_status plver_version_view_key(const int64_t *components,
                                         size_t count,
                                         uint8_t *key,
                                         size_t capacity,
                                         size_t *key_length);

/**
 * Prints the text that version.pm reads for a Perl integer. A large one is
 * clamped, with `PLVER_WARN_OVERFLOW`.
 */
enum plver_status plver_version_spell_integer(int64_t number,
                                              char *buffer,
                                              size_t size,
                                              size_t *length);

/** Prints the text that version.pm reads for a Perl float. */
enum plver_status plver_version_spell_double(double number,
                                             char *buffer,
                                             size_t size,
                                             size_t *length);

/**
 * As `plver_version_spell_double`, for a wider float. `text` is that number as
 * `%.9f` prints it.
 */
enum plver_status plver_version_spell_printed(const char *text,
                                              size_t text_length,
                                              char *buffer,
                                              size_t size,
                                              size_t *length);

/** Prints the text that version.pm reads for the v-string literal `text`. */
enum plver_status plver_version_spell_vstring(const char *text,
                                              size_t text_length,
                                              char *buffer,
                                              size_t size,
                                              size_t *length);

/* ---- Ranges ---- */

/** As `plver_range_accepts`, for a version that is already read. */
enum plver_status plver_range_view_accepts(const struct plver_range *range,
                                           const int64_t *components,
                                           size_t count,
                                           bool *result);

/**
 * As `plver_range_view_accepts`, straight from the text of a range. It tests
 * each clause in turn, so for `>2,<1`, which `plver_range_new` refuses, it gives false.
 */
enum plver_status plver_range_view_holds(const char *text,
                                         size_t text_length,
                                         const int64_t *components,
                                         size_t count,
                                         bool *result);

/* ---- Perl source ---- */

/** Holds what a `plver_source_view` points to. */
typedef struct plver_source_outline plver_source_outline;

/** The POD under one heading. */
typedef struct plver_source_section {
  /** The heading, or no bytes. */
  struct plver_text heading;
  /** The offset of its lines. */
  size_t offset;
  /** Their length. */
  size_t length;
} plver_source_section;

/** A file as Module::Metadata sees it. It points into the text and the outline. */
typedef struct plver_source_view {
  /** The packages that have a statement, and then those with only a version. */
  const struct plver_source_package *packages;
  /** How many there are. */
  size_t package_count;
  /** How many have a statement. Opening code counts as one for `main`. */
  size_t listed_count;
  /** Whether `main` has code. If it has no version, it then has an empty one. */
  bool main_has_begun;
  /** The POD's headings. */
  const struct plver_text *headings;
  /** How many there are. */
  size_t heading_count;
  /** The POD's text. */
  const struct plver_source_section *sections;
  /** How many there are. */
  size_t section_count;
  /** The name in the last `=encoding`, or no bytes. */
  struct plver_text encoding;
  /** How many bytes the module reads: through `__DATA__`, or else all. */
  size_t bytes_read;
  /** How many lines that is. */
  size_t lines_read;
} plver_source_view;

/**
 * Reads `text` with no decoding, as one release of Module::Metadata does. `release`
 * is its number without the point, such as 1000040. Each version is what
 * `version->new` makes of its text; where a line could do more than that, such as
 * warn, the status is `PLVER_NEEDS_PERL`. Keep `text` until `out` is freed.
 */
enum plver_status plver_source_view_read_as(const char *text,
                                            size_t text_length,
                                            uint32_t release,
                                            struct plver_source_view *result,
                                            struct plver_source_outline **out);

/**
 * As `plver_source_view_read_as`, for release 1.000038 if `has_class` is true, and
 * otherwise for 1.000037.
 */
enum plver_status plver_source_view_read(const char *text,
                                         size_t text_length,
                                         bool has_class,
                                         struct plver_source_view *result,
                                         struct plver_source_outline **out);

/** Frees `outline`. NULL is allowed. */
void plver_source_outline_free(struct plver_source_outline *outline);

/**
 * As `plver_source_get`, but after the last package come those
 * that only `plver_source_find` would give.
 */
enum plver_status plver_source_view_get(const struct plver_source *source,
                                        size_t index,
                                        struct plver_source_package *package);

/* ---- Perl::Version ---- */

/** A short printf format. */
typedef struct plver_printf {
  /** Its text, ending in NUL. */
  char text[11];
  /** The length of that. */
  uint8_t length;
} plver_printf;

/** The value of a Perl::Version. */
typedef struct plver_perl_version_view {
  /** The components. */
  const int64_t *components;
  /** How many there are. */
  size_t count;
  /** The alpha, if `has_alpha`. */
  int64_t alpha;
  /** Whether there is an alpha. */
  bool has_alpha;
} plver_perl_version_view;

/** What `plver_perl_version_view_scan` finds, besides the arrays. */
typedef struct plver_perl_version_scan {
  /** The value, whose components are the caller's array. */
  struct plver_perl_version_view view;
  /** The prefix, within the text. */
  struct plver_text prefix;
  /** The suffix, within the text. */
  struct plver_text suffix;
  /** The format of further components. It is set only along with `printfs`. */
  struct plver_printf extend;
  /** The format of the alpha. It is set only along with `printfs`. */
  struct plver_printf alpha;
} plver_perl_version_scan;

/** The spelling of a Perl::Version: the six keys of its `format`. */
typedef struct plver_perl_version_format {
  /** The text before the components. */
  struct plver_text prefix;
  /** A printf format for each component. */
  const struct plver_text *printfs;
  /** How many of those there are. */
  size_t printf_count;
  /** The printf format of any further components. */
  struct plver_text extend;
  /** The printf format of the alpha. */
  struct plver_text alpha;
  /** The text at the end. */
  struct plver_text suffix;
  /** The fewest components to print. */
  size_t fields;
} plver_perl_version_format;

/**
 * Reads a version into `components` and `out`, and its spelling into
 * `printfs`, unless that is NULL. If `capacity` is too small,
 * `out->view.count` is what each array needs. Unicode's spaces count only if
 * `is_utf8`.
 */
enum plver_status plver_perl_version_view_scan(const char *text,
                                               size_t text_length,
                                               bool is_utf8,
                                               int64_t *components,
                                               struct plver_printf *printfs,
                                               size_t capacity,
                                               struct plver_perl_version_scan *out);

/** Prints `view` in `format`. The printf formats are read as data. */
enum plver_status plver_perl_version_view_stringify(const struct plver_perl_version_view *view,
                                                    const struct plver_perl_version_format *format,
                                                    char *buffer,
                                                    size_t size,
                                                    size_t *length);

/** As `plver_perl_version_normal`. */
enum plver_status plver_perl_version_view_normal(const struct plver_perl_version_view *view,
                                                 char *buffer,
                                                 size_t size,
                                                 size_t *length);

/** As `plver_perl_version_numify`. */
enum plver_status plver_perl_version_view_numify(const struct plver_perl_version_view *view,
                                                 char *buffer,
                                                 size_t size,
                                                 size_t *length);

/** Gives the spelling of the normal form. All that it points to is static. */
enum plver_status plver_perl_version_view_normal_format(struct plver_perl_version_format *out);

/** As `plver_perl_version_vcmp`. */
enum plver_status plver_perl_version_view_vcmp(const struct plver_perl_version_view *left,
                                               const struct plver_perl_version_view *right,
                                               int *order);

/**
 * Finds where `index` lies among `count` components. To `assign`, it may lie
 * past the end.
 */
enum plver_status plver_perl_version_view_locate(int64_t index,
                                                 size_t count,
                                                 bool assign,
                                                 size_t *position,
                                                 struct plver_error *error);

/** Checks a new number of components. */
enum plver_status plver_perl_version_view_resize(size_t count);

/** Adds one to the first of `components`, and zeroes the rest. */
enum plver_status plver_perl_version_view_increment(int64_t *components, size_t count);

/**
 * As `plver_perl_version_increment`. `alpha` is the alpha before and after, with 0
 * for none.
 */
enum plver_status plver_perl_version_view_raise(int64_t *components,
                                                size_t count,
                                                int64_t index,
                                                int64_t *alpha);

/** Tells whether a version has an alpha after that is set to `value`. */
enum plver_status plver_perl_version_view_keeps_alpha(int64_t value, bool *result);

/**
 * Gives what `plver_perl_version_set` takes from `other`: the value, whose components
 * are `other`'s own, and whether the format of the alpha comes too. `has_format` is
 * false if `other` was made from nothing.
 */
enum plver_status plver_perl_version_view_set(const struct plver_perl_version_view *other,
                                              bool has_format,
                                              struct plver_perl_version_view *taken,
                                              bool *takes_format);

/* ---- Changes::Version ---- */

/** The fields of a Changes::Version. A call that fails leaves them as they were. */
typedef struct plver_changes_view {
  /** The major, minor, patch, alpha and beta; each a value or `PLVER_ABSENT`. */
  int64_t fragments[5];
  /** The fragments after the patch. */
  uint64_t *extra;
  /** How many there are. */
  size_t extra_count;
  /**
   * How many `extra` has room for. A call that needs more fails with
   * `PLVER_BUFFER_TOO_SMALL`, and can be made again with more.
   */
  size_t extra_capacity;
  /** The fewest digits in a plain decimal's minor. */
  size_t minor_width;
  /** The fewest digits in the alpha. */
  size_t alpha_width;
  /** The text that was parsed, or NULL. */
  struct plver_text original;
  /** The pattern to print with, or NULL. */
  struct plver_text pattern;
  /** `PLVER_DOTTED` or `PLVER_DECIMAL`. */
  int kind;
  /** 1 or 0, or `PLVER_ABSENT` to keep a decimal's zeros as written. */
  int padded;
  /** See `plver_changes_qv`. */
  bool qv;
  /** See `plver_changes_pretty`. */
  bool pretty;
  /** See `plver_changes_compat`. */
  bool compat;
  /** Whether anything was set since parsing, which retires `original`. */
  bool changed;
} plver_changes_view;

/**
 * Gives the name of the accessor at `index`, which is static. They come in the
 * order in which a constructor has to apply its options. Past the last, the
 * status is `PLVER_OUT_OF_RANGE`.
 */
enum plver_status plver_changes_view_property_name(size_t index, struct plver_text *name);

/**
 * Prints what the accessor `name` gives, or nothing for no value. A flag is `1`
 * or `0`, and the extras have points between them. For a text that the caller
 * keeps, such as `default_frag`, it prints the default.
 */
enum plver_status plver_changes_view_property(const struct plver_changes_view *view,
                                              const char *name,
                                              size_t name_length,
                                              char *buffer,
                                              size_t size,
                                              size_t *length);

/**
 * Does what the accessor `name` does with `text`. Empty text is no value, and
 * turns a flag off. A text that the caller keeps is only checked.
 */
enum plver_status plver_changes_view_set_property(struct plver_changes_view *view,
                                                  const char *name,
                                                  size_t name_length,
                                                  const char *text,
                                                  size_t text_length);

/**
 * Prints the message for a `plver_changes_` status, with `text` in it as the
 * input that was refused.
 */
enum plver_status plver_changes_view_refusal(int status,
                                             const char *text,
                                             size_t text_length,
                                             char *buffer,
                                             size_t size,
                                             size_t *length);

/** Fills `out` as `plver_changes_new` would, with `extra` as its array. */
enum plver_status plver_changes_view_new(uint64_t *extra,
                                         size_t capacity,
                                         struct plver_changes_view *out);

/** As `plver_changes_view_scan`, without the count. */
enum plver_status plver_changes_view_parse(struct plver_changes_view *view,
                                           const char *text,
                                           size_t text_length);

/**
 * As `plver_changes_parse`. `original` then points to `text`. `extra_count` gets the
 * number of extras, which is the room that it needs, even if they do not fit.
 */
enum plver_status plver_changes_view_scan(struct plver_changes_view *view,
                                          const char *text,
                                          size_t text_length,
                                          size_t *extra_count);

/** As `plver_changes_set_original`, but leaves it to the caller to keep `text`. */
enum plver_status plver_changes_view_set_original(struct plver_changes_view *view,
                                                  const char *text,
                                                  size_t text_length);

/** As `plver_changes_set_digits`. Empty text removes the fragment. */
enum plver_status plver_changes_view_set(struct plver_changes_view *view,
                                         int64_t fragment,
                                         const char *text,
                                         size_t text_length);

/** As `plver_changes_set_type`. */
enum plver_status plver_changes_view_set_type(struct plver_changes_view *view, int kind);

/** Makes the view what `plver_changes_normal` or `plver_changes_numify` would give. */
enum plver_status plver_changes_view_convert(struct plver_changes_view *view, int kind);

/** As `plver_changes_reset`. */
enum plver_status plver_changes_view_reset(struct plver_changes_view *view);

/** As `plver_changes_inc` or, with a negative `amount`, `plver_changes_dec`. */
enum plver_status plver_changes_view_inc(struct plver_changes_view *view,
                                         int64_t fragment,
                                         int64_t amount);

/** As `plver_changes_apply`, on `fragment`. */
enum plver_status plver_changes_view_apply(struct plver_changes_view *view,
                                           int64_t fragment,
                                           char symbol,
                                           double operand);

/** As `plver_changes_view_apply`, exactly, for an operand that a double might not hold. */
enum plver_status plver_changes_view_apply_integer(struct plver_changes_view *view,
                                                   int64_t fragment,
                                                   char symbol,
                                                   int64_t operand);

/**
 * Gives the value that `plver_changes_view_apply` starts from. A binding with wider
 * floats can work out the result itself, and then add the difference.
 */
enum plver_status plver_changes_view_operand(const struct plver_changes_view *view,
                                             int64_t fragment,
                                             int64_t *value);

/** As `plver_changes_apply_swapped`, on `fragment`. */
enum plver_status plver_changes_view_apply_swapped(const struct plver_changes_view *view,
                                                   int64_t fragment,
                                                   char symbol,
                                                   double operand,
                                                   double *number);

/** As `plver_changes_as_string`. */
enum plver_status plver_changes_view_as_string(const struct plver_changes_view *view,
                                               char *buffer,
                                               size_t size,
                                               size_t *length);

/** As `plver_changes_format`, in any encoding that extends ASCII. */
enum plver_status plver_changes_view_format(const struct plver_changes_view *view,
                                            const char *text,
                                            size_t text_length,
                                            char *buffer,
                                            size_t size,
                                            size_t *length);

/** As `plver_changes_to_double`. */
enum plver_status plver_changes_view_to_double(const struct plver_changes_view *view,
                                               double *number);

/** Prints the digits of the number that `plver_changes_to_double` rounds. */
enum plver_status plver_changes_view_to_digits(const struct plver_changes_view *view,
                                               char *buffer,
                                               size_t size,
                                               size_t *length);

/** As `plver_changes_vcmp`. */
enum plver_status plver_changes_view_vcmp(const struct plver_changes_view *left,
                                          const struct plver_changes_view *right,
                                          int *order);

/** As `plver_changes_boolean`. */
enum plver_status plver_changes_view_boolean(const struct plver_changes_view *view, bool *result);

/** As `plver_changes_satisfy`. */
enum plver_status plver_changes_view_satisfy(const struct plver_changes_view *view,
                                             const char *text,
                                             size_t text_length,
                                             bool *result,
                                             struct plver_error *error);

/** Reads the digits of a fragment or an amount. */
enum plver_status plver_changes_view_number(const char *text, size_t text_length, int64_t *value);

#ifdef __cplusplus
}
#endif

#endif
