use 5.026;
use warnings;

use lib 't/lib';
use Test::More;
use TestKit qw(run_length run_perl same_observations warnings_of);
use version ();

# An older version.pm has only some of the patterns.
my @patterns = grep { defined ${ $version::{$_} // \undef } }    ## no critic (ProhibitPackageVars)
  map { ( $_, "${_}_DECIMAL_VERSION", "${_}_DOTTED_DECIMAL_VERSION" ) } qw(LAX STRICT);
cmp_ok scalar @patterns, '>=', 2, "the original has @patterns";

# It also warns of a variable of its own when it reads a float of about 60 digits.
my $reads_vast = !grep { /uninitialized/ } @{ warnings_of( sub { version->new(1e60) } ) };

my $count = run_length(100_000);
my @run   = ( 't/observe/version.pl', $count, $reads_vast ? 1 : 0, @patterns );
same_observations( [ run_perl( '-MVersion::Native::Backend', @run ) ], [ run_perl(@run) ], $count, 'version' );

done_testing;
