/* The functions that Version::Native exports. */

DEFINE_FREE_LATER(plver_sorter)

/* A list of versions on the Perl stack, from ST(first) on. */
typedef struct {
    I32 ax, first, items;
    bool is_held;
    bool is_strict; /* croak where version.pm would warn */
    operand item;   /* the last one read */
} version_list;

INLINE void init_list(version_list *list, I32 ax, I32 first, I32 items, bool is_strict)
{
    list->ax = ax;
    list->first = first;
    list->items = items;
    list->is_held = FALSE;
    list->is_strict = is_strict;
    init_integers(&list->item.components);
}

/* Keeps every item alive past the call, as some are returned. */
static void hold_list(pTHX_ version_list *list)
{
    const I32 ax = list->ax;
    if (list->is_held)
        return;
    list->is_held = TRUE;
    EXTEND_MORTAL(list->items);
    for (I32 index = 0; index < list->items; index++)
        PL_tmps_stack[++PL_tmps_ix] = SvREFCNT_inc_simple_NN(ST(index));
}

__attribute__noreturn__
static void croak_item(pTHX_ plver_status status, SV *value, I32 index)
{
    croak("%s: %" SVf " at index %" IVdf, plver_status_message(status), SVfARG(quoted(aTHX_ value)), (IV)index);
}

static void read_any_item(pTHX_ version_list *list, I32 at)
{
    const I32 ax = list->ax;
    operand *const item = &list->item;
    hold_list(aTHX_ list);
    /* A tied item is fetched once, so what is returned is what was ordered. */
    SV *value = value_of(aTHX_ ST(at));
    ST(at) = value;
    if (is_instance(aTHX_ value, CLASS_VERSION)) {
        read_object_operand(aTHX_ value, item);
        return;
    }

    if (SvAMAGIC(value))
        value = string_of(aTHX_ value);
    plver_status status = SvOK(value) ? scan_value(aTHX_ value, BY_NEW, item) : scan_text(aTHX_ "0", 1, FALSE, item);
    if (list->is_strict && status >= 0 && (item->clamped || item->scan.vinf))
        status = PLVER_OVERFLOW;
    else if (list->is_strict && status > 0)
        status = PLVER_TRAILING_TEXT;
    if (status < 0)
        croak_item(aTHX_ status, value, at - list->first);
    settle_scan(aTHX_ status, item);
}

/* Reads ST(at) as `version->new` would. Another overloaded object is its string. */
INLINE const integers *read_item(pTHX_ version_list *list, I32 at)
{
    const I32 ax = list->ax;
    if (UNLIKELY(!is_plain_string(ST(at)) || scan_text(aTHX_ TEXT(ST(at)), FALSE, &list->item) != PLVER_OK))
        read_any_item(aTHX_ list, at);
    return &list->item.components;
}

static void copy_integers(pTHX_ integers *to, const integers *from)
{
    reserve(aTHX_ to, from->count);
    Copy(from->items, to->items, from->count, int64_t);
    to->count = from->count;
}

XS_INTERNAL(bulk_vcmp)
{
    dCALL;
    REQUIRE_ARGUMENTS(items == 2, "left, right");
    version_list list;
    integers left;
    init_list(&list, ax, 0, items, FALSE);
    init_integers(&left);
    copy_integers(aTHX_ &left, read_item(aTHX_ &list, 0));
    RETURN_SV(integer_result(aTHX_ compare_components(aTHX_ &left, read_item(aTHX_ &list, 1))));
}

XS_INTERNAL(bulk_vsort)
{
    dCALL;
    dGIMME;
    plver_sorter *sorter;
    CHECK(plver_sorter_new(&sorter));
    free_later_plver_sorter(aTHX_ sorter);
    version_list list;
    init_list(&list, ax, 0, items, FALSE);
    for (I32 at = 0; at < items; at++) {
        const integers *const components = read_item(aTHX_ &list, at);
        const plver_status status = plver_sorter_push(sorter, components->items, components->count);
        if (UNLIKELY(status < 0))
            croak_item(aTHX_ status, ST(at), at);
    }
    if (gimme != G_ARRAY)
        RETURN_SV(integer_result(aTHX_ items));

    /* Each index is replaced by its item, and then all go back on the stack. */
    union { size_t index; SV *item; } *const sorted = scratch(aTHX_ (items + 1) * sizeof *sorted);
    STATIC_ASSERT_STMT(sizeof *sorted == sizeof(size_t));
    size_t count;
    CHECK(plver_sorter_finish(sorter, &sorted->index, items, &count));
    for (size_t at = 0; at < count; at++)
        sorted[at].item = ST(sorted[at].index);
    Copy(sorted, &ST(0), count, SV *);
    XSRETURN(count);
}

/* vmax and vmin: `ix` is the order that beats the best so far. */
XS_INTERNAL(bulk_extreme)
{
    dCALL;
    dXSI32;
    if (items == 0)
        XSRETURN_UNDEF;
    version_list list;
    integers best;
    I32 best_at = 0;
    init_list(&list, ax, 0, items, FALSE);
    init_integers(&best);
    for (I32 at = 0; at < items; at++) {
        const integers *const candidate = read_item(aTHX_ &list, at);
        if (at == 0 || compare_components(aTHX_ candidate, &best) == ix) {
            copy_integers(aTHX_ &best, candidate);
            best_at = at;
        }
    }
    RETURN_SV(ST(best_at));
}

XS_INTERNAL(bulk_vkey)
{
    dCALL;
    REQUIRE_ARGUMENTS(items == 1, "version");
    version_list list;
    init_list(&list, ax, 0, items, FALSE);
    const integers *const components = read_item(aTHX_ &list, 0);

    SV *const key = string_target(aTHX);
    size_t length = 0;
    plver_status status;
    clear_string(aTHX_ key);
    do {
        uint8_t *const buffer = (uint8_t *)SvGROW(key, length + 16);
        status = plver_version_view_key(components->items, components->count, buffer, SvLEN(key) - 1, &length);
    } while (status == PLVER_BUFFER_TOO_SMALL);
    CHECK(status);
    SvCUR_set(key, length);
    *SvEND(key) = '\0';
    RETURN_SV(key);
}

XS_INTERNAL(bulk_vnext)
{
    dCALL;
    REQUIRE_ARGUMENTS(items == 1, "version");
    version_list list;
    init_list(&list, ax, 0, items, FALSE);
    read_item(aTHX_ &list, 0);
    SV *const last = string_of(aTHX_ operand_string(aTHX_ &list.item)), *const next = sv_newmortal();
    const bool qv = is_dotted(aTHX_ &list.item);
    plver_status status;
    TRY_PRINT(status, next, plver_version_view_next, TEXT(last), qv);
    if (status < 0)
        croak("%s: there is no version after %" SVf, plver_status_message(status), SVfARG(quoted(aTHX_ ST(0))));
    RETURN_SV(next);
}

static const xsub bulk_functions[] = {
    { "vcmp", bulk_vcmp, 0 },
    { "vsort", bulk_vsort, 0 },
    { "vmax", bulk_extreme, 1 },
    { "vmin", bulk_extreme, -1 },
    { "vkey", bulk_vkey, 0 },
    { "vnext", bulk_vnext, 0 },
    { NULL, NULL, 0 },
};
