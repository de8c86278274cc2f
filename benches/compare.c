/* Times plver_compare beside libperl and strverscmp, in nanoseconds per pair. */

#include <EXTERN.h>
#include <perl.h>

#include "bench.h"

static PerlInterpreter *my_perl;

static int with_plver(size_t left, size_t right)
{
    int order = 0;
    plver_compare(texts[left].text, texts[left].length, texts[right].text, texts[right].length, &order);
    return order;
}

static int with_strverscmp(size_t left, size_t right)
{
    return strverscmp(texts[left].text, texts[right].text);
}

static int with_libperl(size_t left, size_t right)
{
    SV *const a = newSV(0), *const b = newSV(0);
    scan_version(texts[left].text, a, FALSE);
    scan_version(texts[right].text, b, FALSE);
    const int order = vcmp(a, b);
    SvREFCNT_dec(a);
    SvREFCNT_dec(b);
    return order;
}

int main(int argc, char **argv, char **env)
{
    char *program[] = { "", "-e", "0", NULL };
    load(argv[argc - 1]);
    PERL_SYS_INIT3(&argc, &argv, &env);
    my_perl = perl_alloc();
    perl_construct(my_perl);
    perl_parse(my_perl, NULL, 3, program, NULL);

    /* volatile keeps the work of the one whose answers are not checked. */
    volatile long ours, perls, glibcs;
    MEASURE("plver_compare", with_plver, ours);
    MEASURE("strverscmp", with_strverscmp, glibcs);
    MEASURE("libperl", with_libperl, perls);
    (void)glibcs;
    return ours != perls;
}
