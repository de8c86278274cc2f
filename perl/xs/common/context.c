/* What each interpreter keeps: hashed keys, and the stashes of the classes. */

/* In a method that takes 50 ns, a call that the compiler thinks cheap is not. */
#ifdef __GNUC__
#  define INLINE static inline __attribute__((always_inline))
#else
#  define INLINE PERL_STATIC_INLINE
#endif

#define PERL_VERSION_CLASS "Perl::Version"
#define CHANGES_CLASS "Changes::Version"
#define RANGE_CLASS "Version::Native::Range"
#define RAKU_CLASS "Version::Native::Raku"

/* Hash keys, and the method names and values that are used as often. */
#define EACH_KEY(X) \
    X(version) X(original) X(qv) X(alpha) X(width) X(vinf) X(VERSION) \
    X(format) X(prefix) X(printf) X(extend) X(suffix) X(fields) \
    X(new) X(component) X(components) X(increment) X(vcmp) X(isa) X(revision) X(subversion) \
    X(major) X(minor) X(patch) X(beta) X(extra) X(minor_width) X(alpha_width) X(type) \
    X(dotted) X(decimal) X(padded) X(pretty) X(compat) X(pattern) X(_reset) X(_version) X(range) X(text)

#define AS_ENUMERATOR(name) KEY_##name,
#define AS_STRING(name) #name,

typedef enum { EACH_KEY(AS_ENUMERATOR) KEY_COUNT } key_id;

/* In a Safe compartment these names mean other packages, so each is looked up early. */
typedef enum {
    CLASS_VERSION, CLASS_PERL_VERSION, CLASS_CHANGES, CLASS_CHANGES_HELPERS, CLASS_BACKEND,
    CLASS_RANGE, CLASS_RAKU, CLASS_REGEXP, CLASS_COUNT
} class_id;

static const char *const class_names[CLASS_COUNT] = {
    "version", PERL_VERSION_CLASS, CHANGES_CLASS, "Version::Native::Changes", "Version::Native::Backend",
    RANGE_CLASS, RAKU_CLASS, "Regexp",
};

typedef struct {
    const void *owner;
    SV *keys[KEY_COUNT];
    int64_t indexes[KEY_COUNT]; /* for the keys that name a component of a Perl::Version */
    const HV *root;           /* main::, which a Safe compartment replaces */
    HV *stashes[CLASS_COUNT]; /* NULL for a class that was not there when we looked */
    SV *spare_string;         /* see string_target() */
} my_cxt_t;

START_MY_CXT

INLINE SV *key_sv(pTHX_ key_id key)
{
    dMY_CXT;
    return MY_CXT.keys[key];
}

INLINE HV *class_stash(pTHX_ class_id class)
{
    dMY_CXT;
    return MY_CXT.stashes[class];
}

static void find_stashes(pTHX)
{
    dMY_CXT;
    MY_CXT.root = PL_defstash;
    for (int class = 0; class < CLASS_COUNT; class++) {
        HV *previous = MY_CXT.stashes[class];
        /* A class that we only might take over must not spring into being. */
        HV *stash = gv_stashpv(class_names[class], class >= CLASS_RANGE ? GV_ADD : 0);
        MY_CXT.stashes[class] = MUTABLE_HV(SvREFCNT_inc(stash));
        SvREFCNT_dec(previous);
    }
}

static void fill_context(pTHX)
{
    static const char *const names[KEY_COUNT] = { EACH_KEY(AS_STRING) };
    dMY_CXT;
    Zero(&MY_CXT, 1, my_cxt_t);
    MY_CXT.owner = &PL_sv_undef;
    for (int key = 0; key < KEY_COUNT; key++) {
        MY_CXT.keys[key] = newSVpv_share(names[key], 0);
        (void)plver_perl_version_index(names[key], strlen(names[key]), &MY_CXT.indexes[key]);
    }
    MY_CXT.spare_string = newSVpvs("");
    find_stashes(aTHX);
}

static void clone_context(pTHX)
{
    MY_CXT_CLONE;
    fill_context(aTHX);
}

/* A new thread starts with its parent's context, and another package's CLONE may
 * call us before ours has run. Each interpreter has an undef of its own. */
INLINE void claim_context(pTHX)
{
    dMY_CXT;
    if (UNLIKELY(MY_CXT.owner != &PL_sv_undef))
        clone_context(aTHX);
}
