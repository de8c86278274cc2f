/*
 * plver: Perl's version semantics, without a Perl interpreter.
 *
 * These rules hold for every function.
 *
 * Status    PLVER_OK is 0. Below zero the call failed, and changed no handle.
 *           Above zero it gave Perl's result, and Perl would have warned.
 * Pointers  Each is valid for its type and stated length until the call
 *           returns; none is kept. NULL is PLVER_NULL_POINTER, except for
 *           `error`, `length`, and an array or buffer of size 0.
 * Text in   A pointer and a length. It need not end in NUL.
 * Text out  `buffer`, `size` and `length` work as with snprintf: the text is
 *           cut to fit and ends in NUL, and `length` gets its full length. A
 *           cut is PLVER_BUFFER_TOO_SMALL.
 * Arrays    `count` gets the number of items. If that is above `capacity`, none
 *           is stored, and the status is PLVER_BUFFER_TOO_SMALL.
 * Handles   `out` gets a new handle, which you own and pass to its `_free`; or
 *           NULL on a failure. Threads may share one that none of them changes.
 *
 * Start with plver_compare, then the plver_version_ functions. The other dialects,
 * ranges and Perl source follow. What only language bindings use is in
 * plver_bindings.h.
 */

#ifndef PLVER_H
#define PLVER_H

/* Generated from crates/core/src/ffi by scripts/header. Do not edit. */

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/** The release that this header is from. */
#define PLVER_VERSION_STRING "0.1.0"
#define PLVER_VERSION_MAJOR 0
#define PLVER_VERSION_MINOR 1
#define PLVER_VERSION_PATCH 0

