use 5.026;
use warnings;

use lib 't/lib';
use Test::More;
use TestKit                  qw(error_of);
use Version::Native::Backend qw(version Changes::Version);

# These tell most on a perl with long doubles or quadmath.

for my $number ( 20_240_115.01, 1.1, 0.000_000_001, 123_456_789.123_456_789, 1_999_999_999.9 ) {
    my $expected = sprintf( '%.9f', $number ) =~ s/0+\z//r;
    is( version->new($number)->stringify, $expected, "$expected is read at this perl's own width" );
    local $Dated::VERSION = $expected;    ## no critic (ProhibitPackageVars)
    is error_of { Dated->VERSION($number) }, undef, 'and meets itself';
}

for my $factor ( 0.1, 0.7, 1.1, 1.15, 2.3 ) {
    my @products = map { ( Changes::Version->new("v1.$_.0") * $factor )->minor } 10, 100, 1000;
    is "@products", join( q{ }, map { int $_ * $factor } 10, 100, 1000 ), "times $factor, as this perl reckons it";
}
my $three = Changes::Version->new('v1.3.0');
cmp_ok 0.1 / $three, q{==}, 0.1 / 3, 'a swapped result has that width too';
is( ( $three + 9_007_199_254_740_993 )->minor, 9_007_199_254_740_996, 'and an integer is never a float' );

done_testing;
