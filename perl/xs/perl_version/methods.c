/* The constructor, printing, comparing and `set` of Perl::Version, and its table. */

XS_INTERNAL(perl_version_new)
{
    dORIGINAL_CALL;
    HOLD_ARGUMENTS;
    SV *invocant = items > 0 ? value_of(aTHX_ ST(0)) : &PL_sv_undef;
    if (SvROK(invocant) && !is_object(invocant))
        invocant = sv_2mortal(newSVpv(sv_reftype(SvRV(invocant), FALSE), 0));
    if (!SvROK(invocant) && !SvTRUE_nomg(invocant))
        carp_croak(aTHX_ "new must be called as a class or object method");
    HV *const stash = invocant_stash(aTHX_ invocant, CLASS_PERL_VERSION);
    HV *const hash = newHV();
    SV *const object = new_object(aTHX_ hash, stash);

    SV *const first = items > 1 ? value_of(aTHX_ ST(1)) : NULL;
    if (!first) {
        store(aTHX_ hash, KEY_version, new_integer_array(aTHX_ &(int64_t) { 0 }, 1));
    }
    else if (SvVOK(first)) {
        integers list;
        read_vstring(aTHX_ first, &list);
        store(aTHX_ hash, KEY_version, new_integer_array(aTHX_ list.items, list.count));
        store(aTHX_ hash, KEY_format, new_normal_format(aTHX));
    }
    else {
        SV *const string = items > 2 ? mortal_copy(aTHX_ string_of(aTHX_ first)) : string_of(aTHX_ first);
        /* new(qw$Revision: 2.7 $) */
        for (I32 index = 2; index < items && SvCUR(string) <= PLVER_MAX_TEXT; index++) {
            sv_catpvs(string, " ");
            sv_catsv_nomg(string, string_of(aTHX_ ST(index)));
        }
        parse_perl_version(aTHX_ hash, string);
    }
    RETURN_SV(object);
}

enum { OWN_FORM, NORMAL_FORM, NUMERIC_FORM };

/* stringify, normal and numify: `ix` is the form. */
XS_INTERNAL(perl_version_print)
{
    dORIGINAL_CALL;
    dXSI32;
    REQUIRE_ARGUMENTS(items >= 1, "self");
    HV *const hash = SELF_HASH;
    perl_version version;
    read_perl_version(aTHX_ hash, &version);
    HV *const format = ix == OWN_FORM ? format_hash(aTHX_ hash) : NULL;
    if (format)
        RETURN_SV(print_in_format(aTHX_ &version.view, format));

    SV *const result = string_target(aTHX);
    if (ix == NUMERIC_FORM)
        PRINT(result, plver_perl_version_view_numify, &version.view);
    else
        PRINT(result, plver_perl_version_view_normal, &version.view);
    RETURN_SV(result);
}

XS_INTERNAL(perl_version_is_alpha)
{
    dORIGINAL_CALL;
    REQUIRE_ARGUMENTS(items >= 1, "self");
    RETURN_SV(boolSV(field(aTHX_ SELF_HASH, KEY_alpha)));
}

/* Reads a value that is not a reference as `new` would, but builds no object. */
static void scan_perl_version_operand(pTHX_ SV *value, perl_version *out)
{
    if (SvVOK(value)) {
        read_vstring(aTHX_ value, &out->components);
        out->view = (plver_perl_version_view) { .components = out->components.items, .count = out->components.count };
        return;
    }
    plver_perl_version_scan scan;
    scan_perl_version(aTHX_ string_of(aTHX_ value), &out->components, NULL, &scan);
    out->view = scan.view;
}

/* A private copy of a reference to a Perl::Version, or to what claims to be one. */
static SV *comparable(pTHX_ SV *value)
{
    SV *const other = mortal_copy(aTHX_ value);
    SV *const class = newSVpvs_flags(PERL_VERSION_CLASS, SVs_TEMP);
    SV *const is_one = is_object(other) ? call_scalar(aTHX_ other, KEY_isa, class, NULL) : &PL_sv_no;
    if (!SvTRUE(is_one))
        carp_croak(aTHX_ "Can't compare with %" SVf, SVfARG(string_of(aTHX_ other)));
    return other;
}

/* The original makes an object of a plain operand, which only a patch could notice. */
INLINE SV *promoted_if_patched(pTHX_ SV *value, bool swapped)
{
    HV *const base = class_stash(aTHX_ CLASS_PERL_VERSION);
    HOLD(value);
    if (LIKELY(!is_overridden_in(aTHX_ base, KEY_new, perl_version_new) && !(swapped && is_overridden_in(aTHX_ base, KEY_vcmp, perl_version_vcmp))))
        return value;
    return call_scalar(aTHX_ newSVpvs_flags(PERL_VERSION_CLASS, SVs_TEMP), KEY_new, value, NULL);
}

