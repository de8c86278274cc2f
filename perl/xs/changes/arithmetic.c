/* inc, dec and the arithmetic behind the operators of Changes::Version. */

/* The `ix` of inc, dec and their shortcuts: a direction, and a fragment or 0. */
#define STEP(direction, fragment) ((direction) * ((fragment) - PLVER_CHANGES_BETA + 1))
#define STEP_FRAGMENT(ix) (abs(ix) + PLVER_CHANGES_BETA - 1)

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
        if (!SvOK(value))
            FAIL(hash, sv_2mortal(newSVpvf("No version fragment was specified to %s the version number.",
                                           ix > 0 ? "increase" : "decrease")));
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

    CHANGE(status, read_numbers, hash, plver_changes_view_inc(view, fragment, ix > 0 ? amount : -amount));
    if (status < 0)
        FAIL(hash, refusal(aTHX_ status, NULL));
    if (gimme == G_VOID)
        XSRETURN_EMPTY;
    RETURN_SV(self_reference(aTHX_ hash));
}

/* Perl's own arithmetic, which may be wider than a double's. */
static NV calculated(NV left, char symbol, NV right)
{
    return symbol == '+' ? left + right : symbol == '-' ? left - right : symbol == '*' ? left * right : left / right;
}

/* Applies a number of any width, narrowing none. */
static plver_status apply_number(pTHX_ plver_changes_view *view, int64_t fragment, char symbol, SV *number)
{
    const NV operand = SvNV_nomg(number);
    if (SvIV_please_nomg(number) && !SvIsUV(number))
        return plver_changes_view_apply_integer(view, fragment, symbol, SvIVX(number));
    int64_t start = 0;
    const plver_status status = plver_changes_view_operand(view, fragment, &start);
    const NV result = calculated(start, symbol, operand);
    if (sizeof(NV) == sizeof(double) || status < 0 || !(result > -(NV)IV_MAX / 2 && result < (NV)IV_MAX))
        return plver_changes_view_apply(view, fragment, symbol, operand);
    return plver_changes_view_apply_integer(view, fragment, '+', (int64_t)result - start);
}

/* (self, fragment, symbol, number, is_swapped): the object or a number, if it succeeds. */
XS_INTERNAL(changes_apply)
{
    dHELPER_CALL;
    dGIMME;
    REQUIRE_ARGUMENTS(items == 5, "self, fragment, symbol, number, is_swapped");
    HV *const hash = CHANGES_HASH;
    SV *const name = string_of(aTHX_ ST(1)), *const number = value_of(aTHX_ ST(3));
    const char symbol = *SvPV_nolen(ST(2));
    int64_t fragment;
    if (plver_changes_fragment(TEXT(name), &fragment) < 0)
        croak_damaged(aTHX_ CLASS_CHANGES);
    if (!looks_like_number(number))
        FAIL(hash, refusal(aTHX_ PLVER_NOT_FINITE, number));

    plver_status status;
    SV *result = ST(0);
    if (SvTRUE(ST(4))) {
        changes version;
        double value = 0;
        read_changes(aTHX_ hash, 0, &version);
        /* Rust judges the operation, and adding to 0 gives its right side. */
        if ((status = plver_changes_view_apply_swapped(&version.view, fragment, symbol, SvNV(number), &value)) >= 0)
            status = plver_changes_view_apply_swapped(&version.view, fragment, '+', 0, &value);
        result = sv_2mortal(newSVnv(calculated(SvNV(number), symbol, value)));
    }
    else {
        CHANGE(status, read_numbers, hash, apply_number(aTHX_ view, fragment, symbol, number));
    }
    if (status < 0)
        FAIL(hash, refusal(aTHX_ status, NULL));
    RETURN_SV(result);
}
