/*
 * The methods of Perl::Version.
 *
 * The original's methods call one another, and a subclass can rely on that. So
 * where one of those is overridden, ours call it too.
 */

#define SELF_HASH object_hash(aTHX_ ST(0), CLASS_PERL_VERSION)

XS_INTERNAL(perl_version_component);
XS_INTERNAL(perl_version_components);
XS_INTERNAL(perl_version_increment);
XS_INTERNAL(perl_version_named);
XS_INTERNAL(perl_version_vcmp);

static bool resolves_elsewhere(pTHX_ HV *stash, key_id method)
{
    const XSUBADDR_t ours = method == KEY_component  ? perl_version_component
                          : method == KEY_components ? perl_version_components
                          : method == KEY_increment  ? perl_version_increment
                          : method == KEY_vcmp       ? perl_version_vcmp
                                                     : perl_version_named;
    GV *const glob = gv_fetchmeth_sv(stash, key_sv(aTHX_ method), 0, 0);
    return glob && GvCV(glob) && !(CvISXSUB(GvCV(glob)) && CvXSUB(GvCV(glob)) == ours);
}

static bool is_pristine(pTHX_ HV *stash)
{
    static const key_id methods[] = { KEY_component, KEY_components, KEY_increment, KEY_vcmp, KEY_alpha };
    for (size_t index = 0; index < C_ARRAY_LENGTH(methods); index++) {
        if (resolves_elsewhere(aTHX_ stash, methods[index]))
            return FALSE;
    }
    return TRUE;
}

/* Perl counts each change to a package's methods. So for Perl::Version itself,
 * it is enough that nothing was overridden when the count was last the same. */
INLINE bool is_overridden(pTHX_ HV *object, key_id method)
{
    dMY_CXT;
    HV *const stash = SvSTASH(object);
    if (LIKELY(stash == MY_CXT.stashes[CLASS_PERL_VERSION])) {
        const U32 generation = HvMROMETA(stash)->pkg_gen + PL_sub_generation;
        if (LIKELY(generation == MY_CXT.pristine_generation) || is_pristine(aTHX_ stash)) {
            MY_CXT.pristine_generation = generation;
            return FALSE;
        }
    }
    return resolves_elsewhere(aTHX_ stash, method);
}

/* Hands this call on to `method`, with `name` as its first argument. */
static void forward(pTHX_ I32 ax, HV *hash, key_id method, key_id name, SV *value)
{
    SV *const arguments[] = { self_reference(aTHX_ hash), mortal_copy(aTHX_ key_sv(aTHX_ name)), value };
    PL_stack_sp = PL_stack_base + ax - 1;
    call_with(aTHX_ key_sv(aTHX_ method), GIMME_V | G_METHOD, arguments, value ? 3 : 2);
}

XS_INTERNAL(perl_version_new)
{
    dXSARGS;
    HOLD_ARGUMENTS;
    SV *invocant = items > 0 ? value_of(aTHX_ ST(0)) : &PL_sv_undef;
    if (SvROK(invocant) && !is_object(invocant))
        invocant = sv_2mortal(newSVpv(sv_reftype(SvRV(invocant), FALSE), 0));
    if (!SvROK(invocant) && !SvTRUE_nomg(invocant))
        carp_croak(aTHX_ "new must be called as a class or object method");
    HV *const stash = invocant_stash(aTHX_ invocant, CLASS_PERL_VERSION);
    HV *const hash = newHV();
    SV *const object = new_object(aTHX_ hash, stash);

    SV *const first = items > 1 ? value_of(aTHX_ ST(1)) : NULL;
    if (!first) {
        store(aTHX_ hash, KEY_version, new_integer_array(aTHX_ &(int64_t) { 0 }, 1));
    }
    else if (SvVOK(first)) {
        integers list;
        read_vstring(aTHX_ first, &list);
        store(aTHX_ hash, KEY_version, new_integer_array(aTHX_ list.items, list.count));
        store(aTHX_ hash, KEY_format, new_normal_format(aTHX));
    }
    else {
        SV *const string = items > 2 ? mortal_copy(aTHX_ string_of(aTHX_ first)) : string_of(aTHX_ first);
        /* new(qw$Revision: 2.7 $) */
        for (I32 index = 2; index < items && SvCUR(string) <= PLVER_MAX_TEXT; index++) {
            sv_catpvs(string, " ");
            sv_catsv_nomg(string, string_of(aTHX_ ST(index)));
        }
        parse_perl_version(aTHX_ hash, string);
    }
    RETURN_SV(object);
}

enum { OWN_FORM, NORMAL_FORM, NUMERIC_FORM };

