/* Putting a table of XSUBs into a package. */

typedef struct {
    const char *name; /* NULL ends the table */
    XSUBADDR_t body;
    I32 variant;      /* the `ix` of an XSUB that serves several names */
} xsub;

/* The body of `((` and `()`, which only mark a class as overloaded. */
XS_INTERNAL(overloaded)
{
    dXSARGS;
    PERL_UNUSED_VAR(items);
    XSRETURN_EMPTY;
}

/* `bool` for a class whose string may be false. */
XS_INTERNAL(always_true)
{
    dXSARGS;
    PERL_UNUSED_VAR(items);
    XSRETURN_YES;
}

/* The entries that `use overload` makes, without and with `fallback => 1`. */
#define OVERLOADED { "((", overloaded, 0 }
#define OVERLOADED_WITH_FALLBACK OVERLOADED, { "()", overloaded, 0 }

/* `glob`, without its sub. Not even -W then warns of a redefinition. */
static GV *vacated(pTHX_ GV *glob)
{
    sv_2mortal(MUTABLE_SV(GvCV(glob)));
    GvCV_set(glob, NULL);
    GvCVGEN(glob) = 0;
    return glob;
}

/* `*glob = \$value`, for a scalar or a sub. */
static void alias(pTHX_ GV *glob, SV *value)
{
    sv_setsv(MUTABLE_SV(glob), sv_2mortal(newRV_inc(value)));
}

static void install(pTHX_ const char *package, const xsub *table)
{
    char name[64]; /* The longest name and the longest table are far shorter. */
    CV *made[64];
    const size_t start = strlen(strcat(strcpy(name, package), "::"));
    for (int index = 0; table[index].name; index++) {
        const xsub *const entry = &table[index];
        strcpy(name + start, entry->name);
        GV *const glob = vacated(aTHX_ gv_fetchpv(name, GV_ADDMULTI, SVt_PVCV));
        /* An operator is the very sub that its method is. */
        int first = *entry->name == '(' ? 0 : index;
        while (table[first].body != entry->body || table[first].variant != entry->variant)
            first++;
        if (first < index)
            GvCV_set(glob, MUTABLE_CV(SvREFCNT_inc(made[first])));
        else
            CvXSUBANY(made[index] = newXS(name, entry->body, __FILE__)).any_i32 = entry->variant;
        if (strEQ(entry->name, "()"))
            sv_setiv(GvSVn(glob), 1);
    }
    mro_method_changed_in(gv_stashpv(package, GV_ADD));
}

/* Defines `free_later_TYPE`, which frees a handle when the XSUB returns or dies. */
#define DEFINE_FREE_LATER(type) \
    static void free_##type(pTHX_ void *handle) \
    { \
        PERL_UNUSED_CONTEXT; \
        type##_free(handle); \
    } \
    static type *free_later_##type(pTHX_ type *handle) \
    { \
        SAVEDESTRUCTOR_X(free_##type, handle); \
        return handle; \
    }
