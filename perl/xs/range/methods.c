/* Version::Native::Range. An object is { range => TEXT }, and that text is valid. */

DEFINE_FREE_LATER(plver_range)

/* The UTF-8 text of any value that is given as a range. */
static SV *range_text(pTHX_ SV *sv)
{
    SV *const value = value_of(aTHX_ sv);
    if (is_instance(aTHX_ value, CLASS_RANGE))
        return object_text(aTHX_ value, KEY_range, CLASS_RANGE);
    return utf8_copy_of(aTHX_ !SvOK(value) ? &PL_sv_no : SvVOK(value) ? vstring_text(aTHX_ value) : value);
}

static plver_range *parse_range(pTHX_ SV *text)
{
    plver_range *range;
    plver_error error;
    if (plver_range_new(TEXT(text), &range, &error) < 0)
        croak_sv(error_message(aTHX_ &error));
    return free_later_plver_range(aTHX_ range);
}

#define RANGE_TEXT object_text(aTHX_ ST(0), KEY_range, CLASS_RANGE)

static SV *print_range(pTHX_ const plver_range *range)
{
    SV *const text = sv_newmortal();
    PRINT(text, plver_range_as_string, range);
    return text;
}

XS_INTERNAL(range_new)
{
    dCALL;
    REQUIRE_ARGUMENTS(items == 2, "class, range");
    HOLD_ARGUMENTS;
    HV *const stash = invocant_stash(aTHX_ value_of(aTHX_ ST(0)), CLASS_RANGE);
    SV *const text = range_text(aTHX_ ST(1));
    parse_range(aTHX_ text);
    RETURN_SV(new_text_object(aTHX_ KEY_range, text, stash));
}

XS_INTERNAL(range_as_string)
{
    dCALL;
    REQUIRE_ARGUMENTS(items >= 1, "self");
    RETURN_SV(print_range(aTHX_ parse_range(aTHX_ RANGE_TEXT)));
}

XS_INTERNAL(range_accepts)
{
    dCALL;
    REQUIRE_ARGUMENTS(items == 2, "self, version");
    HOLD_ARGUMENTS;
    SV *const text = RANGE_TEXT;
    version_list list;
    init_list(&list, ax, 1, items, TRUE);
    const integers *const version = read_item(aTHX_ &list, 1);
    bool accepted;
    if (plver_range_view_holds(TEXT(text), version->items, version->count, &accepted) < 0)
        croak_damaged(aTHX_ CLASS_RANGE);
    RETURN_SV(boolSV(accepted));
}

XS_INTERNAL(range_filter)
{
    dCALL;
    dGIMME;
    REQUIRE_ARGUMENTS(items >= 1, "self, ...");
    version_list list;
    init_list(&list, ax, 1, items, TRUE);
    HV *const plain = SvGMAGICAL(ST(0)) ? NULL : HASH_IN(ST(0));
    SV *const stored = plain && !is_tied(plain) ? peek(aTHX_ plain, KEY_range) : NULL;
    if (!stored || !is_plain_string(stored))
        hold_list(aTHX_ &list);
    const plver_range *const range = parse_range(aTHX_ RANGE_TEXT);

    I32 count = 0;
    for (I32 at = 1; at < items; at++) {
        const integers *const version = read_item(aTHX_ &list, at);
        bool accepted;
        CHECK(plver_range_view_accepts(range, version->items, version->count, &accepted));
        ST(count) = ST(at);
        count += accepted;
    }
    if (gimme != G_ARRAY)
        RETURN_SV(integer_result(aTHX_ count));
    XSRETURN(count);
}

XS_INTERNAL(range_intersect)
{
    dCALL;
    REQUIRE_ARGUMENTS(items >= 1, "self, ...");
    HOLD_ARGUMENTS;
    HV *const stash = SvSTASH(object_hash(aTHX_ ST(0), CLASS_RANGE));
    HOLD(stash);
    plver_range *range = parse_range(aTHX_ RANGE_TEXT);
    for (I32 at = 1; at < items; at++) {
        const plver_range *const other = parse_range(aTHX_ range_text(aTHX_ ST(at)));
        plver_error error;
        if (plver_range_intersect(range, other, &range, &error) < 0)
            croak_sv(error_message(aTHX_ &error));
        free_later_plver_range(aTHX_ range);
    }
    RETURN_SV(new_text_object(aTHX_ KEY_range, print_range(aTHX_ range), stash));
}

static const xsub range_methods[] = {
    { "new", range_new, 0 },
    { "as_string", range_as_string, 0 },
    { "accepts", range_accepts, 0 },
    { "filter", range_filter, 0 },
    { "intersect", range_intersect, 0 },
    OVERLOADED_WITH_FALLBACK,
    { "(\"\"", range_as_string, 0 },
    { "(bool", always_true, 0 },
    { NULL, NULL, 0 },
};
