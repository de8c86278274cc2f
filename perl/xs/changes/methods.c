/*
 * The hot methods of Changes::Version, and the functions under the rest, which are
 * in Version/Native/Changes.pm. That hands these its own plain copies. Each that
 * refuses its input has `error` set, and returns nothing.
 */

/* (invocant, text): a new object; with no text, an empty one. */
XS_INTERNAL(changes_new)
{
    dHELPER_CALL;
    dGIMME;
    REQUIRE_ARGUMENTS(items >= 1, "invocant, [text]");
    HV *const self = SvROK(ST(0)) ? CHANGES_HASH : NULL;
    SV *const text = items > 1 ? range_text(aTHX_ ST(1)) : NULL;
    if (text && SvCUR(text) == 0)
        FAIL(self, newSVpvs_flags("No version string was provided.", SVs_TEMP));

    changes version;
    plver_status status;
    size_t count = 0;
    init_integers(&version.extra);
    do {
        reserve(aTHX_ &version.extra, count);
        CHECK(plver_changes_view_new((uint64_t *)version.extra.items, version.extra.capacity, &version.view));
        status = text ? plver_changes_view_scan(&version.view, TEXT(text), &count) : PLVER_OK;
    } while (status == PLVER_BUFFER_TOO_SMALL);
    if (status < 0)
        FAIL(self, refusal(aTHX_ status, text));
    RETURN_SV(new_changes(aTHX_ &version.view, invocant_stash(aTHX_ ST(0), CLASS_CHANGES)));
}

/* The accessors' names, in the order in which options are applied. */
XS_INTERNAL(changes_names)
{
    dCALL;
    plver_text name;
    SP -= items;
    for (size_t index = 0; plver_changes_view_property_name(index, &name) == PLVER_OK; index++)
        mXPUSHp(name.text, name.length);
    PUTBACK;
}

/* (self, name): a property, as undef, an integer or text. With no name, the version as a number. */
XS_INTERNAL(changes_get)
{
    dHELPER_CALL;
    REQUIRE_ARGUMENTS(items >= 1, "self, [name]");
    changes version;
    read_changes(aTHX_ CHANGES_HASH, 0, &version);
    SV *const text = string_target(aTHX);
    if (items == 1)
        PRINT(text, plver_changes_view_to_digits, &version.view);
    else
        PRINT(text, plver_changes_view_property, &version.view, SvPV_nolen(ST(1)), sv_len(ST(1)));
    /* A fraction, such as the "20" of 1.20, stays text. */
    const bool is_fraction = items > 1 && version.view.minor_width > 1 && strEQ(SvPV_nolen(ST(1)), "minor");
    UV number;
    if (!is_fraction && grok_number(SvPVX_const(text), SvCUR(text), &number) == IS_NUMBER_IN_UV)
        RETURN_SV(sv_2mortal(newSVuv(number)));
    RETURN_SV(SvCUR(text) ? text : &PL_sv_undef);
}

/* (self, name, text): sets a property, or checks one that Perl keeps. */
XS_INTERNAL(changes_set)
{
    dHELPER_CALL;
    dGIMME;
    REQUIRE_ARGUMENTS(items == 3, "self, name, text");
    HV *const hash = CHANGES_HASH;
    SV *const name = utf8_copy_of(aTHX_ ST(1)), *const text = utf8_copy_of(aTHX_ ST(2));
    plver_status status;
    CHANGE(status, read_changes, hash, plver_changes_view_set_property(view, TEXT(name), TEXT(text)));
    if (status < 0)
        FAIL(hash, refusal(aTHX_ status, text));
    XSRETURN_YES;
}

/* (self, text): whether it is a whole number. */
XS_INTERNAL(changes_check_number)
{
    dHELPER_CALL;
    dGIMME;
    REQUIRE_ARGUMENTS(items == 2, "self, text");
    SV *const text = utf8_copy_of(aTHX_ ST(1));
    const plver_status status = plver_changes_view_number(TEXT(text), &(int64_t) { 0 });
    if (status < 0)
        FAIL(CHANGES_HASH, refusal(aTHX_ status, text));
    XSRETURN_YES;
}

enum { RESET = -1 };

/* (self): `ix` is the type to convert it to, or RESET. */
XS_INTERNAL(changes_convert)
{
    dHELPER_CALL;
    dXSI32;
    REQUIRE_ARGUMENTS(items == 1, "self");
    HV *const hash = CHANGES_HASH;
    plver_status status;
    CHANGE(status, read_changes, hash, ix == RESET ? plver_changes_view_reset(view) : plver_changes_view_convert(view, ix));
    CHECK(status);
    RETURN_SV(self_reference(aTHX_ hash));
}

/* (self, texts): the version in the pattern that is the one text; or, if `ix` is
 * true, the pattern that the texts are the elements of. */
XS_INTERNAL(changes_format)
{
    dHELPER_CALL;
    dGIMME;
    dXSI32;
    REQUIRE_ARGUMENTS(ix ? items >= 1 : items == 2, "self, pattern");
    HV *const hash = CHANGES_HASH;
    plver_text *const texts = scratch(aTHX_ items * sizeof *texts);
    for (I32 index = 1; index < items; index++) {
        SV *const text = utf8_copy_of(aTHX_ ST(index));
        texts[index - 1] = (plver_text) { TEXT(text) };
    }
    changes version;
    plver_status status;
    SV *const printed = sv_newmortal();
    read_changes(aTHX_ hash, 0, &version);
    if (ix)
        TRY_PRINT(status, printed, plver_changes_join_pattern, texts, items - 1);
    else
        TRY_PRINT(status, printed, plver_changes_view_format, &version.view, texts->text, texts->length);
    if (status < 0)
        FAIL(hash, refusal(aTHX_ status, NULL));
    SvUTF8_on(printed);
    sv_utf8_downgrade(printed, TRUE);
    RETURN_SV(printed);
}

