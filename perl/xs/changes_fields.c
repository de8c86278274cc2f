/*
 * The accessors of Changes::Version, which are also its constructor's options.
 * Each setter takes a private copy of the value, and returns NULL or a refusal.
 */

#define CHANGES_HASH object_hash(aTHX_ ST(0), CLASS_CHANGES)

static size_t fragment_index(key_id key)
{
    size_t index = 0;
    while (fragment_keys[index] != key)
        index++;
    return index;
}

static SV *set_fragment(pTHX_ HV *hash, key_id key, SV *value)
{
    static const int64_t codes[] = { PLVER_MAJOR, PLVER_MINOR, PLVER_PATCH, PLVER_ALPHA, PLVER_BETA };
    SV *const digits = SvOK(value) ? string_of(aTHX_ value) : &PL_sv_no;
    plver_status status;
    CHANGE(status, read_changes, hash, 0, plver_changes_view_set, codes[fragment_index(key)], TEXT(digits));
    return status < 0 ? refusal(aTHX_ status, digits) : NULL;
}

static SV *set_extra(pTHX_ HV *hash, SV *value)
{
    AV *const given = ARRAY_IN(value);
    if (!given && SvOK(value))
        return MESSAGE("extra takes an array reference, not %" SVf, SVfARG(quoted(aTHX_ value)));
    const size_t count = given ? av_top_index(given) + 1 : 0;
    if (count > PLVER_MAX_COMPONENTS - PLVER_PATCH)
        return MESSAGE("%s", plver_status_message(PLVER_TOO_MANY_COMPONENTS));

    integers extra;
    init_integers(&extra);
    reserve(aTHX_ &extra, count);
    for (size_t index = 0; index < count; index++) {
        SV **const entry = av_fetch(given, index, 0);
        SV *const item = entry ? mortal_copy(aTHX_ *entry) : &PL_sv_undef;
        SV *const digits = SvOK(item) ? string_of(aTHX_ item) : &PL_sv_no;
        const plver_status status = plver_changes_view_number(TEXT(digits), &extra.items[index]);
        if (status < 0)
            return refusal(aTHX_ status, item);
    }
    write_extra(aTHX_ hash, extra.items, count);
    assign_integer(aTHX_ slot(aTHX_ hash, KEY__reset), 1);
    return NULL;
}

static SV *set_type(pTHX_ HV *hash, SV *value)
{
    SV *const name = SvOK(value) ? string_of(aTHX_ value) : type_name(aTHX_ PLVER_DOTTED);
    plver_status status;
    CHANGE(status, read_changes, hash, 0, plver_changes_view_set_type, kind_named(aTHX_ (plver_text) { TEXT(name) }));
    if (status < 0)
        return MESSAGE("Unsupported version type %" SVf " (use dotted or decimal)", SVfARG(quoted(aTHX_ name)));
    return NULL;
}

static SV *set_flag(pTHX_ HV *hash, key_id key, SV *value)
{
    const bool on = SvTRUE_nomg(value);
    if (key != KEY_compat)
        assign_integer(aTHX_ slot(aTHX_ hash, KEY__reset), 1);
    assign_integer(aTHX_ slot(aTHX_ hash, key), on);
    return NULL;
}

/* Sets `*pattern` to the UTF-8 text of a pattern in either form, or returns a refusal. */
static SV *read_pattern(pTHX_ SV *value, SV **pattern)
{
    AV *const array = ARRAY_IN(value);
    if (!array && SvROK(value) && !SvAMAGIC(value))
        return MESSAGE("Format must be a string or an array reference of pattern components.");
    const size_t count = array ? av_top_index(array) + 1 : 0;
    if (count > PLVER_MAX_TEXT)
        return MESSAGE("%s", plver_status_message(PLVER_TEXT_TOO_LONG));
    if (!array) {
        *pattern = utf8_copy_of(aTHX_ SvOK(value) ? value : &PL_sv_no);
        return NULL;
    }

    plver_text *const elements = scratch(aTHX_ count * sizeof *elements + 1);
    size_t used = 0;
    for (size_t total = 0; used < count && total <= PLVER_MAX_TEXT; total += elements[used++].length) {
        SV **const entry = av_fetch(array, used, 0);
        SV *const text = utf8_copy_of(aTHX_ entry ? *entry : &PL_sv_no);
        elements[used] = (plver_text) { TEXT(text) };
    }
    SV *const joined = *pattern = sv_newmortal();
    plver_status status;
    TRY_PRINT(status, joined, plver_changes_join_pattern, elements, used);
    SvUTF8_on(joined);
    return status < 0 ? MESSAGE("%s", plver_status_message(status)) : NULL;
}

/* Sets `*printed` to `hash` in a pattern of either form, or returns a refusal. */
static SV *format_changes(pTHX_ HV *hash, SV *value, SV **pattern, SV **printed)
{
    SV *const refused = read_pattern(aTHX_ value, pattern);
    if (refused)
        return refused;
    changes version;
    read_changes(aTHX_ hash, 0, &version);
    SV *const text = *printed = sv_newmortal();
    plver_status status;
    TRY_PRINT(status, text, plver_changes_view_format, &version.view, TEXT(*pattern));
    SvUTF8_on(text);
    sv_utf8_downgrade(text, TRUE);
    return status < 0 ? MESSAGE("%s", plver_status_message(status)) : NULL;
}