/* stringify, normal and numify: `ix` is the form. */
XS_INTERNAL(perl_version_print)
{
    dXSARGS;
    dXSI32;
    REQUIRE_ARGUMENTS(items >= 1, "self");
    HV *const hash = SELF_HASH;
    perl_version version;
    read_perl_version(aTHX_ hash, &version);
    HV *const format = ix == OWN_FORM ? format_hash(aTHX_ hash) : NULL;
    if (format)
        RETURN_SV(print_in_format(aTHX_ &version.view, format));

    SV *const result = string_target(aTHX);
    PRINT(result, (ix == NUMERIC_FORM ? plver_perl_version_view_numify : plver_perl_version_view_normal), &version.view);
    RETURN_SV(result);
}

XS_INTERNAL(perl_version_is_alpha)
{
    dXSARGS;
    REQUIRE_ARGUMENTS(items >= 1, "self");
    RETURN_SV(boolSV(field(aTHX_ SELF_HASH, KEY_alpha)));
}

/* Reads a value that is not a reference as `new` would, but builds no object. */
static void scan_perl_version_operand(pTHX_ SV *value, perl_version *out)
{
    if (SvVOK(value)) {
        read_vstring(aTHX_ value, &out->components);
        out->view = (plver_perl_version_view) { .components = out->components.items, .count = out->components.count };
        return;
    }
    plver_perl_version_scan scan;
    scan_perl_version(aTHX_ string_of(aTHX_ value), &out->components, NULL, &scan);
    out->view = scan.view;
}

/* A private copy of a reference to a Perl::Version, or to what claims to be one. */
static SV *comparable(pTHX_ SV *value)
{
    SV *const other = mortal_copy(aTHX_ value);
    SV *const class = newSVpvs_flags(PERL_VERSION_CLASS, SVs_TEMP);
    SV *const is_one = is_object(other) ? call_scalar(aTHX_ other, KEY_isa, class, NULL) : &PL_sv_no;
    if (!SvTRUE(is_one))
        carp_croak(aTHX_ "Can't compare with %" SVf, SVfARG(string_of(aTHX_ other)));
    return other;
}

XS_INTERNAL(perl_version_vcmp)
{
    dXSARGS;
    REQUIRE_ARGUMENTS(items >= 1, "self, other, swapped = 0");
    HOLD_OPERANDS;
    HV *const hash = SELF_HASH;
    const bool swapped = is_swapped(aTHX_ ax, items);
    SV *other = items > 1 ? value_of(aTHX_ ST(1)) : &PL_sv_undef;

    perl_version left, right;
    if (SvROK(other)) {
        if (UNLIKELY(!is_instance(aTHX_ other, CLASS_PERL_VERSION)))
            other = comparable(aTHX_ other);
        HV *const other_hash = object_hash(aTHX_ other, CLASS_PERL_VERSION);
        if (swapped && is_overridden(aTHX_ other_hash, KEY_vcmp))
            RETURN_SV(call_scalar(aTHX_ other, KEY_vcmp, self_reference(aTHX_ hash), mortal_integer(aTHX_ 0)));
        read_perl_version(aTHX_ other_hash, &right);
    }
    else {
        scan_perl_version_operand(aTHX_ other, &right);
    }
    read_perl_version(aTHX_ hash, &left);

    int order;
    CHECK(plver_perl_version_view_vcmp(&left.view, &right.view, &order));
    RETURN_SV(integer_result(aTHX_ swapped ? -order : order));
}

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

static void assign_element(pTHX_ AV *array, size_t position, SV *value)
{
    SV **const entry = av_fetch(array, position, 1);
    if (!entry)
        croak_damaged(aTHX_ CLASS_PERL_VERSION);
    SV *const stored = *entry;
    HOLD(stored);
    sv_setsv_flags(stored, value, SV_NOSTEAL);
    SvSETMAGIC(stored);
}

static void resize(pTHX_ AV *array, size_t count)
{
    size_t length = av_top_index(array) + 1;
    if (length > count)
        av_fill(array, count - 1);
    for (; length < count; length++)
        assign_element(aTHX_ array, length, mortal_integer(aTHX_ 0));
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
    dXSARGS;
    REQUIRE_ARGUMENTS(items >= 1, "self, ...");
    HOLD_ARGUMENTS;
    HV *const hash = SELF_HASH;
    if (items > 1)
        RETURN_SV(set_components(aTHX_ hash, ST(1)));
    if (GIMME_V != G_ARRAY)
        RETURN_SV(mortal_integer(aTHX_ limited_count(aTHX_ held_components(aTHX_ hash))));

    AV *const copies = copy_elements(aTHX_ held_components(aTHX_ hash), mortal_copy);
    const SSize_t count = AvFILLp(copies) + 1;
    SP = PL_stack_base + ax - 1;
    EXTEND(SP, count);
    for (SSize_t index = 0; index < count; index++)
        PUSHs(AvARRAY(copies)[index]);
    PUTBACK;
}

