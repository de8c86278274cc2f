/* inc, dec and the arithmetic operators of Changes::Version. */

INLINE size_t room_for(int64_t fragment)
{
    return fragment > 0 ? fragment : 0;
}

/* The `ix` of inc, dec and their shortcuts: a direction, and a fragment or 0. */
#define STEP(direction, fragment) ((direction) * ((fragment) - PLVER_BETA + 1))
#define STEP_FRAGMENT(ix) (abs(ix) + PLVER_BETA - 1)

XS_INTERNAL(changes_step)
{
    dCALL;
    dGIMME;
    dXSI32;
    REQUIRE_ARGUMENTS(items >= 1, "self, ...");
    HOLD_OPERANDS;
    HV *const hash = CHANGES_HASH;
    int64_t fragment = STEP_FRAGMENT(ix), amount = 1;
    plver_status status;
    I32 next = 1;
    if (!fragment) {
        SV *const value = next < items ? value_of(aTHX_ ST(next++)) : &PL_sv_undef;
        const char *const verb = ix > 0 ? "increase" : "decrease";
        if (!SvOK(value))
            FAIL(hash, MESSAGE("No version fragment was specified to %s the version number.", verb));
        SV *const name = string_of(aTHX_ value);
        if ((status = plver_changes_fragment(TEXT(name), &fragment)) < 0)
            FAIL(hash, refusal(aTHX_ status, name));
    }
    SV *const given = next < items ? value_of(aTHX_ ST(next)) : &PL_sv_undef;
    if (SvOK(given)) {
        SV *const digits = string_of(aTHX_ given);
        if ((status = plver_changes_view_number(TEXT(digits), &amount)) < 0)
            FAIL(hash, refusal(aTHX_ status, digits));
    }

    CHANGE(status, read_numbers, hash, room_for(fragment), plver_changes_view_inc, fragment, ix > 0 ? amount : -amount);
    if (status < 0)
        FAIL(hash, MESSAGE("%s", plver_status_message(status)));
    if (gimme == G_VOID)
        XSRETURN_EMPTY;
    RETURN_SV(self_reference(aTHX_ hash));
}

static int64_t default_fragment(pTHX_ HV *hash)
{
    SV *const name = string_of(aTHX_ stored_or(aTHX_ hash, KEY_default_frag, key_sv(aTHX_ KEY_minor)));
    int64_t fragment;
    if (plver_changes_fragment(TEXT(name), &fragment) < 0)
        croak_damaged(aTHX_ CLASS_CHANGES);
    return fragment;
}

/* An operator cannot be expected to check `error`, so it warns as well. */
static void warn_of_operator(pTHX_ HV *hash, SV *message)
{
    record_error(aTHX_ hash, message);
    call_function(aTHX_ "Version::Native::Changes::_warn", message);
}

/* The `ix` of an operator: its symbol, and these. */
enum { ASSIGNS = 0x100, BY_ONE = 0x200 };

/* Sets `*result` for `hash OP value`, or returns a refusal. */
static SV *compute(pTHX_ HV *hash, I32 operator, SV *value, bool swapped, SV **result)
{
    SV *const number = SvAMAGIC(value) ? string_of(aTHX_ value) : value;
    if (!looks_like_number(number))
        return refusal(aTHX_ PLVER_NOT_FINITE, number);
    const double operand = SvNV_nomg(number);
    const int64_t fragment = default_fragment(aTHX_ hash);
    const char symbol = operator & 0xff;

    plver_status status;
    if (swapped) {
        changes version;
        double answer = 0;
        read_changes(aTHX_ hash, 0, &version);
        status = plver_changes_view_apply_swapped(&version.view, fragment, symbol, operand, &answer);
        *result = sv_2mortal(newSVnv(answer));
    }
    else {
        *result = operator & ASSIGNS ? self_reference(aTHX_ hash) : clone_changes(aTHX_ hash);
        CHANGE(status, read_numbers, HASH_IN(*result), room_for(fragment), plver_changes_view_apply, fragment,
            symbol, operand);
    }
    return status < 0 ? MESSAGE("%s", plver_status_message(status)) : NULL;
}

XS_INTERNAL(changes_operator)
{
    dCALL;
    dXSI32;
    REQUIRE_ARGUMENTS(items >= 2, "self, operand, swapped = 0");
    HOLD_OPERANDS;
    HV *const hash = CHANGES_HASH;
    const bool swapped = is_swapped(aTHX_ ax, items);
    SV *const value = ix & BY_ONE ? mortal_integer(aTHX_ 1) : mortal_copy(aTHX_ ST(1));
    SV *result = NULL;
    SV *const refused = compute(aTHX_ hash, ix, value, swapped, &result);
    if (!refused)
        RETURN_SV(result);

    warn_of_operator(aTHX_ hash, refused);
    /* Perl assigns what `/=` returns, so undef would lose the version. */
    RETURN_SV(ix & ASSIGNS ? self_reference(aTHX_ hash) : &PL_sv_undef);
}

/* abs, and `nomethod`, whose fourth argument names the operator. */
XS_INTERNAL(changes_unsupported)
{
    dCALL;
    REQUIRE_ARGUMENTS(items >= 1, "self, ...");
    HOLD_ARGUMENTS;
    HV *const hash = CHANGES_HASH;
    const bool assigns = items > 3 && !SvOK(ST(2));
    SV *const name = items > 3 ? string_of(aTHX_ ST(3)) : newSVpvs_flags("abs", SVs_TEMP);
    warn_of_operator(aTHX_ hash, MESSAGE("This operation %" SVf " is not supported by " CHANGES_CLASS, SVfARG(name)));
    RETURN_SV(assigns ? self_reference(aTHX_ hash) : &PL_sv_undef);
}
