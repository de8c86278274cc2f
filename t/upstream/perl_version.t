# The suite of Perl::Version.

use 5.026;
use warnings;

use lib 't/lib';
use Test::More;
use TestKit  qw(write_file);
use Upstream qw(copy_of originals suite_passes);
use Version::Native::Source;

my $copy = copy_of( originals('perl-version') );

# The test of perl-reversion skips itself unless the files around it agree on one version, and
# the POD of 1.018 is stale. So the original's module, which no test may load, keeps only its version.
my $module  = "$copy/lib/Perl/Version.pm";
my $release = Version::Native::Source->read_file($module)->version;
write_file( $module, "package Perl::Version;\nour \$VERSION = '$release';\ndie 'the original was loaded';\n" );

suite_passes(
    name   => 'Perl::Version',
    folder => $copy,
    files  => 't/[0-9]*.t',
    fewest => 1000,
);

done_testing;
