/* Reading and building the plain hashes and arrays that objects are. */

__attribute__noreturn__
static void croak_damaged(pTHX_ class_id class)
{
    croak("Invalid %s object", class_names[class]);
}

INLINE bool is_object(SV *value)
{
    return SvROK(value) && SvOBJECT(SvRV(value));
}

INLINE bool is_instance(pTHX_ SV *value, class_id class)
{
    return is_object(value)
        && (LIKELY(SvSTASH(SvRV(value)) == class_stash(aTHX_ class)) || sv_derived_from(value, class_names[class]));
}

INLINE SV *referent(SV *value, svtype type)
{
    return value && SvROK(value) && SvTYPE(SvRV(value)) == type ? SvRV(value) : NULL;
}

#define HASH_IN(value) MUTABLE_HV(referent(value, SVt_PVHV))
#define ARRAY_IN(value) MUTABLE_AV(referent(value, SVt_PVAV))

/* The hash behind an object, held. */
INLINE HV *object_hash(pTHX_ SV *sv, class_id class)
{
    HV *const hash = HASH_IN(value_of(aTHX_ sv));
    if (UNLIKELY(!hash || !SvOBJECT(hash)))
        croak_damaged(aTHX_ class);
    HOLD(hash);
    return hash;
}

static SV *self_reference(pTHX_ HV *hash)
{
    return sv_2mortal(newRV_inc(MUTABLE_SV(hash)));
}

/* The stash for a constructor that was called on `value`. */
INLINE HV *invocant_stash(pTHX_ SV *value, class_id class)
{
    dMY_CXT;
    const char *const usual = class_names[class];
    HV *const known = PL_defstash == MY_CXT.root ? MY_CXT.stashes[class] : NULL;
    if (SvPOK(value) && SvCUR(value) == strlen(usual) && memEQ(SvPVX_const(value), usual, strlen(usual)) && known)
        return known;

    HV *const stash = is_object(value) ? SvSTASH(SvRV(value)) : gv_stashsv(string_of(aTHX_ value), GV_ADD);
    HOLD(stash);
    return stash;
}

INLINE bool is_tied(const void *container)
{
    return UNLIKELY(SvRMAGICAL((const SV *)container)) && mg_find((const SV *)container, PERL_MAGIC_tied);
}

static SV *tied_field(pTHX_ HV *hash, key_id key)
{
    SV *const name = mortal_copy(aTHX_ key_sv(aTHX_ key));
    HOLD(hash);
    const HE *const entry = hv_exists_ent(hash, name, 0) ? hv_fetch_ent(hash, name, 0, 0) : NULL;
    return entry ? mortal_copy(aTHX_ HeVAL(entry)) : NULL;
}

/* The value under `key`, with any magic run, or NULL if there is no such key. */
INLINE SV *field(pTHX_ HV *hash, key_id key)
{
    if (is_tied(hash))
        return tied_field(aTHX_ hash, key);
    SV *const entry = peek(aTHX_ hash, key);
    return entry ? value_of(aTHX_ entry) : NULL;
}

/* The scalar to assign to for `key`, with one of the _mg functions. */
INLINE SV *slot(pTHX_ HV *hash, key_id key)
{
    SV *const entry = is_tied(hash) ? NULL : peek(aTHX_ hash, key);
    return entry ? entry : HeVAL(hv_fetch_ent(hash, mortal_copy(aTHX_ key_sv(aTHX_ key)), 1, 0));
}

/* Deletes `key`, and returns its value or undef. */
INLINE SV *take(pTHX_ HV *hash, key_id key)
{
    if (!is_tied(hash) && !peek(aTHX_ hash, key))
        return &PL_sv_undef;
    SV *const removed = hv_delete_ent(hash, mortal_copy(aTHX_ key_sv(aTHX_ key)), 0, 0);
    return removed ? removed : &PL_sv_undef;
}

INLINE void assign_integer(pTHX_ SV *targ, IV value)
{
    TARGi(value, 1);
}

static AV *mortal_array(pTHX)
{
    return MUTABLE_AV(sv_2mortal(MUTABLE_SV(newAV())));
}

/* Gives `value` to a hash that is being built. */
INLINE void store(pTHX_ HV *hash, key_id key, SV *value)
{
    SV *const name = key_sv(aTHX_ key);
    (void)hv_store_ent(hash, name, value, SvSHARED_HASH(name));
}

/* A mortal reference to `hash`, blessed into `stash`. */
INLINE SV *new_object(pTHX_ HV *hash, HV *stash)
{
    return sv_bless(sv_2mortal(newRV_noinc(MUTABLE_SV(hash))), stash);
}

