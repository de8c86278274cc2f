/* The constructors, printing and comparing of Changes::Version, and its table. */

/* Parses any value into `out`, or returns a refusal. */
static SV *parse_changes(pTHX_ SV *value, changes *out)
{
    SV *text = !SvOK(value) ? &PL_sv_no : SvVOK(value) ? vstring_text(aTHX_ value) : string_of(aTHX_ value);
    if (SvCUR(text) == 0)
        return MESSAGE("No version string was provided.");

    init_integers(&out->extra);
    reserve(aTHX_ &out->extra, SvCUR(text) <= PLVER_MAX_TEXT ? SvCUR(text) / 2 : 0);
    CHECK(plver_changes_view_new((uint64_t *)out->extra.items, out->extra.capacity, &out->view));
    const plver_status status = plver_changes_view_parse(&out->view, TEXT(text));
    return status < 0 ? refusal(aTHX_ status, text) : NULL;
}

/* Reads an object, or parses anything else. No Perl code can reach the result. */
static SV *read_changes_operand(pTHX_ SV *sv, changes *out)
{
    SV *const value = mortal_copy(aTHX_ sv);
    if (!is_instance(aTHX_ value, CLASS_CHANGES))
        return parse_changes(aTHX_ value, out);

    read_changes(aTHX_ object_hash(aTHX_ value, CLASS_CHANGES), 0, out);
    plver_text *const texts[] = { &out->view.original, &out->view.pattern };
    for (size_t index = 0; index < C_ARRAY_LENGTH(texts); index++) {
        if (texts[index]->text)
            texts[index]->text = SvPVX_const(newSVpvn_flags(texts[index]->text, texts[index]->length, SVs_TEMP));
    }
    return NULL;
}

/* The held hash of an invocant that is an object; NULL for a class name. */
static HV *hash_if_object(pTHX_ SV *invocant)
{
    return SvROK(invocant) ? object_hash(aTHX_ invocant, CLASS_CHANGES) : NULL;
}

static HV *options_in(SV *value)
{
    return is_object(value) ? NULL : HASH_IN(value);
}

/* A private copy of the options from ST(first) on: pairs, or one hash reference. */
static HV *collect_options(pTHX_ I32 ax, I32 first, I32 items)
{
    if (items - first == 1) {
        HV *const given = options_in(mortal_copy(aTHX_ ST(first)));
        return given ? copy_hash(aTHX_ given) : NULL;
    }
    HV *const options = mortal_hash(aTHX);
    for (I32 index = first; index + 1 < items; index += 2) {
        SV *const name = utf8_copy_of(aTHX_ ST(index));
        (void)hv_store_ent(options, name, SvREFCNT_inc(mortal_copy(aTHX_ ST(index + 1))), 0);
    }
    return (items - first) % 2 ? NULL : options;
}

/* new and parse: `ix` is true for the second, which needs a version. */
XS_INTERNAL(changes_new)
{
    dCALL;
    dGIMME;
    dXSI32;
    REQUIRE_ARGUMENTS(items >= 1, "class, ...");
    HOLD_ARGUMENTS;
    SV *const invocant = value_of(aTHX_ ST(0));
    HV *const self = hash_if_object(aTHX_ invocant);
    HV *const stash = invocant_stash(aTHX_ invocant, CLASS_CHANGES);
    const bool ends_in_hash = items == 3 && options_in(value_of(aTHX_ ST(2)));
    SV *const first = items > 1 ? value_of(aTHX_ ST(1)) : &PL_sv_undef;
    const bool has_text = ix || (!options_in(first) && (items % 2 == 0 || ends_in_hash));

    changes version;
    if (has_text) {
        SV *const refused = parse_changes(aTHX_ first, &version);
        if (refused)
            FAIL(self, refused);
    }
    else {
        CHECK(plver_changes_view_new(NULL, 0, &version.view));
    }

    SV *const object = new_changes(aTHX_ &version.view, stash);
    if (items > 1 + has_text) {
        HV *const options = collect_options(aTHX_ ax, 1 + has_text, items);
        if (!options)
            FAIL(self, MESSAGE("Options must be pairs, or one hash reference"));
        SV *const refused = set_options(aTHX_ HASH_IN(object), options);
        if (refused)
            FAIL(self, refused);
    }
    RETURN_SV(object);
}

