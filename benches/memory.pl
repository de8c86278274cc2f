# Prints the bytes that an object of the class takes, as the growth of the process.

use 5.026;
use warnings;

use lib 'benches';
use Bench qw(valid_versions);
use POSIX qw(_SC_PAGESIZE sysconf);
use Perl::Version;
use TestKit qw(lines_of);

my ($class) = @ARGV;
my @texts = grep {
    eval { Perl::Version->new($_) }
} valid_versions();
my @objects = (undef) x 200_000;

sub resident { return ( split q{ }, ( lines_of('/proc/self/statm') )[0] )[1] * sysconf(_SC_PAGESIZE) }

my $before = resident();
$objects[$_] = $class->new( $texts[ $_ % @texts ] ) for 0 .. $#objects;
say "$class\t", ( resident() - $before ) / @objects;
