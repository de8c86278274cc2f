use 5.026;
use warnings;

use lib 't/lib';
use Test::More;
use TestKit qw(has_module needs run_length run_perl same_observations);

needs( has_module('Perl::Version'), 'Perl::Version (libperl-version-perl)' );

my $count = run_length(100_000);
my @run   = ( 't/observe/perl_version.pl', $count );
same_observations( [ run_perl( '-MVersion::Native::Backend', @run ) ], [ run_perl(@run) ], $count, 'Perl::Version' );

done_testing;
