/* Components, from Perl scalars and arrays to C. */

INLINE bool is_plain_integer(const SV *sv)
{
    return sv && (SvFLAGS(sv) & (SVf_IOK | SVf_IVisUV | SVs_GMG)) == SVf_IOK;
}

/* Any scalar as Perl's integer of it, with Perl's warning if it is no number. */
static int64_t converted_integer(pTHX_ SV *sv, class_id class)
{
    SV *const value = mortal_copy(aTHX_ sv);
    if (SvROK(value) && !SvAMAGIC(value))
        croak_damaged(aTHX_ class);

    const NV approximate = SvNV_nomg(value);
    const NV exact_below = 9007199254740992.0, overflows_at = 9223372036854775808.0;
    if (approximate > -exact_below && approximate < exact_below)
        return (int64_t)approximate;
    const IV exact = SvIV_nomg(value);
    if (!(approximate >= -overflows_at && approximate <= overflows_at) || (approximate > 0 && exact < 0))
        croak_status(aTHX_ PLVER_COMPONENT_TOO_LARGE);
    return exact;
}

INLINE int64_t integer_of(pTHX_ SV *sv, class_id class)
{
    return LIKELY(is_plain_integer(sv)) ? SvIVX(sv) : converted_integer(aTHX_ sv, class);
}

/* Components on their way to or from C. An ordinary version needs no heap. */
#define LOCAL_COMPONENTS 16

typedef struct {
    int64_t *items;
    size_t count;
    size_t capacity;
    int64_t local[LOCAL_COMPONENTS];
} integers;

INLINE void init_integers(integers *list)
{
    list->items = list->local;
    list->count = 0;
    list->capacity = LOCAL_COMPONENTS;
}

/* Makes room for `count`, and forgets the items if it has to move. */
INLINE void reserve(pTHX_ integers *list, size_t count)
{
    if (UNLIKELY(count > list->capacity)) {
        list->capacity = 2 * count;
        list->items = scratch(aTHX_ list->capacity * sizeof *list->items);
    }
}

static void read_any_integers(pTHX_ AV *array, integers *list, class_id class)
{
    HOLD(array);
    list->count = limited_count(aTHX_ array);
    reserve(aTHX_ list, list->count);
    for (size_t index = 0; index < list->count; index++)
        list->items[index] = integer_of(aTHX_ element(aTHX_ array, index, class), class);
}

INLINE void read_integers(pTHX_ AV *array, integers *list, class_id class)
{
    const size_t count = AvFILLp(array) + 1;
    if (LIKELY(!SvRMAGICAL(array) && count <= list->capacity)) {
        SV *const *const elements = AvARRAY(array);
        size_t index = 0;
        for (; index < count && is_plain_integer(elements[index]); index++)
            list->items[index] = SvIVX(elements[index]);
        list->count = count;
        if (LIKELY(index == count))
            return;
    }
    read_any_integers(aTHX_ array, list, class);
}

/* The `version` array, which version and Perl::Version objects both have. */
INLINE AV *components_array(pTHX_ HV *hash, class_id class)
{
    AV *const array = hash ? ARRAY_IN(field(aTHX_ hash, KEY_version)) : NULL;
    if (UNLIKELY(!array))
        croak_damaged(aTHX_ class);
    return array;
}
