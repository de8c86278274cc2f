/* Getting, setting and raising the components of a Perl::Version. */

/* A private copy of a value for a component. It is stored as it is, as the
 * original stores it, unless it could never be printed. */
static SV *storable(pTHX_ SV *sv)
{
    SV *const value = mortal_copy(aTHX_ sv);
    if (SvROK(value) && !SvAMAGIC(value))
        croak("A version component cannot be a reference");
    if (SvROK(value) || looks_like_number(value))
        (void)integer_of(aTHX_ value, CLASS_PERL_VERSION);
    return value;
}

static AV *held_components(pTHX_ HV *hash)
{
    AV *const array = components_array(aTHX_ hash, CLASS_PERL_VERSION);
    HOLD(array);
    return array;
}

static void resize(pTHX_ AV *array, size_t count)
{
    size_t length = av_top_index(array) + 1;
    if (length > count)
        av_fill(array, count - 1);
    for (; length < count; length++)
        assign_element(aTHX_ array, length, mortal_integer(aTHX_ 0), CLASS_PERL_VERSION);
}

/* Copies of the elements of `array`, in a mortal array. */
static AV *copy_elements(pTHX_ AV *array, SV *(*copy)(pTHX_ SV *))
{
    AV *const copies = mortal_array(aTHX);
    HOLD(array);
    for (size_t index = 0, count = limited_count(aTHX_ array); index < count; index++)
        av_push(copies, SvREFCNT_inc(copy(aTHX_ element(aTHX_ array, index, CLASS_PERL_VERSION))));
    return copies;
}

static SV *set_components(pTHX_ HV *hash, SV *argument)
{
    SV *const value = mortal_copy(aTHX_ argument);
    if (ARRAY_IN(value) && !is_object(value)) {
        SV *const reference = sv_2mortal(newRV_inc(MUTABLE_SV(copy_elements(aTHX_ ARRAY_IN(value), storable))));
        sv_setsv_mg(slot(aTHX_ hash, KEY_version), reference);
        return reference;
    }

    const NV wanted = SvTRUE_nomg(value) ? SvNV_nomg(value) : 0;
    const size_t count = wanted > PLVER_MAX_COMPONENTS ? SIZE_MAX : wanted > 0 ? (size_t)Perl_ceil(wanted) : 0;
    const plver_status status = plver_perl_version_view_resize(count);
    if (status < 0)
        carp_croak(aTHX_ "%s", plver_status_message(status));
    /* Given 2.5, the original cuts down to two components and then pads to three. */
    AV *const array = held_components(aTHX_ hash);
    resize(aTHX_ array, (size_t)wanted);
    resize(aTHX_ array, count);
    return &PL_sv_no;
}

XS_INTERNAL(perl_version_components)
{
    dORIGINAL_CALL;
    dGIMME;
    REQUIRE_ARGUMENTS(items >= 1, "self, ...");
    HOLD_ARGUMENTS;
    HV *const hash = SELF_HASH;
    if (items > 1)
        RETURN_SV(set_components(aTHX_ hash, ST(1)));
    if (gimme != G_ARRAY)
        RETURN_SV(mortal_integer(aTHX_ limited_count(aTHX_ held_components(aTHX_ hash))));

    return_list(aTHX_ ax, copy_elements(aTHX_ held_components(aTHX_ hash), mortal_copy));
}

INLINE size_t component_count(pTHX_ HV *hash)
{
    if (UNLIKELY(IS_OVERRIDDEN(hash, components))) {
        const int64_t count = integer_of(aTHX_ call_scalar(aTHX_ self_reference(aTHX_ hash), KEY_components, NULL,
            NULL), CLASS_PERL_VERSION);
        CHECK(count ? plver_perl_version_view_resize(count) : PLVER_OK);
        return count;
    }
    AV *const array = components_array(aTHX_ hash, CLASS_PERL_VERSION);
    if (UNLIKELY(SvRMAGICAL(array)))
        HOLD(array);
    return limited_count(aTHX_ array);
}

/* The index that a number or a name stands for. */
static int64_t index_of(pTHX_ SV *value)
{
    if (is_plain_integer(value) && !SvPOK(value) && SvIVX(value) != PLVER_PERL_VERSION_ALPHA)
        return SvIVX(value);
    SV *const name = string_of(aTHX_ value);
    int64_t index;
    if (plver_perl_version_index(TEXT(name), &index) < 0)
        carp_croak(aTHX_ "%s: %" SVf, plver_status_message(PLVER_UNKNOWN_COMPONENT), SVfARG(name));
    return index;
}

