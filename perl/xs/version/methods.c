/* The methods of `version`, and UNIVERSAL::VERSION. */

/* The invocant's hash, held; NULL if it is a version but no hash. */
INLINE HV *version_hash(pTHX_ SV *sv, const char *parameter)
{
    SV *const value = value_of(aTHX_ sv);
    if (UNLIKELY(!is_instance(aTHX_ value, CLASS_VERSION)))
        croak("%s is not of type version", parameter);
    HOLD(SvRV(value));
    return HASH_IN(value);
}

INLINE SV *new_scanned_version(pTHX_ const operand *scanned, HV *stash)
{
    HV *const hash = newHV();
    SV *const object = new_object(aTHX_ hash, stash);
    SvTAINT(object);
    if (scanned->scan.qv)
        store(aTHX_ hash, KEY_qv, newSViv(1));
    if (scanned->scan.alpha)
        store(aTHX_ hash, KEY_alpha, newSViv(1));
    if (scanned->scan.width)
        store(aTHX_ hash, KEY_width, newSViv(scanned->scan.width));
    store(aTHX_ hash, KEY_original, new_original(aTHX_ scanned));
    if (scanned->scan.vinf)
        store(aTHX_ hash, KEY_vinf, newSViv(1));
    store(aTHX_ hash, KEY_version, new_integer_array(aTHX_ scanned->components.items, scanned->components.count));
    return object;
}

/* As in the original, a copy does not keep `vinf`. */
static SV *new_copied_version(pTHX_ const operand *source, HV *stash)
{
    HV *const hash = newHV();
    SV *const object = new_object(aTHX_ hash, stash);
    SV *value;
    if (field(aTHX_ source->object, KEY_qv))
        store(aTHX_ hash, KEY_qv, newSViv(1));
    if (field(aTHX_ source->object, KEY_alpha))
        store(aTHX_ hash, KEY_alpha, newSViv(1));
    if ((value = field(aTHX_ source->object, KEY_width)))
        store(aTHX_ hash, KEY_width, newSViv(integer_of(aTHX_ value, CLASS_VERSION)));
    if ((value = field(aTHX_ source->object, KEY_original)))
        store(aTHX_ hash, KEY_original, newSVsv(value));
    store(aTHX_ hash, KEY_version, new_integer_array(aTHX_ source->components.items, source->components.count));
    return object;
}

static SV *new_version_from(pTHX_ SV *value, HV *stash)
{
    operand version;
    read_operand(aTHX_ value, BY_NEW, &version);
    return version.object ? new_copied_version(aTHX_ &version, stash) : new_scanned_version(aTHX_ &version, stash);
}

XS_INTERNAL(version_new)
{
    dXS_CALL;
    if (items < 1 || items > 3)
        croak("Usage: version::new(class, version)");
    HOLD_ARGUMENTS;
    HV *const stash = invocant_stash(aTHX_ value_of(aTHX_ ST(0)), CLASS_VERSION);
    SV *value = items == 2 ? value_of(aTHX_ ST(1)) : &PL_sv_undef;
    if (items == 3) /* new(qw$Revision: 2.7 $) */
        value = sv_2mortal(newSVpvf("v%s", SvPVX_const(string_of(aTHX_ ST(2)))));
    else if (!SvOK(value))
        value = newSVpvs_flags("undef", SVs_TEMP);
    RETURN_SV(new_version_from(aTHX_ value, stash));
}

/* With any number of arguments but two, the first is the version. */
XS_INTERNAL(version_declare)
{
    dXS_CALL;
    REQUIRE_ARGUMENTS(items >= 1, "ver");
    HOLD_ARGUMENTS;
    SV *const class = items == 2 ? value_of(aTHX_ ST(0)) : key_sv(aTHX_ KEY_version);
    HV *const stash = invocant_stash(aTHX_ class, CLASS_VERSION);
    SV *const value = value_of(aTHX_ ST(items == 2));
    if (items == 2 && !SvOK(value))
        croak_status(aTHX_ PLVER_VERSION_REQUIRED);

    operand version;
    init_integers(&version.components);
    settle_scan(aTHX_ scan_value(aTHX_ value, BY_DECLARE, &version), &version);
    RETURN_SV(new_scanned_version(aTHX_ &version, stash));
}

