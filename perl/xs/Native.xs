/*
 * The XS layer: it converts between Perl values and plver.h, warns and croaks.
 * Every rule about versions is in Rust.
 *
 * The parts are compiled as one unit, so that the small helpers inline and the
 * boot function is the only symbol.
 */

#define PERL_NO_GET_CONTEXT
#include "EXTERN.h"
#include "perl.h"
#include "XSUB.h"

#include "plver.h"

#include "common/context.c"
#include "internals/gimme.c"
#include "internals/peek.c"
#include "internals/callback.c"
#include "common/scalars.c"
#include "common/objects.c"
#include "common/integers.c"
#include "common/install.c"
#include "common/patterns.c"

#include "version/operand.c"
#include "version/methods.c"
#include "version/lists.c"
#include "range/methods.c"
#include "raku/methods.c"
#include "source/functions.c"
#include "perl_version/object.c"
#include "perl_version/overrides.c"
#include "perl_version/components.c"
#include "perl_version/methods.c"
#include "changes/object.c"
#include "changes/arithmetic.c"
#include "changes/methods.c"

MODULE = Version::Native  PACKAGE = Version::Native

PROTOTYPES: DISABLE

BOOT:
{
    MY_CXT_INIT;
    fill_context(aTHX);
    install(aTHX_ "Version::Native", bulk_functions);
    install(aTHX_ RANGE_CLASS, range_methods);
    install(aTHX_ RAKU_CLASS, raku_methods);
    install(aTHX_ SOURCE_CLASS, source_functions);
}

void
CLONE(...)
    CODE:
        claim_context(aTHX);

void
_take_over(const char *class_name, const char *release)
    CODE:
        claim_context(aTHX);
        if (strEQ(class_name, "version")) {
            install(aTHX_ "version", version_methods);
            install(aTHX_ "version::regex", version_regex_functions);
            install(aTHX_ "UNIVERSAL", universal_methods);
            install_version_patterns(aTHX);
            sv_setpv(get_sv("version::regex::VERSION", GV_ADDMULTI), release);
            sv_setpvs(get_sv("version::CLASS", GV_ADDMULTI), "version");
        }
        else if (strEQ(class_name, PERL_VERSION_CLASS)) {
            install(aTHX_ PERL_VERSION_CLASS, perl_version_methods);
            /* A sub's string is its prototype. */
            sv_setpvs(MUTABLE_SV(get_cvs(PERL_VERSION_CLASS "::REGEX", 0)), "");
            sv_setpvs(MUTABLE_SV(get_cvs(PERL_VERSION_CLASS "::MATCH", 0)), "");
        }
        else {
            install(aTHX_ CHANGES_CLASS, changes_methods);
            install(aTHX_ class_names[CLASS_CHANGES_HELPERS], changes_functions);
        }
        sv_setpv(get_sv(Perl_form(aTHX_ "%s::VERSION", class_name), GV_ADDMULTI), release);
        find_stashes(aTHX);

void
_define(SV *name, CV *code)
    CODE:
        /* Defining a sub again would flush the method caches for nothing. */
        GV *const glob = gv_fetchsv(name, GV_ADDMULTI, SVt_PVCV);
        if (GvCVu(glob) != code)
            alias(aTHX_ vacated(aTHX_ glob), MUTABLE_SV(code));
