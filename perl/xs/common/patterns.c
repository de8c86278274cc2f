/*
 * The originals' regular expressions. Few programs use them, and compiling them all
 * would slow the start of every one, so each is compiled when it is first read.
 */

#define LAX_DOTTED "v[0-9]+(?:(?:\\.[0-9]+)+(?:_[0-9]+)?)?|[0-9]*(?:\\.[0-9]+){2,}(?:_[0-9]+)?"
#define LAX_DECIMAL "(?:[0-9]+(?:\\.[0-9]*)?|\\.[0-9]+)(?:_[0-9]+)?"
#define STRICT_DOTTED "v(?:0|[1-9][0-9]*)(?:\\.[0-9]{1,3}){2,}"
#define STRICT_DECIMAL "(?:0|[1-9][0-9]*)(?:\\.[0-9]+)?"
#define PERL_VERSION_GROUPS "(v|(?i:revision:)\\s+|)([0-9]+(?:[.][0-9]+)*)(_[0-9]+|)"

/* The order of the alternatives decides what an unanchored match finds. */
static const char *const version_patterns[][3] = {
#define NAMED(name) "version::regex::" #name, "version::" #name
    { NAMED(LAX), "undef|" LAX_DOTTED "|" LAX_DECIMAL },
    { NAMED(LAX_DOTTED_DECIMAL_VERSION), LAX_DOTTED },
    { NAMED(LAX_DECIMAL_VERSION), LAX_DECIMAL },
    { NAMED(STRICT), STRICT_DECIMAL "|" STRICT_DOTTED },
    { NAMED(STRICT_DOTTED_DECIMAL_VERSION), STRICT_DOTTED },
    { NAMED(STRICT_DECIMAL_VERSION), STRICT_DECIMAL },
};

static void compile_into(pTHX_ SV *variable, const char *source, U32 flags)
{
    /* The statement that happens to read it first must not taint it. */
    const bool was_tainted = TAINT_get;
    TAINT_NOT;
    SV *const pattern = MUTABLE_SV(re_compile(sv_2mortal(newSVpv(source, 0)), flags));
    sv_setsv(variable, sv_bless(sv_2mortal(newRV_noinc(pattern)), class_stash(aTHX_ CLASS_REGEXP)));
    TAINT_set(was_tainted);
}

/* The magic holds a pattern's source until its variable is read or assigned. */
static int forget_source(pTHX_ SV *variable, MAGIC *magic)
{
    PERL_UNUSED_CONTEXT;
    PERL_UNUSED_ARG(variable);
    magic->mg_ptr = NULL;
    return 0;
}

static int compile_source(pTHX_ SV *variable, MAGIC *magic)
{
    claim_context(aTHX);
    if (magic->mg_ptr)
        compile_into(aTHX_ variable, magic->mg_ptr, RXf_PMf_EXTENDED);
    return forget_source(aTHX_ variable, magic);
}

static void install_version_patterns(pTHX)
{
    static const MGVTBL when_read = { .svt_get = compile_source, .svt_set = forget_source };
    for (size_t index = 0; index < C_ARRAY_LENGTH(version_patterns); index++) {
        const char *const *const row = version_patterns[index];
        SV *const variable = get_sv(row[0], GV_ADDMULTI);
        sv_magicext(variable, NULL, PERL_MAGIC_ext, &when_read, row[2], 0);
        alias(aTHX_ gv_fetchpv(row[1], GV_ADDMULTI, SVt_PV), variable);
    }
}

enum { PATTERN_REGEX, PATTERN_MATCH };

/* Perl::Version's REGEX and MATCH. */
XS_INTERNAL(pattern_constant)
{
    dXS_CALL;
    dXSI32;
    PERL_UNUSED_VAR(items);
    SV *const kept = get_sv(ix == PATTERN_MATCH ? "Version::Native::_MATCH" : "Version::Native::_REGEX", GV_ADDMULTI);
    if (!SvOK(kept))
        compile_into(aTHX_ kept, ix == PATTERN_MATCH ? "\\A(\\s*)" PERL_VERSION_GROUPS "(\\s*)\\z" : PERL_VERSION_GROUPS, 0);
    EXTEND(SP, 1);
    ST(0) = sv_mortalcopy(kept);
    XSRETURN(1);
}
