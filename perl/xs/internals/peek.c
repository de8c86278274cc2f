/*
 * A hash lookup that walks the buckets itself. Perl does not promise their layout.
 * Compile with -DPLVER_PUBLIC_API for hv_fetch_ent instead; docs/performance.md
 * says what that costs.
 */

/* The value under `key` in a hash that is not tied, or NULL. It runs no Perl code. */
INLINE SV *peek(pTHX_ HV *hash, key_id key)
{
    SV *const name = key_sv(aTHX_ key);
#ifdef PLVER_PUBLIC_API
    /* Fetching what a locked hash lacks would croak. */
    if (UNLIKELY(SvREADONLY(hash)) && !hv_exists_ent(hash, name, 0))
        return NULL;
    const HE *const entry = hv_fetch_ent(hash, name, 0, 0);
    return entry ? HeVAL(entry) : NULL;
#else
    const HEK *const wanted = SvSHARED_HEK_FROM_PV(SvPVX_const(name));
    const HE *entry = LIKELY(HvARRAY(hash) != NULL) ? HvARRAY(hash)[HEK_HASH(wanted) & HvMAX(hash)] : NULL;
    for (; entry; entry = HeNEXT(entry)) {
        /* An equal key need not be the shared one: it may once have been UTF-8. */
        if (HeKEY_hek(entry) == wanted
            || UNLIKELY(HeHASH(entry) == HEK_HASH(wanted) && HeKLEN(entry) == HEK_LEN(wanted)
                        && memEQ(HeKEY(entry), HEK_KEY(wanted), HEK_LEN(wanted))))
            return UNLIKELY(HeVAL(entry) == &PL_sv_placeholder) ? NULL : HeVAL(entry);
    }
    return NULL;
#endif
}
