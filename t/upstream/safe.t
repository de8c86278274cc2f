# The suite of Safe, whose compartments have a version class of their own.

use 5.026;
use warnings;

use lib 't/lib';
use Test::More;
use Upstream qw($PERL_SOURCE copy_of_perl suite_passes);

my $copy = copy_of_perl(qw(dist/Safe t/test.pl regen/opcodes));

# Without this, safeops.t takes itself to be outside perl's source, and skips.
local $ENV{PERL_CORE} = 1;

# As in a build of perl, its own modules come first. CPAN's version.pm cannot be loaded in a
# compartment, with the backend or without.
suite_passes(
    name     => "Safe of $PERL_SOURCE",
    folder   => "$copy/dist/Safe",
    files    => 't/*.t',
    fewest   => 400,
    switches => [ "-I$copy/lib", '-MVersion::Native::Backend' ],
);

done_testing;