/* Checks a value that is stored as text. `*text` may be replaced by a better form of it. */
static SV *check_text(pTHX_ HV *hash, key_id key, SV **text)
{
    plver_status status = PLVER_OK;
    SV *printed;
    int64_t fragment;
    if (key == KEY_pattern)
        return format_changes(aTHX_ hash, *text, text, &printed);

    *text = utf8_copy_of(aTHX_ *text);
    if (SvCUR(*text) > PLVER_MAX_TEXT)
        status = PLVER_TEXT_TOO_LONG;
    else if (key == KEY_default_frag)
        status = plver_changes_fragment(TEXT(*text), &fragment);
    else if (key == KEY_target && !memEQs(SvPVX_const(*text), SvCUR(*text), "perl"))
        status = PLVER_UNKNOWN_TARGET;
    else if (key == KEY_original)
        CHANGE(status, read_changes, hash, SvCUR(*text) / 2, plver_changes_view_set_original, TEXT(*text));
    return status < 0 ? refusal(aTHX_ status, *text) : NULL;
}

static SV *set_text(pTHX_ HV *hash, key_id key, SV *value)
{
    if (!SvOK(value) || (SvPOK(value) && SvCUR(value) == 0)) {
        take(aTHX_ hash, key);
        return NULL;
    }
    SV *const refused = check_text(aTHX_ hash, key, &value);
    if (!refused) {
        sv_utf8_downgrade(value, TRUE);
        sv_setsv_mg(slot(aTHX_ hash, key), value);
    }
    return refused;
}

static SV *set_property(pTHX_ HV *hash, key_id key, SV *value)
{
    refuse_if_locked(aTHX_ hash);
    switch (key) {
    case KEY_major: case KEY_minor: case KEY_patch: case KEY_alpha: case KEY_beta:
        return set_fragment(aTHX_ hash, key, value);
    case KEY_qv: case KEY_padded: case KEY_pretty: case KEY_compat:
        return set_flag(aTHX_ hash, key, value);
    case KEY_extra:
        return set_extra(aTHX_ hash, value);
    case KEY_type:
        return set_type(aTHX_ hash, value);
    default:
        return set_text(aTHX_ hash, key, value);
    }
}

static SV *stored_or(pTHX_ HV *hash, key_id key, SV *otherwise)
{
    SV *const value = field(aTHX_ hash, key);
    return mortal_copy(aTHX_ value && SvOK(value) ? value : otherwise);
}

static SV *get_property(pTHX_ HV *hash, key_id key)
{
    changes version;
    read_changes(aTHX_ hash, 0, &version);
    const plver_changes_view *const view = &version.view;
    if (key == KEY_minor && view->minor_width > 1 && view->fragments[1] != PLVER_ABSENT) {
        /* The fraction of 1.02 is "02". */
        SV *const fraction = sv_newmortal();
        PRINT(fraction, plver_changes_view_format, view, "%M", 2);
        return fraction;
    }
    switch (key) {
    case KEY_major: case KEY_minor: case KEY_patch: case KEY_alpha: case KEY_beta:
        return sv_2mortal(new_optional(aTHX_ view->fragments[fragment_index(key)]));
    case KEY_qv:
        return integer_result(aTHX_ view->qv);
    case KEY_padded:
        return integer_result(aTHX_ view->padded != 0);
    case KEY_pretty:
        return integer_result(aTHX_ view->pretty);
    case KEY_compat:
        return integer_result(aTHX_ view->compat);
    case KEY_default_frag:
        return stored_or(aTHX_ hash, key, key_sv(aTHX_ KEY_minor));
    case KEY_target:
        return stored_or(aTHX_ hash, key, newSVpvs_flags("perl", SVs_TEMP));
    case KEY_debug:
        return stored_or(aTHX_ hash, key, mortal_integer(aTHX_ 0));
    default:
        return stored_or(aTHX_ hash, key, &PL_sv_undef);
    }
}

/* Every accessor: `ix` is the key. */
XS_INTERNAL(changes_accessor)
{
    dCALL;
    dGIMME;
    dXSI32;
    REQUIRE_ARGUMENTS(items == 1 || items == 2, "self, [value]");
    HOLD_ARGUMENTS;
    HV *const hash = CHANGES_HASH;
    if (items == 2) {
        changes checked;
        read_changes(aTHX_ hash, 0, &checked);
        SV *const refused = set_property(aTHX_ hash, ix, mortal_copy(aTHX_ ST(1)));
        if (refused)
            FAIL(hash, refused);
    }
    RETURN_SV(get_property(aTHX_ hash, ix));
}

/* Applies and empties a private hash of options, or returns a refusal. */
static SV *set_options(pTHX_ HV *hash, HV *options)
{
    /* The type resets `qv` and decides what the minor means, so it is first.
     * An original text counts only if nothing else was set, so it is late. */
    static const key_id order[] = {
        KEY_type, KEY_major, KEY_minor, KEY_patch, KEY_extra, KEY_alpha, KEY_beta, KEY_qv, KEY_padded,
        KEY_pretty, KEY_compat, KEY_original, KEY_pattern, KEY_default_frag, KEY_rc, KEY_target, KEY_debug,
    };
    for (size_t index = 0; index < C_ARRAY_LENGTH(order); index++) {
        if (!peek(aTHX_ options, order[index]))
            continue;
        SV *const value = take(aTHX_ options, order[index]);
        if (order[index] == KEY_type && !SvOK(value))
            continue;
        SV *const refused = set_property(aTHX_ hash, order[index], value);
        if (refused)
            return refused;
    }
    hv_iterinit(options);
    HE *const unknown = hv_iternext(options);
    return unknown ? MESSAGE("Unknown option %" SVf, SVfARG(quoted(aTHX_ hv_iterkeysv(unknown)))) : NULL;
}