XS_INTERNAL(changes_clone)
{
    dCALL;
    REQUIRE_ARGUMENTS(items >= 1, "self");
    RETURN_SV(clone_changes(aTHX_ CHANGES_HASH));
}

/* normal and numify: `ix` is the type. */
XS_INTERNAL(changes_convert)
{
    dCALL;
    dXSI32;
    REQUIRE_ARGUMENTS(items >= 1, "self");
    SV *const copy = clone_changes(aTHX_ CHANGES_HASH);
    plver_status status;
    take(aTHX_ HASH_IN(copy), KEY_pattern);
    CHANGE(status, read_changes, HASH_IN(copy), 0, plver_changes_view_set_type, ix);
    CHECK(status);
    RETURN_SV(copy);
}

XS_INTERNAL(changes_error)
{
    dCALL;
    dGIMME;
    REQUIRE_ARGUMENTS(items >= 1, "self, ...");
    HOLD_ARGUMENTS;
    HV *const self = hash_if_object(aTHX_ value_of(aTHX_ ST(0)));
    if (items == 1)
        RETURN_SV(mortal_copy(aTHX_ last_error(aTHX_ self)));

    SV *const message = newSVpvs_flags("", SVs_TEMP);
    for (I32 index = 1; index < items; index++)
        sv_catsv_nomg(message, string_of(aTHX_ ST(index)));
    FAIL(self, message);
}

/* As in the original, it takes any argument to have an effect. */
XS_INTERNAL(changes_reset)
{
    dCALL;
    REQUIRE_ARGUMENTS(items >= 1, "self, ...");
    HV *const hash = CHANGES_HASH;
    if (items > 1)
        assign_integer(aTHX_ slot(aTHX_ hash, KEY__reset), 1);
    RETURN_SV(self_reference(aTHX_ hash));
}

XS_INTERNAL(changes_as_string)
{
    dCALL;
    REQUIRE_ARGUMENTS(items >= 1, "self");
    changes version;
    read_changes(aTHX_ CHANGES_HASH, 0, &version);
    SV *const result = string_target(aTHX);
    PRINT(result, plver_changes_view_as_string, &version.view);
    if (version.is_utf8)
        SvUTF8_on(result);
    RETURN_SV(result);
}

XS_INTERNAL(changes_format)
{
    dCALL;
    dGIMME;
    REQUIRE_ARGUMENTS(items >= 1, "self, pattern");
    HOLD_ARGUMENTS;
    HV *const hash = CHANGES_HASH;
    SV *pattern, *printed = NULL;
    SV *const refused =
        format_changes(aTHX_ hash, mortal_copy(aTHX_ items > 1 ? ST(1) : &PL_sv_undef), &pattern, &printed);
    if (refused)
        FAIL(hash, refused);
    RETURN_SV(printed);
}

enum { IS_ALPHA, IS_QV, IS_TRUE };

/* `ix` is the question. */
XS_INTERNAL(changes_is)
{
    dCALL;
    dXSI32;
    REQUIRE_ARGUMENTS(items >= 1, "self");
    changes version;
    read_changes(aTHX_ CHANGES_HASH, 0, &version);
    bool answer = ix == IS_QV ? version.view.qv : version.view.fragments[fragment_index(KEY_alpha)] != PLVER_ABSENT;
    if (ix == IS_TRUE)
        CHECK(plver_changes_view_boolean(&version.view, &answer));
    RETURN_SV(integer_result(aTHX_ answer));
}

XS_INTERNAL(changes_number)
{
    dCALL;
    REQUIRE_ARGUMENTS(items >= 1, "self");
    changes version;
    double number;
    read_changes(aTHX_ CHANGES_HASH, 0, &version);
    CHECK(plver_changes_view_to_double(&version.view, &number));
    RETURN_SV(sv_2mortal(newSVnv(number)));
}

/* An undefined order would read as "equal", so a bad operand is fatal here. */
XS_INTERNAL(changes_compare)
{
    dCALL;
    REQUIRE_ARGUMENTS(items >= 2, "self, other, swapped = 0");
    HOLD_OPERANDS;
    HV *const hash = CHANGES_HASH;
    const bool swapped = is_swapped(aTHX_ ax, items);
    changes left, right;
    SV *const refused = read_changes_operand(aTHX_ ST(1), &right);
    if (refused) {
        record_error(aTHX_ hash, refused);
        croak_sv(refused);
    }
    read_changes(aTHX_ hash, 0, &left);
    int order;
    CHECK(plver_changes_view_vcmp(&left.view, &right.view, &order));
    RETURN_SV(integer_result(aTHX_ swapped ? -order : order));
}

