use 5.026;
use warnings;

use lib 't/lib';
use Test::More;
use TestKit qw(has_module needs run_perl same_observations);

needs( has_module('Perl::Version'), 'Perl::Version (libperl-version-perl)' );

my @runs = map { [ run_perl( @{$_}, 't/observe/subclass.pl' ) ] } ['-MVersion::Native::Backend'], [];
same_observations( @runs, 21, 'subclasses' );

done_testing;
