/* The hash of a Changes::Version, to and from a view. */

#define CHANGES_HASH object_hash(aTHX_ ST(0), CLASS_CHANGES)

/* The start of a function under the Perl half. It speaks from the line that called that. */
#define dHELPER_CALL \
    claim_context(aTHX); \
    leave_helpers(aTHX); \
    dCALL

static void leave_helpers(pTHX)
{
    const HV *const helpers = class_stash(aTHX_ CLASS_CHANGES_HELPERS);
    const PERL_CONTEXT *frame;
    SAVEVPTR(PL_curcop);
    for (I32 level = 0; CopSTASH(PL_curcop) == helpers && (frame = caller_cx(level, NULL)); level++)
        PL_curcop = frame->blk_oldcop;
}

typedef struct {
    plver_changes_view view;
    integers extra;
    bool is_utf8; /* the encoding of the texts that the view borrows */
} changes;

/* In the order of plver_changes_view.fragments. */
static const key_id fragment_keys[] = { KEY_major, KEY_minor, KEY_patch, KEY_alpha, KEY_beta };

/* A whole number, as an integer or its digits. undef is `otherwise`. */
INLINE bool borrow_number(SV *sv, bool is_copy, int64_t otherwise, int64_t *number)
{
    plver_text digits;
    if (is_plain_integer(sv))
        return (*number = SvIVX(sv)) >= 0;
    *number = otherwise;
    if (!sv || (!SvOK(sv) && !SvGMAGICAL(sv)))
        return TRUE;
    return borrow_text(sv, is_copy, &digits)
        && plver_changes_view_number(digits.text, digits.length, number) == PLVER_OK;
}

/* Perl's truth of a value as 1 or 0. undef is `otherwise`. */
INLINE bool borrow_flag(pTHX_ SV *sv, bool is_copy, int otherwise, int *flag)
{
    if (sv && !is_copy && SvFLAGS(sv) & (SVs_GMG | SVf_ROK))
        return FALSE;
    *flag = sv && SvOK(sv) ? SvTRUE_nomg(sv) : otherwise;
    return !sv || !SvROK(sv);
}

INLINE bool borrow_optional_text(SV *sv, bool is_copy, plver_text *text)
{
    *text = (plver_text) { NULL, 0 };
    return !sv || (!SvOK(sv) && !SvGMAGICAL(sv)) || borrow_text(sv, is_copy, text);
}

INLINE bool is_name(pTHX_ plver_text text, key_id name)
{
    SV *const known = key_sv(aTHX_ name);
    return text.text == SvPVX_const(known)
        || (text.length == SvCUR(known) && memEQ(text.text, SvPVX_const(known), text.length));
}

/* PLVER_DOTTED or PLVER_DECIMAL; for any other text, a code that Rust refuses. */
INLINE int kind_named(pTHX_ plver_text name)
{
    return is_name(aTHX_ name, KEY_dotted) ? PLVER_DOTTED : is_name(aTHX_ name, KEY_decimal) ? PLVER_DECIMAL : -1;
}

/* What arithmetic needs. */
INLINE bool borrow_numbers(pTHX_ HV *hash, bool is_copy, size_t room, changes *out)
{
    plver_changes_view *const view = &out->view;
    AV *const extra = borrow_array(peek(aTHX_ hash, KEY_extra), is_copy);
    if (!extra)
        return FALSE;
    view->extra_count = limited_count(aTHX_ extra);
    reserve(aTHX_ &out->extra, view->extra_count > room ? view->extra_count : room);
    view->extra = (uint64_t *)out->extra.items;
    view->extra_capacity = out->extra.capacity;
    for (size_t index = 0; index < view->extra_count; index++) {
        int64_t *const item = &out->extra.items[index];
        if (!borrow_number(AvARRAY(extra)[index], is_copy, PLVER_ABSENT, item) || *item == PLVER_ABSENT)
            return FALSE;
    }
    for (size_t index = 0; index < C_ARRAY_LENGTH(fragment_keys); index++) {
        SV *const sv = peek(aTHX_ hash, fragment_keys[index]);
        if ((!sv && fragment_keys[index] != KEY_beta)
            || !borrow_number(sv, is_copy, PLVER_ABSENT, &view->fragments[index]))
            return FALSE;
    }

    int64_t minor_width, alpha_width;
    int changed;
    plver_text type;
    if (!(borrow_number(peek(aTHX_ hash, KEY_minor_width), is_copy, 0, &minor_width)
          && borrow_number(peek(aTHX_ hash, KEY_alpha_width), is_copy, 0, &alpha_width)
          && borrow_flag(aTHX_ peek(aTHX_ hash, KEY_padded), is_copy, PLVER_ABSENT, &view->padded)
          && borrow_flag(aTHX_ peek(aTHX_ hash, KEY__reset), is_copy, FALSE, &changed)
          && borrow_text(peek(aTHX_ hash, KEY_type), is_copy, &type)))
        return FALSE;
    view->minor_width = minor_width;
    view->alpha_width = alpha_width;
    view->changed = changed;
    view->kind = kind_named(aTHX_ type);
    return view->kind >= 0;
}

