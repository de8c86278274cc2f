/* Building, reading and printing the hash of a Perl::Version. */

/* The original's own `use warnings` is never fatal. */
#define dORIGINAL_CALL \
    dCALL; \
    if (UNLIKELY(ckDEAD(packWARN(WARN_UNINITIALIZED)) || ckDEAD(packWARN(WARN_NUMERIC)))) \
        leave_pragmas(aTHX)->cop_warnings = pWARN_ALL

#define SELF_HASH object_hash(aTHX_ ST(0), CLASS_PERL_VERSION)

/* Dies as the original does, through Carp, which looks past subclasses. */
__attribute__noreturn__
static void carp_croak(pTHX_ const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    SV *const message = sv_2mortal(vnewSVpvf(format, &arguments));
    va_end(arguments);
    call_function(aTHX_ CLASS_BACKEND, "_croak", message, NULL);
    croak_sv(message);
}

typedef struct {
    plver_perl_version_view view;
    integers components;
} perl_version;

INLINE void read_perl_version(pTHX_ HV *hash, perl_version *out)
{
    init_integers(&out->components);
    read_integers(aTHX_ components_array(aTHX_ hash, CLASS_PERL_VERSION), &out->components, CLASS_PERL_VERSION);
    SV *const alpha = field(aTHX_ hash, KEY_alpha);
    const bool has_alpha = alpha && SvOK(alpha);
    out->view = (plver_perl_version_view) {
        .components = out->components.items,
        .count = out->components.count,
        .alpha = has_alpha ? integer_of(aTHX_ alpha, CLASS_PERL_VERSION) : 0,
        .has_alpha = has_alpha,
    };
}

/* Scans a string. With `printfs`, which has room for LOCAL_COMPONENTS and may be
 * replaced, it finds the spelling too. */
INLINE void scan_perl_version(pTHX_ SV *string, integers *list, plver_printf **printfs, plver_perl_version_scan *scan)
{
    plver_status status;
    init_integers(list);
    while (UNLIKELY((status = plver_perl_version_view_scan(TEXT(string), SvUTF8(string), list->items,
                                                           printfs ? *printfs : NULL, list->capacity, scan))
                    == PLVER_BUFFER_TOO_SMALL)) {
        reserve(aTHX_ list, scan->view.count);
        if (printfs)
            *printfs = scratch(aTHX_ list->capacity * sizeof **printfs);
    }
    if (status == PLVER_ILLEGAL_VERSION)
        carp_croak(aTHX_ "%s: %" SVf, plver_status_message(status), SVfARG(string));
    CHECK(status);
}

/* The components of a v-string are its characters. */
static void read_vstring(pTHX_ SV *vstring, integers *list)
{
    SV *const text = utf8_copy_of(aTHX_ vstring);
    const U8 *at = (const U8 *)SvPVX_const(text);
    const U8 *const end = at + SvCUR(text);
    const size_t count = utf8_length(at, end);
    CHECK(plver_perl_version_view_resize(count));
    init_integers(list);
    reserve(aTHX_ list, count);
    for (; list->count < count; at += UTF8SKIP(at))
        list->items[list->count++] = utf8_to_uvchr_buf(at, end, NULL);
}

/* These few short strings recur in every object, so they share one buffer. */
INLINE SV *new_shared(pTHX_ plver_text text)
{
    const bool is_utf8 = text.length > 0 && !is_ascii_string((const U8 *)text.text, text.length);
    return newSVpvn_share(text.text, is_utf8 ? -(I32)text.length : (I32)text.length, 0);
}

INLINE plver_text printf_text(const plver_printf *format)
{
    return (plver_text) { format->text, format->length };
}

/* A reference to a new `format` hash. The caller fills in `printfs`. */
INLINE SV *new_format(pTHX_ const plver_perl_version_format *format, SV ***printfs)
{
    HV *const hash = newHV();
    store(aTHX_ hash, KEY_fields, newSViv(format->fields));
    store(aTHX_ hash, KEY_prefix, new_shared(aTHX_ format->prefix));
    store(aTHX_ hash, KEY_suffix, new_shared(aTHX_ format->suffix));
    store(aTHX_ hash, KEY_extend, new_shared(aTHX_ format->extend));
    store(aTHX_ hash, KEY_alpha, new_shared(aTHX_ format->alpha));
    store(aTHX_ hash, KEY_printf, new_array(aTHX_ format->printf_count, printfs));
    return newRV_noinc(MUTABLE_SV(hash));
}

