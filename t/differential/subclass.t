use 5.026;
use warnings;

use lib 't/lib';
use Test::More;
use TestKit qw(needs_original run_perl same_observations);

needs_original( 'Perl::Version', '1.019', 'libperl-version-perl' );

my @runs = map { [ run_perl( @{$_}, 't/observe/subclass.pl' ) ] } ['-MVersion::Native::Backend'], [];
same_observations( @runs, 21, 'subclasses' );

done_testing;
