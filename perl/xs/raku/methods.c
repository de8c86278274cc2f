/* Version::Native::Raku. An object is { text => TEXT }, as it was given. */

DEFINE_FREE_LATER(plver_raku)

/* The UTF-8 text of any value that is given as a version. */
static SV *raku_text(pTHX_ SV *sv)
{
    SV *const value = value_of(aTHX_ sv);
    if (is_instance(aTHX_ value, CLASS_RAKU))
        return object_text(aTHX_ value, KEY_text, CLASS_RAKU);
    if (!SvOK(value) || (SvROK(value) && !SvAMAGIC(value)))
        croak("A Raku version is made from a string, not from %" SVf, SVfARG(quoted(aTHX_ value)));
    if (!SvVOK(value))
        return utf8_copy_of(aTHX_ value);
    /* The `v` of a literal is no part of the version, in Perl as in Raku. */
    SV *const literal = vstring_text(aTHX_ value);
    return newSVpvn_flags(SvPVX_const(literal) + 1, SvCUR(literal) - 1, SVs_TEMP);
}

static const plver_raku *parse_raku(pTHX_ SV *text)
{
    plver_raku *version;
    CHECK(plver_raku_new(TEXT(text), &version));
    return free_later_plver_raku(aTHX_ version);
}

#define RAKU_SELF parse_raku(aTHX_ object_text(aTHX_ ST(0), KEY_text, CLASS_RAKU))

XS_INTERNAL(raku_new)
{
    dCALL;
    REQUIRE_ARGUMENTS(items == 1 || items == 2, "class, text = \"\"");
    HOLD_ARGUMENTS;
    HV *const stash = invocant_stash(aTHX_ value_of(aTHX_ ST(0)), CLASS_RAKU);
    SV *const text = raku_text(aTHX_ items > 1 ? ST(1) : &PL_sv_no);
    parse_raku(aTHX_ text);
    RETURN_SV(new_text_object(aTHX_ KEY_text, text, stash));
}

/* A number is an integer if it fits one, and otherwise its digits. */
static SV *part_value(pTHX_ const plver_raku_part *part)
{
    UV number;
    if (part->kind == PLVER_RAKU_NUMBER && grok_number(part->text.text, part->text.length, &number) == IS_NUMBER_IN_UV)
        return sv_2mortal(newSVuv(number));
    SV *const text = newSVpvn_flags(part->text.text, part->text.length, SVs_TEMP);
    sv_utf8_decode(text);
    return text;
}

XS_INTERNAL(raku_parts)
{
    dCALL;
    dGIMME;
    REQUIRE_ARGUMENTS(items == 1, "self");
    const plver_raku *const version = RAKU_SELF;
    size_t count = 0;
    (void)plver_raku_parts(version, NULL, 0, &count);
    if (gimme != G_ARRAY)
        RETURN_SV(integer_result(aTHX_ count));

    plver_raku_part *const parts = scratch(aTHX_ (count + 1) * sizeof *parts);
    CHECK(plver_raku_parts(version, parts, count, &count));
    SP = PL_stack_base + ax - 1;
    EXTEND(SP, (SSize_t)count);
    for (size_t index = 0; index < count; index++)
        PUSHs(part_value(aTHX_ &parts[index]));
    PUTBACK;
}

enum { HAS_PLUS, HAS_MINUS, HAS_WHATEVER };

static plver_status (*const questions[])(const plver_raku *, bool *) = {
    plver_raku_plus, plver_raku_minus, plver_raku_whatever,
};

/* `ix` is the question. */
XS_INTERNAL(raku_has)
{
    dCALL;
    dXSI32;
    REQUIRE_ARGUMENTS(items == 1, "self");
    bool answer;
    CHECK(questions[ix](RAKU_SELF, &answer));
    RETURN_SV(boolSV(answer));
}

/* Str and gist: `ix` is true for the second. */
XS_INTERNAL(raku_print)
{
    dCALL;
    dXSI32;
    REQUIRE_ARGUMENTS(items >= 1, "self");
    const plver_raku *const version = RAKU_SELF;
    SV *const text = sv_newmortal();
    PRINT(text, (ix ? plver_raku_gist : plver_raku_str), version);
    sv_utf8_decode(text);
    RETURN_SV(text);
}

XS_INTERNAL(raku_cmp)
{
    dCALL;
    REQUIRE_ARGUMENTS(items >= 2, "self, other, swapped = 0");
    HOLD_ARGUMENTS;
    const plver_raku *const left = RAKU_SELF;
    const plver_raku *const right = parse_raku(aTHX_ raku_text(aTHX_ ST(1)));
    int order;
    CHECK(plver_raku_cmp(left, right, &order));
    const bool swapped = is_swapped(aTHX_ ax, items);
    RETURN_SV(integer_result(aTHX_ swapped ? -order : order));
}

XS_INTERNAL(raku_accepts)
{
    dCALL;
    REQUIRE_ARGUMENTS(items == 2, "self, version");
    HOLD_ARGUMENTS;
    const plver_raku *const pattern = RAKU_SELF;
    const plver_raku *const version = parse_raku(aTHX_ raku_text(aTHX_ ST(1)));
    bool accepted;
    CHECK(plver_raku_accepts(pattern, version, &accepted));
    RETURN_SV(boolSV(accepted));
}

XS_INTERNAL(raku_capture)
{
    dCALL;
    REQUIRE_ARGUMENTS(items == 1, "self");
    croak("X::Cannot::Capture: %s", plver_status_message(plver_raku_capture(RAKU_SELF)));
}

static const xsub raku_methods[] = {
    { "new", raku_new, 0 },
    { "parts", raku_parts, 0 },
    { "plus", raku_has, HAS_PLUS },
    { "minus", raku_has, HAS_MINUS },
    { "whatever", raku_has, HAS_WHATEVER },
    { "Str", raku_print, FALSE },
    { "gist", raku_print, TRUE },
    { "cmp", raku_cmp, 0 },
    { "accepts", raku_accepts, 0 },
    { "Capture", raku_capture, 0 },
    OVERLOADED_WITH_FALLBACK,
    { "(\"\"", raku_print, FALSE },
    { "(<=>", raku_cmp, 0 },
    { "(cmp", raku_cmp, 0 },
    { "(bool", always_true, 0 },
    { NULL, NULL, 0 },
};
