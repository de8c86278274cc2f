/*
 * The original Perl::Version's methods call one another, and a subclass can rely
 * on that. So where one of those is overridden, ours call it too.
 */

/* Whether calling `method` on `stash` would run anything but `ours`. Nothing is
 * remembered, since a sub can be given a new body with no sign of it elsewhere. */
INLINE bool is_overridden_in(pTHX_ HV *stash, key_id method, XSUBADDR_t ours)
{
    GV *glob = stash == class_stash(aTHX_ CLASS_PERL_VERSION) ? MUTABLE_GV(peek(aTHX_ stash, method)) : NULL;
    if (UNLIKELY(!glob || !isGV_with_GP(glob) || !GvCV(glob)))
        glob = gv_fetchmeth_sv(stash, key_sv(aTHX_ method), 0, 0);
    return !(glob && GvCV(glob) && CvISXSUB(GvCV(glob)) && CvXSUB(GvCV(glob)) == ours);
}

#define IS_OVERRIDDEN(object, method) is_overridden_in(aTHX_ SvSTASH(object), KEY_##method, perl_version_##method)
#define perl_version_alpha perl_version_named

XS_INTERNAL(perl_version_component);
XS_INTERNAL(perl_version_components);
XS_INTERNAL(perl_version_named);
XS_INTERNAL(perl_version_vcmp);

/* Hands this call on to `method`, with `name` before its `items` - 1 arguments. */
static void forward(pTHX_ I32 ax, I32 items, U8 gimme, HV *hash, key_id method, key_id name)
{
    SV **const arguments = scratch(aTHX_ (items + 1) * sizeof *arguments);
    arguments[0] = self_reference(aTHX_ hash);
    arguments[1] = mortal_copy(aTHX_ key_sv(aTHX_ name));
    Copy(&ST(1), arguments + 2, items - 1, SV *);
    return_list(aTHX_ ax, call_with(aTHX_ key_sv(aTHX_ method), gimme | G_METHOD, arguments, items + 1));
}