XS_INTERNAL(version_from_tuple)
{
    dXS_CALL;
    REQUIRE_ARGUMENTS(items >= 2, "lobj, ...");
    if (items - 1 > PLVER_MAX_COMPONENTS)
        croak_status(aTHX_ PLVER_TOO_MANY_COMPONENTS);
    HOLD_ARGUMENTS;
    HV *const stash = invocant_stash(aTHX_ value_of(aTHX_ ST(0)), CLASS_VERSION);
    integers list;
    init_integers(&list);
    reserve(aTHX_ &list, items - 1);
    for (I32 index = 1; index < items; index++) {
        const int64_t value = integer_of(aTHX_ ST(index), CLASS_VERSION);
        if (value < 0)
            croak("Value %" IVdf " in version is negative", (IV)value);
        list.items[list.count++] = value;
    }

    SV *const original = sv_newmortal();
    PRINT(original, plver_version_view_from_tuple, list.items, list.count);
    HV *const hash = newHV();
    store(aTHX_ hash, KEY_version, new_integer_array(aTHX_ list.items, list.count));
    store(aTHX_ hash, KEY_original, newSVsv(original));
    store(aTHX_ hash, KEY_qv, newSVsv(&PL_sv_yes));
    RETURN_SV(new_object(aTHX_ hash, stash));
}

XS_INTERNAL(version_tuple)
{
    dXS_CALL;
    dGIMME;
    REQUIRE_ARGUMENTS(items == 1, "lobj");
    integers list;
    init_integers(&list);
    read_components(aTHX_ version_hash(aTHX_ ST(0), "lobj"), &list);
    /* As in the original, scalar context gets the last. */
    if (gimme == G_SCALAR)
        RETURN_SV(list.count ? mortal_integer(aTHX_ list.items[list.count - 1]) : &PL_sv_undef);
    SP = PL_stack_base + ax - 1;
    EXTEND(SP, (SSize_t)list.count);
    for (size_t index = 0; index < list.count; index++)
        mPUSHi(list.items[index]);
    PUTBACK;
}

XS_INTERNAL(version_stringify)
{
    dXS_CALL;
    REQUIRE_ARGUMENTS(items >= 1, "lobj, ...");
    SV *const string = object_string(aTHX_ version_hash(aTHX_ ST(0), "lobj"));
    if (UNLIKELY(!SvPOK(string) || SvMAGICAL(string) || SvUTF8(string)))
        RETURN_SV(mortal_copy(aTHX_ string));
    SV *const result = string_target(aTHX);
    clear_string(aTHX_ result);
    sv_setpvn(result, SvPVX_const(string), SvCUR(string));
    RETURN_SV(result);
}

/* `ix` is true for to_decimal and to_dotted_decimal, which make an object of the text. */
INLINE SV *text_or_object(pTHX_ SV *text, HV *source, bool as_object)
{
    if (!as_object)
        return text;
    HOLD(SvSTASH(source));
    return new_version_from(aTHX_ mortal_copy(aTHX_ text), SvSTASH(source));
}

XS_INTERNAL(version_numify)
{
    dXS_CALL;
    dXSI32;
    REQUIRE_ARGUMENTS(items >= 1, "lobj, ...");
    HV *const hash = version_hash(aTHX_ ST(0), "lobj");
    integers list;
    read_for_numify(aTHX_ hash, &list);
    RETURN_SV(text_or_object(aTHX_ print_numify(aTHX_ string_target(aTHX), &list), hash, ix));
}

XS_INTERNAL(version_normal)
{
    dXS_CALL;
    dXSI32;
    REQUIRE_ARGUMENTS(items == 1, "ver");
    HV *const hash = version_hash(aTHX_ ST(0), ix ? "lobj" : "ver");
    integers list;
    init_integers(&list);
    read_components(aTHX_ hash, &list);
    RETURN_SV(text_or_object(aTHX_ print_normal(aTHX_ string_target(aTHX), &list), hash, ix));
}