static SV *new_normal_format(pTHX)
{
    plver_perl_version_format format;
    CHECK(plver_perl_version_view_normal_format(&format));
    SV **printfs;
    SV *const reference = new_format(aTHX_ &format, &printfs);
    for (size_t index = 0; index < format.printf_count; index++)
        printfs[index] = new_shared(aTHX_ format.printfs[index]);
    return reference;
}

/* Fills the hash of a new object from a string. */
INLINE void parse_perl_version(pTHX_ HV *hash, SV *string)
{
    integers list;
    plver_printf local[LOCAL_COMPONENTS], *printfs = local;
    plver_perl_version_scan scan;
    scan_perl_version(aTHX_ string, &list, &printfs, &scan);
    /* The original takes every piece from a pattern match, which untaints it. */
    TAINT_NOT;

    const plver_perl_version_format format = {
        .prefix = scan.prefix,
        .printf_count = scan.view.count,
        .extend = printf_text(&scan.extend),
        .alpha = printf_text(&scan.alpha),
        .suffix = scan.suffix,
        .fields = 1,
    };
    SV **elements;
    store(aTHX_ hash, KEY_version, new_integer_array(aTHX_ list.items, scan.view.count));
    store(aTHX_ hash, KEY_format, new_format(aTHX_ &format, &elements));
    for (size_t index = 0; index < scan.view.count; index++)
        elements[index] = new_shared(aTHX_ printf_text(&printfs[index]));
    if (scan.view.has_alpha)
        store(aTHX_ hash, KEY_alpha, newSViv(scan.view.alpha));
}

INLINE bool borrow_format(pTHX_ HV *hash, bool is_copy, plver_text *printfs, plver_perl_version_format *format)
{
    AV *const array = borrow_array(peek(aTHX_ hash, KEY_printf), is_copy);
    SV *const fields = peek(aTHX_ hash, KEY_fields);
    if (!array || !(is_copy ? fields && looks_like_number(fields) : is_plain_integer(fields)))
        return FALSE;

    const int64_t fewest = integer_of(aTHX_ fields, CLASS_PERL_VERSION);
    format->fields = fewest < 0 ? 0 : fewest;
    format->printf_count = limited_count(aTHX_ array);
    if (UNLIKELY(format->printf_count > LOCAL_COMPONENTS))
        printfs = scratch(aTHX_ format->printf_count * sizeof *printfs);
    format->printfs = printfs;
    for (size_t index = 0; index < format->printf_count; index++) {
        if (!borrow_text(AvARRAY(array)[index], is_copy, &printfs[index]))
            return FALSE;
    }
    return borrow_text(peek(aTHX_ hash, KEY_prefix), is_copy, &format->prefix)
        && borrow_text(peek(aTHX_ hash, KEY_extend), is_copy, &format->extend)
        && borrow_text(peek(aTHX_ hash, KEY_alpha), is_copy, &format->alpha)
        && borrow_text(peek(aTHX_ hash, KEY_suffix), is_copy, &format->suffix);
}

/* The `format` hash, or NULL for an object that was made from nothing. */
INLINE HV *format_hash(pTHX_ HV *hash)
{
    SV *const value = field(aTHX_ hash, KEY_format);
    HV *const format = HASH_IN(value);
    if (UNLIKELY(!format && value && (SvROK(value) || SvTRUE_nomg(value))))
        croak_damaged(aTHX_ CLASS_PERL_VERSION);
    return format;
}

INLINE SV *print_in_format(pTHX_ const plver_perl_version_view *view, HV *hash)
{
    static const key_id keys[] = { KEY_prefix, KEY_printf, KEY_extend, KEY_alpha, KEY_suffix, KEY_fields };
    plver_text printfs[LOCAL_COMPONENTS];
    plver_perl_version_format format;
    const bool is_copy = is_tied(hash) || !borrow_format(aTHX_ hash, FALSE, printfs, &format);
    if (UNLIKELY(is_copy)
        && !borrow_format(aTHX_ plain_hash(aTHX_ hash, keys, C_ARRAY_LENGTH(keys), CLASS_PERL_VERSION), TRUE,
            printfs, &format))
        croak_damaged(aTHX_ CLASS_PERL_VERSION);

    SV *const result = string_target(aTHX);
    PRINT(result, plver_perl_version_view_stringify, view, &format);
    if (is_copy)
        SvUTF8_on(result);
    return result;
}
