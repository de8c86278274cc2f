/* Any Perl value as version.pm reads it, without building an object. */

typedef struct {
    integers components;
    HV *object;              /* held; or NULL, and then the rest is set */
    plver_version_scan scan;
    const char *text;        /* valid until Perl code next runs */
    size_t length;
    bool clamped;            /* an integer was too large */
    char spelled[32];
} operand;

/* How a value reaches version.pm. They differ over v-strings and single points. */
typedef enum { BY_NEW, BY_DECLARE, BY_PACKAGE_VARIABLE } route;

INLINE plver_status scan_text(pTHX_ const char *text, size_t length, bool declare, operand *out)
{
    integers *const list = &out->components;
    plver_status status;
    while (UNLIKELY((status = plver_version_view_scan(text, length, declare, list->items, list->capacity, &out->scan))
                    == PLVER_BUFFER_TOO_SMALL))
        reserve(aTHX_ list, out->scan.count);
    list->count = status < 0 ? 0 : out->scan.count;
    out->object = NULL;
    out->text = text;
    out->length = length;
    out->clamped = FALSE;
    return status;
}

static plver_status scan_other(pTHX_ SV *value, route how, operand *out)
{
    const MAGIC *const vstring = SvVSTRING_mg(value);
    const bool declare = how == BY_DECLARE;
    size_t length;
    if (vstring && how == BY_PACKAGE_VARIABLE)
        return scan_text(aTHX_ vstring->mg_ptr, vstring->mg_len, TRUE, out);
    if (vstring) {
        SV *const text = vstring_text(aTHX_ value);
        return scan_text(aTHX_ TEXT(text), FALSE, out);
    }
    if (SvIOK(value)) {
        const IV integer = SvIsUV(value) && SvIVX(value) < 0 ? IV_MAX : SvIVX(value);
        const bool clamped = plver_version_spell_integer(integer, out->spelled, sizeof out->spelled, &length);
        /* A dualvar's string wins, unless its number overflows. */
        const plver_status status = SvPOK(value) && !clamped ? scan_text(aTHX_ TEXT(value), declare, out)
                                                             : scan_text(aTHX_ out->spelled, length, declare, out);
        out->clamped = clamped;
        return status;
    }
    if (SvPOK(value))
        return scan_text(aTHX_ TEXT(value), declare, out);
    if (!SvNOK(value))
        return PLVER_NON_NUMERIC_DATA;

    if (sizeof(NV) == sizeof(double)
        && plver_version_spell_double(SvNVX(value), out->spelled, sizeof out->spelled, &length) == PLVER_OK)
        return scan_text(aTHX_ out->spelled, length, declare, out);

    /* Only perl can print a long double or a quad. */
    if (CopHINTS_get(PL_curcop) & LOCALE_HINTS)
        leave_pragmas(aTHX);
    SV *const printed = sv_2mortal(newSVpvf("%.9" NVff, SvNVX(value))), *const text = sv_newmortal();
    PRINT(text, plver_version_spell_printed, TEXT(printed));
    return scan_text(aTHX_ TEXT(text), declare, out);
}

INLINE bool is_plain_string(const SV *sv)
{
    return (SvFLAGS(sv) & (SVf_POK | SVf_IOK | SVs_GMG | SVs_RMG)) == SVf_POK;
}

/* Scans a value whose magic has been run. It runs no Perl code. */
INLINE plver_status scan_value(pTHX_ SV *value, route how, operand *out)
{
    if (LIKELY(is_plain_string(value)))
        return scan_text(aTHX_ TEXT(value), how == BY_DECLARE, out);
    return scan_other(aTHX_ value, how, out);
}

static void warn_of_scan(pTHX_ operand *scanned)
{
    /* A handler may change the caller's string. Perl's messages end at a NUL. */
    const char *const text = SvPVX_const(newSVpvn_flags(scanned->text, scanned->length, SVs_TEMP));
    scanned->text = text;
    if (scanned->clamped)
        Perl_ck_warner(aTHX_ packWARN(WARN_OVERFLOW), "%s %s", plver_status_message(PLVER_OVERFLOW), text);
    if (scanned->scan.vinf)
        Perl_ck_warner(aTHX_ packWARN(WARN_OVERFLOW), "%s", plver_status_message(PLVER_OVERFLOW));
    if (text[scanned->scan.ignored] != '\0')
        Perl_ck_warner(aTHX_ packWARN(WARN_MISC), "Version string '%s' contains invalid data; ignoring: '%s'", text,
                       text + scanned->scan.ignored);
}