XS_INTERNAL(perl_version_vcmp)
{
    dORIGINAL_CALL;
    REQUIRE_ARGUMENTS(items >= 1, "self, other, swapped = 0");
    HOLD_OPERANDS;
    HV *const hash = SELF_HASH;
    const bool swapped = is_swapped(aTHX_ ax, items);
    SV *other = items > 1 ? value_of(aTHX_ ST(1)) : &PL_sv_undef;
    if (!SvROK(other))
        other = promoted_if_patched(aTHX_ other, swapped);

    perl_version left, right;
    if (SvROK(other)) {
        if (UNLIKELY(!is_instance(aTHX_ other, CLASS_PERL_VERSION)))
            other = comparable(aTHX_ other);
        HV *const other_hash = object_hash(aTHX_ other, CLASS_PERL_VERSION);
        if (swapped && IS_OVERRIDDEN(other_hash, vcmp)) {
            other = self_reference(aTHX_ other_hash);
            RETURN_SV(call_scalar(aTHX_ other, KEY_vcmp, self_reference(aTHX_ hash), mortal_integer(aTHX_ 0)));
        }
        read_perl_version(aTHX_ other_hash, &right);
    }
    else {
        scan_perl_version_operand(aTHX_ other, &right);
    }
    read_perl_version(aTHX_ hash, &left);

    int order;
    CHECK(plver_perl_version_view_vcmp(&left.view, &right.view, &order));
    RETURN_SV(integer_result(aTHX_ swapped ? -order : order));
}

/* The alpha format of `object`, or NULL if it has none to pass on. */
static SV *alpha_format_of(pTHX_ SV *object)
{
    HV *const format = format_hash(aTHX_ object_hash(aTHX_ object, CLASS_PERL_VERSION));
    SV *const value = format ? field(aTHX_ format, KEY_alpha) : NULL;
    return value && SvOK(value) ? mortal_copy(aTHX_ value) : NULL;
}

XS_INTERNAL(perl_version_set)
{
    dORIGINAL_CALL;
    REQUIRE_ARGUMENTS(items >= 1, "self, other");
    HOLD_ARGUMENTS;
    HV *const hash = SELF_HASH;
    SV *const self = self_reference(aTHX_ hash);
    SV *other = mortal_copy(aTHX_ items > 1 ? ST(1) : &PL_sv_undef);
    if (!SvROK(other))
        other = call_scalar(aTHX_ self, KEY_new, other, NULL);

    /* All that can fail comes before the first change. The scalars are passed on as
     * they are, as in the original, and Rust says which. */
    AV *const components = call_with(aTHX_ key_sv(aTHX_ KEY_components), G_ARRAY | G_METHOD, &other, 1);
    SV *const alpha = storable(aTHX_ call_scalar(aTHX_ other, KEY_alpha, NULL, NULL));
    SV *const alpha_format = alpha_format_of(aTHX_ other);
    HV *format = format_hash(aTHX_ hash);
    if (format)
        HOLD(format);
    integers values;
    init_integers(&values);
    read_integers(aTHX_ components, &values, CLASS_PERL_VERSION);
    const bool has_alpha = SvTRUE_nomg(alpha);
    plver_perl_version_view taken = { values.items, values.count, has_alpha, has_alpha };
    bool takes_format;
    CHECK(plver_perl_version_view_set(&taken, alpha_format != NULL, &taken, &takes_format));

    av_fill(components, (SSize_t)taken.count - 1);
    call_scalar(aTHX_ self, KEY_components, sv_2mortal(newRV_inc(MUTABLE_SV(components))), NULL);
    call_scalar(aTHX_ self, KEY_alpha, taken.has_alpha ? alpha : mortal_integer(aTHX_ 0), NULL);
    if (!takes_format)
        XSRETURN_UNDEF;
    if (!format) {
        SV *const reference = sv_2mortal(new_normal_format(aTHX));
        format = HASH_IN(reference);
        sv_setsv_mg(slot(aTHX_ hash, KEY_format), reference);
    }
    sv_setsv_mg(slot(aTHX_ format, KEY_alpha), mortal_copy(aTHX_ alpha_format));
    RETURN_SV(alpha_format);
}

static const xsub perl_version_methods[] = {
    { "new", perl_version_new, 0 },
    { "stringify", perl_version_print, OWN_FORM },
    { "normal", perl_version_print, NORMAL_FORM },
    { "numify", perl_version_print, NUMERIC_FORM },
    { "is_alpha", perl_version_is_alpha, 0 },
    { "vcmp", perl_version_vcmp, 0 },
    { "components", perl_version_components, 0 },
    { "component", perl_version_component, 0 },
    { "revision", perl_version_named, KEY_revision },
    { "version", perl_version_named, KEY_version },
    { "subversion", perl_version_named, KEY_subversion },
    { "alpha", perl_version_named, KEY_alpha },
    { "increment", perl_version_increment, 0 },
    { "inc_revision", perl_version_increment_named, KEY_revision },
    { "inc_version", perl_version_increment_named, KEY_version },
    { "inc_subversion", perl_version_increment_named, KEY_subversion },
    { "inc_alpha", perl_version_increment_named, KEY_alpha },
    { "set", perl_version_set, 0 },
    { "REGEX", pattern_constant, PATTERN_REGEX },
    { "MATCH", pattern_constant, PATTERN_MATCH },
    { "(\"\"", perl_version_print, OWN_FORM },
    { "(<=>", perl_version_vcmp, 0 },
    { "(cmp", perl_version_vcmp, 0 },
    OVERLOADED,
    { NULL, NULL, 0 },
};