/* The rest, which only printing needs. */
INLINE bool borrow_spelling(pTHX_ HV *hash, bool is_copy, changes *out)
{
    int qv, pretty, compat;
    if (!(borrow_flag(aTHX_ peek(aTHX_ hash, KEY_qv), is_copy, FALSE, &qv)
          && borrow_flag(aTHX_ peek(aTHX_ hash, KEY_pretty), is_copy, FALSE, &pretty)
          && borrow_flag(aTHX_ peek(aTHX_ hash, KEY_compat), is_copy, FALSE, &compat)))
        return FALSE;
    out->view.qv = qv;
    out->view.pretty = pretty;
    out->view.compat = compat;
    out->is_utf8 = is_copy;
    return borrow_optional_text(peek(aTHX_ hash, KEY_original), is_copy, &out->view.original)
        && borrow_optional_text(peek(aTHX_ hash, KEY_pattern), is_copy, &out->view.pattern);
}

/* Reads a held hash, with room for `room` extras. The texts in the view are
 * valid until Perl code next runs. */
static void read_changes(pTHX_ HV *hash, size_t room, changes *out)
{
    static const key_id keys[] = {
        KEY_major, KEY_minor, KEY_patch, KEY_alpha, KEY_beta, KEY_extra, KEY_minor_width, KEY_alpha_width,
        KEY_padded, KEY_qv, KEY_pretty, KEY_compat, KEY__reset, KEY_original, KEY_pattern, KEY_type,
    };
    init_integers(&out->extra);
    if (!is_tied(hash) && borrow_numbers(aTHX_ hash, FALSE, room, out) && borrow_spelling(aTHX_ hash, FALSE, out))
        return;
    /* The original's objects have other meanings in `pattern` and `minor`. */
    if (field(aTHX_ hash, KEY__version))
        croak("Invalid " CHANGES_CLASS " object (it was made by the original module; make a new one from its text)");
    HV *const copy = plain_hash(aTHX_ hash, keys, C_ARRAY_LENGTH(keys), CLASS_CHANGES);
    if (!borrow_numbers(aTHX_ copy, TRUE, room, out) || !borrow_spelling(aTHX_ copy, TRUE, out))
        croak_damaged(aTHX_ CLASS_CHANGES);
}

/* The same for arithmetic, which leaves the spelling as it finds it. */
INLINE void read_numbers(pTHX_ HV *hash, size_t room, changes *out)
{
    init_integers(&out->extra);
    out->view.qv = out->view.pretty = out->view.compat = FALSE;
    out->view.original = out->view.pattern = (plver_text) { NULL, 0 };
    if (UNLIKELY(is_tied(hash) || !borrow_numbers(aTHX_ hash, FALSE, room, out)))
        read_changes(aTHX_ hash, room, out);
}

INLINE SV *new_optional(pTHX_ int64_t value)
{
    return value == PLVER_ABSENT ? newSV(0) : newSViv(value);
}

INLINE SV *type_name(pTHX_ int kind)
{
    return key_sv(aTHX_ kind == PLVER_DOTTED ? KEY_dotted : KEY_decimal);
}

/* A new object for a view that is fresh from plver_changes_view_new or _scan.
 * Keys that are left out have their defaults. */
static SV *new_changes(pTHX_ const plver_changes_view *view, HV *stash)
{
    HV *const hash = newHV();
    SV *const object = new_object(aTHX_ hash, stash);
    hv_ksplit(hash, 16);
    for (size_t index = 0; fragment_keys[index] != KEY_beta; index++)
        store(aTHX_ hash, fragment_keys[index], new_optional(aTHX_ view->fragments[index]));
    store(aTHX_ hash, KEY_extra, new_integer_array(aTHX_ (const int64_t *)view->extra, view->extra_count));
    store(aTHX_ hash, KEY_type, newSVsv(type_name(aTHX_ view->kind)));
    store(aTHX_ hash, KEY_qv, newSViv(view->qv));
    if (view->padded != PLVER_ABSENT)
        store(aTHX_ hash, KEY_padded, newSViv(view->padded));
    if (view->pretty)
        store(aTHX_ hash, KEY_pretty, newSViv(1));
    if (view->minor_width)
        store(aTHX_ hash, KEY_minor_width, newSViv(view->minor_width));
    if (view->alpha_width)
        store(aTHX_ hash, KEY_alpha_width, newSViv(view->alpha_width));
    if (view->original.text)
        store(aTHX_ hash, KEY_original, newSVpvn(view->original.text, view->original.length));
    return object;
}

