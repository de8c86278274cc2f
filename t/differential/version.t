use 5.026;
use warnings;

use lib 't/lib';
use Test::More;
use TestKit qw(run_perl same_observations);
use version ();

# An older version.pm has only some of the patterns.
my @patterns = grep { defined ${ $version::{$_} // \undef } }    ## no critic (ProhibitPackageVars)
  map { ( $_, "${_}_DECIMAL_VERSION", "${_}_DOTTED_DECIMAL_VERSION" ) } qw(LAX STRICT);
cmp_ok scalar @patterns, '>=', 2, "the original has @patterns";

my $count = 100_000;
my @run   = ( 't/observe/version.pl', $count, @patterns );
same_observations( [ run_perl( '-MVersion::Native::Backend', @run ) ], [ run_perl(@run) ], $count, 'version' );

done_testing;