XS_INTERNAL(changes_satisfy)
{
    dCALL;
    dGIMME;
    REQUIRE_ARGUMENTS(items >= 1, "self, predicate, ...");
    HOLD_ARGUMENTS;
    HV *const self = hash_if_object(aTHX_ value_of(aTHX_ ST(0)));
    const I32 first = self ? 1 : 2;
    if (items <= first)
        FAIL(self, MESSAGE("No predicate was provided."));
    changes version;
    SV *const refused = read_changes_operand(aTHX_ self ? self_reference(aTHX_ self) : ST(1), &version);
    if (refused)
        FAIL(self, refused);

    bool all_hold = TRUE;
    for (I32 index = first; index < items; index++) {
        SV *const value = value_of(aTHX_ ST(index));
        if (is_instance(aTHX_ value, CLASS_RANGE))
            FAIL(self, MESSAGE("A bare version means another thing in a range object; use its accepts method"));
        SV *const predicate = range_text(aTHX_ value);
        plver_error error;
        bool holds;
        const plver_status status = plver_changes_view_satisfy(&version.view, TEXT(predicate), &holds, &error);
        if (status < 0)
            FAIL(self, error_message(aTHX_ &error));
        all_hold = all_hold && holds;
    }
    RETURN_SV(integer_result(aTHX_ all_hold));
}

#define ACCESSOR(name) { #name, changes_accessor, KEY_##name }
#define STEPS(suffix, fragment) \
    { "inc" suffix, changes_step, STEP(1, fragment) }, { "dec" suffix, changes_step, STEP(-1, fragment) }
#define OPERATORS(name, symbol) \
    { "(" name, changes_operator, symbol }, { "(" name "=", changes_operator, symbol | ASSIGNS }

static const xsub changes_methods[] = {
    { "new", changes_new, FALSE },
    { "parse", changes_new, TRUE },
    { "clone", changes_clone, 0 },
    { "normal", changes_convert, PLVER_DOTTED },
    { "numify", changes_convert, PLVER_DECIMAL },
    { "error", changes_error, 0 },
    { "reset", changes_reset, 0 },
    { "as_string", changes_as_string, 0 },
    { "stringify", changes_as_string, 0 },
    { "format", changes_format, 0 },
    { "is_alpha", changes_is, IS_ALPHA },
    { "is_qv", changes_is, IS_QV },
    { "satisfy", changes_satisfy, 0 },
    ACCESSOR(major), ACCESSOR(minor), ACCESSOR(patch), ACCESSOR(alpha), ACCESSOR(beta), ACCESSOR(extra),
    ACCESSOR(type), ACCESSOR(qv), ACCESSOR(padded), ACCESSOR(pretty), ACCESSOR(compat), ACCESSOR(original),
    ACCESSOR(pattern), ACCESSOR(default_frag), ACCESSOR(rc), ACCESSOR(target), ACCESSOR(debug),
    STEPS("", 0),
    STEPS("_major", PLVER_MAJOR),
    STEPS("_minor", PLVER_MINOR),
    STEPS("_patch", PLVER_PATCH),
    STEPS("_alpha", PLVER_ALPHA),
    STEPS("_beta", PLVER_BETA),
    OVERLOADED,
    OPERATORS("+", '+'),
    OPERATORS("-", '-'),
    OPERATORS("*", '*'),
    OPERATORS("/", '/'),
    { "(++", changes_operator, '+' | ASSIGNS | BY_ONE },
    { "(--", changes_operator, '-' | ASSIGNS | BY_ONE },
    { "(=", changes_clone, 0 },
    { "(\"\"", changes_as_string, 0 },
    { "(0+", changes_number, 0 },
    { "(bool", changes_is, IS_TRUE },
    { "(<=>", changes_compare, 0 },
    { "(cmp", changes_compare, 0 },
    { "(abs", changes_unsupported, 0 },
    { "(nomethod", changes_unsupported, 0 },
    { NULL, NULL, 0 },
};
