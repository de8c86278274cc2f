# Perl's own tests of versions: VERSION, package and use with a number, v-strings and sprintf's %vd.

use 5.026;
use warnings;

use lib 't/lib';
use Test::More;
use Upstream qw($PERL_SOURCE copy_of_perl suite_passes);

suite_passes(
    name   => $PERL_SOURCE,
    folder => copy_of_perl(qw(t dist/base cpan/version)),
    files  => 't/op/{universal,packagev,ver,sprintf}.t t/uni/universal.t t/comp/{use,package,package_block}.t',
    fewest => 1000,
);

done_testing;
