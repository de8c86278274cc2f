/*
 * Arguments in, results out.
 *
 * Perl code can run in the middle of an XSUB: a tied variable, an overloaded
 * operator, a warning handler. It can free or change anything, and die. So
 *
 *   - whatever is needed after such a point is held, or copied first;
 *   - all memory is mortal or on the save stack, so that a croak frees it;
 *   - Rust never calls back, so no croak crosses a Rust frame.
 */

/* The start of an XSUB that stands in for XS, and so is subject to its caller's pragmas. */
#define dXS_CALL \
    claim_context(aTHX); \
    dXSARGS

/* The start of any other. Code written in Perl would have pragmas of its own. */
#define dCALL \
    dXS_CALL; \
    if (UNLIKELY(CopHINTS_get(PL_curcop) & (HINT_NO_AMAGIC | HINT_BYTES))) \
        leave_pragmas(aTHX)

/* A bare `return`. After a `goto`, perl would not supply the undef. */
#define RETURN_NOTHING \
    STMT_START { \
        ST(0) = &PL_sv_undef; \
        XSRETURN(gimme == G_SCALAR); \
    } STMT_END

/* Keeps `sv` alive until the XSUB returns. */
#define HOLD(sv) SAVEFREESV(SvREFCNT_inc_simple_NN(sv))

/* Perl's stack does not own the arguments. The first is read before any Perl code runs. */
#define HOLD_ARGUMENTS \
    STMT_START { \
        for (I32 held = 1; held < items; held++) \
            HOLD(ST(held)); \
    } STMT_END

/* The same, for an XSUB that reads its second argument next, as operators do. */
#define HOLD_OPERANDS \
    STMT_START { \
        if (UNLIKELY(SvGMAGICAL(ST(0)) || (items > 2 && !SvIMMORTAL(ST(2))))) \
            HOLD_ARGUMENTS; \
    } STMT_END

/* The third argument of an overloaded operator. */
INLINE bool is_swapped(pTHX_ I32 ax, I32 items)
{
    return items > 2 && ST(2) != &PL_sv_no && SvTRUE(ST(2));
}

#define REQUIRE_ARGUMENTS(condition, usage) \
    STMT_START { \
        if (UNLIKELY(!(condition))) \
            croak_xs_usage(cv, usage); \
    } STMT_END

/* The result is computed first, because that may move the stack. */
#define RETURN_SV(expression) \
    STMT_START { \
        SV *const returned = (expression); \
        ST(0) = returned; \
        XSRETURN(1); \
    } STMT_END

__attribute__noreturn__
static void croak_status(pTHX_ plver_status status)
{
    croak("%s", plver_status_message(status));
}

#define CHECK(call) \
    STMT_START { \
        const plver_status checked = (call); \
        if (UNLIKELY(checked < 0)) \
            croak_status(aTHX_ checked); \
    } STMT_END

/* Memory that lasts until the XSUB returns. */
static void *scratch(pTHX_ size_t size)
{
    char *memory;
    Newx(memory, size, char);
    SAVEFREEPV(memory);
    return memory;
}

/* Until the XSUB returns, it runs at its caller's line without its caller's pragmas. */
static COP *leave_pragmas(pTHX)
{
    COP *const neutral = scratch(aTHX_ sizeof *neutral);
    *neutral = *PL_curcop;
    CopHINTS_set(neutral, 0);
    SAVEVPTR(PL_curcop);
    return PL_curcop = neutral;
}

INLINE SV *mortal_copy(pTHX_ SV *sv)
{
    SV *const copy = sv_newmortal();
    sv_setsv_flags(copy, sv, SV_GMAGIC | SV_NOSTEAL);
    return copy;
}

static SV *mortal_integer(pTHX_ int64_t value)
{
    return sv_2mortal(newSViv(value));
}

/* `sv` with its magic run once. Read the result with the _nomg macros. */
INLINE SV *value_of(pTHX_ SV *sv)
{
    return UNLIKELY(SvGMAGICAL(sv)) ? mortal_copy(aTHX_ sv) : sv;
}

#ifdef HINT_LOCALE_PARTIAL
#  define LOCALE_HINTS (HINT_LOCALE | HINT_LOCALE_PARTIAL)
#else
#  define LOCALE_HINTS HINT_LOCALE
#endif

static SV *stringified(pTHX_ SV *value)
{
    SV *const string = sv_newmortal();
    /* The caller's `use locale` must not turn 1.2 into "1,2". */
    if (SvNOK(value) && CopHINTS_get(PL_curcop) & LOCALE_HINTS)
        leave_pragmas(aTHX);
    /* On a copy, which an overloaded operator cannot reassign. */
    sv_copypv_nomg(string, mortal_copy(aTHX_ value));
    return string;
}