INLINE void update_field(pTHX_ HV *hash, key_id key, int64_t before, int64_t after)
{
    if (after != before && after == PLVER_ABSENT)
        sv_setsv_mg(slot(aTHX_ hash, key), &PL_sv_undef);
    else if (after != before)
        assign_integer(aTHX_ slot(aTHX_ hash, key), after);
}

/* In place, because the array may be shared with a caller or another thread. */
static void write_extra(pTHX_ HV *hash, const int64_t *values, size_t count)
{
    AV *const array = ARRAY_IN(field(aTHX_ hash, KEY_extra));
    if (!array)
        croak_damaged(aTHX_ CLASS_CHANGES);
    HOLD(array);
    if (limited_count(aTHX_ array) > count)
        av_fill(array, (SSize_t)count - 1);
    for (size_t index = 0; index < count; index++)
        assign_element(aTHX_ array, index, mortal_integer(aTHX_ values[index]), CLASS_CHANGES);
}

/* Stores what differs in `after`. */
INLINE void write_changes(pTHX_ HV *hash, const plver_changes_view *before, const plver_changes_view *after)
{
    /* A change touches several keys, and a locked hash could stop it halfway. */
    if (UNLIKELY(SvREADONLY(hash)))
        croak_no_modify();
    if (before->extra_count > 0 || after->extra_count > 0)
        write_extra(aTHX_ hash, (const int64_t *)after->extra, after->extra_count);
    update_field(aTHX_ hash, KEY__reset, before->changed, after->changed);
    update_field(aTHX_ hash, KEY_minor_width, before->minor_width, after->minor_width);
    update_field(aTHX_ hash, KEY_alpha_width, before->alpha_width, after->alpha_width);
    update_field(aTHX_ hash, KEY_padded, before->padded, after->padded);
    update_field(aTHX_ hash, KEY_pretty, before->pretty, after->pretty);
    update_field(aTHX_ hash, KEY_compat, before->compat, after->compat);
    update_field(aTHX_ hash, KEY_qv, before->qv, after->qv);
    for (size_t index = 0; index < C_ARRAY_LENGTH(fragment_keys); index++)
        update_field(aTHX_ hash, fragment_keys[index], before->fragments[index], after->fragments[index]);
    if (before->kind != after->kind)
        sv_setsv_mg(slot(aTHX_ hash, KEY_type), type_name(aTHX_ after->kind));
    if (before->pattern.text && !after->pattern.text)
        take(aTHX_ hash, KEY_pattern);
}

/* Makes `call` on the `view` that `read` gives of `hash`, and stores the result if it succeeds. */
#define CHANGE(status, read, hash, call) \
    STMT_START { \
        changes changing; \
        plver_changes_view *const view = &changing.view; \
        size_t room = 0; \
        do { \
            read(aTHX_ hash, room, &changing); \
            const plver_changes_view unchanged = *view; \
            if (LIKELY((status = (call)) == PLVER_OK)) \
                write_changes(aTHX_ hash, &unchanged, view); \
            room = view->extra_capacity + 1; \
        } while (UNLIKELY(status == PLVER_BUFFER_TOO_SMALL)); \
    } STMT_END

/* The class's convention for bad input: no exception, but nothing returned and `error` set. */
#define FAIL(hash, message) \
    STMT_START { \
        HV *const failed = (hash); \
        SV *const culprit = failed ? self_reference(aTHX_ failed) : &PL_sv_undef; \
        call_function(aTHX_ CLASS_CHANGES_HELPERS, "_fail", culprit, message); \
        RETURN_NOTHING; \
    } STMT_END

/* The message for `status`, with the `input` at fault unless that is NULL. */
static SV *refusal(pTHX_ plver_status status, SV *input)
{
    SV *const message = sv_2mortal(newSVpv(plver_status_message(status), 0));
    if (input) {
        SV *const shown = quoted(aTHX_ input);
        PRINT(message, plver_changes_view_refusal, status, TEXT(shown));
    }
    return message;
}