XS_INTERNAL(version_vcmp)
{
    dXS_CALL;
    REQUIRE_ARGUMENTS(items >= 2, "lobj, robj, ...");
    HOLD_OPERANDS;
    HV *const hash = version_hash(aTHX_ ST(0), "lobj");
    const bool swapped = is_swapped(aTHX_ ax, items);
    SV *const other = value_of(aTHX_ ST(1));

    operand right;
    read_operand(aTHX_ SvOK(other) ? other : newSVpvs_flags("0", SVs_TEMP), BY_NEW, &right);
    integers left;
    init_integers(&left);
    read_components(aTHX_ hash, &left);
    const int order = compare_components(aTHX_ &left, &right.components);
    RETURN_SV(integer_result(aTHX_ swapped ? -order : order));
}

XS_INTERNAL(version_boolean)
{
    dXS_CALL;
    REQUIRE_ARGUMENTS(items >= 1, "lobj, ...");
    integers list, zero;
    init_integers(&list);
    init_integers(&zero);
    read_components(aTHX_ version_hash(aTHX_ ST(0), "lobj"), &list);
    RETURN_SV(integer_result(aTHX_ compare_components(aTHX_ &list, &zero)));
}

XS_INTERNAL(version_noop)
{
    dXS_CALL;
    REQUIRE_ARGUMENTS(items >= 1, "lobj, ...");
    version_hash(aTHX_ ST(0), "lobj");
    croak_status(aTHX_ PLVER_NOT_SUPPORTED);
}

/* is_alpha and is_qv: `ix` is the key. */
XS_INTERNAL(version_has_key)
{
    dXS_CALL;
    dXSI32;
    REQUIRE_ARGUMENTS(items == 1, "lobj");
    HV *const hash = version_hash(aTHX_ ST(0), "lobj");
    if (!hash)
        croak_damaged(aTHX_ CLASS_VERSION);
    RETURN_SV(boolSV(field(aTHX_ hash, ix)));
}

/* is_lax and is_strict: `ix` is true for the second. */
XS_INTERNAL(version_is_spelled)
{
    dCALL;
    dGIMME;
    dXSI32;
    SV *const value = items > 0 ? value_of(aTHX_ ST(0)) : &PL_sv_undef;
    if (!SvOK(value))
        XSRETURN_NO;

    SV *const string = string_of(aTHX_ value);
    bool matches;
    CHECK((ix ? plver_version_is_strict : plver_version_is_lax)(TEXT(string), &matches));
    /* The original ends in a pattern match, and a failed one is an empty list. */
    if (!matches && gimme == G_ARRAY)
        XSRETURN_EMPTY;
    RETURN_SV(boolSV(matches));
}

static SV *stash_name(pTHX_ HV *stash)
{
    return HvNAME_HEK(stash) ? sv_2mortal(newSVhek(HvNAME_HEK(stash))) : newSVpvs_flags("__ANON__", SVs_TEMP);
}

static plver_version_view view_of(pTHX_ const operand *version, SV *string)
{
    SV *const spelling = utf8_copy_of(aTHX_ string);
    return (plver_version_view) {
        version->components.items, version->components.count, { TEXT(spelling) }, is_dotted(aTHX_ version),
    };
}

__attribute__noreturn__
static void croak_too_old(pTHX_ HV *package, const operand *wanted, const operand *found, SV *found_string)
{
    const plver_version_view views[] = {
        view_of(aTHX_ found, found_string), view_of(aTHX_ wanted, operand_string(aTHX_ wanted)),
    };
    SV *const reason = sv_newmortal();
    PRINT(reason, plver_version_view_require, &views[0], &views[1]);
    sv_utf8_decode(reason);
    croak("%" SVf " %" SVf, SVfARG(stash_name(aTHX_ package)), SVfARG(reason));
}

/* `use lib` may have brought a newer original into reach since we took its class over. */
static bool has_found_newer(pTHX_ HV *package)
{
    if (package != class_stash(aTHX_ CLASS_VERSION) && package != class_stash(aTHX_ CLASS_PERL_VERSION))
        return FALSE;
    SV *const found = call_function(aTHX_ CLASS_BACKEND, "_look_again", stash_name(aTHX_ package), NULL);
    return SvTRUE(found);
}

