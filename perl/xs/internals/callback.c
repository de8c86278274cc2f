/*
 * Calls from XS into Perl. Each gets a stack of its own, as perl gives a tied
 * method, so that `last` or `goto` there dies instead of unwinding past our frame.
 * PUSHSTACKi is not in perlapi, and nothing that is can do this.
 */

/* Calls a function or a method, and returns copies of its results in a mortal array. */
static AV *call_with(pTHX_ SV *code, I32 flags, SV *const *arguments, I32 count)
{
    AV *const results = MUTABLE_AV(sv_2mortal(MUTABLE_SV(newAV())));
    dSP;
    PUSHSTACKi(PERLSI_MAGIC);
    PUSHMARK(SP);
    EXTEND(SP, count);
    for (I32 index = 0; index < count; index++)
        PUSHs(arguments[index]);
    PUTBACK;
    for (I32 left = call_sv(code, flags); left > 0; left--)
        av_push(results, newSVsv(PL_stack_sp[1 - left]));
    POPSTACK;
    return results;
}

/* Calls one of our functions in scalar context, with up to two arguments that are not NULL. */
static SV *call_function(pTHX_ class_id package, const char *name, SV *first, SV *second)
{
    const GV *const glob = gv_fetchmeth_pv(class_stash(aTHX_ package), name, -1, 0);
    if (!glob)
        croak("Undefined subroutine &%s::%s called", class_names[package], name);
    SV *const arguments[] = { first, second };
    return sv_2mortal(av_pop(call_with(aTHX_ MUTABLE_SV(GvCV(glob)), G_SCALAR, arguments, 1 + !!second)));
}

/* The same for a method. */
static SV *call_scalar(pTHX_ SV *self, key_id method, SV *first, SV *second)
{
    SV *const arguments[] = { self, first, second };
    return sv_2mortal(av_pop(call_with(aTHX_ key_sv(aTHX_ method), G_SCALAR | G_METHOD, arguments, 1 + !!first + !!second)));
}