/* (self, predicate): 1 or 0. */
XS_INTERNAL(changes_satisfy)
{
    dHELPER_CALL;
    dGIMME;
    REQUIRE_ARGUMENTS(items == 2, "self, predicate");
    HV *const hash = CHANGES_HASH;
    SV *const predicate = range_text(aTHX_ ST(1));
    changes version;
    plver_error error;
    bool holds;
    read_changes(aTHX_ hash, 0, &version);
    if (plver_changes_view_satisfy(&version.view, TEXT(predicate), &holds, &error) < 0)
        FAIL(hash, error_message(aTHX_ &error));
    RETURN_SV(integer_result(aTHX_ holds));
}

/* `<=>` and `cmp`. An undefined order would read as "equal", so a bad operand is fatal here. */
XS_INTERNAL(changes_compare)
{
    dCALL;
    REQUIRE_ARGUMENTS(items >= 2, "self, other, swapped = 0");
    HOLD_ARGUMENTS;
    HV *const hash = CHANGES_HASH;
    SV *other = mortal_copy(aTHX_ ST(1));
    if (!is_instance(aTHX_ other, CLASS_CHANGES))
        other = call_function(aTHX_ CLASS_CHANGES_HELPERS, "_comparable", self_reference(aTHX_ hash), other);
    changes left, right;
    int order;
    read_changes(aTHX_ hash, 0, &left);
    /* Reading the other may run code that frees this text. */
    plver_text *const original = &left.view.original;
    if (original->text)
        original->text = SvPVX_const(newSVpvn_flags(original->text, original->length, SVs_TEMP));
    left.view.pattern.text = NULL;
    read_changes(aTHX_ object_hash(aTHX_ other, CLASS_CHANGES), 0, &right);
    CHECK(plver_changes_view_vcmp(&left.view, &right.view, &order));
    const bool swapped = is_swapped(aTHX_ ax, items);
    RETURN_SV(integer_result(aTHX_ swapped ? -order : order));
}

/* (self): a reference to where its last error is kept. That hangs on it as magic,
 * so a failure leaves its data as it was. */
XS_INTERNAL(changes_error_slot)
{
    static const MGVTBL error_magic;
    dHELPER_CALL;
    REQUIRE_ARGUMENTS(items == 1, "self");
    SV *const hash = MUTABLE_SV(CHANGES_HASH);
    const MAGIC *magic = mg_findext(hash, PERL_MAGIC_ext, &error_magic);
    if (!magic)
        magic = sv_magicext(hash, sv_newmortal(), PERL_MAGIC_ext, &error_magic, NULL, 0);
    RETURN_SV(sv_2mortal(newRV_inc(magic->mg_obj)));
}

/* (value): it as a message may show it. */
XS_INTERNAL(changes_quoted)
{
    dHELPER_CALL;
    REQUIRE_ARGUMENTS(items == 1, "value");
    RETURN_SV(quoted(aTHX_ ST(0)));
}

/* as_string, and `bool` if `ix` is true. */
XS_INTERNAL(changes_as_string)
{
    dCALL;
    dXSI32;
    REQUIRE_ARGUMENTS(items >= 1, "self");
    changes version;
    read_changes(aTHX_ CHANGES_HASH, 0, &version);
    if (ix) {
        bool is_true;
        CHECK(plver_changes_view_boolean(&version.view, &is_true));
        RETURN_SV(integer_result(aTHX_ is_true));
    }
    SV *const result = string_target(aTHX);
    PRINT(result, plver_changes_view_as_string, &version.view);
    if (version.is_utf8)
        SvUTF8_on(result);
    RETURN_SV(result);
}

static const xsub changes_functions[] = {
    { "_new", changes_new, 0 },
    { "_names", changes_names, 0 },
    { "_get", changes_get, 0 },
    { "_set", changes_set, 0 },
    { "_check_number", changes_check_number, 0 },
    { "_make_dotted", changes_convert, PLVER_DOTTED },
    { "_make_decimal", changes_convert, PLVER_DECIMAL },
    { "_reset", changes_convert, RESET },
    { "_format", changes_format, FALSE },
    { "_join", changes_format, TRUE },
    { "_satisfy", changes_satisfy, 0 },
    { "_apply", changes_apply, 0 },
    { "_error_slot", changes_error_slot, 0 },
    { "_quoted", changes_quoted, 0 },
    { NULL, NULL, 0 },
};

#define STEPS(suffix, fragment) \
    { "inc" suffix, changes_step, STEP(1, fragment) }, { "dec" suffix, changes_step, STEP(-1, fragment) }

static const xsub changes_methods[] = {
    { "as_string", changes_as_string, FALSE },
    { "stringify", changes_as_string, FALSE },
    STEPS("", 0),
    STEPS("_major", PLVER_CHANGES_MAJOR),
    STEPS("_minor", PLVER_CHANGES_MINOR),
    STEPS("_patch", PLVER_CHANGES_PATCH),
    STEPS("_alpha", PLVER_CHANGES_ALPHA),
    STEPS("_beta", PLVER_CHANGES_BETA),
    OVERLOADED,
    { "(\"\"", changes_as_string, FALSE },
    { "(bool", changes_as_string, TRUE },
    { "(<=>", changes_compare, 0 },
    { "(cmp", changes_compare, 0 },
    { NULL, NULL, 0 },
};