XS_INTERNAL(universal_version)
{
    dXS_CALL;
    if (items < 1)
        croak("Usage: UNIVERSAL::VERSION(sv, ...)");
    HOLD_ARGUMENTS;
    SV *const invocant = value_of(aTHX_ ST(0));
    if (SvROK(invocant) && !is_object(invocant))
        croak("Cannot find version of an unblessed reference");
    HV *const package = SvROK(invocant) ? SvSTASH(SvRV(invocant)) : gv_stashsv(invocant, 0);
    SV *const glob = package ? peek(aTHX_ package, KEY_VERSION) : NULL;
    SV *const variable = glob && isGV_with_GP(glob) ? GvSV(glob) : NULL;

    if (!variable || !SvOK(variable)) {
        if (items == 1)
            XSRETURN_UNDEF;
        if (!package)
            croak("%" SVf " defines neither package nor VERSION--version check failed", SVfARG(invocant));
        SV *const name = stash_name(aTHX_ package);
        croak("%" SVf " does not define $%" SVf "::VERSION--version check failed", SVfARG(name), SVfARG(name));
    }

    HOLD(package);
    operand found, wanted;
    read_operand(aTHX_ value_of(aTHX_ variable), BY_PACKAGE_VARIABLE, &found);
    SV *const found_string = operand_string(aTHX_ &found);
    if (items > 1) {
        read_operand(aTHX_ value_of(aTHX_ ST(1)), BY_NEW, &wanted);
        if (compare_components(aTHX_ &wanted.components, &found.components) > 0) {
            HOLD(cv);
            if (!has_found_newer(aTHX_ package))
                croak_too_old(aTHX_ package, &wanted, &found, found_string);
            RETURN_SV(call_scalar(aTHX_ stash_name(aTHX_ package), KEY_VERSION, ST(1), NULL));
        }
    }
    RETURN_SV(found_string);
}

static const xsub version_methods[] = {
    { "new", version_new, 0 },
    { "parse", version_new, 0 },
    { "declare", version_declare, 0 },
    { "qv", version_declare, 0 },
    { "from_tuple", version_from_tuple, 0 },
    { "tuple", version_tuple, 0 },
    { "stringify", version_stringify, 0 },
    { "numify", version_numify, FALSE },
    { "to_decimal", version_numify, TRUE },
    { "normal", version_normal, FALSE },
    { "to_dotted_decimal", version_normal, TRUE },
    { "vcmp", version_vcmp, 0 },
    { "boolean", version_boolean, 0 },
    { "noop", version_noop, 0 },
    { "is_alpha", version_has_key, KEY_alpha },
    { "is_qv", version_has_key, KEY_qv },
    { "is_lax", version_is_spelled, FALSE },
    { "is_strict", version_is_spelled, TRUE },
    { "_VERSION", universal_version, 0 },
    { "()", version_noop, 0 },
    { "(\"\"", version_stringify, 0 },
    { "(0+", version_numify, FALSE },
    { "(<=>", version_vcmp, 0 },
    { "(cmp", version_vcmp, 0 },
    { "(bool", version_boolean, 0 },
    { "(+", version_noop, 0 },
    { "(-", version_noop, 0 },
    { "(*", version_noop, 0 },
    { "(/", version_noop, 0 },
    { "(+=", version_noop, 0 },
    { "(-=", version_noop, 0 },
    { "(*=", version_noop, 0 },
    { "(/=", version_noop, 0 },
    { "(abs", version_noop, 0 },
    { "(nomethod", version_noop, 0 },
    { NULL, NULL, 0 },
};

static const xsub version_regex_functions[] = {
    { "is_lax", version_is_spelled, FALSE },
    { "is_strict", version_is_spelled, TRUE },
    { NULL, NULL, 0 },
};

static const xsub universal_methods[] = {
    { "VERSION", universal_version, 0 },
    { NULL, NULL, 0 },
};