INLINE size_t component_count(pTHX_ HV *hash)
{
    if (UNLIKELY(is_overridden(aTHX_ hash, KEY_components))) {
        const int64_t count = integer_of(aTHX_ call_scalar(aTHX_ self_reference(aTHX_ hash), KEY_components, NULL, NULL), CLASS_PERL_VERSION);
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
    if (is_plain_integer(value) && !SvPOK(value) && SvIVX(value) != PLVER_ALPHA_INDEX)
        return SvIVX(value);
    SV *const name = string_of(aTHX_ value);
    int64_t index;
    if (plver_perl_version_index(TEXT(name), &index) < 0)
        carp_croak(aTHX_ "%s: %" SVf, plver_status_message(PLVER_UNKNOWN_COMPONENT), SVfARG(name));
    return index;
}

INLINE int64_t index_of_key(key_id name)
{
    return name == KEY_revision ? 0 : name == KEY_version ? 1 : name == KEY_subversion ? 2 : PLVER_ALPHA_INDEX;
}

/* The component's value, or NULL if there is no such component. */
INLINE SV *get_component(pTHX_ HV *hash, int64_t index)
{
    SV *value;
    if (index == PLVER_ALPHA_INDEX) {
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
    if (index == PLVER_ALPHA_INDEX) {
        if (!SvTRUE_nomg(value))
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
    assign_element(aTHX_ held_components(aTHX_ hash), position, value);
    return value;
}

#define RETURN_COMPONENT(hash, index, value) \
    STMT_START { \
        SV *const component = (value) ? set_component(aTHX_ hash, index, value) : get_component(aTHX_ hash, index); \
        if (!component) \
            XSRETURN_EMPTY; \
        RETURN_SV(component); \
    } STMT_END

XS_INTERNAL(perl_version_component)
{
    dXSARGS;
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
    dXSARGS;
    dXSI32;
    REQUIRE_ARGUMENTS(items >= 1, "self, ...");
    HOLD_ARGUMENTS;
    HV *const hash = SELF_HASH;
    SV *const value = items > 1 ? ST(1) : NULL;
    if (UNLIKELY(is_overridden(aTHX_ hash, KEY_component))) {
        forward(aTHX_ ax, hash, KEY_component, ix, value);
        return;
    }
    RETURN_COMPONENT(hash, index_of_key(ix), value);
}

static SV *increment_alpha(pTHX_ SV *self)
{
    int64_t alpha = integer_of(aTHX_ call_scalar(aTHX_ self, KEY_alpha, NULL, NULL), CLASS_PERL_VERSION);
    CHECK(plver_perl_version_view_increment(&alpha, 1));
    return call_scalar(aTHX_ self, KEY_alpha, mortal_integer(aTHX_ alpha), NULL);
}

/* Raises the component at `position` through the object's own accessors. */
static SV *increment_by_methods(pTHX_ SV *self, size_t position, size_t count)
{
    integers tail;
    init_integers(&tail);
    reserve(aTHX_ &tail, count - position);
    Zero(tail.items, count - position, int64_t);
    tail.items[0] = integer_of(aTHX_ call_scalar(aTHX_ self, KEY_component, mortal_integer(aTHX_ position), NULL), CLASS_PERL_VERSION);
    CHECK(plver_perl_version_view_increment(tail.items, count - position));
    for (size_t index = position; index < count; index++)
        call_scalar(aTHX_ self, KEY_component, mortal_integer(aTHX_ index), mortal_integer(aTHX_ tail.items[index - position]));
    return call_scalar(aTHX_ self, KEY_alpha, mortal_integer(aTHX_ 0), NULL);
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
    if (index == PLVER_ALPHA_INDEX)
        return increment_alpha(aTHX_ self_reference(aTHX_ hash));

    const size_t count = component_count(aTHX_ hash);
    size_t position;
    plver_error error;
    if (UNLIKELY(plver_perl_version_view_locate(index, count, FALSE, &position, &error) < 0)) {
        if (name && index >= 0 && looks_like_number(name))
            carp_croak(aTHX_ "Component %" SVf " is out of range 0..%" IVdf, SVfARG(name), (IV)count - 1);
        carp_croak(aTHX_ "%s", error.message);
    }

    AV *const array = components_array(aTHX_ hash, CLASS_PERL_VERSION);
    if (UNLIKELY(!is_plain_integer_array(array, count) || is_overridden(aTHX_ hash, KEY_component)
                 || is_overridden(aTHX_ hash, KEY_alpha)))
        return increment_by_methods(aTHX_ self_reference(aTHX_ hash), position, count);

    int64_t values[LOCAL_COMPONENTS];
    for (size_t at = position; at < count; at++)
        values[at] = SvIVX(AvARRAY(array)[at]);
    CHECK(plver_perl_version_view_increment(values + position, count - position));
    for (size_t at = position; at < count; at++)
        assign_integer(aTHX_ AvARRAY(array)[at], values[at]);
    return take(aTHX_ hash, KEY_alpha);
}

XS_INTERNAL(perl_version_increment)
{
    dXSARGS;
    REQUIRE_ARGUMENTS(items >= 1, "self, field");
    HOLD_ARGUMENTS;
    HV *const hash = SELF_HASH;
    SV *const name = items > 1 ? value_of(aTHX_ ST(1)) : &PL_sv_undef;
    RETURN_SV(increment(aTHX_ hash, index_of(aTHX_ name), name));
}

/* inc_revision and the like: `ix` is the name. */
XS_INTERNAL(perl_version_increment_named)
{
    dXSARGS;
    dXSI32;
    REQUIRE_ARGUMENTS(items >= 1, "self");
    HV *const hash = SELF_HASH;
    if (UNLIKELY(is_overridden(aTHX_ hash, KEY_increment))) {
        forward(aTHX_ ax, hash, KEY_increment, ix, NULL);
        return;
    }
    RETURN_SV(increment(aTHX_ hash, index_of_key(ix), NULL));
}

/* What `$other->components` lists, as a mortal array reference. */
static SV *listed_components(pTHX_ SV *other)
{
    const I32 count = call_with(aTHX_ key_sv(aTHX_ KEY_components), G_ARRAY | G_METHOD, &other, 1);
    AV *const list = av_make(count, PL_stack_sp - count + 1);
    PL_stack_sp -= count;
    return sv_2mortal(newRV_noinc(MUTABLE_SV(list)));
}

/* The alpha format of `object`, or NULL if it has none to pass on. */
static SV *alpha_format_of(pTHX_ SV *object)
{
    HV *const format = format_hash(aTHX_ object_hash(aTHX_ object, CLASS_PERL_VERSION));
    SV *const value = format ? field(aTHX_ format, KEY_alpha) : NULL;
    return value && SvOK(value) ? mortal_copy(aTHX_ value) : NULL;
}

XS_INTERNAL(perl_version_set)
{
    dXSARGS;
    REQUIRE_ARGUMENTS(items >= 1, "self, other");
    HOLD_ARGUMENTS;
    HV *const hash = SELF_HASH;
    SV *const self = self_reference(aTHX_ hash);
    SV *other = mortal_copy(aTHX_ items > 1 ? ST(1) : &PL_sv_undef);
    if (!SvROK(other))
        other = call_scalar(aTHX_ self, KEY_new, other, NULL);

    /* All that can fail comes before the first change. */
    SV *const components = listed_components(aTHX_ other);
    SV *const alpha = storable(aTHX_ call_scalar(aTHX_ other, KEY_alpha, NULL, NULL));
    SV *const alpha_format = alpha_format_of(aTHX_ other);
    HV *format = format_hash(aTHX_ hash);
    if (format)
        HOLD(format);

    call_scalar(aTHX_ self, KEY_components, components, NULL);
    call_scalar(aTHX_ self, KEY_alpha, alpha, NULL);
    if (!alpha_format)
        XSRETURN_UNDEF;
    if (!format) {
        SV *const reference = sv_2mortal(new_normal_format(aTHX));
        format = HASH_IN(reference);
        sv_setsv_mg(slot(aTHX_ hash, KEY_format), reference);
    }
    sv_setsv_mg(slot(aTHX_ format, KEY_alpha), mortal_copy(aTHX_ alpha_format));
    RETURN_SV(alpha_format);
}

static const xsub perl_version_methods[] = {
    { "new", perl_version_new, 0 },
    { "stringify", perl_version_print, OWN_FORM },
    { "normal", perl_version_print, NORMAL_FORM },
    { "numify", perl_version_print, NUMERIC_FORM },
    { "is_alpha", perl_version_is_alpha, 0 },
    { "vcmp", perl_version_vcmp, 0 },
    { "components", perl_version_components, 0 },
    { "component", perl_version_component, 0 },
    { "revision", perl_version_named, KEY_revision },
    { "version", perl_version_named, KEY_version },
    { "subversion", perl_version_named, KEY_subversion },
    { "alpha", perl_version_named, KEY_alpha },
    { "increment", perl_version_increment, 0 },
    { "inc_revision", perl_version_increment_named, KEY_revision },
    { "inc_version", perl_version_increment_named, KEY_version },
    { "inc_subversion", perl_version_increment_named, KEY_subversion },
    { "inc_alpha", perl_version_increment_named, KEY_alpha },
    { "set", perl_version_set, 0 },
    OVERLOADED,
    { "(\"\"", perl_version_print, OWN_FORM },
    { "(<=>", perl_version_vcmp, 0 },
    { "(cmp", perl_version_vcmp, 0 },
    { NULL, NULL, 0 },
};