INLINE int64_t index_of_key(pTHX_ key_id name)
{
    dMY_CXT;
    return MY_CXT.indexes[name];
}

/* The component's value, or NULL if there is no such component. */
INLINE SV *get_component(pTHX_ HV *hash, int64_t index)
{
    SV *value;
    if (index == PLVER_PERL_VERSION_ALPHA) {
        value = field(aTHX_ hash, KEY_alpha);
        value = value ? mortal_copy(aTHX_ value) : &PL_sv_no;
        return SvTRUE_nomg(value) ? value : integer_result(aTHX_ 0);
    }
    size_t position;
    if (plver_perl_version_view_locate(index, component_count(aTHX_ hash), FALSE, &position, NULL) < 0)
        return NULL;
    AV *const array = components_array(aTHX_ hash, CLASS_PERL_VERSION);
    if (UNLIKELY(SvRMAGICAL(array)))
        HOLD(array);
    value = element(aTHX_ array, position, CLASS_PERL_VERSION);
    return is_plain_integer(value) && !SvPOK(value) ? integer_result(aTHX_ SvIVX(value)) : mortal_copy(aTHX_ value);
}

/* Returns what the original's last statement does: the value stored or deleted. */
static SV *set_component(pTHX_ HV *hash, int64_t index, SV *argument)
{
    SV *const value = storable(aTHX_ argument);
    if (index == PLVER_PERL_VERSION_ALPHA) {
        /* Perl's truth is the value that counts here, so "00" is not 0. */
        bool keeps_alpha;
        CHECK(plver_perl_version_view_keeps_alpha(SvTRUE_nomg(value), &keeps_alpha));
        if (!keeps_alpha)
            return take(aTHX_ hash, KEY_alpha);
        sv_setsv_mg(slot(aTHX_ hash, KEY_alpha), mortal_copy(aTHX_ value));
        return value;
    }

    const size_t count = component_count(aTHX_ hash);
    size_t position;
    plver_error error;
    const plver_status status = plver_perl_version_view_locate(index, count, TRUE, &position, &error);
    if (status < 0)
        carp_croak(aTHX_ "%s", error.message);
    if (position >= count)
        call_scalar(aTHX_ self_reference(aTHX_ hash), KEY_components, mortal_integer(aTHX_ position + 1), NULL);
    assign_element(aTHX_ held_components(aTHX_ hash), position, value, CLASS_PERL_VERSION);
    return value;
}

#define RETURN_COMPONENT(hash, index, value) \
    STMT_START { \
        SV *const component = (value) ? set_component(aTHX_ hash, index, value) : get_component(aTHX_ hash, index); \
        if (!component) \
            RETURN_NOTHING; \
        RETURN_SV(component); \
    } STMT_END

XS_INTERNAL(perl_version_component)
{
    dORIGINAL_CALL;
    dGIMME;
    REQUIRE_ARGUMENTS(items >= 1, "self, field, ...");
    HOLD_ARGUMENTS;
    HV *const hash = SELF_HASH;
    SV *const name = items > 1 ? value_of(aTHX_ ST(1)) : &PL_sv_undef;
    if (!SvOK(name))
        carp_croak(aTHX_ "You must specify a component number");
    const int64_t index = index_of(aTHX_ name);
    SV *const value = items > 2 ? ST(2) : NULL;
    RETURN_COMPONENT(hash, index, value);
}

/* revision, version, subversion and alpha: `ix` is the name. */
XS_INTERNAL(perl_version_named)
{
    dORIGINAL_CALL;
    dGIMME;
    dXSI32;
    REQUIRE_ARGUMENTS(items >= 1, "self, ...");
    HOLD_ARGUMENTS;
    HV *const hash = SELF_HASH;
    SV *const value = items > 1 ? ST(1) : NULL;
    if (UNLIKELY(IS_OVERRIDDEN(hash, component))) {
        forward(aTHX_ ax, items, gimme, hash, KEY_component, ix);
        return;
    }
    RETURN_COMPONENT(hash, index_of_key(aTHX_ ix), value);
}

static SV *increment_alpha(pTHX_ SV *self)
{
    int64_t alpha = integer_of(aTHX_ call_scalar(aTHX_ self, KEY_alpha, NULL, NULL), CLASS_PERL_VERSION);
    CHECK(plver_perl_version_view_raise(NULL, 0, PLVER_PERL_VERSION_ALPHA, &alpha));
    return call_scalar(aTHX_ self, KEY_alpha, mortal_integer(aTHX_ alpha), NULL);
}

