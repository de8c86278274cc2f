use 5.026;
use warnings;

use lib 't/lib';
use Test::More;
use TestKit qw(run_perl same_observations);

my $count = 100_000;
my @run   = ( 't/observe/version.pl', $count );
same_observations( [ run_perl( '-MVersion::Native::Backend', @run ) ], [ run_perl(@run) ], $count, 'version' );

done_testing;
