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

static void install(pTHX_ const char *package, const xsub *table)
{
    char name[64]; /* The longest in any table is far shorter. */
    const size_t start = strlen(strcat(strcpy(name, package), "::"));
    for (; table->name; table++) {
        strcpy(name + start, table->name);
        GV *const glob = vacated(aTHX_ gv_fetchpv(name, GV_ADDMULTI, SVt_PVCV));
        CvXSUBANY(newXS(name, table->body, __FILE__)).any_i32 = table->variant;
        if (strEQ(table->name, "()"))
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
