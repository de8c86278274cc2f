/*
 * The original Perl::Version's methods call one another, and a subclass can rely
 * on that. So where one of those is overridden, ours call it too.
 */

XS_INTERNAL(perl_version_component);
XS_INTERNAL(perl_version_components);
XS_INTERNAL(perl_version_increment);
XS_INTERNAL(perl_version_named);
XS_INTERNAL(perl_version_new);
XS_INTERNAL(perl_version_vcmp);

static bool resolves_elsewhere(pTHX_ HV *stash, key_id method)
{
    const XSUBADDR_t ours = method == KEY_component  ? perl_version_component
                          : method == KEY_components ? perl_version_components
                          : method == KEY_increment  ? perl_version_increment
                          : method == KEY_new        ? perl_version_new
                          : method == KEY_vcmp       ? perl_version_vcmp
                                                     : perl_version_named;
    GV *const glob = gv_fetchmeth_sv(stash, key_sv(aTHX_ method), 0, 0);
    return glob && GvCV(glob) && !(CvISXSUB(GvCV(glob)) && CvXSUB(GvCV(glob)) == ours);
}

static bool is_pristine(pTHX_ HV *stash)
{
    static const key_id methods[] = { KEY_component, KEY_components, KEY_increment, KEY_vcmp, KEY_new, KEY_alpha };
    for (size_t index = 0; index < C_ARRAY_LENGTH(methods); index++) {
        if (resolves_elsewhere(aTHX_ stash, methods[index]))
            return FALSE;
    }
    return TRUE;
}

/* Perl counts each change to a package's methods. So for Perl::Version itself,
 * it is enough that nothing was overridden when the count was last the same. */
INLINE bool is_overridden_in(pTHX_ HV *stash, key_id method)
{
    dMY_CXT;
    if (LIKELY(stash == MY_CXT.stashes[CLASS_PERL_VERSION])) {
        const U32 generation = HvMROMETA(stash)->pkg_gen + PL_sub_generation;
        if (LIKELY(generation == MY_CXT.pristine_generation) || is_pristine(aTHX_ stash)) {
            MY_CXT.pristine_generation = generation;
            return FALSE;
        }
    }
    return resolves_elsewhere(aTHX_ stash, method);
}

INLINE bool is_overridden(pTHX_ HV *object, key_id method)
{
    return is_overridden_in(aTHX_ SvSTASH(object), method);
}

/* Hands this call on to `method`, with `name` before its `items` - 1 arguments. */
static void forward(pTHX_ I32 ax, I32 items, U8 gimme, HV *hash, key_id method, key_id name)
{
    SV **const arguments = scratch(aTHX_ (items + 1) * sizeof *arguments);
    arguments[0] = self_reference(aTHX_ hash);
    arguments[1] = mortal_copy(aTHX_ key_sv(aTHX_ name));
    Copy(&ST(1), arguments + 2, items - 1, SV *);
    PL_stack_sp = PL_stack_base + ax - 1;
    call_with(aTHX_ key_sv(aTHX_ method), gimme | G_METHOD, arguments, items + 1);
}