/* What an alpha that need not be read stands as, while Rust says whether it stays. */
enum { ANY_ALPHA = 1 };

/* Raises the component at `position` through the object's own accessors. */
static SV *increment_by_methods(pTHX_ SV *self, size_t position, size_t count)
{
    integers tail;
    init_integers(&tail);
    reserve(aTHX_ &tail, count - position);
    Zero(tail.items, count - position, int64_t);
    tail.items[0] = integer_of(aTHX_ call_scalar(aTHX_ self, KEY_component, mortal_integer(aTHX_ position), NULL),
        CLASS_PERL_VERSION);
    int64_t alpha = ANY_ALPHA;
    CHECK(plver_perl_version_view_raise(tail.items, count - position, 0, &alpha));
    for (size_t index = position; index < count; index++)
        call_scalar(aTHX_ self, KEY_component, mortal_integer(aTHX_ index),
            mortal_integer(aTHX_ tail.items[index - position]));
    return alpha ? &PL_sv_undef : call_scalar(aTHX_ self, KEY_alpha, mortal_integer(aTHX_ alpha), NULL);
}

/* Whether all of `array` is integers that can be assigned without running Perl code. */
INLINE bool is_plain_integer_array(AV *array, size_t count)
{
    if (SvRMAGICAL(array) || count > LOCAL_COMPONENTS || count != (size_t)(AvFILLp(array) + 1))
        return FALSE;
    for (size_t index = 0; index < count; index++) {
        const SV *const sv = AvARRAY(array)[index];
        if (!is_plain_integer(sv) || SvSMAGICAL(sv) || SvTHINKFIRST(sv))
            return FALSE;
    }
    return TRUE;
}

/* `name` is the index as it was given, if it was; the message quotes it. */
INLINE SV *increment(pTHX_ HV *hash, int64_t index, SV *name)
{
    if (index == PLVER_PERL_VERSION_ALPHA)
        return increment_alpha(aTHX_ self_reference(aTHX_ hash));

    const size_t count = component_count(aTHX_ hash);
    size_t position;
    plver_error error;
    if (UNLIKELY(plver_perl_version_view_locate(index, count, FALSE, &position, &error) < 0)) {
        if (name && index >= 0 && looks_like_number(name))
            carp_croak(aTHX_ "Component %" SVf " is out of range 0..%" IVdf, SVfARG(name), (IV)count - 1);
        carp_croak(aTHX_ "%s", error.message);
    }

    /* Looking up a method can warn, so that comes before the array is trusted. */
    const bool is_direct = !IS_OVERRIDDEN(hash, component) && !IS_OVERRIDDEN(hash, alpha);
    AV *const array = components_array(aTHX_ hash, CLASS_PERL_VERSION);
    if (UNLIKELY(!is_direct || !is_plain_integer_array(array, count)))
        return increment_by_methods(aTHX_ self_reference(aTHX_ hash), position, count);

    int64_t values[LOCAL_COMPONENTS], alpha = ANY_ALPHA;
    for (size_t at = position; at < count; at++)
        values[at] = SvIVX(AvARRAY(array)[at]);
    CHECK(plver_perl_version_view_raise(values + position, count - position, 0, &alpha));
    for (size_t at = position; at < count; at++)
        assign_integer(aTHX_ AvARRAY(array)[at], values[at]);
    return alpha ? &PL_sv_undef : take(aTHX_ hash, KEY_alpha);
}

XS_INTERNAL(perl_version_increment)
{
    dORIGINAL_CALL;
    REQUIRE_ARGUMENTS(items >= 1, "self, field");
    HOLD_ARGUMENTS;
    HV *const hash = SELF_HASH;
    SV *const name = items > 1 ? value_of(aTHX_ ST(1)) : &PL_sv_undef;
    RETURN_SV(increment(aTHX_ hash, index_of(aTHX_ name), name));
}

/* inc_revision and the like: `ix` is the name. */
XS_INTERNAL(perl_version_increment_named)
{
    dORIGINAL_CALL;
    dGIMME;
    dXSI32;
    REQUIRE_ARGUMENTS(items >= 1, "self");
    HV *const hash = SELF_HASH;
    if (UNLIKELY(IS_OVERRIDDEN(hash, increment))) {
        forward(aTHX_ ax, 1, gimme, hash, KEY_increment, ix);
        return;
    }
    RETURN_SV(increment(aTHX_ hash, index_of_key(aTHX_ ix), NULL));
}
