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

#include "context.c"
#include "scalars.c"
#include "objects.c"
#include "integers.c"
#include "install.c"

#include "version_operand.c"
#include "version.c"
#include "bulk.c"
#include "range.c"
#include "perl_version_object.c"
#include "perl_version_overrides.c"
#include "perl_version_components.c"
#include "perl_version.c"
#include "changes_object.c"
#include "changes_fields.c"
#include "changes_arithmetic.c"
#include "changes.c"
#include "raku.c"
#include "source.c"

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
_take_over(const char *class_name)
    CODE:
        claim_context(aTHX);
        if (strEQ(class_name, "version")) {
            install(aTHX_ "version", version_methods);
            install(aTHX_ "version::regex", version_regex_functions);
            install(aTHX_ "UNIVERSAL", universal_methods);
        }
        else if (strEQ(class_name, PERL_VERSION_CLASS))
            install(aTHX_ PERL_VERSION_CLASS, perl_version_methods);
        else if (strEQ(class_name, CHANGES_CLASS))
            install(aTHX_ CHANGES_CLASS, changes_methods);
        else
            croak("There is no native %s", class_name);
        find_stashes(aTHX);

void
_define(SV *name, CV *code)
    CODE:
    {
        SV *const reference = sv_2mortal(newRV_inc(MUTABLE_SV(code)));
        sv_setsv(MUTABLE_SV(vacated_glob(aTHX_ name)), reference);
    }
