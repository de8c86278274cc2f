use 5.026;
use warnings;

use lib 't/lib';
use Test::More;
use TestKit qw(needs_original run_length run_perl same_observations);

needs_original( 'Perl::Version', '1.019', 'libperl-version-perl' );

my $count = run_length(100_000);
my @run   = ( 't/observe/perl_version.pl', $count );
same_observations( [ run_perl( '-MVersion::Native::Backend', @run ) ], [ run_perl(@run) ], $count, 'Perl::Version' );

done_testing;