/* A scalar whose SvPVX is the string of `sv`, until Perl code next runs. */
INLINE SV *string_of(pTHX_ SV *sv)
{
    SV *const value = value_of(aTHX_ sv);
    return LIKELY(SvPOK(value)) ? value : stringified(aTHX_ value);
}

/* The same in UTF-8, and out of the reach of Perl code. */
static SV *utf8_copy_of(pTHX_ SV *sv)
{
    SV *const string = string_of(aTHX_ sv);
    SV *const copy = newSVpvn_flags(SvPVX_const(string), SvCUR(string), SVs_TEMP | SvUTF8(string));
    sv_utf8_upgrade_nomg(copy);
    return copy;
}

/* A pointer and a length, as the C functions take text. */
#define TEXT(string) SvPVX_const(string), SvCUR(string)

/* A scalar as a message may show it: quoted, short and escaped. */
static SV *quoted(pTHX_ SV *sv)
{
    SV *const shown = sv_newmortal();
    SV *const value = value_of(aTHX_ sv);
    SV *const string = SvOK(value) ? string_of(aTHX_ value) : newSVpvs_flags("undef", SVs_TEMP);
    const U32 flags = PERL_PV_PRETTY_ELLIPSES | (SvUTF8(string) ? PERL_PV_ESCAPE_UNI : 0);
    pv_pretty(shown, SvPVX_const(string), SvCUR(string), 64, "'", "'", flags);
    return shown;
}

static SV *error_message(pTHX_ const plver_error *error)
{
    SV *const message = sv_2mortal(newSVpv(error->message, 0));
    sv_utf8_decode(message);
    return message;
}

/* Whether the calling op has a scalar for the result. `sort` calls an XSUB with
 * other meanings in the same flag, so dXSTARG will not do. */
#define OP_HAS_TARGET (PL_op->op_type == OP_ENTERSUB && PL_op->op_private & OPpENTERSUB_HASTARG)

INLINE SV *integer_result(pTHX_ IV value)
{
    if (!OP_HAS_TARGET)
        return mortal_integer(aTHX_ value);
    SV *const targ = PAD_SV(PL_op->op_targ);
    TARGi(value, 1);
    return targ;
}

INLINE bool is_bare_string(const SV *sv)
{
    return SvTYPE(sv) == SVt_PV && !SvTHINKFIRST(sv);
}

/* A scalar for a string result. An overloaded operator has no target, and a new
 * buffer would cost more than all its work, so one is lent out when it is free. */
INLINE SV *string_target(pTHX)
{
    dMY_CXT;
    if (OP_HAS_TARGET)
        return PAD_SV(PL_op->op_targ);
    if (SvREFCNT(MY_CXT.spare_string) > 1)
        return sv_newmortal();
    /* Its last borrower may have blessed it, tied it or made it read-only. */
    if (UNLIKELY(SvTYPE(MY_CXT.spare_string) != SVt_PV || SvREADONLY(MY_CXT.spare_string))) {
        sv_2mortal(MY_CXT.spare_string);
        MY_CXT.spare_string = newSVpvs("");
    }
    return sv_2mortal(SvREFCNT_inc_simple_NN(MY_CXT.spare_string));
}

/* Readies `sv` to have a string written into its buffer. */
INLINE void clear_string(pTHX_ SV *sv)
{
    if (UNLIKELY(!is_bare_string(sv) || TAINT_get))
        sv_setpvs_mg(sv, "");
    SvPOK_only(sv);
}

/* Sets `sv` to what a C function prints, and `status` to how that went. */
#define TRY_PRINT(status, sv, function, ...) \
    STMT_START { \
        size_t print_length = 0; \
        clear_string(aTHX_ sv); \
        do { \
            char *const buffer = SvGROW(sv, print_length + 16); \
            status = function(__VA_ARGS__, buffer, SvLEN(sv), &print_length); \
        } while (UNLIKELY(status == PLVER_BUFFER_TOO_SMALL)); \
        SvCUR_set(sv, status < 0 ? 0 : print_length); \
        *SvEND(sv) = '\0'; \
    } STMT_END

#define PRINT(sv, function, ...) \
    STMT_START { \
        plver_status print_status; \
        TRY_PRINT(print_status, sv, function, __VA_ARGS__); \
        CHECK(print_status); \
    } STMT_END

/* The text of a v-string literal, with a `v`; or NULL for any other scalar. */
static SV *vstring_text(pTHX_ SV *value)
{
    const MAGIC *const magic = SvVSTRING_mg(value);
    SV *text = NULL;
    if (magic) {
        text = sv_newmortal();
        PRINT(text, plver_version_spell_vstring, magic->mg_ptr, magic->mg_len);
    }
    return text;
}

/* Makes the items of a mortal array the results of an XSUB. */
static void return_list(pTHX_ I32 ax, AV *results)
{
    SV **sp = PL_stack_base + ax - 1;
    while (av_top_index(results) >= 0)
        mXPUSHs(av_shift(results));
    PUTBACK;
}
