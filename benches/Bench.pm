package Bench;

# The inputs and the clock that the benchmarks share.

use 5.026;
use warnings;

use lib 't/lib';
use Exporter    qw(import);
use List::Util  qw(min);
use Time::HiRes qw(CLOCK_MONOTONIC clock_gettime);
use TestKit     qw(real_versions);
use version     ();

our @EXPORT_OK = qw(fastest list_of valid_versions);

# The real strings that version.pm reads without a warning.
sub valid_versions {
    use warnings FATAL => 'all';
    return grep {
        eval { version->new($_); 1 }
    } real_versions();
}

sub date { return sprintf '%d%02d%02d', 2005 + rand 22, 1 + rand 12, 1 + rand 28 }

# Versions with large components: dates, and build numbers.
my %SPELLINGS = (
    date =>
      [ sub { date() }, ( sub { date() . sprintf '.%03d', rand 20 } ) x 2, sub { date() . sprintf '.%02d', rand 5 } ],
    wide => [
        sub { sprintf '%d.%d.%d',    rand 12,        rand 30,     rand 20_000 },
        sub { sprintf 'v%d.%d.%d',   2005 + rand 22, 1 + rand 12, 1 + rand 28 },
        sub { sprintf '%d.%d.%d.%d', rand 130,       rand 2,      rand 7000, rand 200 },
        sub { sprintf 'v%d.%d.%d',   rand 6,         rand 40,     rand 10 },
    ],
);

# $count versions: drawn from the real strings, of a kind above, or all distinct.
sub list_of {
    my ( $kind, $count ) = @_;
    srand 1;
    if ( $kind eq 'real' ) {
        my @real = valid_versions();
        return map { $real[ rand @real ] } 1 .. $count;
    }

    if ( my $spellings = $SPELLINGS{$kind} ) {
        return map { $spellings->[ rand @{$spellings} ]->() } 1 .. $count;
    }

    # The multiplier shares no factor with the modulus, so no value recurs.
    my @distinct;
    for my $index ( 1 .. $count ) {
        my $value = $index * 61_803_399 % 100_000_000;
        my @parts = ( int( $value / 1e6 ), int( $value / 1000 ) % 1000, $value % 1000 );
        push @distinct, sprintf( ( '%d.%03d%03d', 'v%d.%d.%d', '%d.%d.%d' )[ rand 3 ], @parts );
    }
    return @distinct;
}

# The seconds that the fastest of $rounds runs takes.
sub fastest {
    my ( $rounds, $code ) = @_;
    my @times;
    for ( 1 .. $rounds ) {
        my $start = clock_gettime(CLOCK_MONOTONIC);
        $code->();
        push @times, clock_gettime(CLOCK_MONOTONIC) - $start;
    }
    return min @times;
}

1;