/* A reference to a new array, whose `count` elements the caller must fill in. */
INLINE SV *new_array(pTHX_ size_t count, SV ***elements)
{
    AV *const array = newAV();
    if (count > 0) {
        Newx(AvALLOC(array), count, SV *);
        AvARRAY(array) = AvALLOC(array);
        AvMAX(array) = AvFILLp(array) = count - 1;
    }
    *elements = AvARRAY(array);
    return newRV_noinc(MUTABLE_SV(array));
}

INLINE SV *new_integer_array(pTHX_ const int64_t *values, size_t count)
{
    SV **elements;
    SV *const reference = new_array(aTHX_ count, &elements);
    for (size_t index = 0; index < count; index++)
        elements[index] = newSViv(values[index]);
    return reference;
}

/* The length of `array`, which the caller holds if it may be tied. */
INLINE size_t limited_count(pTHX_ AV *array)
{
    const size_t count = av_top_index(array) + 1;
    if (UNLIKELY(count > PLVER_MAX_COMPONENTS))
        croak_status(aTHX_ PLVER_TOO_MANY_COMPONENTS);
    return count;
}

static SV *element(pTHX_ AV *array, size_t index, class_id class)
{
    SV **const entry = av_fetch(array, index, 0);
    if (!entry)
        croak_damaged(aTHX_ class);
    return *entry;
}

static void assign_element(pTHX_ AV *array, size_t position, SV *value, class_id class)
{
    SV **const entry = av_fetch(array, position, 1);
    if (!entry)
        croak_damaged(aTHX_ class);
    SV *const stored = *entry;
    HOLD(stored);
    sv_setsv_flags(stored, value, SV_NOSTEAL);
    SvSETMAGIC(stored);
}

/*
 * Several strings can be borrowed at once only if no Perl code runs between
 * them. So readers of such hashes take plain bytes alone, and if they meet
 * anything else they start again on a plain copy, in which all text is UTF-8.
 */

INLINE bool borrow_text(SV *sv, bool is_copy, plver_text *text)
{
    const U32 relevant = is_copy ? SVf_POK : SVf_POK | SVf_UTF8 | SVs_GMG;
    if (!sv || (SvFLAGS(sv) & relevant) != SVf_POK)
        return FALSE;
    *text = (plver_text) { TEXT(sv) };
    return TRUE;
}

INLINE AV *borrow_array(SV *sv, bool is_copy)
{
    AV *const array = ARRAY_IN(sv);
    return array && (is_copy || !(SvGMAGICAL(sv) || SvRMAGICAL(array))) ? array : NULL;
}

static SV *plain_scalar(pTHX_ SV *sv, class_id class)
{
    SV *const value = value_of(aTHX_ sv);
    if (SvROK(value) && !SvAMAGIC(value))
        croak_damaged(aTHX_ class);
    return SvOK(value) ? SvREFCNT_inc(utf8_copy_of(aTHX_ value)) : newSV(0);
}

/* A mortal copy of `array`, with each element a string or undef. */
static SV *plain_array(pTHX_ AV *array, class_id class)
{
    AV *const copy = newAV();
    SV *const reference = sv_2mortal(newRV_noinc(MUTABLE_SV(copy)));
    HOLD(array);
    for (size_t index = 0, count = limited_count(aTHX_ array); index < count; index++)
        av_push(copy, plain_scalar(aTHX_ element(aTHX_ array, index, class), class));
    return reference;
}

/* A mortal copy of `keys` in `hash`, with each a string, undef or a plain array. */
static HV *plain_hash(pTHX_ HV *hash, const key_id *keys, size_t count, class_id class)
{
    HV *const copy = MUTABLE_HV(sv_2mortal(MUTABLE_SV(newHV())));
    HOLD(hash);
    for (size_t index = 0; index < count; index++) {
        SV *const value = field(aTHX_ hash, keys[index]);
        AV *const array = ARRAY_IN(value);
        if (array)
            store(aTHX_ copy, keys[index], SvREFCNT_inc(plain_array(aTHX_ array, class)));
        else if (value)
            store(aTHX_ copy, keys[index], plain_scalar(aTHX_ value, class));
    }
    return copy;
}

/* The string under `key` in an object that keeps no more than that, in UTF-8. */
static SV *object_text(pTHX_ SV *sv, key_id key, class_id class)
{
    SV *const value = field(aTHX_ object_hash(aTHX_ sv, class), key);
    if (!value || !SvOK(value) || SvROK(value))
        croak_damaged(aTHX_ class);
    return utf8_copy_of(aTHX_ value);
}

static SV *new_text_object(pTHX_ key_id key, SV *text, HV *stash)
{
    HV *const hash = newHV();
    SV *const object = new_object(aTHX_ hash, stash);
    store(aTHX_ hash, key, SvREFCNT_inc(text));
    sv_utf8_downgrade(text, TRUE);
    return object;
}