/* Croaks or warns as version.pm does after a scan. */
INLINE void settle_scan(pTHX_ plver_status status, operand *scanned)
{
    CHECK(status);
    if (UNLIKELY(status != PLVER_OK || scanned->clamped))
        warn_of_scan(aTHX_ scanned);
}

INLINE void read_components(pTHX_ HV *hash, integers *list)
{
    read_integers(aTHX_ components_array(aTHX_ hash, CLASS_VERSION), list, CLASS_VERSION);
}

INLINE void read_object_operand(pTHX_ SV *value, operand *out)
{
    out->object = object_hash(aTHX_ value, CLASS_VERSION);
    read_components(aTHX_ out->object, &out->components);
}

/* Reads a version object, or else scans a value. */
INLINE void read_operand(pTHX_ SV *value, route how, operand *out)
{
    init_integers(&out->components);
    if (is_instance(aTHX_ value, CLASS_VERSION))
        read_object_operand(aTHX_ value, out);
    else
        settle_scan(aTHX_ scan_value(aTHX_ value, how, out), out);
}

INLINE int compare_components(pTHX_ const integers *left, const integers *right)
{
    int order;
    CHECK(plver_version_view_vcmp(left->items, left->count, right->items, right->count, &order));
    return order;
}

INLINE SV *print_normal(pTHX_ SV *into, const integers *list)
{
    PRINT(into, plver_version_view_normal, list->items, list->count);
    return into;
}

/* Reads the components for a decimal form, which is lossy for an alpha. */
INLINE void read_for_numify(pTHX_ HV *hash, integers *list)
{
    init_integers(list);
    read_components(aTHX_ hash, list);
    if (field(aTHX_ hash, KEY_alpha))
        Perl_ck_warner(aTHX_ packWARN(WARN_NUMERIC), "%s", plver_status_message(PLVER_WARN_LOSSY));
}

INLINE SV *print_numify(pTHX_ SV *into, const integers *list)
{
    PRINT(into, plver_version_view_numify, list->items, list->count);
    return into;
}

/* YAML and JSON have been known to lose `original`. */
static SV *string_from_components(pTHX_ HV *hash)
{
    integers list;
    if (field(aTHX_ hash, KEY_qv)) {
        init_integers(&list);
        read_components(aTHX_ hash, &list);
        return print_normal(aTHX_ sv_newmortal(), &list);
    }
    read_for_numify(aTHX_ hash, &list);
    return print_numify(aTHX_ sv_newmortal(), &list);
}

/* The string of a held hash. It may be the hash's own scalar. */
INLINE SV *object_string(pTHX_ HV *hash)
{
    components_array(aTHX_ hash, CLASS_VERSION);
    SV *const original = field(aTHX_ hash, KEY_original);
    if (UNLIKELY(!original))
        return string_from_components(aTHX_ hash);
    return SvPOK(original) ? original : &PL_sv_undef;
}

/* A new scalar with the `original` of a scanned operand. */
INLINE SV *new_original(pTHX_ const operand *scanned)
{
    const plver_version_scan *const scan = &scanned->scan;
    SV *const original = newSVpvn(scanned->text + scan->start, scan->end - scan->start);
    if (UNLIKELY(*scan->prefix))
        sv_insert(original, 0, 0, scan->prefix, strlen(scan->prefix));
    return original;
}

static bool is_dotted(pTHX_ const operand *version)
{
    return version->object ? field(aTHX_ version->object, KEY_qv) != NULL : version->scan.qv;
}

/* A mortal copy of what the operand would stringify to. */
static SV *operand_string(pTHX_ const operand *version)
{
    if (version->object)
        return mortal_copy(aTHX_ object_string(aTHX_ version->object));
    return sv_2mortal(new_original(aTHX_ version));
}
