# Prints what the loaded `version` class does with real and generated inputs.

use 5.026;
use warnings;

use Observe      qw(chance mutated observe pick plausible shown);
use Scalar::Util qw(dualvar);
use TestKit      qw(real_versions);
use version;

my ( $count, $reads_vast, @pattern_names ) = @ARGV;
my @patterns = map { ${ $version::{$_} } } @pattern_names;    ## no critic (ProhibitPackageVars)

# A colon is left out, because the oracle in perl 5.36 is older than that rule.
my @NOISE = (
    qw(. . _ _ v - ; { } a e + 0 undef 2147483647 2147483648 00000000000),
    q{,}, q{ }, "\n", "\t", "\x0b", "\0", "\xa0", "\x{661}", q{}
);

# Only the compiler makes a v-string.
sub literal { my ($source) = @_; return eval $source }        ## no critic (ProhibitStringyEval)

sub generated {
    my $text = plausible(12);
    return $text                    if chance(0.4);
    return mutated( $text, @NOISE ) if chance(0.7);
    return pick(
        sub { int rand 2**pick( 4, 31, 33, 62 ) },
        sub { rand 10**pick( -10, -3, 0, 1, 3, 9, 11, $reads_vast ? 60 : 40 ) },
        sub { int( rand 100_000 ) / 1000 },
        sub { -rand 3 },
        sub { dualvar( pick( 1, 1.5, 3_000_000_000 ), $text ) },
        sub { literal( 'v' . int( rand 300 ) . pick( q{}, '.2', '.02.3', '.2.3_4', '.2_1.3_4' ) ) },
        sub { literal( int( rand 300 ) . '.20.3' ) },
        sub { pick( undef, 'undef', ' undef', q{}, ~0, $reads_vast ? 9**9**9 : (), !!1, !!0, [], 1e-6, 2**31 ) },
    )->();
}

my $previous = version->new(1);
for my $input ( real_versions(), map { generated() } 1 .. $count ) {
    my $version;
    $Observed::VERSION = $input;    ## no critic (ProhibitPackageVars)
    my @seen = (
        observe { $version = version->new($input) },
        observe { version->declare($input) },
        observe { version::is_lax($input), version::is_strict($input) },
        observe { $previous <=> $input, $input cmp $previous },
        observe { Observed->VERSION },
        observe { Observed->VERSION($previous) },
    );
    $Observed::VERSION = $previous;    ## no critic (ProhibitPackageVars)
    push @seen, observe { Observed->VERSION($input) };
    if ( defined $input && !ref $input ) {
        push @seen, observe { version->new( 'Revision:', $input ) };
        push @seen, observe {
            map { "$input" =~ /($_)/ ? $1 : undef } @patterns
        };
    }
    if ( defined $version ) {
        push @seen, observe {
            "$version", $version->normal, $version->numify, $version->is_qv, $version->is_alpha, !$version,
            $version <=> $previous, version->new($version), sprintf '%vd', $version;
        };
        $previous = $version;
    }
    say join ' | ', shown($input), @seen;
}