#ifdef __cplusplus
extern "C" {
#endif

/* ---- Statuses and texts ---- */

/**
 * How a call went. Below zero it failed. Above zero it gave the result that
 * Perl gives, and Perl would have warned.
 */
typedef enum plver_status {
  /** Success. */
  PLVER_OK = 0,
  /** A warning: text after the version was ignored. */
  PLVER_WARN_IGNORED_TEXT = 1,
  /** A warning: a component was clamped to 2147483647. */
  PLVER_WARN_OVERFLOW = 2,
  /** Both of those warnings. */
  PLVER_WARN_IGNORED_TEXT_AND_OVERFLOW = 3,
  /** A warning: a decimal form lost the alpha. */
  PLVER_WARN_LOSSY = 4,
  /** A required pointer is NULL. */
  PLVER_NULL_POINTER = -1,
  /**
   * The result does not fit. The size that it needs was reported, by any function
   * that has a parameter for it.
   */
  PLVER_BUFFER_TOO_SMALL = -2,
  /** An argument is none of the values that the function takes. */
  PLVER_INVALID_ARGUMENT = -3,
  /** The text is not UTF-8. */
  PLVER_INVALID_UTF8 = -4,
  /** A bug in plver. */
  PLVER_INTERNAL_ERROR = -5,
  /** The text is longer than `PLVER_MAX_TEXT`. */
  PLVER_TEXT_TOO_LONG = -6,
  /** There would be more than `PLVER_MAX_COMPONENTS` components. */
  PLVER_TOO_MANY_COMPONENTS = -7,
  /** The result would be longer than `PLVER_MAX_OUTPUT`. */
  PLVER_OUTPUT_TOO_LONG = -8,
  /** version.pm: the text is empty. */
  PLVER_VERSION_REQUIRED = -20,
  /** version.pm: as in `1.2a`. */
  PLVER_NON_NUMERIC_DATA = -21,
  /** version.pm: as in `-1`. */
  PLVER_NEGATIVE = -22,
  /** version.pm: a `v` with no digit after it. */
  PLVER_BARE_V = -23,
  /** version.pm: as in `1.x`. */
  PLVER_FRACTION_REQUIRED = -24,
  /** version.pm: as in `1.2.`. */
  PLVER_TRAILING_DECIMAL = -25,
  /** version.pm: as in `1_2`. */
  PLVER_ALPHA_WITHOUT_DECIMAL = -26,
  /** version.pm: as in `1.2_`. */
  PLVER_MISPLACED_UNDERSCORE = -27,
  /** version.pm: as in `1.2_3_4`. */
  PLVER_MULTIPLE_UNDERSCORES = -28,
  /** version.pm: as in `1.2_3.4`. */
  PLVER_UNDERSCORE_BEFORE_DECIMAL = -29,
  /** version.pm: text follows the version, where a warning will not do. */
  PLVER_TRAILING_TEXT = -30,
  /** version.pm: a component is above 2147483647, where a warning will not do. */
  PLVER_OVERFLOW = -31,
  /** version.pm: versions have no arithmetic. */
  PLVER_NOT_SUPPORTED = -32,
  /** version.pm: the version is below the one required. */
  PLVER_TOO_OLD = -33,
  /** Perl::Version: the text is not a version. */
  PLVER_ILLEGAL_VERSION = -40,
  /** Perl::Version: a component would be above `INT64_MAX`. */
  PLVER_COMPONENT_TOO_LARGE = -41,
  /** Perl::Version: no component has that name. */
  PLVER_UNKNOWN_COMPONENT = -42,
  /** Perl::Version: there is no component at that index. */
  PLVER_OUT_OF_RANGE = -43,
  /** Perl::Version: the number of components cannot be set to 0. */
  PLVER_NO_COMPONENTS = -44,
  /** Perl::Version: a printf format is not one integer directive. */
  PLVER_INVALID_FORMAT = -45,
  /** Changes::Version: the text is not a version. */
  PLVER_INVALID_VERSION = -60,
  /** Changes::Version: a fragment would be too large. */
  PLVER_FRAGMENT_TOO_LARGE = -61,
  /** Changes::Version: there is no such fragment. */
  PLVER_UNKNOWN_FRAGMENT = -62,
  /** Changes::Version: a value is not a whole number. */
  PLVER_NOT_WHOLE_NUMBER = -63,
  /** Changes::Version: an operand is infinite or not a number. */
  PLVER_NOT_FINITE = -64,
  /** Changes::Version: the divisor is zero. */
  PLVER_DIVISION_BY_ZERO = -65,
  /** Changes::Version: the pattern is empty. */
  PLVER_EMPTY_PATTERN = -66,
  /** Changes::Version: the target is not `perl`. */
  PLVER_UNKNOWN_TARGET = -67,
  /** Changes::Version: the type is neither `dotted` nor `decimal`. */
  PLVER_UNKNOWN_TYPE = -68,
  /** Raku: a version cannot be captured. */
  PLVER_CANNOT_CAPTURE = -80,
  /** Range: there is no clause. */
  PLVER_EMPTY_RANGE = -90,
  /** Range: a clause has no valid version. */
  PLVER_BAD_CLAUSE = -91,
  /** Range: two clauses contradict each other. */
  PLVER_UNSATISFIABLE = -92,
  /** There is no item to choose. */
  PLVER_EMPTY_LIST = -93,
  /** Source: the file is larger than `PLVER_MAX_FILE`. */
  PLVER_FILE_TOO_LARGE = -100,
  /** Source: the file is in UTF-32. */
  PLVER_UNSUPPORTED_ENCODING = -101,
  /** Source: the file says nothing of that package. */
  PLVER_NO_SUCH_PACKAGE = -102,
  /** Source: only Module::Metadata's own evaluation will do. */
  PLVER_NEEDS_PERL = -103,
} plver_status;

/** The details of a failure or a warning, for the functions that take one. */
typedef struct plver_error {
  /** In a list, the index of the bad item; otherwise 0. */
  size_t index;
  /** The offset of the byte where the text went wrong, or 0. */
  size_t offset;
  /** What went wrong, ending in NUL. */
  char message[256];
} plver_error;

/** Borrowed text, which need not end in NUL. */
typedef struct plver_text {
  /** The first byte. */
  const char *text;
  /** The number of bytes. */
  size_t length;
} plver_text;

/**
 * The message for `status`: a static string, and never NULL. Where Perl has a
 * message, it is Perl's.
 */
const char *plver_status_message(int status);

/* ---- Comparing and sorting texts, as Perl does ---- */

/** Sorts versions that arrive one at a time, as arrays of components and not as texts. */
typedef struct plver_sorter plver_sorter;

/**
 * Sets `order` to -1, 0 or 1 as `a` is below, equal to or above `b` for Perl.
 * After a warning, `order` is set too.
 */
enum plver_status plver_compare(const char *a,
                                size_t a_len,
                                const char *b,
                                size_t b_len,
                                int *order);

/**
 * Makes the sort key of `text`: bytes whose `memcmp` order is the version
 * order. It is not a string, and may hold NUL.
 */
enum plver_status plver_key(const char *text,
                            size_t text_length,
                            uint8_t *key,
                            size_t capacity,
                            size_t *key_length);

/** Prints the safe next release: spelled like `text`, and always greater. */
enum plver_status plver_next(const char *text,
                             size_t text_length,
                             char *buffer,
                             size_t size,
                             size_t *length);

/**
 * Prints `text` as a packager writes it, so that dpkg or rpm orders it as Perl
 * does: the normal form without its `v`. So 0.037 is printed as 0.37.0.
 */
enum plver_status plver_dotted(const char *text,
                               size_t text_length,
                               char *buffer,
                               size_t size,
                               size_t *length);

/**
 * Prints Gentoo's form of `text`, which is that of `plver_dotted` with `_rc` after
 * an alpha. Set `is_trial` to add `_rc` for a release whose archive is named -TRIAL.
 */
enum plver_status plver_gentoo(const char *text,
                               size_t text_length,
                               bool is_trial,
                               char *buffer,
                               size_t size,
                               size_t *length);

/**
 * Fills `indexes`, which has room for `count`, with the indexes of `items`
 * from the lowest version to the highest. Equal versions keep their order.
 */
enum plver_status plver_sort(const struct plver_text *items,
                             size_t count,
                             size_t *indexes,
                             struct plver_error *error);

/** Finds the highest of `items`; the first, if several are equal. */
enum plver_status plver_max(const struct plver_text *items,
                            size_t count,
                            size_t *index,
                            struct plver_error *error);

/** Finds the lowest of `items`; the first, if several are equal. */
enum plver_status plver_min(const struct plver_text *items,
                            size_t count,
                            size_t *index,
                            struct plver_error *error);

/** Makes an empty sorter. */
enum plver_status plver_sorter_new(struct plver_sorter **out);

/** Makes a copy of `sorter`. */
enum plver_status plver_sorter_clone(const struct plver_sorter *sorter, struct plver_sorter **out);

/** Frees `sorter`. NULL is allowed. */
void plver_sorter_free(struct plver_sorter *sorter);

/**
 * Adds a version by its components, such as 1 and 100 for 1.10. Its index is the
 * number of versions that were added before it.
 */
enum plver_status plver_sorter_push(struct plver_sorter *sorter,
                                    const int64_t *components,
                                    size_t count);

/** Lists the indexes as `plver_sort` does and, if they fit, empties the sorter. */
enum plver_status plver_sorter_finish(struct plver_sorter *sorter,
                                      size_t *indexes,
                                      size_t capacity,
                                      size_t *count);

/* ---- version ---- */

/** A version as version.pm reads it. It never changes. */
typedef struct plver_version plver_version;

/**
 * Reads a version. After a warning there is a handle to free too, and `error`
 * says where the warning arose.
 */
enum plver_status plver_version_parse(const char *text,
                                      size_t text_length,
                                      struct plver_version **out,
                                      struct plver_error *error);

/** The same as `plver_version_parse`. */
enum plver_status plver_version_new(const char *text,
                                    size_t text_length,
                                    struct plver_version **out,
                                    struct plver_error *error);

/** As `plver_version_parse`, but reads `1.2` as v1.2.0. */
enum plver_status plver_version_declare(const char *text,
                                        size_t text_length,
                                        struct plver_version **out,
                                        struct plver_error *error);

/** The same as `plver_version_declare`. */
enum plver_status plver_version_qv(const char *text,
                                   size_t text_length,
                                   struct plver_version **out,
                                   struct plver_error *error);

/** Reads a number as Perl reads a bare 1.10: to nine places, in any locale. */
enum plver_status plver_version_from_double(double number, struct plver_version **out);

/**
 * Makes a dotted version of exactly these components. One above 2147483647 is
 * `PLVER_OVERFLOW`.
 */
enum plver_status plver_version_from_tuple(const uint32_t *components,
                                           size_t count,
                                           struct plver_version **out);

/** Makes a copy of `version`. */
enum plver_status plver_version_clone(const struct plver_version *version,
                                      struct plver_version **out);

/** Frees `version`. NULL is allowed. */
void plver_version_free(struct plver_version *version);

/** Prints the version as it was written. */
enum plver_status plver_version_stringify(const struct plver_version *version,
                                          char *buffer,
                                          size_t size,
                                          size_t *length);

/** Prints the dotted form, as in `v1.2.3`. */
enum plver_status plver_version_normal(const struct plver_version *version,
                                       char *buffer,
                                       size_t size,
                                       size_t *length);

/**
 * Prints the decimal form, as in `1.002003`. An alpha gives
 * `PLVER_WARN_LOSSY`.
 */
enum plver_status plver_version_numify(const struct plver_version *version,
                                       char *buffer,
                                       size_t size,
                                       size_t *length);

/** Lists the components. */
enum plver_status plver_version_tuple(const struct plver_version *version,
                                      uint32_t *components,
                                      size_t capacity,
                                      size_t *count);

/** Makes the version that `plver_version_numify` prints, with its warning. */
enum plver_status plver_version_to_decimal(const struct plver_version *version,
                                           struct plver_version **out);

/** Makes the version that `plver_version_normal` prints. */
enum plver_status plver_version_to_dotted_decimal(const struct plver_version *version,
                                                  struct plver_version **out);

/** Sets `order` to -1, 0 or 1 as `left` is below, equal to or above `right`. */
enum plver_status plver_version_vcmp(const struct plver_version *left,
                                     const struct plver_version *right,
                                     int *order);

/**
 * Does the check of `use Module VERSION`: fails with `PLVER_TOO_OLD` if
 * `version` is below `wanted`.
 */
enum plver_status plver_version_require(const struct plver_version *version,
                                        const struct plver_version *wanted,
                                        struct plver_error *error);

/** Tells whether any component is not zero. */
enum plver_status plver_version_boolean(const struct plver_version *version, bool *result);

/** Tells whether the version was written with an underscore. */
enum plver_status plver_version_is_alpha(const struct plver_version *version, bool *result);

/** Tells whether the version is dotted. */
enum plver_status plver_version_is_qv(const struct plver_version *version, bool *result);

/** Stands for arithmetic on a version: it fails with `PLVER_NOT_SUPPORTED`. */
enum plver_status plver_version_noop(const struct plver_version *version);

/** Tells whether `text` matches `$version::LAX`. */
enum plver_status plver_version_is_lax(const char *text, size_t text_length, bool *result);

/** Tells whether `text` matches `$version::STRICT`. */
enum plver_status plver_version_is_strict(const char *text, size_t text_length, bool *result);

/* ---- Ranges ---- */

/** A range such as `>= 1.2, != 1.5, < 3`. It never changes. */
typedef struct plver_range plver_range;

/**
 * Reads a range. A bare version means `>=`. If no version can meet it, `error`
 * names the two clauses.
 */
enum plver_status plver_range_new(const char *text,
                                  size_t text_length,
                                  struct plver_range **out,
                                  struct plver_error *error);

/** Makes a copy of `range`. */
enum plver_status plver_range_clone(const struct plver_range *range, struct plver_range **out);

/** Frees `range`. NULL is allowed. */
void plver_range_free(struct plver_range *range);

/** Tells whether the version `text` meets every clause. */
enum plver_status plver_range_accepts(const struct plver_range *range,
                                      const char *text,
                                      size_t text_length,
                                      bool *result);

/**
 * Fills `indexes`, which has room for `count`, with the indexes of the items
 * that the range accepts, and sets `accepted` to their number.
 */
enum plver_status plver_range_filter(const struct plver_range *range,
                                     const struct plver_text *items,
                                     size_t count,
                                     size_t *indexes,
                                     size_t *accepted,
                                     struct plver_error *error);

/** Makes the range that accepts what both do. */
enum plver_status plver_range_intersect(const struct plver_range *range,
                                        const struct plver_range *other,
                                        struct plver_range **out,
                                        struct plver_error *error);

/** Prints the range as CPAN::Meta::Requirements does. */
enum plver_status plver_range_as_string(const struct plver_range *range,
                                        char *buffer,
                                        size_t size,
                                        size_t *length);

/* ---- Perl source ---- */

/** What a file says of a package's version. */
typedef enum plver_source_kind {
  /** Nothing. */
  PLVER_SOURCE_NONE = 0,
  /** A version. */
  PLVER_SOURCE_VALUE = 1,
  /** Something that only running the line would tell. */
  PLVER_SOURCE_COMPUTED = 2,
} plver_source_kind;

/** What a file of Perl source declares. It never changes. */
typedef struct plver_source plver_source;

/** One package. Its texts last as long as the handle that gave it. */
typedef struct plver_source_package {
  /** The name. */
  struct plver_text name;
  /** Whether it has a version. */
  enum plver_source_kind kind;
  /** The version as Perl prints it, or no bytes. */
  struct plver_text version;
  /** The line that gives the version, or else the package's first; from 1. */
  size_t line;
  /** The offset in the file of the version's literal, after any quote. */
  size_t literal_offset;
  /** The length in bytes of that literal, or 0 if there is none. */
  size_t literal_length;
} plver_source_package;

/**
 * Reads the bytes of a file of Perl source as Module::Metadata would, but runs
 * none of it. The handle does not need `text` afterwards.
 */
enum plver_status plver_source_read(const char *text,
                                    size_t text_length,
                                    struct plver_source **out);

/** Frees `source`. NULL is allowed. */
void plver_source_free(struct plver_source *source);

/** Gives the number of packages. `main` is among them only if it has a version. */
enum plver_status plver_source_count(const struct plver_source *source, size_t *count);

/** Gives the package at `index`, counted from 0 in the order of the file. */
enum plver_status plver_source_get(const struct plver_source *source,
                                   size_t index,
                                   struct plver_source_package *package);

/**
 * Gives the package called `text`, even if all that the file has of it is a
 * qualified `$Name::VERSION`.
 */
enum plver_status plver_source_find(const struct plver_source *source,
                                    const char *text,
                                    size_t text_length,
                                    struct plver_source_package *package);

/* ---- Perl::Version ---- */

/**
 * The index of the first component. Indexes count from 0 or, if negative, back from
 * the end.
 */
#define PLVER_PERL_VERSION_REVISION 0

/** The index of the second component. */
#define PLVER_PERL_VERSION_VERSION 1

/** The index of the third component. */
#define PLVER_PERL_VERSION_SUBVERSION 2

/** The index that stands for the alpha. */
#define PLVER_PERL_VERSION_ALPHA INT64_MIN

/** Deprecated: the old name of `PLVER_PERL_VERSION_ALPHA`. */
#define PLVER_ALPHA_INDEX PLVER_PERL_VERSION_ALPHA

/** A version as Perl::Version reads it. A call that fails leaves it as it was. */
typedef struct plver_perl_version plver_perl_version;

/**
 * The groups of the patterns `MATCH` and `REGEX`. Each points into the text, and may
 * be empty.
 */
typedef struct plver_perl_version_captures {
  /** The space before the version. Only `MATCH` has this group. */
  struct plver_text leading;
  /** A `v` or `Revision: `. */
  struct plver_text prefix;
  /** The components, with their points. */
  struct plver_text numbers;
  /** The alpha, with its underscore. */
  struct plver_text alpha;
  /** The space after the version. Only `MATCH` has this group. */
  struct plver_text trailing;
} plver_perl_version_captures;

/**
 * Reads a version, with any space around it and a `v` or `Revision: ` before
 * it.
 */
enum plver_status plver_perl_version_new(const char *text,
                                         size_t text_length,
                                         struct plver_perl_version **out,
                                         struct plver_error *error);

/** Makes v0.0.0, as `new` does with no argument. */
enum plver_status plver_perl_version_new_default(struct plver_perl_version **out);

/** Makes a version from its components, as `new` does from a v-string. */
enum plver_status plver_perl_version_new_vstring(const int64_t *components,
                                                 size_t count,
                                                 struct plver_perl_version **out);

/** Makes a copy of `version`. */
enum plver_status plver_perl_version_clone(const struct plver_perl_version *version,
                                           struct plver_perl_version **out);

/** Frees `version`. NULL is allowed. */
void plver_perl_version_free(struct plver_perl_version *version);

/** Prints the version in the spelling that was read. */
enum plver_status plver_perl_version_stringify(const struct plver_perl_version *version,
                                               char *buffer,
                                               size_t size,
                                               size_t *length);

/** Prints the dotted form, as in `v5.8.7_01`. */
enum plver_status plver_perl_version_normal(const struct plver_perl_version *version,
                                            char *buffer,
                                            size_t size,
                                            size_t *length);

/** Prints the decimal form, as in `5.008007_01`. */
enum plver_status plver_perl_version_numify(const struct plver_perl_version *version,
                                            char *buffer,
                                            size_t size,
                                            size_t *length);

/** Sets `order` to -1, 0 or 1 as `left` is below, equal to or above `right`. */
enum plver_status plver_perl_version_vcmp(const struct plver_perl_version *left,
                                          const struct plver_perl_version *right,
                                          int *order);

/** Tells whether the version has an alpha. */
enum plver_status plver_perl_version_is_alpha(const struct plver_perl_version *version,
                                              bool *result);

/** Lists the components, without the alpha. */
enum plver_status plver_perl_version_components(const struct plver_perl_version *version,
                                                int64_t *components,
                                                size_t capacity,
                                                size_t *count);

/** Replaces the components. */
enum plver_status plver_perl_version_set_components(struct plver_perl_version *version,
                                                    const int64_t *components,
                                                    size_t count);

/** Drops components, or adds zeros, until there are `count`. */
enum plver_status plver_perl_version_resize(struct plver_perl_version *version, size_t count);

/** Finds the index that `text` spells or names, in any letter case. */
enum plver_status plver_perl_version_index(const char *text, size_t text_length, int64_t *index);

/** Gets a component, or fails with `PLVER_OUT_OF_RANGE`. A missing alpha is 0. */
enum plver_status plver_perl_version_component(const struct plver_perl_version *version,
                                               int64_t index,
                                               int64_t *value);

/**
 * Sets a component, adding zeros before it if need be. An alpha of 0 removes
 * the alpha.
 */
enum plver_status plver_perl_version_set_component(struct plver_perl_version *version,
                                                   int64_t index,
                                                   int64_t value);

/**
 * Adds one to a component, zeroes those after it and drops the alpha; or adds
 * one to the alpha.
 */
enum plver_status plver_perl_version_increment(struct plver_perl_version *version, int64_t index);

/**
 * Takes the value and the alpha width of `other`, which may be the same
 * handle, and otherwise keeps its spelling.
 */
enum plver_status plver_perl_version_set(struct plver_perl_version *version,
                                         const struct plver_perl_version *other);

/** `plver_perl_version_component` on index 0. */
enum plver_status plver_perl_version_revision(const struct plver_perl_version *version,
                                              int64_t *value);

/** `plver_perl_version_set_component` on index 0. */
enum plver_status plver_perl_version_set_revision(struct plver_perl_version *version,
                                                  int64_t value);

/** `plver_perl_version_increment` on index 0. */
enum plver_status plver_perl_version_inc_revision(struct plver_perl_version *version);

/** `plver_perl_version_component` on index 1. */
enum plver_status plver_perl_version_version(const struct plver_perl_version *version,
                                             int64_t *value);

/** `plver_perl_version_set_component` on index 1. */
enum plver_status plver_perl_version_set_version(struct plver_perl_version *version, int64_t value);

/** `plver_perl_version_increment` on index 1. */
enum plver_status plver_perl_version_inc_version(struct plver_perl_version *version);

/** `plver_perl_version_component` on index 2. */
enum plver_status plver_perl_version_subversion(const struct plver_perl_version *version,
                                                int64_t *value);

/** `plver_perl_version_set_component` on index 2. */
enum plver_status plver_perl_version_set_subversion(struct plver_perl_version *version,
                                                    int64_t value);

/** `plver_perl_version_increment` on index 2. */
enum plver_status plver_perl_version_inc_subversion(struct plver_perl_version *version);

/** `plver_perl_version_component` on the alpha. */
enum plver_status plver_perl_version_alpha(const struct plver_perl_version *version,
                                           int64_t *value);

/** `plver_perl_version_set_component` on the alpha. */
enum plver_status plver_perl_version_set_alpha(struct plver_perl_version *version, int64_t value);

/** `plver_perl_version_increment` on the alpha. */
enum plver_status plver_perl_version_inc_alpha(struct plver_perl_version *version);

/** Tells whether all of `text` is a version, as the pattern `MATCH` does. */
enum plver_status plver_perl_version_match(const char *text, size_t text_length, bool *result);

/**
 * Finds the first version within `text`, as the pattern `REGEX` does. `found`
 * points into `text`, or is NULL if there is none.
 */
enum plver_status plver_perl_version_regex(const char *text,
                                           size_t text_length,
                                           struct plver_text *found);

/** As `plver_perl_version_match`, giving the groups; or `PLVER_ILLEGAL_VERSION`. */
enum plver_status plver_perl_version_match_captures(const char *text,
                                                    size_t text_length,
                                                    struct plver_perl_version_captures *captures);

/** As `plver_perl_version_regex`, giving the groups; or `PLVER_ILLEGAL_VERSION`. */
enum plver_status plver_perl_version_regex_captures(const char *text,
                                                    size_t text_length,
                                                    struct plver_perl_version_captures *captures);

/* ---- Changes::Version ---- */

/** The value of a fragment that is not there. */
#define PLVER_ABSENT -1

/** The type of `v1.2.3`. */
#define PLVER_DOTTED 0

/** The type of `1.002003`. */
#define PLVER_DECIMAL 1

/** The first fragment. Any later one is named by its position too. */
#define PLVER_CHANGES_MAJOR 1

/** The second fragment. */
#define PLVER_CHANGES_MINOR 2

/** The third fragment. */
#define PLVER_CHANGES_PATCH 3

/** The fragment after the underscore. */
#define PLVER_CHANGES_ALPHA -1

/** A fragment that is kept, but neither printed nor compared. */
#define PLVER_CHANGES_BETA -2

/** Deprecated: the old name of `PLVER_CHANGES_MAJOR`. It is no index of a Perl::Version. */
#define PLVER_MAJOR PLVER_CHANGES_MAJOR

/** Deprecated: the old name of `PLVER_CHANGES_MINOR`. It is no index of a Perl::Version. */
#define PLVER_MINOR PLVER_CHANGES_MINOR

/** Deprecated: the old name of `PLVER_CHANGES_PATCH`. It is no index of a Perl::Version. */
#define PLVER_PATCH PLVER_CHANGES_PATCH

/** Deprecated: the old name of `PLVER_CHANGES_ALPHA`. It is no index of a Perl::Version. */
#define PLVER_ALPHA PLVER_CHANGES_ALPHA

/** Deprecated: the old name of `PLVER_CHANGES_BETA`. It is no index of a Perl::Version. */
#define PLVER_BETA PLVER_CHANGES_BETA

/**
 * A version as Changes::Version reads it. A call that fails leaves it as it
 * was.
 */
typedef struct plver_changes plver_changes;

/** Gets a fragment, or `PLVER_ABSENT`. */
enum plver_status plver_changes_get(const struct plver_changes *version,
                                    int64_t fragment,
                                    int64_t *value);

/** Sets one fragment and no other. `PLVER_ABSENT` removes it. */
enum plver_status plver_changes_set(struct plver_changes *version, int64_t fragment, int64_t value);

/**
 * As `plver_changes_set`, from digits, so that an alpha or a fraction can have
 * leading zeros.
 */
enum plver_status plver_changes_set_digits(struct plver_changes *version,
                                           int64_t fragment,
                                           const char *text,
                                           size_t text_length);

/** `plver_changes_get` on the major. */
enum plver_status plver_changes_major(const struct plver_changes *version, int64_t *value);

/** `plver_changes_set` on the major. */
enum plver_status plver_changes_set_major(struct plver_changes *version, int64_t value);

/** `plver_changes_get` on the minor. */
enum plver_status plver_changes_minor(const struct plver_changes *version, int64_t *value);

/** `plver_changes_set` on the minor. */
enum plver_status plver_changes_set_minor(struct plver_changes *version, int64_t value);

/** `plver_changes_get` on the patch. */
enum plver_status plver_changes_patch(const struct plver_changes *version, int64_t *value);

/** `plver_changes_set` on the patch. */
enum plver_status plver_changes_set_patch(struct plver_changes *version, int64_t value);

/** `plver_changes_get` on the alpha. */
enum plver_status plver_changes_alpha(const struct plver_changes *version, int64_t *value);

/** `plver_changes_set` on the alpha. */
enum plver_status plver_changes_set_alpha(struct plver_changes *version, int64_t value);

/** `plver_changes_get` on the beta. */
enum plver_status plver_changes_beta(const struct plver_changes *version, int64_t *value);

/** `plver_changes_set` on the beta. */
enum plver_status plver_changes_set_beta(struct plver_changes *version, int64_t value);

/** Lists the fragments after the patch. */
enum plver_status plver_changes_extra(const struct plver_changes *version,
                                      uint64_t *extra,
                                      size_t capacity,
                                      size_t *count);

/** Replaces the fragments after the patch. */
enum plver_status plver_changes_set_extra(struct plver_changes *version,
                                          const uint64_t *extra,
                                          size_t count);

/** Gets the fragment that `plver_changes_apply` works on. */
enum plver_status plver_changes_default_frag(const struct plver_changes *version,
                                             int64_t *fragment);

/** Sets the fragment that `plver_changes_apply` works on. */
enum plver_status plver_changes_set_default_frag(struct plver_changes *version, int64_t fragment);

/** Gets `PLVER_DOTTED` or `PLVER_DECIMAL`. */
enum plver_status plver_changes_type(const struct plver_changes *version, int *kind);

/**
 * Changes the type. It keeps the value, unless there is an alpha or a
 * fragment above 999. `qv` follows the type.
 */
enum plver_status plver_changes_set_type(struct plver_changes *version, int kind);

/** Tells whether a dotted version starts with a `v`. */
enum plver_status plver_changes_qv(const struct plver_changes *version, bool *result);

/** Sets whether a dotted version starts with a `v`. */
enum plver_status plver_changes_set_qv(struct plver_changes *version, bool on);

/** Tells whether a decimal keeps its trailing zeros. */
enum plver_status plver_changes_padded(const struct plver_changes *version, bool *result);

/** Sets whether a decimal keeps its trailing zeros. */
enum plver_status plver_changes_set_padded(struct plver_changes *version, bool on);

/** Tells whether a decimal has underscores between groups of three. */
enum plver_status plver_changes_pretty(const struct plver_changes *version, bool *result);

/** Sets whether a decimal has underscores between groups of three. */
enum plver_status plver_changes_set_pretty(struct plver_changes *version, bool on);

/** Tells whether `pretty` gives way where version.pm could not read it. */
enum plver_status plver_changes_compat(const struct plver_changes *version, bool *result);

/** Sets whether `pretty` gives way where version.pm could not read it. */
enum plver_status plver_changes_set_compat(struct plver_changes *version, bool on);

/** The same as `plver_changes_qv`. */
enum plver_status plver_changes_is_qv(const struct plver_changes *version, bool *result);

/** Tells whether the version has an alpha. */
enum plver_status plver_changes_is_alpha(const struct plver_changes *version, bool *result);

/**
 * Prints the pattern that the version prints with, or nothing if there is
 * none.
 */
enum plver_status plver_changes_pattern(const struct plver_changes *version,
                                        char *buffer,
                                        size_t size,
                                        size_t *length);

/** Sets the pattern that the version prints with. Empty text removes it. */
enum plver_status plver_changes_set_pattern(struct plver_changes *version,
                                            const char *text,
                                            size_t text_length);

/** Prints the text that was parsed, or nothing if there is none. */
enum plver_status plver_changes_original(const struct plver_changes *version,
                                         char *buffer,
                                         size_t size,
                                         size_t *length);

/**
 * Sets the text that was parsed. Empty text removes it. If it is a version and
 * nothing has been changed, the version becomes it.
 */
enum plver_status plver_changes_set_original(struct plver_changes *version,
                                             const char *text,
                                             size_t text_length);

/** Prints the release candidate, or nothing if there is none. */
enum plver_status plver_changes_rc(const struct plver_changes *version,
                                   char *buffer,
                                   size_t size,
                                   size_t *length);

/**
 * Sets the release candidate. Empty text removes it. It is neither printed nor
 * compared.
 */
enum plver_status plver_changes_set_rc(struct plver_changes *version,
                                       const char *text,
                                       size_t text_length);

/** Prints the target, which is always `perl`. */
enum plver_status plver_changes_target(const struct plver_changes *version,
                                       char *buffer,
                                       size_t size,
                                       size_t *length);

/** Fails for any target but `perl`. */
enum plver_status plver_changes_set_target(struct plver_changes *version,
                                           const char *text,
                                           size_t text_length);

/** Gets the debugging level, which has no effect. */
enum plver_status plver_changes_debug(const struct plver_changes *version, int32_t *level);

/** Sets the debugging level. */
enum plver_status plver_changes_set_debug(struct plver_changes *version, int32_t level);

/** Stops the version from printing its original text. */
enum plver_status plver_changes_reset(struct plver_changes *version);

/** Makes v0.0.0 with no fragment set, for the setters to fill in. */
enum plver_status plver_changes_new(struct plver_changes **out);

/** Reads a dotted or a decimal version. */
enum plver_status plver_changes_parse(const char *text,
                                      size_t text_length,
                                      struct plver_changes **out,
                                      struct plver_error *error);

/** Makes a copy of `version`. */
enum plver_status plver_changes_clone(const struct plver_changes *version,
                                      struct plver_changes **out);

/** Frees `version`. NULL is allowed. */
void plver_changes_free(struct plver_changes *version);

/** Makes a dotted copy, with a `v` and no pattern. */
enum plver_status plver_changes_normal(const struct plver_changes *version,
                                       struct plver_changes **out);

/** Makes a decimal copy, with no pattern. It keeps the alpha. */
enum plver_status plver_changes_numify(const struct plver_changes *version,
                                       struct plver_changes **out);

/** Gives the decimal form as a number, as Perl's `0+` does. */
enum plver_status plver_changes_to_double(const struct plver_changes *version, double *number);

/**
 * Prints the version: by its pattern, as it was written, or from its
 * fragments.
 */
enum plver_status plver_changes_as_string(const struct plver_changes *version,
                                          char *buffer,
                                          size_t size,
                                          size_t *length);

/** The same as `plver_changes_as_string`. */
enum plver_status plver_changes_stringify(const struct plver_changes *version,
                                          char *buffer,
                                          size_t size,
                                          size_t *length);

/** Prints the pattern `text`, such as `%R%d%A`, with its directives replaced. */
enum plver_status plver_changes_format(const struct plver_changes *version,
                                       const char *text,
                                       size_t text_length,
                                       char *buffer,
                                       size_t size,
                                       size_t *length);

/**
 * Prints the pattern that an array of elements stands for. An element that is
 * just a directive's letter gains its `%`.
 */
enum plver_status plver_changes_join_pattern(const struct plver_text *items,
                                             size_t count,
                                             char *buffer,
                                             size_t size,
                                             size_t *length);

/** Sets `order` to -1, 0 or 1 as `left` is below, equal to or above `right`. */
enum plver_status plver_changes_vcmp(const struct plver_changes *left,
                                     const struct plver_changes *right,
                                     int *order);

/** Tells whether the version is above 0. */
enum plver_status plver_changes_boolean(const struct plver_changes *version, bool *result);

/**
 * Tells whether the version meets `text`: a range in which a bare version
 * means `==`.
 */
enum plver_status plver_changes_satisfy(const struct plver_changes *version,
                                        const char *text,
                                        size_t text_length,
                                        bool *result,
                                        struct plver_error *error);

/** Finds the fragment that `text` names, such as `minor` or `5`. */
enum plver_status plver_changes_fragment(const char *text, size_t text_length, int64_t *fragment);

/** Raises a fragment, zeroes those below it and drops the alpha. */
enum plver_status plver_changes_inc(struct plver_changes *version,
                                    int64_t fragment,
                                    uint64_t amount);

/** Lowers a fragment as `plver_changes_inc` raises one. Below zero it borrows. */
enum plver_status plver_changes_dec(struct plver_changes *version,
                                    int64_t fragment,
                                    uint64_t amount);

/** Applies `+`, `-`, `*` or `/` to the default fragment, as `$v += 2` does. */
enum plver_status plver_changes_apply(struct plver_changes *version, char symbol, double operand);

/**
 * Gives the number that Perl gives with the version on the right, as in `3 +
 * $v`.
 */
enum plver_status plver_changes_apply_swapped(const struct plver_changes *version,
                                              char symbol,
                                              double operand,
                                              double *number);

/** `plver_changes_inc` on the major. */
enum plver_status plver_changes_inc_major(struct plver_changes *version, uint64_t amount);

/** `plver_changes_inc` on the minor. */
enum plver_status plver_changes_inc_minor(struct plver_changes *version, uint64_t amount);

/** `plver_changes_inc` on the patch. */
enum plver_status plver_changes_inc_patch(struct plver_changes *version, uint64_t amount);

/** `plver_changes_inc` on the alpha. */
enum plver_status plver_changes_inc_alpha(struct plver_changes *version, uint64_t amount);

/** `plver_changes_inc` on the beta. */
enum plver_status plver_changes_inc_beta(struct plver_changes *version, uint64_t amount);

/** `plver_changes_dec` on the major. */
enum plver_status plver_changes_dec_major(struct plver_changes *version, uint64_t amount);

/** `plver_changes_dec` on the minor. */
enum plver_status plver_changes_dec_minor(struct plver_changes *version, uint64_t amount);

/** `plver_changes_dec` on the patch. */
enum plver_status plver_changes_dec_patch(struct plver_changes *version, uint64_t amount);

/** `plver_changes_dec` on the alpha. */
enum plver_status plver_changes_dec_alpha(struct plver_changes *version, uint64_t amount);

/** `plver_changes_dec` on the beta. */
enum plver_status plver_changes_dec_beta(struct plver_changes *version, uint64_t amount);

/* ---- Raku's Version ---- */

/** The kinds of part. */
typedef enum plver_raku_kind {
  /** An integer of any length, in ASCII digits without leading zeros. */
  PLVER_RAKU_NUMBER,
  /** A run of letters and underscores, in UTF-8. */
  PLVER_RAKU_WORD,
  /** A `*`. */
  PLVER_RAKU_WHATEVER,
} plver_raku_kind;

/** A version as Raku reads it. It never changes. */
typedef struct plver_raku plver_raku;

/** One part of a version. */
typedef struct plver_raku_part {
  /** What it is. */
  enum plver_raku_kind kind;
  /** Its text, which lives until the version is freed. */
  struct plver_text text;
} plver_raku_part;

/** Reads any UTF-8 text as a version. Leave off the `v` of a Raku literal. */
enum plver_status plver_raku_new(const char *text, size_t text_length, struct plver_raku **out);

/** Makes a copy of `version`. */
enum plver_status plver_raku_clone(const struct plver_raku *version, struct plver_raku **out);

/** Frees `version`. NULL is allowed. */
void plver_raku_free(struct plver_raku *version);

/** Lists the parts. */
enum plver_status plver_raku_parts(const struct plver_raku *version,
                                   struct plver_raku_part *parts,
                                   size_t capacity,
                                   size_t *count);

/** Tells whether the version ends in `+`. */
enum plver_status plver_raku_plus(const struct plver_raku *version, bool *result);

/** Tells whether the version ends in `-`. */
enum plver_status plver_raku_minus(const struct plver_raku *version, bool *result);

/** Tells whether any part is a `*`. */
enum plver_status plver_raku_whatever(const struct plver_raku *version, bool *result);

/** Prints the parts as written, joined by points, and then the sign. */
enum plver_status plver_raku_str(const struct plver_raku *version,
                                 char *buffer,
                                 size_t size,
                                 size_t *length);

/** As `plver_raku_str`, after a `v`. */
enum plver_status plver_raku_gist(const struct plver_raku *version,
                                  char *buffer,
                                  size_t size,
                                  size_t *length);

/** Sets `order` to -1, 0 or 1 as `left` is below, equal to or above `right`. */
enum plver_status plver_raku_cmp(const struct plver_raku *left,
                                 const struct plver_raku *right,
                                 int *order);

/** Does Raku's smartmatch, `version ~~ pattern`. */
enum plver_status plver_raku_accepts(const struct plver_raku *pattern,
                                     const struct plver_raku *version,
                                     bool *result);

/** Fails with `PLVER_CANNOT_CAPTURE`, as Raku's `Capture` throws. */
enum plver_status plver_raku_capture(const struct plver_raku *version);

/* ---- The library, and its limits ---- */

/** The longest text that is read, in bytes. */
#define PLVER_MAX_TEXT 65536

/** The most components that a version may have. */
#define PLVER_MAX_COMPONENTS 32768

/**
 * The longest text that a pattern or a printf format may produce, in bytes.
 * The largest version fits, with every component at its widest.
 */
#define PLVER_MAX_OUTPUT 1048576

/** The largest source file or change log that is read, in bytes. */
#define PLVER_MAX_FILE 67108864

/**
 * The level of this header. It goes up whenever something is added, and nothing is
 * ever changed or taken away.
 */
#define PLVER_ABI_VERSION 2

/**
 * The `PLVER_ABI_VERSION` of the library that is loaded, which has all that a
 * header with that level or a lower one declares.
 */
uint32_t plver_abi_version(void);

/** The `PLVER_VERSION_STRING` of the library that is loaded: a static string. */
const char *plver_library_version(void);

#ifdef __cplusplus
}
#endif

#include "plver_bindings.h"

#endif
